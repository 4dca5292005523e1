"""wc_count_parallel gives the whole count or an error, and leaves no worker behind; counts are sliced to fit."""

import threading
import time

import psycopg2
from support import DatabaseTest, grid_edges

# OEIS A059525, with the empty set; and A007764.
CONNECTED = ("wc_family('grid_11', 'connected')", 150730745416633777472365437495914 + 1)
PATHS = ("wc_family('grid_12', 'simple_path', '{1,144}')", 182413291514248049241470885236)
LONG = "SELECT wc_count_parallel(wc_family('grid_16', 'connected'), 2)"
LONG_WALK = "SELECT wc_count_parallel(wc_restrict(wc_family('grid_16', 'connected'), max_size => 19), 2)"
WORKERS = "SELECT pid FROM pg_stat_activity WHERE leader_pid = %s AND state = 'active'"


class Grids(DatabaseTest):
    def setUp(self):
        super().setUp()
        for side in (3, 11, 12, 16):
            self.db.rows(f"CREATE TABLE grid_{side} AS {grid_edges(side)}")
        self.db.rows("SET client_min_messages = debug1")


class Parallel(Grids):
    def crews(self, query, expected):
        """How many workers each crew had."""
        self.db.connection.notices.clear()
        self.assertEqual(self.db.value(query), expected)
        return {
            int(line.split(" with ")[1].split()[0]) for line in self.db.connection.notices if "counting with" in line
        }

    def test_workers_give_the_same_count(self):
        for family, count in (CONNECTED, PATHS):
            self.assertEqual(self.crews(f"SELECT wc_count_parallel({family})", count), {2})
        self.assertEqual(self.crews(f"SELECT wc_count_parallel({family}, 1)", count), {1})
        self.assertEqual(self.crews(f"SELECT wc_count_parallel({family}, 4)", count), {4})

    def test_workers_share_a_walk(self):
        family = "wc_restrict(wc_family('grid_16', 'connected'), max_size => 12)"
        self.db.rows("SET wcenum.method = walk")
        count = self.db.value(f"SELECT wc_count({family})")
        self.assertEqual(self.crews(f"SELECT wc_count_parallel({family})", count), {2})

    def test_it_counts_alone(self):
        family, count = CONNECTED
        self.assertEqual(self.crews("SELECT wc_count_parallel(wc_family('grid_3', 'connected'))", 219), set())
        self.assertEqual(self.crews(f"SELECT wc_count_parallel({family}, 0)", count), set())
        self.db.rows("SET max_parallel_workers = 0")
        self.assertEqual(self.crews(f"SELECT wc_count_parallel({family}, 2)", count), set())

    def test_it_counts_alone_in_a_parallel_query(self):
        family, count = CONNECTED
        self.db.rows(
            f"""CREATE TABLE one WITH (parallel_workers = 2) AS SELECT {family} f;
            SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0;
            CREATE FUNCTION in_worker(f wcfamily) RETURNS numeric LANGUAGE plpgsql PARALLEL SAFE COST 1000000
            AS 'BEGIN RETURN wc_count_parallel(f, 2); END'"""
        )
        self.assertIn("Gather", str(self.db.rows("EXPLAIN SELECT in_worker(f) FROM one")))
        self.assertEqual(self.crews("SELECT in_worker(f) FROM one", count), set())

    def test_it_counts_alone_when_no_worker_is_free(self):
        family, count = CONNECTED
        self.db.rows("SET max_parallel_workers = 2")
        other = self.connect()
        self.interrupt(
            other,
            LONG,
            lambda workers: (
                self.assertEqual(self.crews(f"SELECT wc_count_parallel({family})", count), {0}),
                other.connection.cancel(),
            ),
        )

    def test_arguments(self):
        self.assertIsNone(self.db.value("SELECT wc_count_parallel(NULL)"))
        self.assertEqual(self.db.value("SELECT wc_count_parallel(wc_family('grid_3', 'connected'), 1000000)"), 219)
        self.assert_fails(self.db, "22023", "SELECT wc_count_parallel(wc_family('grid_3', 'connected'), -1)")
        self.db.rows("EXPLAIN " + LONG)

    def wait_for(self, condition):
        deadline = time.monotonic() + 60
        while not (found := condition()):
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)
        return found

    def interrupt(self, session, query, action):
        """Calls `action` with the workers of a long query, and returns the error that the query ends in."""
        pid, errors = session.connection.get_backend_pid(), []

        def run():
            try:
                session.rows(query)
            except psycopg2.Error as error:
                errors.append(error)

        thread = threading.Thread(target=run)
        thread.start()
        try:
            action(self.wait_for(lambda: len(workers := self.admin.column(WORKERS, pid)) == 2 and workers))
            thread.join(60)
        finally:
            if thread.is_alive():
                session.connection.cancel()
            thread.join()
        self.wait_for(lambda: not self.admin.column(WORKERS, pid))
        (error,) = errors
        return error

    def assert_ends(self, action, sqlstate):
        for query, method in ((LONG, "tables"), (LONG_WALK, "walk")):
            self.db.rows(f"SET wcenum.method = {method}")
            self.assertEqual(self.interrupt(self.db, query, action).pgcode, sqlstate)
        self.db.rows("RESET wcenum.method")
        self.assertEqual(self.crews(f"SELECT wc_count_parallel({CONNECTED[0]})", CONNECTED[1]), {2})

    def test_a_cancel(self):
        self.assert_ends(lambda workers: self.db.connection.cancel(), "57014")

    def test_a_worker_fails(self):
        self.assert_ends(lambda workers: self.admin.rows("SELECT pg_cancel_backend(%s)", workers[0]), "57014")

    def test_a_worker_is_terminated(self):
        self.assert_ends(lambda workers: self.admin.rows("SELECT pg_terminate_backend(%s)", workers[1]), "57P01")

    def test_the_leader_is_terminated(self):
        other = self.connect()
        pid = other.connection.get_backend_pid()
        self.interrupt(other, LONG, lambda workers: self.admin.rows("SELECT pg_terminate_backend(%s)", pid))
        self.assertEqual(self.db.value("SELECT 1"), 1)

    def test_an_error_is_caught_and_the_transaction_goes_on(self):
        self.db.rows("BEGIN; SAVEPOINT before")
        self.interrupt(self.db, LONG, lambda workers: self.admin.rows("SELECT pg_terminate_backend(%s)", workers[0]))
        self.db.rows("ROLLBACK TO before; CREATE TABLE kept (n numeric)")
        self.db.rows(f"INSERT INTO kept SELECT wc_count_parallel({CONNECTED[0]}); COMMIT")
        self.assertEqual(self.db.value("TABLE kept"), CONNECTED[1])

    def test_the_limit_is_for_each_process(self):
        family, count = PATHS
        self.db.rows("SET wcenum.method = tables; SET wcenum.max_memory = '4MB'")
        self.assert_fails(self.db, "53400", f"SELECT wc_count({family})")
        self.assertEqual(self.db.value(f"SELECT wc_count_parallel({family}, 3)"), count)
        self.db.rows("SET wcenum.max_memory = '700kB'")
        self.assert_fails(self.db, "53400", f"SELECT wc_count_parallel({family}, 3)")


