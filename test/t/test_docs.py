"""Runs the SQL blocks of each page in one session, and compares the text block that follows each."""

import os
import re
import sys

from support import ROOT, DatabaseTest, run

EXAMPLE = re.compile(r"```sql\n(.*?)```\n(?:\n?```text\n(.*?)```)?", re.DOTALL)
PYTHON_EXAMPLE = re.compile(r"```python\n(.*?)```\n```text\n(.*?)```", re.DOTALL)
END = "-- end of example --"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def tidy(output):
    return [line.rstrip() for line in output.splitlines() if line.strip()]


def needs_postgis(page):
    return any("EXTENSION postgis" in sql for sql, _ in EXAMPLE.findall(page.read_text()))


class Docs(DatabaseTest):
    def outputs(self, examples):
        """Every page but the tutorial, which loads them itself, starts with the example tables."""
        script = "".join(f"{sql}\\echo '{END}'\n" for sql, _ in examples)
        if "CREATE TABLE borders" not in script:
            script = "\\i examples/south_america.sql\n" + script
        options = ["-X", "-q", "-v", "ON_ERROR_STOP=1", "-P", "footer=off"]
        return run("psql", *options, "page", input=script).split(END)

    def check_page(self, page):
        examples = EXAMPLE.findall(page.read_text())
        self.admin.rows("CREATE DATABASE page TEMPLATE template0")
        with self.subTest(page.name):
            for (sql, shown), output in zip(examples, self.outputs(examples)):
                with self.subTest(page.name, sql=sql):
                    self.assertTrue(tidy(output) == tidy(shown), f"the real output is\n{output}")
        self.admin.rows("DROP DATABASE page WITH (FORCE)")
        return len(examples)

    def test_examples_show_their_real_output(self):
        self.assertGreater(sum(self.check_page(page) for page in PAGES if not needs_postgis(page)), 20)

    def test_postgis_examples_show_their_real_output(self):
        if not self.db.value("SELECT count(*) FROM pg_available_extensions WHERE name = 'postgis'"):
            self.skipTest("PostGIS is not installed")
        self.assertGreater(sum(self.check_page(page) for page in PAGES if needs_postgis(page)), 0)

    def test_python_examples_show_their_real_output(self):
        examples = [each for page in (ROOT / "docs").glob("*.md") for each in PYTHON_EXAMPLE.findall(page.read_text())]
        self.assertTrue(examples)
        for program, shown in examples:
            self.assertEqual(run(sys.executable, "-c", program, env=dict(os.environ, PGDATABASE="test")), shown)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def test_the_reference_has_every_function_and_kind(self):
        names = self.db.column(
            r"""SELECT DISTINCT proname FROM pg_proc WHERE proname LIKE 'wc\_%'
                AND NOT 'internal'::regtype = ANY (proargtypes)"""
        )
        kinds = self.db.column("SELECT kind FROM wc_kinds() UNION SELECT kind FROM wc_directed_kinds()")
        for page, words in (("reference", names), ("kinds", kinds)):
            text = (ROOT / f"docs/{page}.md").read_text()
            self.assertEqual([word for word in words if f"`{word}" not in text], [])

    def test_the_demo_runs(self):
        output = run("psql", "-X", "-v", "ON_ERROR_STOP=1", "-f", "examples/demo.sql", "test")
        self.assertRegex(output, r"Argentina, Brazil, Colombia, Peru +\| +343")
        self.assertRegex(output, r"\{editor,libc,toolkit\}(.|\n)*towbar +\| +2 \| +5(.|\n)*0\.9642")
