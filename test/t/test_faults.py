"""Cancels, memory and concurrent clients. How soon a cancel is answered is measured by the benchmark."""

import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import psycopg2
from support import DatabaseTest, grid_edges

ENDLESS = [
    "SELECT count(*) FROM wc_rows('grid', 'chordal')",
    "SELECT count(*) FROM wc_sets('grid', 'connected', max_size => 30)",
    "SELECT count(*) FROM wc_maximal_sets(wc_family('grid', 'forest'))",
    "SELECT count(*) FROM wc_chordless_cycles(wc_graph('grid'))",
    "SELECT count(*) FROM wc_minimal_cuts(wc_graph('grid'))",
    "SELECT wc_count('grid', 'connected')",
    "SELECT wc_count('grid', 'metric')",
    "SELECT * FROM wc_sample(wc_family('grid', 'forest'))",
    "SELECT wc_compile(wc_family('grid', 'connected'))",
    "SELECT count(*) FROM wc_ensemble(wc_balance(wc_family('grid', 'connected_packing'), 5, 0.05), 100000000)",
    "SELECT * FROM wc_motifs(wc_graph('SELECT 0, generate_series(1, 3000)'), 5)",
    "SELECT wc_graph('SELECT 1, 2 FROM grid a, grid b, grid c WHERE a.source + b.source + c.source < 0')",
]

MIXED_CALLS = """
DO $$
DECLARE
    g wcgraph := wc_graph('small');
    narrowed wcfamily;
BEGIN
    FOR i IN 1..{} LOOP
        PERFORM wc_count('small', 'forest'), wc_labels(g, '{{1}}'), wc_family(g, 'connected') @> '{{1,2}}';
        PERFORM * FROM wc_sets('small', 'chordal') LIMIT 1;
        PERFORM wc_expand('[free{{1,2,3}}]') LIMIT 1;
        PERFORM wc_sample(wc_family(g, 'clique'), 2);
        narrowed := wc_restrict(wc_compile(wc_restrict(wc_family(g, 'clique'), i % 3)), including => '{{1}}');
        PERFORM wc_count(narrowed);
        BEGIN
            PERFORM wc_best(wc_family(g, 'forest'), 1, 'VALUES (1, NULL)');
        EXCEPTION WHEN null_value_not_allowed THEN
        END;
    END LOOP;
END $$"""


