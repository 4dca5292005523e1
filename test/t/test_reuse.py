"""A table's graph is used again only where it cannot differ."""

from support import DatabaseTest

# Paths of 2 and of 4 vertices, which have 3 and 8 independent sets.
TENANTS = "CREATE TABLE tenants (source, target, tenant) AS VALUES (1, 2, 1), (1, 2, 2), (2, 3, 2), (3, 4, 2)"
OWN_ROWS = "tenant = current_setting('app.tenant')::int"


class Reuse(DatabaseTest):
    def setUp(self):
        super().setUp()
        self.db.rows("CREATE TABLE path (source, target) AS VALUES (1, 2), (2, 3)")

    def under(self, setting, values, call):
        """The results of one call, as a setting changes from row to row."""
        query = f"SELECT set_config(%s, v, true), {call} FROM unnest(%s) v"
        return [result for _, result in self.db.rows(query, setting, values)]

    def test_a_call_that_is_moved_to_each_row_reads_a_plain_table_once(self):
        reads = "SELECT pg_stat_get_xact_numscans('path'::regclass)"
        self.db.rows("BEGIN")
        for call, use in (
            ("wc_graph('path')", "wc_labels(x, ARRAY[1 + i % 3])"),
            ("wc_family('path'::regclass, 'forest')", "x @> ARRAY[i::bigint]"),
            ("wc_count('path', 'forest')", "i + x"),
        ):
            before = self.db.value(reads)
            self.db.rows(f"SELECT {use} FROM (SELECT {call} x) s, generate_series(1, 50) i")
            self.assertEqual(self.db.value(reads) - before, 1, call)

    def test_each_row_gets_its_own_sample(self):
        self.db.rows(
            """CREATE TABLE chain AS SELECT i AS source, i + 1 AS target FROM generate_series(1, 30) i;
            CREATE VIEW sampled AS SELECT * FROM chain TABLESAMPLE BERNOULLI (50);
            CREATE FUNCTION toss(luck float8 DEFAULT random()) RETURNS boolean IMMUTABLE RETURN luck < 0.5"""
        )
        for edges in (
            "sampled",
            "SELECT * FROM chain TABLESAMPLE BERNOULLI (50)",
            "SELECT * FROM chain WHERE random() < 0.5",
            "SELECT * FROM chain WHERE toss()",
        ):
            graphs = self.db.column("SELECT wc_graph(%s) FROM generate_series(1, 50)", edges)
            self.assertGreater(len(set(graphs)), 40, edges)

    def test_each_tenant_gets_its_own_graph(self):
        self.admin.rows("CREATE ROLE tenant")
        self.addCleanup(self.db.rows, "RESET ROLE; DROP OWNED BY tenant; DROP ROLE tenant")
        self.db.rows(
            f"""{TENANTS}; CREATE VIEW own AS SELECT * FROM tenants WHERE {OWN_ROWS};
            ALTER TABLE tenants ENABLE ROW LEVEL SECURITY; CREATE POLICY own ON tenants USING ({OWN_ROWS});
            GRANT SELECT ON tenants, own TO tenant; SET ROLE tenant"""
        )
        for edges in ("'tenants'", "'own'", "'TABLE own'", "'own'::regclass"):
            self.assertEqual(self.under("app.tenant", ["1", "2"], f"wc_count({edges}, 'independent')"), [3, 8])
        self.db.rows("RESET ROLE")
        as_each = "SELECT set_config('role', v, true), wc_graph('path') FROM unnest('{postgres,tenant}'::text[]) v"
        self.assert_fails(self.db, "42501", as_each)

    def test_weights_and_rules_follow_the_settings_too(self):
        limit = "current_setting(''app.limit'')::int"
        for family, counts in (
            (f"wc_restrict_weight('subsets{{1}}', 'VALUES (1, {limit})', max_weight => 1)", [2, 1]),
            (f"wc_noncovers('SELECT ARRAY[1, {limit}]')", [1, 3]),
        ):
            self.assertEqual(self.under("app.limit", ["1", "2"], f"wc_count({family})"), counts)

    def test_a_name_and_a_label_follow_the_settings(self):
        self.db.rows(
            """CREATE SCHEMA other; CREATE TABLE other.path (source, target) AS VALUES (1, 2);
            CREATE TABLE visits AS SELECT timestamptz '2020-01-01 00:00Z' AS source, NULL::timestamptz AS target"""
        )
        self.assertEqual(self.under("search_path", ["public", "other"], "wc_count('path', 'independent')"), [5, 3])
        self.assertEqual(
            self.under("TimeZone", ["UTC", "Asia/Tokyo"], "wc_labels(wc_graph('visits'), '{1}')"),
            [["2020-01-01 00:00:00+00"], ["2020-01-01 09:00:00+09"]],
        )

    def test_a_loop_sees_each_change_and_each_rollback(self):
        self.db.rows(
            """CREATE FUNCTION counts(changes text[]) RETURNS numeric[] LANGUAGE plpgsql AS $$
            DECLARE seen numeric[]; change text;
            BEGIN
                FOREACH change IN ARRAY changes LOOP
                    BEGIN
                        IF change <> '' THEN EXECUTE change; END IF;
                        seen := seen || wc_count('path', 'independent');
                        ASSERT change NOT LIKE '%undone';
                    EXCEPTION WHEN assert_failure THEN
                    END;
                END LOOP;
                RETURN seen;
            END $$"""
        )
        changes = ["", "INSERT INTO path VALUES (3, 4)", "DELETE FROM path -- undone", "", "TRUNCATE path"]
        for level in ("READ COMMITTED", "REPEATABLE READ"):
            self.db.rows(f"BEGIN ISOLATION LEVEL {level}")
            self.assertEqual(self.db.value("SELECT counts(%s)", changes), [5, 8, 1, 8, 1])
            self.db.rows("ROLLBACK")

    def test_a_function_sees_what_others_commit(self):
        self.db.rows(
            """CREATE FUNCTION cliques() RETURNS numeric LANGUAGE plpgsql
            AS $$ BEGIN RETURN wc_count('path', 'clique'); END $$"""
        )
        other = self.connect()
        other.rows("BEGIN; INSERT INTO path VALUES (9, NULL)")
        self.connect().rows("CREATE TABLE later ()")  # so that the snapshots differ only in who is running
        self.db.rows("BEGIN")
        self.assertEqual(self.db.value("SELECT cliques()"), 6)
        other.rows("COMMIT")
        self.assertEqual(self.db.value("SELECT cliques()"), 7)
