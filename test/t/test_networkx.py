"""The whole way from a table to its sets, on scattered ids, against networkx."""

import random
from itertools import combinations

import networkx as nx
from support import DatabaseTest


def degrees(*allowed):
    return lambda g, h: all(degree in allowed for _, degree in h.degree)


def holds_paths(quantifier, paths):
    def holds(g, h):
        return all(quantifier(set(p) <= set(h) for p in paths(g, s, t)) for s, t in combinations(h, 2))

    return holds


def geodesics(g, s, t):
    return nx.all_shortest_paths(g, s, t) if nx.has_path(g, s, t) else []


def chordless_paths(g, s, t):
    return (p for p in nx.all_simple_paths(g, s, t) if g.subgraph(p).size() == len(p) - 1)


KINDS = {
    "connected": lambda g, h: nx.is_connected(h),
    "metric": holds_paths(any, geodesics),
    "geodesic_convex": holds_paths(all, geodesics),
    "monophonic_convex": holds_paths(all, chordless_paths),
    "forest": lambda g, h: nx.is_forest(h),
    "chordal": lambda g, h: nx.is_chordal(h),
    "bipartite": lambda g, h: nx.is_bipartite(h),
    "triangle_free": lambda g, h: not any(nx.triangles(h).values()),
    "chordless": degrees(0, 1, 2),
    "dissociation": degrees(0, 1),
    "induced_matching": degrees(1),
    "disjoint_cycles": degrees(2),
    "independent": degrees(0),
    "clique": lambda g, h: nx.is_empty(nx.complement(h)),
}
PACKINGS = {"connected_packing": "connected", "clique_packing": "clique", "independent_packing": "independent"}


def joins(h, vertices):
    return not vertices or any(vertices <= component for component in nx.connected_components(h))


def is_one_piece(h, terminals):
    return joins(h, terminals | {v for v, degree in h.degree if degree})


def with_degree(h, *allowed):
    return {v for v, degree in h.degree if degree in allowed}


COVERS = {
    "dominating": lambda g, s, t: nx.is_dominating_set(g, s),
    "vertex_cover": lambda g, s, t: nx.is_empty(g.subgraph(set(g) - s)),
    "linking_vertices": lambda g, s, t: joins(g.subgraph(s), t),
}
# Of all the vertices with the chosen edges, and the terminals.
EDGE_KINDS = {
    "matching": lambda h, t: with_degree(h, 0, 1) == set(h),
    "perfect_matching": lambda h, t: with_degree(h, 1) == set(h),
    "simple_path": lambda h, t: with_degree(h, 1) == t and with_degree(h, 0, 1, 2) == set(h) and is_one_piece(h, t),
    "simple_cycle": lambda h, t: h.size() and with_degree(h, 0, 2) == set(h) and is_one_piece(h, t),
    "spanning_tree": lambda h, t: nx.is_tree(h),
    "spanning_forest": lambda h, t: nx.is_forest(h) and all(len(c & t) == 1 for c in nx.connected_components(h)),
    "steiner_tree": lambda h, t: nx.is_forest(h) and is_one_piece(h, t),
    "linking_edges": joins,
}
WITHOUT_TERMINALS = ("dominating", "vertex_cover", "matching", "perfect_matching", "spanning_tree")


def spanning(vertices, edges):
    graph = nx.Graph(edges)
    graph.add_nodes_from(vertices)
    return graph


def subsets(items):
    return [list(s) for k in range(len(items) + 1) for s in combinations(sorted(items), k)]


def partitions(left, parts):
    if not left:
        yield []
    for part in parts:
        if left and min(left) in part and left.issuperset(part):
            yield from ([part, *rest] for rest in partitions(left.difference(part), parts))


class Networkx(DatabaseTest):
    def graphs(self, count, size):
        for seed in range(count):
            rng = random.Random(seed)
            ids = rng.sample(range(-(10**12), 10**12), size)
            graph = nx.relabel_nodes(nx.gnp_random_graph(size, rng.uniform(0.2, 0.7), seed), dict(enumerate(ids)))
            self.db.rows("DROP TABLE IF EXISTS e; CREATE TABLE e (id int, source bigint, target bigint)")
            for edge_id, (a, b) in zip(rng.sample(range(999), 99), [*graph.edges, *zip(ids, ids)]):
                self.db.rows("INSERT INTO e VALUES (%s, %s, %s)", edge_id, a, b)
            yield graph

    def members(self, graph, kind):
        return [s for s in subsets(graph) if s and KINDS[kind](graph, graph.subgraph(s))]

    def test_every_kind_is_here(self):
        self.assertCountEqual(self.db.column("SELECT kind FROM wc_kinds()"), [*KINDS, *COVERS, *EDGE_KINDS, *PACKINGS])

    def test_vertex_sets(self):
        for graph in self.graphs(6, 7):
            for kind in KINDS:
                expected = [[], *self.members(graph, kind)]
                expanded = self.db.column("SELECT s FROM wc_rows('e', %s) r, wc_expand(r) s", kind)
                self.assertCountEqual(expanded, expected)
                bounded = self.db.column("SELECT * FROM wc_sets('e', %s, 2, 4)", kind)
                self.assertCountEqual(bounded, [s for s in expected if 2 <= len(s) <= 4])
                self.assertEqual(self.db.value("SELECT wc_count('e', %s)", kind), len(expected))

    def check_kind(self, graph, kind, elements, holds):
        terminals = [] if kind in WITHOUT_TERMINALS else [min(graph), max(graph)]
        expected = [s for s in subsets(elements) if holds(s, set(terminals))]
        family = "wc_family('e', %s, %s::bigint[])"
        self.assertCountEqual(self.db.column(f"SELECT wc_sets({family})", kind, terminals), expected)
        self.assertEqual(self.db.value(f"SELECT wc_count({family})", kind, terminals), len(expected))

    def test_covers(self):
        for graph in self.graphs(6, 7):
            for kind, holds in COVERS.items():
                self.check_kind(graph, kind, graph, lambda s, t: holds(graph, set(s), t))

    def test_edge_sets(self):
        for graph in self.graphs(4, 6):
            ends = {edge: (a, b) for edge, a, b in self.db.rows("SELECT * FROM e WHERE source <> target")}
            for kind, holds in EDGE_KINDS.items():
                self.check_kind(graph, kind, ends, lambda s, t: holds(spanning(graph, map(ends.get, s)), t))

    def test_packings(self):
        query = """SELECT ARRAY(SELECT to_json(vertices) FROM wc_parts(f, s))
                   FROM wc_family('e', %s) f, wc_sets(f) s"""
        for graph in self.graphs(6, 6):
            for kind, part_kind in PACKINGS.items():
                expected = list(partitions(set(graph), self.members(graph, part_kind)))
                self.assertCountEqual(self.db.column(query, kind), expected)
                self.assertEqual(self.db.value("SELECT wc_count('e', %s)", kind), len(expected))

    def test_maximal_cliques(self):
        for graph in self.graphs(4, 11):
            found = self.db.column("SELECT * FROM wc_maximal_sets(wc_family('e', 'clique'))")
            self.assertCountEqual(found, [sorted(clique) for clique in nx.find_cliques(graph)])
