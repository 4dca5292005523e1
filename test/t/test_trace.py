"""The planner says what it does, at DEBUG."""

from support import DatabaseTest, grid_edges

# Sum-free sets: the tables look cheap, and a search overtakes them.
SUM_FREE = (
    "SELECT wc_count(wc_models('SELECT ARRAY[-a, -b, -a - b] FROM generate_series(1, 34) a, "
    "generate_series(a, 34 - a) b'))"
)


class Trace(DatabaseTest):
    def trace(self, level, query):
        self.db.connection.notices = []
        self.db.rows(f"SET client_min_messages = {level}; {query}; RESET client_min_messages")
        return "".join(notice for notice in self.db.connection.notices if "wcenum:" in notice)

    def test_each_estimate_pause_and_switch(self):
        trace = self.trace("debug1", SUM_FREE)
        for step in ("plan for count", "tables estimates", "tables pauses", "gets a trial", "tables is overtaken"):
            self.assertIn(step, trace)
        self.assertEqual(self.trace("log", SUM_FREE.replace("34", "20")), "")

    def test_plans_within_plans_are_a_level_deeper(self):
        two_grids = f"({grid_edges(6)}) UNION ALL SELECT source + 50, target + 50 FROM ({grid_edges(6)}) e"
        self.db.rows(f"CREATE TABLE two AS {two_grids}; SET wcenum.method = components")
        self.assertEqual(self.trace("debug1", "SELECT wc_count('two', 'forest')").count("plan for"), 1)
        self.assertEqual(self.trace("debug2", "SELECT wc_count('two', 'chordal')").count("plan for"), 3)
