"""The planner treats the functions as any others, and aggregates run in parallel."""

from support import FORCE_PARALLEL, DatabaseTest, grid_edges


class Planning(DatabaseTest):
    def setUp(self):
        super().setUp()
        self.db.rows(f"CREATE TABLE grid AS {grid_edges(20)}; CREATE TABLE small AS {grid_edges(2)}; ANALYZE")

    def plan(self, query):
        return "\n".join(self.db.column(f"EXPLAIN (VERBOSE, COSTS OFF) {query}"))

    def store_paths(self):
        """Paths of 2 to 6 vertices, which have 3, 5, 8, 13 and 21 independent sets."""
        self.db.rows(
            """CREATE TABLE stored AS
            SELECT id, wc_family(format('SELECT j, j + 1 FROM generate_series(1, %s) j', id), 'independent') AS f
            FROM generate_series(1, 5) id"""
        )

    def test_a_count_of_constants_is_made_once_for_all_partitions(self):
        self.db.rows(
            """CREATE TABLE t (x numeric) PARTITION BY RANGE (x);
            CREATE TABLE low PARTITION OF t FOR VALUES FROM (0) TO (10);
            CREATE TABLE high PARTITION OF t DEFAULT"""
        )
        for call, value in (
            ("wc_count('forest(edges{(1,2)})')", "4"),
            ("wc_count('edges{(1,2)}'::wcgraph, 'independent')", "3"),
            ("wc_probability('independent(edges{(1,2)})', 0.5)::numeric", "0.75"),
        ):
            plan = self.plan(f"SELECT * FROM t WHERE x = {call}")
            self.assertRegex(plan, rf"x = '?{value}\b")
            self.assertNotIn("high", plan)

    def test_a_subquery_keeps_planning_from_counting(self):
        """The manual's advice. Under this limit, any of these counts would fail."""
        family = self.db.value("SELECT quote_literal(wc_family('grid', 'connected')) || '::wcfamily'")
        self.db.rows("SET wcenum.max_memory = '200kB'")
        self.assert_fails(self.db, "53400", f"EXPLAIN SELECT wc_count({family})")
        self.assert_fails(self.db, "53400", "EXPLAIN SELECT * FROM small WHERE source < wc_count('grid', 'connected')")
        for count in (f"(SELECT wc_count((SELECT {family})))", "(SELECT wc_count('grid', 'connected'))"):
            for query in ("SELECT {}", "SELECT * FROM small WHERE source < {}", "SELECT 1 LIMIT {}"):
                self.assertIn("wc_count", self.plan(query.format(count)))

    def test_only_an_expansion_has_a_support_function(self):
        supported = "SELECT proname FROM pg_proc WHERE prosupport <> 0 AND proname LIKE 'wc%' ORDER BY 1"
        self.assertEqual(self.db.column(supported), ["wc_expand", "wc_stream_expand"])

    def test_the_planner_knows_that_a_count_is_strict(self):
        self.store_paths()
        for query, rows in (
            ("FROM stored a FULL JOIN stored b ON a.id < b.id WHERE wc_count(a.f) > 0", 11),
            ("FROM (SELECT FROM stored a LEFT JOIN stored b USING (id) WHERE wc_count(b.f) > 0 FOR UPDATE) s", 5),
        ):
            self.assertEqual(self.db.value(f"SELECT count(*) {query}"), rows)

    def test_an_index_on_a_count_is_found_through_a_function(self):
        self.store_paths()
        self.db.rows(
            """CREATE FUNCTION size_of(wcfamily) RETURNS numeric IMMUTABLE RETURN wc_count($1);
            CREATE INDEX by_count ON stored (wc_count(f)) WHERE f IS NOT NULL;
            SET enable_seqscan = off"""
        )
        self.assertIn("by_count", self.plan("SELECT id FROM stored WHERE size_of(f) = 8"))
        self.assertEqual(self.db.value("SELECT id FROM stored WHERE size_of(f) = 8"), 3)

    def test_what_is_retired_stays_callable(self):
        family = "'independent(edges{(1,2)})'"
        calls = f"wc_count_now({family}), wc_probability_now({family}, 0.5), wc_deferred(7, wc_run_time())"
        self.assertEqual(self.db.rows(f"SELECT {calls}"), [(3, 0.75, 7)])

    def test_the_estimate_of_an_expansion_is_rough_where_a_count_is_dear(self):
        row = self.db.value("SELECT format('[atmost(3)%s]', array_agg(i)) FROM generate_series(1, 1000) i")
        plan = self.db.value("EXPLAIN (FORMAT json) SELECT * FROM wc_expand(%s, 2, 2)", row)
        self.assertEqual(plan[0]["Plan"]["Plan Rows"], 1000 * 999 // 2)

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

    def test_a_foreign_server_is_sent_the_call_as_it_was_written(self):
        if not self.db.rows("SELECT 1 FROM pg_available_extensions WHERE name = 'postgres_fdw'"):
            self.skipTest("postgres_fdw is not installed")
        self.db.rows(
            """CREATE EXTENSION postgres_fdw;
            CREATE SERVER remote FOREIGN DATA WRAPPER postgres_fdw OPTIONS (extensions 'wcenum');
            CREATE FOREIGN TABLE far (f wcfamily) SERVER remote"""
        )
        self.assertIn("WHERE ((public.wc_count(f) > 3::numeric))", self.plan("SELECT FROM far WHERE wc_count(f) > 3"))

    def test_what_the_manual_offers_for_a_value_too_large_for_a_btree(self):
        large = "SELECT wc_graph_agg(md5(i::text), 'hub'::text) AS g FROM generate_series(1, 300) i"
        self.db.rows(f"CREATE TABLE t AS {large}")
        self.assert_fails(self.db, "54000", "CREATE INDEX ON t (g)")
        self.db.rows("CREATE UNIQUE INDEX ON t (sha256(wcgraph_send(g)))")
        self.db.rows("INSERT INTO t TABLE t ON CONFLICT (sha256(wcgraph_send(g))) DO UPDATE SET g = 'edges{(1,2)}'")
        self.assertEqual(self.db.value("SELECT g::text FROM t"), "vertices{1,2} edges{(1,2)}")
        self.db.rows(f"CREATE TABLE u (g wcgraph, EXCLUDE USING hash (g WITH =)); INSERT INTO u {large}")
        self.assert_fails(self.db, "23P01", f"INSERT INTO u {large}")
