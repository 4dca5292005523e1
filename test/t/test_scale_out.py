"""Pieces of a family on parallel workers, and on other servers."""

import json

from support import DatabaseTest, grid_edges

FAMILY = f"wc_family('{grid_edges(5)}', 'chordless')"
TOTAL = 8402216  # by visiting every set


class ScaleOut(DatabaseTest):
    def assert_parallel(self, query, below_gather):
        plan = "\n".join(self.db.column(f"EXPLAIN (ANALYZE, COSTS OFF) {query}"))
        self.assertRegex(plan, rf"(?s)Workers Launched: [1-9].*{below_gather}.*Parallel Seq Scan")
        self.assertEqual(self.db.value(query), TOTAL)

    def test_parallel_workers(self):
        """The manual's recipe, under the default settings, before and after the planner learns the table's size."""
        self.db.rows(
            f"""CREATE TABLE pieces WITH (fillfactor = 10, parallel_workers = 8) AS
            SELECT piece FROM wc_split({FAMILY}, 64) piece;
            CREATE FUNCTION piece_total(piece wcfamily) RETURNS numeric PARALLEL SAFE COST 1000000
            RETURN (SELECT sum(wc_cardinality(r)) FROM wc_rows(piece) r)"""
        )
        self.assertEqual(self.db.value("SELECT count(*) FROM pieces"), 64)
        self.assert_parallel("SELECT sum(piece_total(piece)) FROM pieces", "Partial Aggregate")
        self.db.rows("ANALYZE pieces")
        self.assert_parallel("SELECT sum(piece_total(piece)) FROM pieces", "Partial Aggregate")
        self.db.rows("SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0")
        self.assert_parallel(
            "SELECT sum(wc_cardinality(r)) FROM (SELECT wc_stream_rows(piece) AS r FROM pieces) s", "ProjectSet"
        )

    def test_other_servers(self):
        """The manual's recipe on two further servers."""
        self.db.rows("CREATE EXTENSION postgres_fdw")
        self.db.rows(f"CREATE TABLE plan AS SELECT * FROM wc_split({FAMILY}, 8, 'count') WITH ORDINALITY s (piece, n)")
        servers = []
        for i in range(2):
            server, remote = self.new_server(f"remote_{i}")
            servers.append(server)
            remote.rows(
                """CREATE EXTENSION wcenum;
                CREATE TABLE pieces (piece wcfamily);
                CREATE VIEW counts AS SELECT wc_count_parallel(piece) AS count FROM pieces"""
            )
            self.db.rows(
                f"""CREATE SERVER s{i} FOREIGN DATA WRAPPER postgres_fdw
                    OPTIONS (host '{server.folder}', dbname 'postgres', async_capable 'true');
                CREATE USER MAPPING FOR CURRENT_USER SERVER s{i} OPTIONS (user 'postgres');
                CREATE SCHEMA s{i};
                IMPORT FOREIGN SCHEMA public FROM SERVER s{i} INTO s{i}"""
            )
            self.db.rows(f"INSERT INTO s{i}.pieces SELECT piece FROM plan WHERE mod(n, 2) = {i}")
            self.assertEqual(remote.value("SELECT count(*) FROM pieces"), 4)
        query = "SELECT sum(count) FROM (TABLE s0.counts UNION ALL TABLE s1.counts) t"
        plan = json.dumps(self.db.value(f"EXPLAIN (FORMAT json) {query}"))
        self.assertEqual(plan.count('"Async Capable": true'), 2)
        self.assertEqual(self.db.value(query), TOTAL)

        # A foreign table also serves as a table of edges.
        remote.rows("CREATE TABLE edges AS VALUES (1, 2), (2, 3)")
        self.db.rows("IMPORT FOREIGN SCHEMA public LIMIT TO (edges) FROM SERVER s1 INTO s1")
        self.assertEqual(self.db.value("SELECT wc_count('s1.edges', 'connected')"), 7)

        remote.rows("ALTER DATABASE postgres SET wcenum.max_memory = '64kB'")
        self.db.rows("INSERT INTO s1.pieces SELECT wc_family(%s, 'connected')", grid_edges(14))
        self.assert_fails(self.connect(), "53400", query)

        servers[1].control("stop")
        self.assert_fails(self.db, "08001", query)
