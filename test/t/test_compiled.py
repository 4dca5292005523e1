"""Compiled families in the server: the same answers as the plain ones, wherever a value can live."""

import io

from support import DatabaseTest, grid_edges, run
from test_storage import copy_in, samples

SCHEMA = f"""
CREATE TABLE grid AS {grid_edges(7)};
CREATE TABLE weights AS SELECT id, id * 7 % 11 - 3 AS weight FROM generate_series(1, 200) id;
CREATE TABLE stored AS SELECT id, plain, wc_compile(plain) AS compiled FROM (VALUES
    (1, wc_family('grid', 'connected')),
    (2, wc_family('grid', 'simple_path', '{{1,49}}')),
    (3, wc_formula('(a & b | c & !d) & atleast(2, e, f, g, h) & (h => a)')),
    (4, wc_family('{grid_edges(3)}', 'geodesic_convex')),
    (5, wc_balance(wc_family('{grid_edges(3)}', 'connected_packing'), 3, 0.4)),
    (6, wc_formula('a & !a & (b | c | d | e | f)'))) v (id, plain)"""
NARROWINGS = [
    "{}",
    "wc_restrict({}, including => '{{2}}', excluding => '{{5}}')",
    "wc_restrict(wc_restrict({}, excluding => '{{3}}'), 2, 14)",
    "wc_restrict_weight(wc_restrict({}, including => '{{1}}'), 'weights', 0, 9)",
    "wc_restrict_among({}, '{{1,2,3}}', 1, 2)",
    "wc_models('VALUES (ARRAY[1, -2, 4]), (ARRAY[-1, 3])') & {}",
    "~{}",
]
QUESTIONS = [
    "wc_count({})",
    "wc_count_by_size({})",
    "wc_frequencies({})",
    "wc_probability({}, 0.3)",
    "wc_importance({}, 0.75)",
    "wc_count_by_weight({}, 'weights')",
    "(wc_best({}, 3, 'weights')).weight",
    "wc_elements({})",
    "{} @> '{{1,2}}'",
]
SMALL_QUESTIONS = ["wc_sets({})", "wc_maximal_sets({})", "wc_count(wc_minimal({}))", "wc_estimate({})"]
WHAT_IFS = (
    "SELECT id, v, wc_count(wc_restrict({}, including => ARRAY[v])) FROM stored, generate_series(1, 6) v ORDER BY 1, 2"
)
UNPACKED = "SELECT count(*) FROM pg_backend_memory_contexts WHERE name = 'wcenum'"
FORGED = {
    "has an element twice": "circuit{0*0|0*1,3*1}root(4)",
    "has a set twice": "circuit{0*1|0*1|0*1}root(3)",
    "has no node 3 yet": "circuit{3*0}root(3)",
    "has no node 4 yet": "circuit{0*1}root(4)",
}


