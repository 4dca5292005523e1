"""What was written against a release works on: before the update, after it, and after a dump and restore."""

import os
import re
import shutil
import unittest
from pathlib import Path

from calls import INPUTS, all_calls, results
from releases import RELEASES, ReleaseTest, store_contents
from support import FORCE_PARALLEL, MAIN_JOB, PG_CONFIG, ROOT, SCRATCH, VERSION, run

OWN = "deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'wcenum')"
OBJECTS = f"""
SELECT pg_describe_object(classid, objid, 0), (SELECT description FROM pg_description WHERE objoid = objid),
    (SELECT pg_get_functiondef(oid) FROM pg_proc WHERE oid = objid AND prokind <> 'a'),
    (SELECT (aggtransfn, aggcombinefn, aggserialfn, aggdeserialfn)::text FROM pg_aggregate WHERE aggfnoid = objid),
    ARRAY(SELECT DISTINCT pg_describe_object(refclassid, refobjid, 0) FROM pg_depend needs
        WHERE (needs.classid, needs.objid) = (own.classid, own.objid) ORDER BY 1)
FROM pg_depend own WHERE {OWN} ORDER BY 1"""
FUNCTIONS = f"""
SELECT proname, pronargs, pronargdefaults, proargnames FROM pg_proc JOIN pg_depend ON objid = oid
WHERE {OWN} AND prokind = 'f' AND NOT 'internal'::regtype = ANY (proargtypes)"""
DEBIAN_SERVER = re.fullmatch(r"/usr/lib/postgresql/(\d+)/lib\n", run(PG_CONFIG, "--pkglibdir"))


class Upgrade(ReleaseTest):
    def released(self, version):
        session = self.new_database("release_" + version.replace(".", "_"), extension=False)
        session.rows("CREATE EXTENSION wcenum VERSION %s", version)
        return session

    def check_update(self, session, version):
        store_contents(session, version)
        self.check_contents(session, version)
        session.rows("ALTER EXTENSION wcenum UPDATE")
        self.check_contents(session, version)
        self.assertEqual(session.rows(OBJECTS), self.db.rows(OBJECTS))

    def test_each_released_script_is_installed_as_it_was_frozen(self):
        """So a change to the SQL objects of a release takes a new version."""
        self.assertGreater(len(RELEASES), 1)
        for frozen in (ROOT / "sql/released").glob("*.sql"):
            installed = next(Path(os.environ["WCENUM_STAGE"]).rglob(frozen.name))
            self.assertEqual(installed.read_text(), frozen.read_text())

    def test_a_database_of_each_release(self):
        for version in RELEASES:
            with self.subTest(version):
                session = self.released(version)
                self.check_update(session, version)
                restored = self.new_database(f"restored_{RELEASES.index(version)}", extension=False)
                dump = run("pg_dump", session.connection.info.dbname)
                run("psql", "-X", "-v", "ON_ERROR_STOP=1", restored.connection.info.dbname, input=dump)
                self.check_contents(restored, version)

    def test_a_role_with_just_the_functions_of_its_release(self):
        for version in RELEASES:
            session = self.new_database(f"granted_{RELEASES.index(version)}", extension=False)
            session.rows("ALTER DEFAULT PRIVILEGES REVOKE EXECUTE ON FUNCTIONS FROM PUBLIC")
            session.rows("CREATE EXTENSION wcenum VERSION %s", version)
            session.rows(INPUTS)
            calls = all_calls(session)
            expected = [results(session, call) for call in calls]
            session.rows(
                """GRANT EXECUTE ON ALL FUNCTIONS IN SCHEMA public TO pg_monitor;
                GRANT SELECT ON ALL TABLES IN SCHEMA public TO pg_monitor"""
            )
            for change in ("SELECT", "ALTER EXTENSION wcenum UPDATE"):
                session.rows(f"RESET ROLE; {change}; SET ROLE pg_monitor; {FORCE_PARALLEL}")
                for call, result in zip(calls, expected):
                    self.assertEqual(results(session, call), result, (version, change, call))
                parallel = "SELECT wc_graph_agg(id, n)::text FROM inputs WHERE id = 1"
                self.assertEqual(session.value(parallel), "vertices{1,6} edges{(1,6)}")

    def test_a_count_is_the_same_function_before_the_update(self):
        """Its privileges and its settings hold, though 1.1.0 has another function stand in for it."""
        session = self.released("1.1.0")
        count = "SELECT wc_count(f) FROM wc_family('SELECT i, i + 1 FROM generate_series(1, 999) i', 'forest') f"
        session.rows(f"PREPARE counting AS {count}; EXECUTE counting")
        session.rows("REVOKE EXECUTE ON FUNCTION wc_count(wcfamily) FROM PUBLIC; SET ROLE pg_monitor")
        self.assert_fails(session, "42501", "EXECUTE counting")
        session.rows("RESET ROLE; ALTER FUNCTION wc_count(wcfamily) SET wcenum.max_memory = '64kB'")
        self.assert_fails(session, "53400", count)
        session.rows("ALTER EXTENSION wcenum UPDATE")
        self.assert_fails(session, "53400", count)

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
        run("chmod", "-R", "a+rX", folder)
        _, session = self.new_server("packaged", folder / "files")
        session.rows("CREATE EXTENSION wcenum VERSION '1.0.0'")
        self.check_update(session, "1.0.0")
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
        for version in RELEASES:
            self.check_calls_without_types(self.released(version))

    def check_calls_without_types(self, old):
        """Literals and NULLs resolve as parameters do."""
        resolved = 0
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
