"""Keys that are probably mistakes get one warning, clean ones none, and distinct ones never merge."""

from support import DatabaseTest

MISTAKES = {
    "VALUES ('1.0', '2'), ('2.0', '3'), ('3.0', '1')": '"1" and "1.0" look alike',
    "VALUES ('1.0', '2.0'), ('2.0', '10.0')": "not spelled as an integer",
    "VALUES ('1000', '2'), ('1e3', '3')": '"1000" and "1e3" look alike',
    "VALUES ('2.5', 'a'), ('2.50', 'b')": '"2.5" and "2.50" look alike',
    """VALUES ('007', 'a'), ('="007"', 'b')""": "look alike",
    r"VALUES (U&'Lima\00A0', 'Quito')": "no-break space at one end",
    "VALUES ('1', '2'), ('2', '3'), ('3', '4'), ('4', '5'), ('5', 'total')": '"total" is not',
    "SELECT * FROM (VALUES (1, 'Peru', 'PE'), (2, 'Chile', 'CL'), (3, 'X', 'X')) t (id, name, code)": "of vertices",
    "VALUES ('999', '1,000')": "not spelled as an integer",
    "VALUES (1, ARRAY[2,3]), (2, ARRAY[1,3])": "list of vertices",
    "VALUES ('1', '2;3'), ('2', '3')": "list of vertices",
    "VALUES ('a', '{b,c}'), ('b', '{c}')": "list of vertices",
    "VALUES ('source', 'target'), ('CA', 'NV'), ('NV', 'OR')": "header",
    "SELECT * FROM (VALUES ('State', 'Neighbor'), ('CA', 'NV')) t (state, neighbor)": "header",
    r"VALUES (U&'Bogot\00E1', 'Lima'), (U&'Bogota\0301', 'Quito')": "U+0301",
    r"VALUES (U&'La\00A0Paz', 'Lima'), ('La Paz', 'Quito')": "U+00A0",
    r"VALUES (U&'\FEFFLima', 'Quito')": "byte-order mark",
    "VALUES ('Москва', 'Lima'), ('МОСКВА', 'Quito')": "look alike",
    "VALUES ('Lima', 'Quito'), ('Lima.', 'Cusco')": "look alike",
    "VALUES ('Lima', 'NULL'), ('Quito', 'NULL')": "missing value",
    "VALUES ('# Nodes: 3', 'Edges: 2'), ('1', '2'), ('2', '3')": "most keys are integers",
    "SELECT * FROM (VALUES (1, 'Peru', 33.7), (2, 'Chile', 19.5)) t (id, name, population)": "table of vertices",
    "SELECT NULL::int AS source, NULL::int AS target": "graph is empty",
    "VALUES (1, NULL), (1, NULL), (2, NULL)": "no edge",
    "SELECT * FROM (VALUES ('1', 1, 2), ('x', 2, 3)) t (id, source, target)": "some edge ids",
    "SELECT * FROM (VALUES (10, 1, 2), (11, 1, 2)) t (id, source, target)": "10 and 11",
}
CLEAN = [
    "VALUES ('01001', '01003'), ('01003', '12001')",
    "VALUES ('NA', 'ZA'), ('ZA', 'BW')",
    "VALUES ('source', 'a'), ('a', 'target'), ('source', 'target')",
    "VALUES ('u', 'v'), ('node1', 'node2'), ('w', NULL)",
    "VALUES ('0,0', '0,1'), ('0,1', '1,1'), ('1,1', '1,0'), ('1,0', '10,0')",
    "VALUES (ARRAY[0,0], ARRAY[0,1])",
    "VALUES ('Paris, Texas', 'Paris'), ('Paris', 'Texas')",
    "VALUES ('ann', 7), ('ann', 8), ('bob', 7)",
    "VALUES (1.5, 2.5), (2.5, 3)",
    "VALUES (1, NULL), (2, NULL), (3, NULL)",
    "SELECT * FROM (VALUES (1, 1, 2), (1, 2, 1), (2, 3, 4)) t (id, a, b)",
]