class Compiled(DatabaseTest):
    def setUp(self):
        super().setUp()
        self.db.rows(SCHEMA)

    def answers(self, question, family, condition):
        return sorted(
            self.db.rows(f"SELECT id, ({question.format(f'({family})')})::text FROM stored WHERE {condition}")
        )

    def test_every_question_has_the_plain_answer(self):
        for narrowing in NARROWINGS:
            for question in QUESTIONS + SMALL_QUESTIONS:
                condition = "id > 2" if question in SMALL_QUESTIONS or narrowing == "~{}" else "true"
                with self.subTest(narrowing=narrowing, question=question):
                    self.assertEqual(
                        self.answers(question, narrowing.format("compiled"), condition),
                        self.answers(question, narrowing.format("plain"), condition),
                    )

    def test_members_are_drawn_and_explained(self):
        for draw in ("wc_sample({}, 20)", "wc_sample_weighted({}, 0.2, 20)"):
            drawn = draw.format("wc_restrict(compiled, including => '{1}')")
            self.assertEqual(
                self.db.value(f"SELECT sum((plain @> s AND 1 = ANY (s))::int) FROM stored, {drawn} s"), 100
            )
        self.assertEqual(self.db.value("SELECT wc_hull(compiled, '{1,3}') FROM stored WHERE id = 4"), [1, 2, 3])
        self.assertEqual(
            self.db.value(
                "SELECT count(*) FROM stored, wc_ensemble(compiled, 2) s, wc_parts(compiled, s) WHERE id = 5"
            ),
            6,
        )
        self.assertIn("compiled circuit", str(self.db.rows("SELECT wc_explain(compiled) FROM stored WHERE id = 1")))

    def test_dump_restore_and_binary_copy(self):
        self.db.rows("INSERT INTO stored SELECT -id, wc_restrict(plain, 3), wc_restrict(compiled, 3) FROM stored")
        expected, data = self.db.rows(WHAT_IFS.format("plain")), io.BytesIO()
        restored = self.new_database("restored", extension=False)
        run("psql", "-X", "-v", "ON_ERROR_STOP=1", "restored", input=run("pg_dump", "test"))
        self.assertEqual(restored.rows(WHAT_IFS.format("compiled")), expected)
        self.db.cursor.copy_expert("COPY stored TO STDOUT (FORMAT binary)", data)
        self.db.rows("TRUNCATE stored")
        self.db.cursor.copy_expert("COPY stored FROM STDIN (FORMAT binary)", io.BytesIO(data.getvalue()))
        self.assertEqual(self.db.rows(WHAT_IFS.format("compiled")), expected)
        self.assertEqual(self.db.value("SELECT count(*) FROM stored WHERE compiled::text LIKE '%circuit{%'"), 12)

    def test_what_ifs_share_one_circuit_and_leave_nothing(self):
        self.db.rows("CREATE TEMP TABLE own AS SELECT compiled FROM stored WHERE id = 1")
        fetched = (
            "SELECT pg_stat_get_xact_tuples_fetched(reltoastrelid) "
            "+ sum(pg_stat_get_xact_tuples_returned(indexrelid)) "
            "FROM pg_class JOIN pg_index ON indrelid = reltoastrelid WHERE relname = 'own' GROUP BY reltoastrelid"
        )
        self.db.rows("BEGIN")
        marks = [self.db.value(fetched)]
        for count in (1, 40):
            self.db.rows(
                f"SELECT wc_count(wc_restrict(compiled, including => ARRAY[v])) FROM own, generate_series(1, {count}) v"
            )
            marks.append(self.db.value(fetched))
        self.db.rows("COMMIT")
        self.assertGreater(marks[1], marks[0])
        self.assertEqual(marks[2] - marks[1], marks[1] - marks[0])
        self.assert_fails(
            self.db, "22023", "SELECT wc_restrict(compiled, including => ARRAY[v]) FROM own, generate_series(48, 50) v"
        )
        self.assertEqual(self.db.value(UNPACKED), 0)

    def test_a_narrowed_value_outlives_its_statement_and_its_table(self):
        expected = self.db.value("SELECT wc_count(wc_restrict(plain, including => '{1}')) FROM stored WHERE id = 1")
        self.db.rows("""DO $$
            DECLARE whole wcfamily := (SELECT compiled::text FROM stored WHERE id = 1); narrowed wcfamily;
            BEGIN
                narrowed := wc_restrict(whole, including => '{1}');
                whole := NULL;
                DROP TABLE stored;
                COMMIT;
                CREATE TABLE result AS SELECT wc_count(narrowed), narrowed;
            END $$""")
        self.assertEqual(self.db.rows("SELECT wc_count, wc_count(narrowed) FROM result"), [(expected, expected)])

    def test_forged_circuits_are_refused(self):
        for flaw, circuit in FORGED.items():
            text = f"subsets{{1,2}} & compiled(subsets{{1,2}}){circuit}"
            self.assertIn(flaw, self.assert_fails(self.db, "22P02", "SELECT %s::wcfamily", text).pgerror)
        with self.assertRaisesRegex(self.db.connection.DataError, "has an element twice"):
            copy_in(self.db, "wcfamily", bytes.fromhex(next(samples(5))["binary"][:-6] + "040404"))

    def test_a_circuit_that_does_not_fit_says_what_would_help(self):
        self.db.rows("SET wcenum.max_memory = '1MB'")
        error = self.assert_fails(self.db, "53400", f"SELECT wc_compile(wc_family('{grid_edges(12)}', 'connected'))")
        self.assertIn("compiling needs more than wcenum.max_memory", error.pgerror)
        self.assertIn("without compiling", error.diag.message_hint)
