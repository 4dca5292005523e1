"""Every function gives the same result wherever the server holds, repeats or moves a value.

A result that points into memory of ours shows here only by luck, and surely under `make valgrind`.
"""

from calls import INPUTS, all_calls, results
from support import FORCE_PARALLEL, DatabaseTest

# Values of these types may be too large for an index entry.
DIGESTS = {"text": "md5", "bytea": "md5", "jsonb": "jsonb_hash", "bigint[]": "hash_array", "text[]": "hash_array"}


def key_of(call):
    return f"{DIGESTS.get(call.type, '')}({call.expression})"


class Everywhere(DatabaseTest):
    def setUp(self):
        super().setUp()
        self.db.rows(INPUTS)
        self.calls = all_calls(self.db)
        self.assertGreater(len(self.calls), 120)

    def each(self, indexable_only=False):
        """Each call, with what it gives where a statement has only one row. What it changes is undone."""
        for call in self.calls:
            if call.is_indexable or not indexable_only:
                expected = [results(self.db, call, f"inputs WHERE id = {id}")[0] for id in range(1, 7)]
                self.db.rows("BEGIN")
                yield call, expected
                self.db.rows("ROLLBACK")

    def test_the_values_are_large(self):
        sizes = "octet_length(wcgraph_send(g)), octet_length(wcfamily_send(f)), octet_length(wcrow_send(r))"
        self.assertGreater(self.db.value(f"SELECT min(least({sizes})) FROM inputs"), 8192)

    def test_a_null_argument(self):
        """Without its first argument there is no result. Without another there may be one, or a reason."""
        for call in self.calls:
            for position, expression in enumerate(call.with_nulls):
                try:
                    result = self.db.value(f"SELECT ({expression})::text FROM inputs WHERE id = 1")
                except self.db.connection.DataError as error:
                    self.assertTrue(error.diag.message_hint, expression)
                    continue
                if position == 0 and "_agg(" not in call.signature:
                    self.assertIn(result, (None, "{}"), expression)

    def test_indexes_cluster_and_statistics(self):
        for call, expected in self.each(indexable_only=True):
            key, distinct = key_of(call), len({digest for _, digest in expected})
            self.db.rows(
                f"""CREATE INDEX ordered ON inputs ({key}); CREATE INDEX hashed ON inputs USING hash ({key});
                CREATE STATISTICS gathered ON (id * 0), ({key}) FROM inputs;
                SET LOCAL enable_indexscan = off; CLUSTER inputs USING ordered; ANALYZE inputs"""
            )
            self.assertEqual(results(self.db, call), expected, call)
            gathered = self.db.value("SELECT n_distinct::text FROM pg_stats_ext")
            self.assertRegex(gathered, rf'": {distinct}}}$', call)
            stored = self.db.column(f"SELECT {key}::text FROM inputs")
            self.assertEqual(stored, self.db.column(f"SELECT {key}::text FROM inputs ORDER BY {key}"), call)
            self.db.rows("SET LOCAL enable_indexscan = on; SET LOCAL enable_seqscan = off")
            like_first = f"inputs WHERE {key} = (SELECT {key} FROM inputs WHERE id = 1)"
            for index in ("hashed", "ordered"):
                found = results(self.db, call, like_first)
                self.assertEqual(found, [row for row in expected if row[1] == expected[0][1]], call)
                self.db.rows(f"DROP INDEX {index}")

    def test_generated_columns_and_partitions(self):
        for call, expected in self.each(indexable_only=True):
            self.db.rows(
                f"""CREATE TABLE parted (LIKE inputs, kept {call.type} GENERATED ALWAYS AS ({call.expression}) STORED)
                    PARTITION BY HASH ({key_of(call)}, id);
                CREATE TABLE even PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 0);
                CREATE TABLE odd PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 1);
                INSERT INTO parted TABLE inputs; UPDATE parted SET id = -id; UPDATE parted SET id = -id"""
            )
            self.assertEqual(self.db.rows("SELECT id, md5(kept::text) FROM parted ORDER BY id"), expected, call)
            self.assertEqual(results(self.db, call, "parted"), expected, call)

    def test_outer_joins_sorts_and_windows(self):
        for call, expected in self.each():
            values = f"(SELECT id, {call.expression} AS v FROM inputs) s"
            for join in ("LEFT JOIN", "FULL JOIN"):
                query = f"SELECT id, md5(v::text) FROM generate_series(1, 7) id {join} {values} USING (id) ORDER BY id"
                self.assertEqual(self.db.rows(query), [*expected, (7, None)], call)
            query = f"SELECT id - 1, md5((lag(v) OVER (ORDER BY id))::text) FROM {values} ORDER BY id OFFSET 1"
            self.assertEqual(self.db.rows(query), expected[:-1], call)
            query = f"SELECT count(*) FROM (SELECT DISTINCT v FROM {values}) different"
            self.assertEqual(self.db.value(query), len({digest for _, digest in expected}), call)

    def test_cursors(self):
        for call, expected in self.each():
            query = f"SELECT id, md5(({call.expression})::text) FROM inputs"
            self.db.rows(f"DECLARE plain CURSOR FOR {query}; DECLARE held SCROLL CURSOR WITH HOLD FOR {query}")
            for row in expected[:3]:
                self.db.rows("SAVEPOINT fetching")
                self.assertEqual(self.db.rows("FETCH plain") + self.db.rows("FETCH held"), [row, row], call)
                self.db.rows("ROLLBACK TO fetching")
            self.db.rows("COMMIT; BEGIN")
            self.assertEqual(self.db.rows("FETCH ALL held"), expected[3:], call)
            self.assertEqual(self.db.rows("FETCH BACKWARD ALL held"), expected[::-1], call)
            self.db.rows("CLOSE held")

    def test_parallel_plans(self):
        safe = [(call, expected) for call, expected in self.each() if call.is_parallel_safe]
        self.assertGreater(len(safe), 90)
        self.db.rows(f"{FORCE_PARALLEL}; SET parallel_leader_participation = off")
        query = f"SELECT {', '.join(f'md5(({call.expression})::text)' for call, _ in safe)}, id FROM inputs"
        self.assertIn("Gather", self.db.column(f"EXPLAIN {query}")[0])
        rows = sorted(self.db.rows(query), key=lambda row: row[-1])
        for column, (call, expected) in enumerate(safe):
            self.assertEqual([(row[-1], row[column]) for row in rows], expected, call)

    def test_privileges(self):
        self.db.rows("GRANT SELECT ON ALL TABLES IN SCHEMA public TO pg_monitor")
        for call, expected in self.each():
            self.db.rows("SET LOCAL ROLE pg_monitor")
            self.assertEqual(results(self.db, call), expected, call)
            self.db.rows(f"RESET ROLE; REVOKE EXECUTE ON FUNCTION {call.signature} FROM PUBLIC")
            self.db.rows("SET LOCAL ROLE pg_monitor")
            with self.assertRaises(self.db.connection.ProgrammingError, msg=call) as caught:
                results(self.db, call)
            self.assertEqual(caught.exception.pgcode, "42501", call)

    def test_function_settings(self):
        for call, expected in self.each():
            if "_agg(" not in call.signature:
                self.db.rows(f"ALTER FUNCTION {call.signature} SET wcenum.progress_interval = 0 SECURITY DEFINER")
                self.assertEqual(results(self.db, call), expected, call)
        for count in ("wc_count(f)", "wc_probability(f, 0.5)", "wc_count_by_size(f)"):
            query = f"SELECT {count} FROM wc_family('SELECT i, i + 1 FROM generate_series(1, 999) i', 'forest') f"
            self.db.rows(query)
            signature = count.replace("(f", "(wcfamily").replace("0.5", "float8")
            self.db.rows(f"ALTER FUNCTION {signature} SET wcenum.max_memory = '64kB'")
            self.assert_fails(self.db, "53400", query)

    def test_many_large_results_are_held_at_once(self):
        """More of them than any cache keeps."""
        self.db.rows(
            """CREATE TABLE paths WITH (autovacuum_enabled = off) AS
            SELECT 1 AS same, k, g FROM generate_series(1, 30) k, generate_series(1, 3) copy,
                wc_graph(format('SELECT j, j + 1 FROM generate_series(1, %s) j', 5000 + 50 * k)) g
            ORDER BY md5(k || '.' || copy);
            CREATE STATISTICS gathered ON same, (wc_family(g, 'clique')) FROM paths; ANALYZE paths;
            CREATE INDEX ordered ON paths (wc_family(g, 'clique'))"""
        )
        self.assertRegex(self.db.value("SELECT n_distinct::text FROM pg_stats_ext"), '": 30}$')
        self.connect().rows("SET enable_indexscan = off; CLUSTER paths USING ordered")
        stored = self.db.column("SELECT k FROM paths")
        self.assertEqual(stored, self.db.column("SELECT k FROM paths ORDER BY wc_family(g, 'clique')"))
