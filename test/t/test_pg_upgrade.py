"""pg_upgrade carries stored values and their indexes over, whichever version of the extension a database has."""

import os
import shutil
import unittest
from pathlib import Path

from releases import RELEASES, ReleaseTest, store_contents
from support import PG_CONFIG, ROOT, SCRATCH, VERSION, run

KEYS = """
CREATE TABLE keyed AS
SELECT n, g, wc_family(g, 'forest') AS f, format('[all{%s}]', n)::wcrow AS r
FROM generate_series(1, 300) n, wc_graph(format('SELECT j, j + 1 FROM generate_series(1, %s) j', n)) g;
CREATE INDEX ON keyed (r); CREATE INDEX ON keyed USING hash (r)"""
# 1.0.0 compares only rows.
LATER_KEYS = "CREATE INDEX ON keyed (g); CREATE INDEX ON keyed USING hash (f)"


def major_version(pg_config):
    return int(run(pg_config, "--version").split()[1].split(".")[0])


def older_pg_config():
    """OLD_PG_CONFIG, or else that of the oldest Debian server from 14 on that has its headers."""
    for major in range(14, major_version(PG_CONFIG)):
        found = Path(f"/usr/lib/postgresql/{major}/bin/pg_config")
        if found.with_name("initdb").exists() and Path(f"/usr/include/postgresql/{major}/server").exists():
            return os.environ.get("OLD_PG_CONFIG", found)
    return os.environ.get("OLD_PG_CONFIG")


class PgUpgrade(ReleaseTest):
    def check_keys(self, session, columns):
        session.rows("SET enable_seqscan = off; SET enable_hashjoin = off; SET enable_mergejoin = off")
        for column in columns:
            query = f"SELECT count(*) FROM keyed a JOIN keyed b ON a.{column}::text::{columns[column]} = b.{column}"
            self.assertIn("Index", str(session.rows(f"EXPLAIN {query}")))
            self.assertEqual(session.value(query), 300)

    def check_upgrade(self, stage, pg_config):
        versions = {f"v{number}": version for number, version in enumerate(sorted({*RELEASES, VERSION}))}
        old, admin = self.new_server("before", stage, pg_config)
        for name, version in versions.items():
            admin.rows(f"CREATE DATABASE {name}")
            session = self.connect(host=str(old.folder), dbname=name)
            session.rows("CREATE EXTENSION wcenum VERSION %s", version)
            store_contents(session, version)
            session.rows(KEYS if version == "1.0.0" else f"{KEYS}; {LATER_KEYS}")
        new, _ = self.new_server("after")
        old.control("stop")
        new.control("stop")
        new.control("upgrade", old.folder)
        new.control("start")
        for name, version in versions.items():
            session = self.connect(host=str(new.folder), dbname=name)
            self.assertEqual(session.value("SELECT extversion FROM pg_extension WHERE extname = 'wcenum'"), version)
            self.check_contents(session, version)
            session.rows("ALTER EXTENSION wcenum UPDATE")
            self.check_contents(session, version)
            self.check_keys(session, {"r": "wcrow"} | ({} if version == "1.0.0" else {"g": "wcgraph", "f": "wcfamily"}))

    def test_within_a_major_version(self):
        self.check_upgrade(None, PG_CONFIG)

    @unittest.skipUnless(older_pg_config(), "there is no older server, and OLD_PG_CONFIG is not set")
    def test_from_an_older_server(self):
        folder = SCRATCH / "older"
        self.addCleanup(shutil.rmtree, folder)
        shutil.copytree(ROOT, folder / "source", ignore=shutil.ignore_patterns(".git", "build", "*.o", "*.so"))
        options = [f"-j{os.cpu_count()}", f"PG_CONFIG={older_pg_config()}", f"DESTDIR={folder / 'stage'}", "COPT=-O0"]
        run("make", "install", *options, cwd=folder / "source")
        run("chmod", "-R", "a+rX", folder)
        self.check_upgrade(folder / "stage", older_pg_config())
