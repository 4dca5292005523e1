"""Planning counts nothing, what is written once is made once, and aggregates run in parallel."""

from support import DatabaseTest, grid_edges

FORCE_PARALLEL = "SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0; SET min_parallel_table_scan_size = 0"


class Planning(DatabaseTest):
    def setUp(self):
        super().setUp()
        self.db.rows(f"CREATE TABLE grid AS {grid_edges(20)}; CREATE TABLE small AS {grid_edges(2)}; ANALYZE")

    def test_planning_starts_no_count(self):
        """Under this limit, any of these counts would fail."""
        family = self.db.value("SELECT quote_literal(wc_family('grid', 'connected')) || '::wcfamily'")
        self.db.rows("SET wcenum.max_memory = '200kB'")
        for count in (
            "wc_count('grid', 'connected')",
            "wc_count('grid'::regclass, 'connected')",
            f"wc_count({family})",
            f"wc_count(wc_graph_of({family}), 'forest')",
            f"wc_probability({family}, 0.5)",
            f"wc_probability({family}, '0.5'::text)",
        ):
            for query in ("SELECT {}", "SELECT * FROM small WHERE source < {}", "SELECT 1 LIMIT {}"):
                self.db.rows("EXPLAIN " + query.format(count))

    def test_the_estimate_of_an_expansion_is_rough_where_a_count_is_dear(self):
        row = self.db.value("SELECT format('[atmost(3)%s]', array_agg(i)) FROM generate_series(1, 1000) i")
        plan = self.db.value("EXPLAIN (FORMAT json) SELECT * FROM wc_expand(%s, 2, 2)", row)
        self.assertEqual(plan[0]["Plan"]["Plan Rows"], 1000 * 999 // 2)

    def scans(self, query):
        reads = "SELECT pg_stat_get_xact_numscans('small'::regclass)"
        self.db.rows("BEGIN")
        before = self.db.value(reads)
        self.db.rows(query)
        after = self.db.value(reads)
        self.db.rows("COMMIT")
        return after - before

    def test_a_flattened_call_reads_its_table_once(self):
        for call, use in (
            ("wc_graph('small')", "wc_labels(x, ARRAY[1 + source % 4])"),
            ("wc_family('small', 'forest')", "x @> ARRAY[source::bigint]"),
            ("wc_count('small', 'forest')", "source + x"),
        ):
            self.assertEqual(self.scans(f"SELECT {use} FROM (SELECT {call} x) s, grid"), 1, call)

    def test_a_volatile_query_is_read_each_time(self):
        self.assertEqual(
            self.scans("SELECT wc_graph('SELECT * FROM small WHERE random() < 2') FROM generate_series(1, 9)"), 9
        )

    def test_a_loop_sees_each_change(self):
        self.db.rows(
            """CREATE FUNCTION counts() RETURNS numeric[] LANGUAGE plpgsql AS $$
            DECLARE seen numeric[];
            BEGIN
                FOR i IN 1..3 LOOP
                    seen := seen || wc_count('small', 'clique')
                        || (SELECT wc_count('small', 'clique') FROM grid LIMIT 1);
                    INSERT INTO small VALUES (10 + i, NULL);
                END LOOP;
                RETURN seen;
            END $$"""
        )
        self.assertEqual(self.db.value("SELECT counts()"), [9, 9, 10, 10, 11, 11])

    def test_counts_serve_in_indexes_and_generated_columns(self):
        self.db.rows(
            """CREATE TABLE t (f wcfamily, n numeric GENERATED ALWAYS AS (wc_count(f)) STORED);
            CREATE INDEX by_count ON t (wc_count(f));
            CREATE INDEX ON t (wc_probability(f, 0.5));
            INSERT INTO t SELECT wc_family('small', 'forest'); SET enable_seqscan = off"""
        )
        self.assertIn("by_count", str(self.db.rows("EXPLAIN SELECT n FROM t WHERE wc_count(f) = 15")))
        self.assertEqual(self.db.value("SELECT n FROM t WHERE wc_count(f) = 15"), 15)

    def test_aggregates_run_in_parallel(self):
        self.db.rows(
            """CREATE TABLE many AS SELECT i AS id, i / 7 % 3 AS part, 'k' || i % 997 AS name, i % 1009 AS number,
                lpad((i % 991)::text, 4, '0') AS code FROM generate_series(1, 60000) i; ANALYZE many"""
        )
        for call in ("wc_graph_agg(name, number)", "wc_graph_agg(code, number)", "wc_multigraph_agg(id, name, code)"):
            for query in (
                f"SELECT {call}::text FROM many",
                f"SELECT {call}::text FROM many GROUP BY part ORDER BY part",
            ):
                self.db.rows("SET max_parallel_workers_per_gather = 0")
                alone = self.db.rows(query)
                self.db.rows(f"{FORCE_PARALLEL}; SET max_parallel_workers_per_gather = 2")
                self.assertIn("Partial", str(self.db.rows("EXPLAIN " + query)))
                self.assertEqual(self.db.rows(query), alone)

    def test_what_is_kept_counts_toward_the_limit(self):
        """The graph takes 2.5 MB and the listing 2.5 MB, so each would fit alone."""
        self.db.rows("CREATE TABLE path AS SELECT wc_graph('SELECT i, i + 1 FROM generate_series(1, 40000) i') g")
        self.db.rows("SET wcenum.max_memory = '3500kB'")
        self.assertEqual(self.db.value("SELECT count(*) FROM path, wc_edges(g)"), 40000)
        self.assert_fails(self.db, "53400", "SELECT count(*) FROM path, wc_chordless_cycles(g)")

    def test_a_role_sets_its_own_limit_once_the_library_is_loaded(self):
        self.admin.rows("CREATE ROLE analyst LOGIN")
        self.addCleanup(self.admin.rows, "DROP ROLE analyst")
        self.connect(user="analyst").rows("SELECT wc_kinds(); ALTER ROLE analyst SET wcenum.max_memory = '2GB'")
        self.assertEqual(self.connect(user="analyst").value("SHOW wcenum.max_memory"), "2GB")
