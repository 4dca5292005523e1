"""What the tests of a running server share. scripts/with-server provides the server."""

import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

import psycopg2

ROOT = Path(__file__).resolve().parents[2]
SCRATCH = Path(os.environ["WCENUM_SCRATCH"])
PG_CONFIG = shutil.which(os.environ.get("PG_CONFIG") or "pg_config")
VERSION = re.search(r"default_version = '(.*)'", (ROOT / "wcenum.control").read_text())[1]
MAIN_JOB = "SELECT sum(wc_cardinality(r)) FROM wc_rows('VALUES (1, 2), (2, 3), (3, 4), (4, 1)', 'chordal') r"
FORCE_PARALLEL = "SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0; SET min_parallel_table_scan_size = 0"


def run(*command, **options):
    """Returns the output of a command that must succeed."""
    options.setdefault("cwd", ROOT)
    done = subprocess.run([str(part) for part in command], capture_output=True, text=True, **options)
    assert done.returncode == 0, f"{command}: {done.stdout}{done.stderr}"
    return done.stdout


def grid_edges(side):
    """A query for the edges of a square grid."""
    return (
        f"SELECT v AS source, w AS target FROM generate_series(1, {side * side}) v, "
        f"LATERAL (VALUES (v + 1), (v + {side})) n (w) "
        f"WHERE w <= {side * side} AND (w = v + {side} OR mod(v, {side}) > 0)"
    )


class Session:
    def __init__(self, **options):
        self.connection = psycopg2.connect(**options)
        self.connection.autocommit = True
        self.cursor = self.connection.cursor()

    def rows(self, query, *values):
        self.cursor.execute(query, values or None)
        return self.cursor.fetchall() if self.cursor.description else None

    def column(self, query, *values):
        return [row[0] for row in self.rows(query, *values)]

    def value(self, query, *values):
        (only,) = self.column(query, *values)
        return only

    def close(self):
        self.connection.close()


class Server:
    """A further throwaway server. Its only socket is in its own folder."""

    def __init__(self, name, stage=None, pg_config=PG_CONFIG):
        self.folder = SCRATCH / name
        stage = stage or os.environ["WCENUM_STAGE"]
        self.environment = dict(os.environ, WCENUM_STAGE=str(stage), PG_CONFIG=str(pg_config))
        self.control("create")

    def control(self, action, *arguments):
        run("scripts/server", action, self.folder, *arguments, env=self.environment)

    def remove(self):
        self.control("crash")
        run("rm", "-r", self.folder)


class DatabaseTest(unittest.TestCase):
    """Gives each test a new database with the extension, as `self.db`."""

    def setUp(self):
        self.admin = self.connect(dbname="postgres")
        self.db = self.new_database("test")

    def connect(self, **options):
        session = Session(**{"dbname": "test", **options})
        self.addCleanup(session.close)
        return session

    def new_database(self, name, options="", extension=True):
        self.admin.rows(f"CREATE DATABASE {name} TEMPLATE template0 {options}")
        self.addCleanup(self.admin.rows, f"DROP DATABASE {name} WITH (FORCE)")
        session = self.connect(dbname=name)
        if extension:
            session.rows("CREATE EXTENSION wcenum")
        return session

    def new_server(self, name, stage=None, pg_config=PG_CONFIG):
        server = Server(name, stage, pg_config)
        self.addCleanup(server.remove)
        return server, self.connect(host=str(server.folder), dbname="postgres")

    def assert_fails(self, session, sqlstate, query, *values):
        with self.assertRaises(psycopg2.Error) as caught:
            session.rows(query, *values)
        self.assertEqual(caught.exception.pgcode, sqlstate, caught.exception)
        self.assertEqual(session.value("SELECT 1"), 1)
        return caught.exception
