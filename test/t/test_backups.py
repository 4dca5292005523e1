"""Whatever is stored comes back: under any memory limit, in parallel, with views, and by logical replication."""

import io
import time

from support import SCRATCH, DatabaseTest, run

VALUES = """
CREATE TABLE kept AS
SELECT g, wc_family(g, 'forest') & wc_family(g, 'connected') & wc_family(g, 'chordless') AS thrice,
    wc_restrict(wc_family(wc_graph('SELECT i, i + 1 FROM generate_series(1, 3000) i'), 'coloring'), including => '{9}'),
    (SELECT format('[free%s]', array_agg(i))::wcrow FROM generate_series(1, 50000) i) AS r
FROM wc_multigraph('SELECT i / 2, i / 2 + 1 FROM generate_series(1, 50000) i') g"""
VIEWS = """
CREATE TABLE raw (source, target) AS VALUES (1, 2), (2, 3);
CREATE MATERIALIZED VIEW z_roads AS TABLE raw;
CREATE MATERIALIZED VIEW a_regions AS
SELECT wc_count('z_roads'::regclass, 'connected') AS counted,
    (SELECT count(*) FROM wc_sets('z_roads'::regclass, 'clique')),
    (SELECT sum(wc_cardinality(r)) FROM wc_rows('z_roads'::regclass, 'forest') r),
    wc_multigraph('z_roads'::regclass, 'VALUES (4)')::text;
ALTER MATERIALIZED VIEW z_roads RENAME TO z_renamed"""


class Backups(DatabaseTest):
    def restored(self):
        archive = SCRATCH / "archive"
        self.addCleanup(run, "rm", "-r", archive)
        run("pg_dump", "--format=directory", "--jobs=2", "--file", archive, "test")
        session = self.new_database("restored", extension=False)
        run("pg_restore", "--exit-on-error", "--jobs=4", "--dbname=restored", archive)
        return session

    def test_the_memory_limit_stops_no_backup(self):
        self.db.rows(VALUES)
        self.admin.rows("ALTER ROLE postgres SET wcenum.max_memory = '64kB'")
        self.addCleanup(self.admin.rows, "ALTER ROLE postgres RESET wcenum.max_memory")
        digest = "SELECT md5(kept::text) FROM kept"
        restored, data = self.restored(), io.BytesIO()
        restored.cursor.copy_expert("COPY kept TO STDOUT (FORMAT binary)", data)
        restored.cursor.copy_expert("COPY kept FROM STDIN (FORMAT binary)", io.BytesIO(data.getvalue()))
        self.assertEqual(restored.column(digest), 2 * self.db.column(digest))

    def test_what_could_not_be_dumped_is_refused(self):
        """The graph is stored once and printed for each kind, and a dump makes four bytes of each backslash."""
        self.db.rows(r"CREATE TABLE g AS SELECT wc_graph_agg(repeat('\', 100000000), 'a'::text) g")
        self.db.rows("SELECT wc_family(g, 'forest') & wc_family(g, 'clique') IS NULL FROM g")
        thrice = "SELECT wc_family(g, 'forest') & wc_family(g, 'clique') & wc_family(g, 'metric') IS NULL FROM g"
        self.assertIn("could not be dumped", self.assert_fails(self.db, "54000", thrice).diag.message_primary)

    def test_materialized_views_restore_with_their_contents(self):
        self.db.rows(VIEWS)
        self.assert_fails(self.db, "2BP01", "DROP MATERIALIZED VIEW z_renamed")
        self.assertEqual(self.restored().rows("TABLE a_regions"), [(7, 6, 8, "vertices{1,2,3,4} edges{(1,2),(2,3)}")])

    def test_logical_replication_finds_rows_by_their_values(self):
        server, publisher = self.new_server("publisher")
        publisher.rows("ALTER SYSTEM SET wal_level = logical")
        server.control("stop")
        server.control("start")
        publisher = self.connect(host=str(server.folder), dbname="postgres")
        table = "CREATE TABLE t (n int, g wcgraph, f wcfamily, r wcrow); ALTER TABLE t REPLICA IDENTITY FULL"
        publisher.rows(f"CREATE EXTENSION wcenum; {table}; CREATE PUBLICATION everything FOR ALL TABLES")
        self.db.rows(table)
        source = f"host={server.folder} dbname=postgres user=postgres"
        self.db.rows("CREATE SUBSCRIPTION copy CONNECTION %s PUBLICATION everything WITH (copy_data = off)", source)
        self.addCleanup(self.db.rows, "DROP SUBSCRIPTION copy")
        publisher.rows(
            """INSERT INTO t SELECT 0, g, wc_family(g, kind), '[all{1}]'
            FROM CAST('multiedges{(1,2),(1,2)}' AS wcgraph) g, unnest('{forest,clique}'::text[]) kind;
            DELETE FROM t WHERE f::text LIKE 'forest%'; UPDATE t SET n = 1"""
        )
        deadline = time.monotonic() + 60
        while not self.db.rows("TABLE t") and time.monotonic() < deadline:
            time.sleep(0.05)
        self.assertEqual(self.db.rows("SELECT n, left(f::text, 6) FROM t"), [(1, "clique")])
