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
        subsets = (s for k in range(1, len(graph) + 1) for s in combinations(sorted(graph), k))
        return [list(s) for s in subsets if KINDS[kind](graph, graph.subgraph(s))]

    def test_every_kind_is_here(self):
        self.assertCountEqual(self.db.column("SELECT kind FROM wc_kinds()"), [*KINDS, *PACKINGS])

    def test_vertex_sets(self):
        for graph in self.graphs(6, 7):
            for kind in KINDS:
                expected = [[], *self.members(graph, kind)]
                expanded = self.db.column("SELECT s FROM wc_rows('e', %s) r, wc_expand(r) s", kind)
                self.assertCountEqual(expanded, expected)
                bounded = self.db.column("SELECT * FROM wc_sets('e', %s, 2, 4)", kind)
                self.assertCountEqual(bounded, [s for s in expected if 2 <= len(s) <= 4])
                self.assertEqual(self.db.value("SELECT wc_count('e', %s)", kind), len(expected))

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