class Faults(DatabaseTest):
    def setUp(self):
        super().setUp()
        self.db.rows(f"CREATE TABLE grid AS {grid_edges(20)}; CREATE TABLE small AS {grid_edges(2)}")

    def test_statement_timeout_stops_everything(self):
        for query in ENDLESS:
            with self.subTest(query):
                self.assert_fails(self.db, "57014", f"SET LOCAL statement_timeout = 150; {query}")

    def test_progress_is_reported_until_a_cancel(self):
        self.db.rows("SET wcenum.progress_interval = '20ms'")
        canceller = threading.Timer(0.5, self.db.connection.cancel)
        canceller.start()
        self.assert_fails(self.db, "57014", "SELECT wc_count('grid', 'connected')")
        self.assertRegex(self.db.connection.notices[0], r"NOTICE:  wcenum: .* s, \d+ MB")

    def test_past_the_memory_limit_the_error_names_the_width(self):
        self.db.rows("SET wcenum.max_memory = '2MB'")
        error = self.assert_fails(self.db, "53400", "SELECT wc_count('grid', 'connected')")
        self.assertRegex(error.diag.message_primary, r"wcenum.max_memory .* width 2\d")
        self.assertIn("wc_explain", error.diag.message_hint)

    def backend_bytes(self):
        return self.db.value("SELECT sum(total_bytes) FROM pg_backend_memory_contexts")

    def test_the_backend_does_not_grow_over_calls(self):
        self.db.rows(MIXED_CALLS.format(100))
        before = self.backend_bytes()
        self.db.rows(MIXED_CALLS.format(10000))
        self.assertLess(self.backend_bytes() - before, 100_000)

    def test_the_backend_keeps_nothing_of_the_texts_that_it_was_given(self):
        for call in (
            "wc_count('select * from small where source<>' || i, 'independent')",
            "wc_probability('subsets{1}', format('{\"1\":0.%s}', i))",
            "wc_probability('subsets{1}', '0.' || i)",
            "wc_count(wc_noncovers(format('VALUES (ARRAY[%s])', i)))",
        ):
            self.db.rows(f"SELECT sum({call}) FROM generate_series(1, 100) i")
            before = self.backend_bytes()
            self.db.rows(f"SELECT sum({call}) FROM generate_series(101, 10000) i")
            self.assertLess(self.backend_bytes() - before, 100_000, call)

    def test_memory_is_flat_within_a_statement(self):
        """The last row of each query looks at the backend while the listing is still open."""
        for source in (
            "SELECT wc_stream_rows(wc_family('grid', 'chordless'))",
            "SELECT * FROM wc_sets('grid', 'independent')",
            "SELECT e FROM (SELECT generate_series(1, 9999999) i) s, LATERAL (SELECT "
            "wc_stream_expand(format('[free{0,%s}]', i)::wcrow) LIMIT 1) e",
        ):
            sizes = [
                self.db.value(
                    "SELECT (SELECT sum(total_bytes) FROM pg_backend_memory_contexts WHERE s IS NOT NULL) "
                    f"FROM (SELECT * FROM ({source}) s OFFSET {skipped} LIMIT 1) s"
                )
                for skipped in (1000, 400_000)
            ]
            self.assertLess(sizes[1] - sizes[0], 40_000_000 if "rows" in source else 1_000_000, source)

    def test_concurrent_clients_each_see_one_snapshot(self):
        """The table is always a path of n vertices, which has n(n + 1)/2 + 1 connected sets."""
        query = """SELECT (SELECT count(*) + 1 FROM path), wc_count('path', 'connected'),
                          (SELECT count(*) FROM wc_sets('path', 'connected'))"""
        self.db.rows("CREATE TABLE path AS SELECT 1 AS source, 2 AS target")
        sessions = [self.connect() for _ in range(8)]
        sizes, cancels = [], []

        def read(session):
            while len(sizes) < 400 or len(cancels) < 20:
                try:
                    ((n, counted, listed),) = session.rows(query)
                except psycopg2.errors.QueryCanceled:
                    cancels.append(session)
                    continue
                sizes.append(n)
                self.assertEqual((counted, listed), (n * (n + 1) // 2 + 1,) * 2)

        rng = random.Random(1)
        with ThreadPoolExecutor(8) as pool:
            readers = [pool.submit(read, session) for session in sessions]
            while not all(reader.done() for reader in readers):
                self.db.rows(
                    "DELETE FROM path; INSERT INTO path SELECT i, i + 1 FROM generate_series(1, %s) i",
                    rng.randint(1, 120),
                )
                rng.choice(sessions).connection.cancel()
                time.sleep(0.005)
            for reader in readers:
                reader.result()
        self.assertGreater(len(set(sizes)), 5)

    def test_rules_get_no_advice_on_graphs(self):
        """Two tangles of clauses, so that every method has a cause to name."""
        self.db.rows("""CREATE TABLE clauses AS
            SELECT ARRAY[half + 1 + abs(hashint4(i)) % 300, -half - 1 - abs(hashint4(-i)) % 300,
                half + 1 + abs(hashint4(i + 9999)) % 300] AS clause
            FROM generate_series(1, 700) i, unnest('{0,300}'::int[]) half;
            CREATE TABLE rules AS SELECT wc_models('clauses') AS f""")
        for memory in ("64kB", "400kB", "2MB"):
            self.db.rows(f"SET wcenum.max_memory = '{memory}'")
            for call in ("wc_count(f)", "wc_sample(f)", "wc_probability(f, 0.5)", "wc_frequencies(f)"):
                error = self.assert_fails(self.db, "53400", f"SELECT {call} FROM rules")
                self.assertNotRegex(error.pgerror, "graph|vert|edge")
        self.db.rows("RESET wcenum.max_memory")
        for question in ("count", "best", "rows"):
            lines = self.db.column("SELECT wc_explain(f, %s) FROM rules", question)
            self.assertNotRegex("\n".join(lines), "graph|vert|edge")
        all_sets = "wc_models('SELECT ARRAY[i, -i] FROM generate_series(1, 440000) i')"
        error = self.assert_fails(self.db, "22003", f"SELECT wc_count({all_sets})")
        self.assertNotRegex(error.pgerror, "graph|vert|edge")
