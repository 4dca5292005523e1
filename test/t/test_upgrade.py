"""What was written against a release works on: before the update, after it, and after a dump and restore."""

import os
import re
import shutil
import unittest
from pathlib import Path

from support import MAIN_JOB, PG_CONFIG, ROOT, SCRATCH, VERSION, DatabaseTest, run
from test_storage import samples

OWN = "deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'wcenum')"
OBJECTS = f"""
SELECT pg_describe_object(classid, objid, 0), (SELECT description FROM pg_description WHERE objoid = objid),
    (SELECT pg_get_functiondef(oid) FROM pg_proc WHERE oid = objid AND prokind <> 'a'),
    (SELECT (aggtransfn, aggcombinefn, aggserialfn, aggdeserialfn)::text FROM pg_aggregate WHERE aggfnoid = objid)
FROM pg_depend WHERE {OWN} ORDER BY 1"""
FUNCTIONS = f"""
SELECT proname, pronargs, pronargdefaults, proargnames FROM pg_proc JOIN pg_depend ON objid = oid
WHERE {OWN} AND prokind = 'f' AND NOT 'internal'::regtype = ANY (proargtypes)"""
SCHEMA = """
CREATE TABLE roads (source, target) AS VALUES ('a', 'b'), ('b', 'c');
CREATE TABLE kept (g wcgraph, f wcfamily GENERATED ALWAYS AS (wc_family(g, 'connected')) STORED,
    n numeric GENERATED ALWAYS AS (wc_count(wc_family(g, 'independent'))) STORED);
CREATE INDEX ON kept (wc_count(f));
CREATE INDEX ON kept (wc_probability(f, 0.5));
INSERT INTO kept SELECT wc_graph_agg(source, target) FROM roads;
CREATE TABLE listed AS SELECT wc_rows(f) AS r FROM kept;
CREATE UNIQUE INDEX ON listed (r);
CREATE VIEW regions AS SELECT wc_count('public.roads', 'connected'), wc_graph_agg(source, target)::text FROM roads"""
PATH = 'vertices{1:"a",2:"b",3:"c"} edges{(1,2),(2,3)}'
DEBIAN_SERVER = re.fullmatch(r"/usr/lib/postgresql/(\d+)/lib\n", run(PG_CONFIG, "--pkglibdir"))


class Upgrade(DatabaseTest):
    def released(self, version, files=os.environ["WCENUM_STAGE"]):
        stage = SCRATCH / "released"
        shutil.copytree(files, stage)
        self.addCleanup(shutil.rmtree, stage)
        shutil.copy(ROOT / f"sql/released/wcenum--{version}.sql", next(stage.rglob("wcenum.control")).parent)
        run("chmod", "-R", "a+rX", stage)
        self.server, session = self.new_server("upgraded", stage)
        session.rows("CREATE EXTENSION wcenum VERSION %s", version)
        return session

    def check_contents(self, session):
        session.rows("SET enable_seqscan = off; INSERT INTO kept VALUES ('edges{(1,2)}')")
        self.assertEqual(session.rows("DELETE FROM kept WHERE wc_count(f) = 4 RETURNING n"), [(3,)])
        self.assertEqual(session.rows("SELECT g::text, n FROM kept WHERE wc_probability(f, 0.5) = 0.875"), [(PATH, 5)])
        self.assertEqual(session.value("SELECT sum(wc_cardinality(r)) FROM listed"), 7)
        self.assertEqual(session.rows("TABLE regions"), [(7, PATH)])
        for number, sample in enumerate(samples(1)):
            self.assertEqual(session.value(f"SELECT v::text FROM sample_{number}"), sample["text"])

    def check_update(self, session):
        session.rows(SCHEMA)
        for number, sample in enumerate(samples(1)):
            name = sample["type"]
            session.rows(
                f"""CREATE CAST (bytea AS {name}) WITHOUT FUNCTION;
                CREATE TABLE sample_{number} AS SELECT decode(%s, 'hex')::{name} AS v; DROP CAST (bytea AS {name})""",
                sample["stored"],
            )
        self.check_contents(session)
        session.rows("ALTER EXTENSION wcenum UPDATE")
        self.check_contents(session)
        self.assertEqual(session.rows(OBJECTS), self.db.rows(OBJECTS))

    def test_the_script_is_the_one_that_was_released(self):
        """A change to the SQL objects takes a new version."""
        frozen = ROOT / f"sql/released/wcenum--{VERSION}.sql"
        if not frozen.exists():
            self.skipTest("this version is not released yet")
        built = next(Path(os.environ["WCENUM_STAGE"]).rglob(frozen.name))
        self.assertEqual(built.read_text(), frozen.read_text())

    def test_a_database_of_the_first_release(self):
        self.check_update(self.released("1.0.0"))
        restored = self.new_database("restored", extension=False)
        dump = run("pg_dump", "--host", self.server.folder, "postgres")
        run("psql", "-X", "-v", "ON_ERROR_STOP=1", "restored", input=dump)
        self.check_contents(restored)

    @unittest.skipUnless(DEBIAN_SERVER, "a package is for one of Debian's servers")
    def test_with_the_debian_package(self):
        folder = SCRATCH / "package"
        folder.mkdir()
        self.addCleanup(shutil.rmtree, folder)
        run("make", "deb", f"DEB_FOLDER={folder}")
        (package,) = folder.glob(f"postgresql-{DEBIAN_SERVER[1]}-wcenum_{VERSION}_*.deb")
        self.assertEqual(run("lintian", "--display-info", package), "")
        self.assertIn(f"postgresql-{DEBIAN_SERVER[1]}, libc6", run("dpkg-deb", "--field", package, "Depends"))
        run("dpkg-deb", "--extract", package, folder / "files")
        session = self.released("1.0.0", folder / "files")
        self.check_update(session)
        session.rows("DROP EXTENSION wcenum CASCADE; CREATE EXTENSION wcenum")
        self.assertEqual(session.value(MAIN_JOB), 15)

    def parameter_types(self, session, call):
        """What the parameters were taken for, or None if the call does not resolve."""
        try:
            session.rows(f"DEALLOCATE ALL; PREPARE call AS SELECT {call}")
        except session.connection.Error:
            return None
        return session.value("SELECT parameter_types::text FROM pg_prepared_statements")

    def test_every_call_without_types_resolves_as_it_did(self):
        """Literals and NULLs resolve as parameters do."""
        old, resolved = self.released("1.0.0"), 0
        for name, count, defaults, names in old.rows(FUNCTIONS):
            for given in range(count - defaults, count + 1):
                forms = [[f"${i + 1}" for i in range(given)], ["NULL"] * given]
                forms += [[f'"{names[i]}" => ${i + 1}' for i in range(given)]] if names else []
                for arguments in forms:
                    call = f"{name}({', '.join(arguments)})"
                    types = self.parameter_types(old, call)
                    resolved += types is not None
                    self.assertIn(types, (None, self.parameter_types(self.db, call)), call)
        self.assertGreater(resolved, 250)
