"""How the time for a first answer grows from a tree to one ten times its size."""

from argparse import Namespace
from statistics import geometric_mean

from database import Database, Timing
from report import Report, shown

SIZES = (20_000, 200_000)
# The parent of vertex v, and the factor allowed. The larger random tree also outgrows the processor's cache.
SHAPES = {"path": ("v - 1", 25), "random tree": ("1 + abs(hashint4(v)) % (v - 1)", 50)}
QUESTIONS = (
    "SELECT count(*) FROM (SELECT wc_rows(f) FROM grown LIMIT 1) first",
    "SELECT count(*) FROM grown, wc_sample(f, 1, 1)",
    "SELECT count(*) FROM grown, wc_best(f, 1, 'grown_weights')",
)
QUADRATIC_KIND = "independent_packing"  # its elements are the pairs that are not edges
MEASURABLE_SECONDS = 0.005


def time_questions(database: Database, kind: str, parent: str, size: int) -> list[Timing]:
    terminals = f", '{{1,{size}}}'" if kind == "linking_vertices" else ""
    database.cursor.execute(
        f"""DROP TABLE IF EXISTS grown, grown_weights;
        CREATE TABLE grown AS
        SELECT wc_family('SELECT {parent}, v FROM generate_series(2, {size}) v', '{kind}'{terminals}) AS f;
        CREATE TABLE grown_weights AS SELECT id, abs(hashint8(id)) % 100 - 30 AS weight FROM grown, wc_elements(f)"""
    )
    return [database.time(query, "SET statement_timeout = '30s'") for query in QUESTIONS]


def first_answers(database: Database, report: Report, options: Namespace) -> None:
    database.cursor.execute("SELECT kind FROM wc_kinds() WHERE kind <> %s", (QUADRATIC_KIND,))
    kinds = [kind for (kind,) in database.cursor.fetchall()]
    for shape, (parent, allowed) in SHAPES.items():
        title = f"A {shape}, from {SIZES[0]} to {SIZES[1]} vertices"
        report.table(title, "kind", "first row", "a sample", "the best set", "greatest factor")
        factors = []
        for kind in kinds:
            smaller, larger = (time_questions(database, kind, parent, size) for size in SIZES)
            report.check(f"{kind} on a {shape}", [timing.error for timing in larger if timing.error], [])
            factors += [large.seconds / max(small.seconds, MEASURABLE_SECONDS) for small, large in zip(smaller, larger)]
            report.row(kind, *map(shown, larger), report.at_most(max(factors[-len(QUESTIONS) :]), allowed))
        print(f"\nThe geometric mean of the factors is {geometric_mean(factors):.3g}.")
