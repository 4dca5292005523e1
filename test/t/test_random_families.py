"""Every question and every method on seeded random families. WCENUM_SEED_FACTOR multiplies the seeds."""

import math
import os
from collections import Counter

import psycopg2
from random_families import Built, Written, as_json
from support import DatabaseTest

SEEDS = range(round(150 * float(os.environ.get("WCENUM_SEED_FACTOR", 1))))


class RandomFamilies(DatabaseTest):
    def setUp(self):
        super().setUp()
        self.db.rows("SELECT wc_kinds()")
        self.methods = self.db.value("SELECT enumvals FROM pg_settings WHERE name = 'wcenum.method'")
        self.answers = Counter()

    def questions(self, universe, members):
        """Each query of the family f, with the rows that it must give in any order."""
        weights = universe.weights(universe.elements)
        heaviest = sorted((sum(map(weights.get, s)) for s in members), reverse=True)
        size = len(universe.elements)
        probability = math.fsum(0.25 ** len(s) * 0.75 ** (size - len(s)) for s in members)
        sets = [(sorted(s),) for s in members]
        return {
            "SELECT wc_count({f})": [(len(members),)],
            "SELECT * FROM wc_count_by_size({f})": list(Counter(map(len, members)).items()),
            "SELECT * FROM wc_frequencies({f})": [(e, sum(e in s for s in members)) for e in universe.elements],
            "SELECT wc_sets({f})": sets,
            "SELECT wc_expand(r) FROM wc_rows({f}) r": sets,
            "SELECT weight FROM wc_best({f}, 3, " + as_json(weights) + ")": [(weight,) for weight in heaviest[:3]],
            f"SELECT round(wc_probability({{f}}, 0.25) * 4 ^ {size})": [(probability * 4**size,)],
        }

    def answer(self, method, query):
        """None if the method does not take the family or the question."""
        try:
            rows = self.db.rows(f"SET LOCAL wcenum.method = {method}; {query}")
        except psycopg2.errors.FeatureNotSupported:
            self.assertNotEqual(method, "auto", query)
            return None
        self.answers[method] += 1
        return rows

    def check(self, universe):
        family = universe.draw()
        self.db.rows(f"TRUNCATE kept; INSERT INTO kept VALUES ({family.spelling})")
        self.assertTrue(self.db.value("SELECT f::text::wcfamily = f FROM kept"))
        pieces = self.db.column("SELECT wc_sets(piece::text::wcfamily) FROM kept, wc_split(f, 3) piece")
        self.assertCountEqual(map(frozenset, pieces), family.members)
        questions = self.questions(universe, family.members)
        for method in self.methods:
            for question, expected in questions.items():
                rows = self.answer(method, question.replace("{f}", "(TABLE kept)"))
                if rows is not None:
                    self.assertEqual(sorted(rows), sorted(expected), (method, question, family.spelling))
            samples = self.answer(method, "SELECT wc_sample((TABLE kept), 3, 1)") or []
            self.assertLessEqual({frozenset(s) for s, in samples}, family.members, (method, family.spelling))
        return len(family.members)

    def check_all(self, speller):
        self.db.rows("CREATE TABLE kept (f wcfamily)")
        counts = []
        for seed in SEEDS:
            with self.subTest(seed=seed):
                counts.append(self.check(speller(seed)))
        self.assertGreater(sum(count > 1 for count in counts), len(SEEDS) / 3)
        self.assertGreater(min(self.answers[name] for name in ("tables", "inclusion_exclusion")), len(SEEDS))

    def test_built_with_functions_and_operators(self):
        self.check_all(Built)

    def test_written_as_text(self):
        self.check_all(Written)