class Slicing(Grids):
    def test_a_count_is_sliced_to_fit(self):
        """A ring with chords has its cost in a few bags."""
        edges = "SELECT v, mod(w, 47) FROM generate_series(0, 46) v, unnest(ARRAY[v + 1, 7 * v]) w"
        family = f"wc_family('{edges}', 'connected')"
        count = self.db.value(f"SELECT wc_count({family})")
        self.db.rows("SET wcenum.max_memory = '4MB'; SET wcenum.method = tables")
        self.assert_fails(self.db, "53400", f"SELECT wc_count({family})")
        self.db.rows("RESET wcenum.method")
        self.assertEqual(self.db.value(f"SELECT wc_count({family})"), count)
        self.assertEqual(self.db.value(f"SELECT wc_count_parallel({family}, 1)"), count)

    def test_a_count_that_slices_would_not_help_fails(self):
        self.db.rows("SET wcenum.max_memory = '4MB'; SET statement_timeout = '60s'")
        error = self.assert_fails(self.db, "53400", "SELECT wc_count('grid_16', 'connected')")
        self.assertIn("width", error.diag.message_primary)

    def test_pieces_for_each_purpose(self):
        pieces = "SELECT array_agg(p::text) FROM wc_split(wc_family('grid_3', 'forest'), 5{}) p"
        self.assertEqual(self.db.value(pieces.format(", 'rows'")), self.db.value(pieces.format("")))
        self.assertEqual(
            self.db.rows(f"SELECT count(*), sum(wc_count(p)) FROM wc_split({CONNECTED[0]}, 4, 'Count') p"),
            [(4, CONNECTED[1])],
        )
        self.assertIn("count", self.assert_fails(self.db, "22023", pieces.format(", 'sum'")).diag.message_hint)
        self.assert_fails(self.db, "22023", "SELECT wc_split(wc_family('grid_3', 'forest'), 0, 'count')")