class Keys(DatabaseTest):
    def warnings(self, query, *values, session=None):
        session = session or self.db
        session.connection.notices.clear()
        session.rows(query, *values)
        return list(session.connection.notices)

    def test_each_mistake_gets_one_warning_with_a_cure(self):
        for query, cause in MISTAKES.items():
            with self.subTest(query):
                (warning,) = self.warnings("SELECT wc_graph(%s)", query)
                self.assertIn(cause, warning)
                self.assertRegex(warning, "^WARNING.*\nHINT")

    def test_clean_tables_get_none(self):
        for query in CLEAN:
            self.assertEqual(self.warnings("SELECT wc_graph(%s)", query), [], query)

    def test_a_weight_that_may_be_meant_for_another_element_gets_one(self):
        named = "wc_family($$VALUES ('2', 'a'), ('a', 'b')$$, 'clique')"
        renumbered = "wc_family('VALUES (1, 2), (2, 3)', 'matching')"
        for family, weights, cause in (
            (named, "VALUES (1, 1), (2, 1), (3, 1)", "also the label of the vertex with id 1"),
            (renumbered, "SELECT 1 AS id, 2 AS source, 3 AS target, 5 AS weight UNION SELECT 2, 1, 2, 7", "other ends"),
        ):
            self.assertIn(cause, self.warnings(f"SELECT wc_best({family}, 1, %s)", weights)[0])

    def test_the_graph_of_a_family_of_several_gets_one(self):
        both = "wc_family('VALUES (1, 2), (2, 3)', 'clique') & wc_family('VALUES (1, 3), (2, 3)', 'clique')"
        (warning,) = self.warnings(f"SELECT wc_graph_of({both})")
        self.assertIn("several graphs", warning)

    def test_a_warning_comes_once_a_statement(self):
        groups = "SELECT wc_graph_agg('a' || i, 'A' || i) FROM generate_series(1, 50) i GROUP BY i;"
        self.assertEqual(len(self.warnings(groups)), 1)
        self.assertEqual(len(self.warnings(groups + groups)), 2)

    def test_case_is_folded_in_any_encoding_and_locale(self):
        for encoding in ("LATIN1", "UTF8"):
            session = self.new_database(encoding.lower(), f"ENCODING '{encoding}' LOCALE 'C'")
            session.connection.set_client_encoding("UTF8")
            (warning,) = self.warnings("SELECT wc_graph_agg('Évry'::text, 'évry'::text)", session=session)
            self.assertIn('"Évry" and "évry" look alike', warning)

    def test_output_settings_merge_no_keys(self):
        self.db.rows("SET extra_float_digits = -3; SET DateStyle = German; SET TimeZone = 'Europe/Moscow'")
        for ends in (
            "0.1::float8 + 0.2, 0.3::float8",
            "point(0.1::float8 + 0.2, 0), point(0.3, 0)",
            "'2014-10-25 21:30Z'::timestamptz, '2014-10-25 22:30Z'::timestamptz",
        ):
            self.assertEqual(self.db.value("SELECT count(*) FROM wc_edges(wc_graph(%s))", f"VALUES ({ends})"), 1, ends)
        self.assertEqual(self.db.value("SHOW extra_float_digits"), "-3")

    def test_two_characters_with_one_unicode_form_stay_two(self):
        session = self.new_database("japanese", "ENCODING 'EUC_JP' LOCALE 'C'")
        session.rows(r"CREATE TABLE e AS SELECT E'x\xad\xf0\xa4\xa2' AS source, E'x\xa2\xe2\xa4\xa2' AS target")
        session.rows("SET client_min_messages = error")
        joined = "SELECT count(*) FROM wc_vertices(wc_graph('e')::text::wcgraph) JOIN e ON label IN (source, target)"
        self.assertEqual(session.value(joined), 2)

    def test_hints_never_lead_to_another_count(self):
        for word, wanted in {
            "conected": '"connected"',
            "cliques": '"clique"',
            "fortes": "wc_kinds()",
            "components": "wc_components",
            "geodesic": "wc_geodesics",
            "path": "wc_chordless_paths",
            "tree": "'connected') & wc_family(g, 'forest')",
            "cycles": "wc_chordless_cycles",
            "triangles": "wc_triangles",
            "disconnected": "wc_kinds()",
        }.items():
            hint = self.assert_fails(self.db, "22023", "SELECT wc_count('VALUES (1, 2)', %s)", word).diag.message_hint
            self.assertIn(wanted, hint)
            self.assertEqual("Perhaps" in hint, wanted[0] == '"', hint)

    def test_hints_for_what_a_relation_cannot_see(self):
        for sqlstate, query, wanted in (
            ("42P01", "WITH e AS (VALUES (1, 2)) SELECT wc_graph('e')", "wc_graph_agg"),
            ("42P01", "WITH e AS (VALUES (1, 2)) SELECT wc_graph('TABLE e')", "wc_graph_agg"),
            ("42P01", "WITH w AS (VALUES (1, 2)) SELECT wc_best('subsets{1}', 1, 'w')", "jsonb_object_agg"),
            ("42P02", "SELECT wc_graph('SELECT 1, $1')", "format("),
            ("42P01", "SELECT wc_count('edges{(1,2)}', 'forest')", "::wcgraph"),
            ("42P01", "SET LOCAL search_path = ''; SELECT public.wc_count('roads', 'forest')", "'roads'::regclass"),
        ):
            self.assertIn(wanted, self.assert_fails(self.db, sqlstate, query).diag.message_hint, query)
