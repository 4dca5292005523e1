"""Importance, histograms, ensembles and motifs through SQL, against exact fractions and networkx."""

import itertools
import random
import re
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import networkx as nx
from support import DatabaseTest, grid_edges

PLANS = f"wc_balance(wc_family('{grid_edges(4)}', 'connected_packing'), 4, 0.3)"
NUMBERS = "wc_subsets('VALUES (1), (2), (3)')"


def graph_text(graph):
    edges = ",".join(f"({a},{b})" for a, b in graph.edges)
    return f"vertices{{{','.join(map(str, graph))}}} {'arcs' if graph.is_directed() else 'edges'}{{{edges}}}"


class Reports(DatabaseTest):
    def test_importance_keeps_its_digits_at_five_nines(self):
        """The least of these is 1e-25, beside a probability of 1."""
        graph, chance = nx.complete_graph(range(1, 6)), Fraction(0.99999)
        expected = Counter()
        for present in itertools.product((False, True), repeat=10):
            working = nx.Graph(list(itertools.compress(graph.edges, present)) + [(1, 1), (2, 2)])
            whole = chance ** sum(present) * (1 - chance) ** (10 - sum(present)) * nx.has_path(working, 1, 2)
            for edge, is_present in enumerate(present, 1):
                expected[edge] += whole / (chance if is_present else chance - 1)
        for sign, operator in ((1, ""), (-1, "~")):
            family = f"{operator}wc_family(%s::wcgraph, 'linking_edges', '{{1,2}}')"
            found = self.db.rows(f"SELECT element, importance FROM wc_importance({family}, 0.99999)", graph_text(graph))
            self.assertEqual(len(found), 10)
            for edge, importance in found:
                self.assertAlmostEqual(sign * importance / expected[edge], 1, 13)

    def test_sure_and_impossible_elements(self):
        query = (
            "SELECT posterior, importance "
            "FROM wc_importance(wc_formula(%s), $$VALUES ('a', 1), ('b', 0), ('c', 0.25)$$)"
        )
        self.assertEqual(self.db.rows(query, "a & (b | c)"), [(1, 0.25), (0, 0.75), (1, 1)])
        self.assertEqual(self.db.rows(query, "!a & (b | c)"), [(None, -0.25), (None, 0), (None, 0)])
        self.assertEqual(self.db.column("SELECT wc_sample_weighted(wc_formula('a | b'), 1, 2)"), [[1, 2], [1, 2]])
        self.assertEqual(self.db.column("SELECT wc_sample_weighted(wc_formula('a | b'), '0', 2)"), [])
        self.assert_fails(self.db, "22023", "SELECT wc_importance(wc_formula('a'), 1.5)")

    def test_weights_are_exact_or_rounded_to_the_unit(self):
        def histogram(weights, unit):
            values = f"VALUES {', '.join(f'({id}, {weight})' for id, weight in enumerate(weights, 1))}"
            return self.db.rows(f"SELECT * FROM wc_count_by_weight({NUMBERS}, %s, %s)", values, unit)

        def by_hand(weights):
            subsets = itertools.product((0, 1), repeat=3)
            return sorted(Counter(sum(itertools.compress(map(Decimal, weights), each)) for each in subsets).items())

        self.assertEqual(histogram(["0.1", "0.2", "0.3"], None), by_hand(["0.1", "0.2", "0.3"]))
        self.assertEqual(histogram(["1e20", "-3000", "7"], None), by_hand(["1e20", "-3000", "7"]))
        self.assertEqual(histogram(["1500", "-1500", "1499.9"], 1000), by_hand(["2000", "-2000", "1000"]))
        self.assertEqual(histogram(["1", "2", "3000"], Decimal("0.3")), by_hand(["0.9", "2.1", "3000"]))
        for unit in ("0", "-1", "NaN", "Infinity"):
            self.assert_fails(
                self.db, "22023", f"SELECT wc_count_by_weight({NUMBERS}, 'VALUES (1, 1), (2, 1), (3, 1)', %s)", unit
            )

    def test_the_cut_edges_of_an_ensemble_have_the_exact_distribution(self):
        """A part has at most five cells, so its only cycle is a square, which has four spanning trees."""
        exact = dict(self.db.rows(f"SELECT size, count * 4 ^ (size - 12) FROM wc_count_by_size({PLANS})"))
        drawn = Counter(self.db.column(f"SELECT cardinality(s) FROM wc_ensemble({PLANS}, 20000, 1) s"))
        self.assertLess(sum(abs(exact[size] / sum(exact.values()) - drawn[size] / 20000) for size in exact) / 2, 0.02)

    def test_an_ensemble_keeps_its_conditions_on_a_wide_map(self):
        plans = f"wc_balance(wc_family('{grid_edges(30)}', 'connected_packing'), 6, 0.02)"
        family = f"wc_apart(wc_together({plans}, '{{1,100}}'), '{{450,451,465,466}}')"
        query = (
            "SELECT count(DISTINCT s) FILTER (WHERE f @> s), md5(array_agg(s::text)::text) "
            f"FROM {family} f, wc_ensemble(f, 30, 7) s"
        )
        self.assertGreater(self.db.rows(query)[0][0], 20)
        self.assertEqual(self.db.rows(query), self.db.rows(query))

    def test_an_ensemble_refuses_what_it_cannot_keep(self):
        islands = "wc_family('VALUES (1, 2), (2, 3), (4, 5), (5, 6)', 'connected_packing')"
        for words, family in {
            "connected_packing alone": f"wc_family('{grid_edges(4)}', 'connected')",
            "a fixed number of parts": f"wc_family('{grid_edges(4)}', 'connected_packing')",
            "cannot keep": f"wc_restrict({PLANS}, min_size => 14)",
            "between the components": f"wc_restrict_parts({islands}, 3, 3)",
        }.items():
            self.assertIn(words, self.assert_fails(self.db, "22023", f"SELECT wc_ensemble({family}, 1)").pgerror)
        star = "wc_family('SELECT 0, generate_series(1, 5)', 'connected_packing')"
        self.assertEqual(self.db.rows(f"SELECT wc_ensemble(wc_balance({star}, 2, 0), 1)"), [])

    def test_motifs_match_networkx(self):
        for seed in range(36):
            is_directed, size = seed % 2 == 1, 1 + seed // 2 % (5 - seed % 2)
            graph = nx.gnp_random_graph(9, random.Random(seed).uniform(0.2, 0.6), seed, is_directed)
            parts = [graph.subgraph(each).copy() for each in itertools.combinations(graph, size)]
            parts = [part for part in parts if nx.is_connected(part.to_undirected())]
            found = self.db.rows("SELECT shape::text, count FROM wc_motifs(%s, %s)", graph_text(graph), size)
            self.assertEqual(sum(count for _, count in found), len(parts))
            for text, count in found:
                shape = nx.empty_graph(map(str, range(1, size + 1)), type(graph))
                shape.add_edges_from(re.findall(r"\((\d),(\d)\)", text))
                self.assertEqual(
                    sum(nx.faster_could_be_isomorphic(shape, part) and nx.is_isomorphic(shape, part) for part in parts),
                    count,
                )
        self.assert_fails(self.db, "22023", "SELECT wc_motifs('arcs{(1,2)}', 5)")
        self.assert_fails(self.db, "22023", "SELECT wc_motifs('edges{(1,2)}', 0)")
