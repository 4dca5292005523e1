"""Installing from an archive and from a clone, and removing again."""

import json
import os
import shutil

from support import MAIN_JOB, PG_CONFIG, ROOT, SCRATCH, VERSION, DatabaseTest, run


class Install(DatabaseTest):
    def setUp(self):
        super().setUp()
        self.folder = SCRATCH / "install"
        self.stage = self.folder / "stage"
        self.folder.mkdir()
        self.addCleanup(shutil.rmtree, self.folder)
        self.environment = dict(os.environ, DESTDIR=str(self.stage), MAKEFLAGS=f"-j{os.cpu_count()}", COPT="-O0")

    def committed_copy(self):
        """The working tree as a repository, so that what is tested is also what is not committed yet."""
        copy = self.folder / "repository"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".git", "build", "*.o"))
        run("git", "init", "-q", cwd=copy)
        run("git", "add", ".", cwd=copy)
        run("git", "-c", "user.name=wcenum", "-c", "user.email=wcenum@invalid", "commit", "-qm", "Copy", cwd=copy)
        return copy

    def staged_server(self):
        run("chmod", "-R", "a+rX", self.folder)
        return self.new_server("installed", self.stage)[1]

    def check_main_job(self):
        session = self.staged_server()
        session.rows("CREATE EXTENSION wcenum")
        self.assertEqual(session.value(MAIN_JOB), 15)

    def test_from_the_archive_with_pgxn(self):
        copy = self.committed_copy()
        run("make", "dist", cwd=copy, env=self.environment)
        archive = copy / f"wcenum-{VERSION}.zip"
        # DESTDIR needs no privileges, but pgxn wants a program for getting them unless it runs as root.
        run("pgxn", "install", "--sudo=env", "--pg_config", PG_CONFIG, archive, cwd=self.folder, env=self.environment)
        self.check_main_job()

    def test_from_a_clone_and_out_again(self):
        clone = self.folder / "clone"
        run("git", "clone", "-q", self.committed_copy().as_uri(), clone)
        run("make", cwd=clone, env=self.environment)
        run("make", "install", cwd=clone, env=self.environment)
        self.check_main_job()
        run("make", "uninstall", cwd=clone, env=self.environment)
        self.assertEqual([path for path in self.stage.rglob("*") if path.is_file()], [])

    def test_the_versions_agree(self):
        meta = json.loads((ROOT / "META.json").read_text())
        self.assertEqual((meta["version"], meta["provides"]["wcenum"]["version"]), (VERSION, VERSION))
        self.assertIn(f"## {VERSION}", (ROOT / "CHANGELOG.md").read_text())

    def test_a_database_owner_may_install_it(self):
        self.admin.rows("CREATE ROLE owner LOGIN")
        self.addCleanup(self.admin.rows, "DROP ROLE owner")
        self.new_database("owned", "OWNER owner", extension=False)
        session = self.connect(dbname="owned", user="owner")
        # Functions that would be a better match than the system's, for a script that is careless.
        session.rows(
            """CREATE SCHEMA own;
            CREATE FUNCTION own.to_jsonb(record) RETURNS jsonb LANGUAGE plpgsql AS 'BEGIN RETURN 666; END';
            CREATE FUNCTION own.jsonb_agg(jsonb) RETURNS jsonb LANGUAGE sql AS $$SELECT '666'::jsonb$$;
            CREATE FUNCTION own.wc_graph(text) RETURNS int LANGUAGE sql AS 'SELECT 666';
            CREATE FUNCTION own.wc_restrict(anyelement, bigint, bigint) RETURNS int LANGUAGE sql AS 'SELECT 666';
            CREATE EXTENSION wcenum SCHEMA own;
            SET search_path = own"""
        )
        self.assertEqual(session.value(MAIN_JOB), 15)
        self.assertEqual(session.value("SELECT '[all{1}]'::wcrow::jsonb")[0]["elements"], [1])
