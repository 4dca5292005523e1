"""The whole way from a table to its sets, on scattered ids, against networkx."""

import random

import networkx as nx
from definitions import COVERS, EDGE_KINDS, KINDS, PACKINGS, WITHOUT_TERMINALS, partitions, spanning, subsets
from support import DatabaseTest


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
