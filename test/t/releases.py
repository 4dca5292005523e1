"""What a user of each release may have in a database, and what it must go on giving."""

from support import ROOT, DatabaseTest
from test_storage import samples

SCHEMA = """
CREATE TABLE roads (source, target) AS VALUES ('a', 'b'), ('b', 'c');
CREATE TABLE kept (g wcgraph, f wcfamily GENERATED ALWAYS AS (wc_family(g, 'connected')) STORED,
    n numeric GENERATED ALWAYS AS (wc_count(wc_family(g, 'independent'))) STORED);
CREATE INDEX by_count ON kept (wc_count(f));
CREATE INDEX ON kept (wc_probability(f, 0.5));
INSERT INTO kept SELECT wc_graph_agg(source, target) FROM roads;
CREATE TABLE listed AS SELECT wc_rows(f) AS r FROM kept;
CREATE UNIQUE INDEX ON listed (r);
CREATE VIEW regions AS SELECT wc_count('public.roads', 'connected'), wc_graph_agg(source, target)::text FROM roads"""
PATH = 'vertices{1:"a",2:"b",3:"c"} edges{(1,2),(2,3)}'
RELEASES = sorted(path.stem.split("--")[1] for path in (ROOT / "sql/released").glob("*.sql"))
FORMATS = {"1.0.0": "1", "1.1.0": "[12]", "1.2.0": "[1-5]"}


def store_contents(session, version):
    session.rows(SCHEMA)
    for number, sample in enumerate(samples(FORMATS[version])):
        name = sample["type"]
        session.rows(
            f"""CREATE CAST (bytea AS {name}) WITHOUT FUNCTION;
            CREATE TABLE sample_{number} AS SELECT decode(%s, 'hex')::{name} AS v; DROP CAST (bytea AS {name})""",
            sample["stored"],
        )


class ReleaseTest(DatabaseTest):
    def check_contents(self, session, version):
        session.rows("SET enable_seqscan = off; INSERT INTO kept VALUES ('edges{(1,2)}')")
        self.assertIn("by_count", str(session.rows("EXPLAIN SELECT n FROM kept WHERE wc_count(f) = 4")))
        self.assertEqual(session.rows("DELETE FROM kept WHERE wc_count(f) = 4 RETURNING n"), [(3,)])
        self.assertEqual(session.rows("SELECT g::text, n FROM kept WHERE wc_probability(f, 0.5) = 0.875"), [(PATH, 5)])
        self.assertEqual(session.value("SELECT sum(wc_cardinality(r)) FROM listed"), 7)
        self.assertEqual(session.rows("TABLE regions"), [(7, PATH)])
        joined = "SELECT count(*) FROM kept a FULL JOIN kept b ON a.n < b.n WHERE wc_count(a.f) > 0"
        self.assertEqual(session.value(joined), 1)
        for number, sample in enumerate(samples(FORMATS[version])):
            self.assertEqual(session.value(f"SELECT v::text FROM sample_{number}"), sample["text"])
