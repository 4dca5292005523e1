"""Digraphs from a table to their answers, against networkx and pgRouting."""

import random
from itertools import islice

import networkx as nx
from definitions import DIRECTED_EDGE_KINDS, DIRECTED_VERTEX_KINDS, reached, subsets
from support import FORCE_PARALLEL, DatabaseTest

TERMINAL_COUNTS = {
    "linking_vertices": (1, 2, 3),
    "simple_path": (0, 1, 2),
    "spanning_tree": (0, 1),
    **dict.fromkeys(("simple_cycle", "spanning_forest", "steiner_tree", "linking_edges"), (0, 1, 2, 3)),
}
ROUTES = """SELECT cost, ARRAY(SELECT vertex FROM wc_route(f, members)), ARRAY(SELECT edge FROM wc_route(f, members))
            FROM wc_family(wc_digraph('ways'), 'simple_path', %s::bigint[]) f, wc_cheapest(f, 12, 'ways')"""


def with_arcs(vertices, arcs):
    graph = nx.MultiDiGraph(list(arcs))
    graph.add_nodes_from(vertices)
    return graph


class Directed(DatabaseTest):
    def digraphs(self, count, size, arc_count):
        """With scattered ids, and with parallel and opposite arcs."""
        for seed in range(count):
            rng = random.Random(seed)
            vertices = rng.sample(range(-99, 99), size)
            arcs = {key: tuple(rng.sample(vertices, 2)) for key in rng.sample(range(-99, 999), arc_count)}
            self.db.rows("DROP TABLE IF EXISTS e; CREATE TABLE e (id int, source int, target int)")
            for key, ends in [*arcs.items(), *((None, (v, None)) for v in vertices)]:
                self.db.rows("INSERT INTO e VALUES (%s, %s, %s)", key, *ends)
            yield rng, vertices, arcs

    def streets(self, seed):
        """A grid with one-way streets, as osm2pgrouting writes it. No two routes cost the same."""
        rng, graph = random.Random(seed), nx.DiGraph()
        self.db.rows("DROP TABLE IF EXISTS ways")
        self.db.rows("CREATE TABLE ways (gid bigint, source int, target int, cost float8, reverse_cost float8)")
        for gid, ends in enumerate(nx.convert_node_labels_to_integers(nx.grid_2d_graph(7, 7), 1).edges, 1):
            costs = [rng.uniform(1, 9) * rng.choice((1, 1, 1, 1, 1, -1)) for _ in ends]
            self.db.rows("INSERT INTO ways VALUES (%s, %s, %s, %s, %s)", gid, *ends, *costs)
            for cost, arc, key in zip(costs, (ends, ends[::-1]), (gid, -gid)):
                graph.add_edges_from([arc] if cost >= 0 else [], weight=cost, key=key)
        return graph, rng.sample(sorted(max(nx.strongly_connected_components(graph), key=len)), 2)

    def test_every_kind_is_here(self):
        kinds = self.db.column("SELECT kind FROM wc_directed_kinds()")
        self.assertCountEqual(kinds, [*DIRECTED_VERTEX_KINDS, *DIRECTED_EDGE_KINDS])

    def test_only_the_kinds_without_a_namesake_read_a_relation_as_directed(self):
        undirected = self.db.column("SELECT kind FROM wc_kinds()")
        self.db.rows("CREATE TABLE e AS SELECT 1 AS source, 2 AS target; SET client_min_messages = error")
        for kind in {*undirected, *DIRECTED_VERTEX_KINDS, *DIRECTED_EDGE_KINDS}:
            for call in ("'e', %s", "'e', %s, NULL", "'e'::regclass, %s", "'e'::regclass, %s, NULL"):
                text = self.db.value(f"SELECT wc_family({call})::text", " " + kind.upper())
                self.assertEqual("arcs{" in text, kind not in undirected, text)

    def check_kind(self, kind, terminals, expected):
        family = "wc_family(wc_digraph('e'), %s, %s::bigint[])"
        self.assertCountEqual(self.db.column(f"SELECT wc_sets({family})", kind, terminals), expected, (kind, terminals))
        self.assertEqual(self.db.value(f"SELECT wc_count({family}::text::wcfamily)", kind, terminals), len(expected))

    def test_every_kind(self):
        for rng, vertices, arcs in self.digraphs(5, 4, 7):
            whole = with_arcs(vertices, arcs.values())
            parts = [(s, with_arcs(vertices, map(arcs.get, s))) for s in subsets(arcs)]
            for kind, holds in (DIRECTED_VERTEX_KINDS | DIRECTED_EDGE_KINDS).items():
                for t in (rng.sample(vertices, count) for count in TERMINAL_COUNTS.get(kind, [0])):
                    if kind in DIRECTED_EDGE_KINDS:
                        self.check_kind(kind, t, [s for s, part in parts if holds(part, t)])
                    else:
                        self.check_kind(kind, t, [s for s in subsets(vertices) if holds(whole, set(s), t)])

    def test_components_and_geodesics(self):
        for _, vertices, arcs in self.digraphs(8, 9, 14):
            graph = nx.DiGraph(with_arcs(vertices, arcs.values()))
            found = self.db.column("SELECT wc_strong_components(wc_digraph('e'))")
            self.assertCountEqual(found, map(sorted, nx.strongly_connected_components(graph)))
            place = {v: i for i, component in enumerate(found) for v in component}
            self.assertTrue(all(place[a] <= place[b] for a, b in graph.edges))
            pairs = [(a, b) for a in graph for b in nx.descendants(graph, a)]
            paths = [path for pair in pairs for path in nx.all_shortest_paths(graph, *pair)]
            for ends in ((None, None), (vertices[0], None), (None, vertices[1]), vertices[:2]):
                expected = [path for path in paths if ends[0] in (None, path[0]) and ends[1] in (None, path[-1])]
                self.assertCountEqual(self.db.column("SELECT wc_geodesics(wc_digraph('e'), %s, %s)", *ends), expected)

    def test_minimal_cuts(self):
        for rng, vertices, arcs in self.digraphs(12, 5, 10):
            cuts = []
            for cut in subsets(arcs):
                if any(set(smaller) <= set(cut) for smaller, _ in cuts):
                    continue
                rest = with_arcs(vertices, (ends for key, ends in arcs.items() if key not in cut))
                if not all(nx.has_path(rest, *arcs[key]) for key in cut):
                    cuts.append((cut, sorted(reached(rest, [arcs[key][0] for key in cut]))))
            for size in (None, rng.randint(0, 3)):
                found = self.db.rows("SELECT * FROM wc_minimal_cuts(wc_digraph('e'), %s)", size)
                self.assertCountEqual(found, [cut for cut in cuts if size is None or len(cut[0]) <= size])

    def test_the_cheapest_routes(self):
        for graph, ends in map(self.streets, range(6)):
            expected = list(islice(nx.shortest_simple_paths(graph, *ends, "weight"), 12))
            routes = self.db.rows(ROUTES, ends)
            self.assertEqual([vertices for _, vertices, _ in routes], expected)
            for cost, vertices, edges in routes:
                self.assertAlmostEqual(cost, nx.path_weight(graph, vertices, "weight"))
                self.assertEqual(edges, [*(graph.edges[arc]["key"] for arc in zip(vertices, vertices[1:])), None])

    def test_the_cheapest_routes_are_those_of_pgrouting(self):
        if not self.db.value("SELECT count(*) FROM pg_available_extensions WHERE name = 'pgrouting'"):
            self.skipTest("pgRouting is not installed")
        self.db.rows("CREATE EXTENSION pgrouting CASCADE")
        query = """SELECT array_agg(node ORDER BY path_seq)
                   FROM pgr_ksp('SELECT gid AS id, source, target, cost, reverse_cost FROM ways', %s, %s, 12)
                   GROUP BY path_id ORDER BY sum(cost)"""
        for _, ends in map(self.streets, range(6)):
            self.assertEqual([route[1] for route in self.db.rows(ROUTES, ends)], self.db.column(query, *ends))

    def test_workers_build_and_count_the_same(self):
        self.db.rows(
            """CREATE TABLE e AS SELECT row_number() OVER () AS id, v AS source, w AS target
               FROM generate_series(0, 99) v, LATERAL (VALUES (v + 1), (v - 1), (v + 10), (v - 10)) n (w)
               WHERE w BETWEEN 0 AND 99 AND (v / 10 = w / 10 OR mod(v, 10) = mod(w, 10))"""
        )
        self.db.rows(FORCE_PARALLEL)
        self.assertTrue(self.db.value("SELECT wc_digraph_agg(id, source, target) = wc_digraph('e') FROM e"))
        count = self.db.value("SELECT wc_count_parallel(wc_family(wc_digraph('e'), 'simple_path', '{99,0}'), 2)")
        self.assertEqual(count, 41044208702632496804)  # OEIS A007764
