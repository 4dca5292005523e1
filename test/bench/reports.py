"""What a report asks: what-ifs on compiled families, importance, and histograms."""

import random
import re
import shutil
import subprocess
import tempfile
import time
from argparse import Namespace
from pathlib import Path
from statistics import geometric_mean

from cases import Case, read_cases
from database import Database, Timing
from formulas import GENERATED_CASES
from report import Report, shown
from rules import rules_text

PATIENCE = "SET statement_timeout = '60 s'; SET client_min_messages = error"
SLOW_COUNT = 0.1  # seconds
WHAT_IFS = (
    "SELECT array_agg(wc_count(wc_restrict(f, including => present, excluding => absent))::text ORDER BY id) "
    "FROM {family} f, (SELECT * FROM choices LIMIT {count}) c"
)


def load_choices(database: Database, family: str, count: int, size: int) -> list[list[int]]:
    """Each fixes a few elements as a random member has them. They are returned as signed ids."""
    rng = random.Random(count)
    database.cursor.execute(
        f"SELECT ARRAY(SELECT id FROM wc_elements(f)), s FROM {family} f, wc_sample(f, {count}, 1) s"
    )
    choices = [
        [each if each in member else -each for each in rng.sample(elements, rng.randint(1, size))]
        for elements, member in database.cursor.fetchall()
    ]
    sides = [[",".join(str(side * each) for each in own if side * each > 0) for side in (1, -1)] for own in choices]
    rows = ([number, *(f"{{{side}}}" for side in own)] for number, own in enumerate(sides))
    database.load("choices", "id int, present bigint[], absent bigint[]", rows)
    return choices


def by_d4(text: str, choices: list[list[int]]) -> Timing:
    queries = "".join(f"m {' '.join(map(str, own))} 0\n" for own in choices)
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "model.cnf").write_text(text)
        times = []
        for _ in range(3):
            start = time.perf_counter()
            try:
                done = subprocess.run(
                    ["d4", "-dDNNF", "-query", path], input=queries, capture_output=True, text=True, timeout=60
                )
            except subprocess.TimeoutExpired:
                return Timing(None, 60)
            times.append(time.perf_counter() - start)
    return Timing(re.findall(r"^s (\d+)", done.stdout, re.MULTILINE), min(times))


def configurations(database: Database, report: Report, options: Namespace) -> None:
    cases = read_cases(options.rules) if options.rules else GENERATED_CASES[:1]
    report.table("Compiling and 100 partial configurations", "model", "wcenum", "d4", "times faster")
    for case in cases:
        if not case.graph.startswith(("fm_", "made_up")) or not case.graph.endswith(".cnf"):
            continue
        family = f"wc_compile({case.family(database)})"
        choices = load_choices(database, family, 100, 10)
        own = database.time(WHAT_IFS.format(family=family, count=100), PATIENCE)
        peer = by_d4(rules_text(database.graphs, case.graph), choices) if shutil.which("d4") else None
        if peer and peer.answer:
            report.check(f"what-ifs on {case.graph}", own.answer, peer.answer)
        report.row(case.graph, shown(own), shown(peer), report.at_least(peer.seconds / own.seconds, 1) if peer else "")


def what_ifs(database: Database, report: Report, options: Namespace) -> None:
    cases = [case for table in options.answers for case in read_cases(table) if case.question == "count"]
    gains, costs = [], []
    report.table("What-ifs on compiled graphs", "case", "count", "compiling, in counts", "a what-if", "compiled", "MB")
    for case in cases:
        family = case.family(database)
        count = database.time(f"SELECT wc_count({family})", f"SET statement_timeout = '{options.limit} s'", 0.15)
        if count.answer is None or count.seconds < SLOW_COUNT:
            continue
        built = database.time(
            f"SELECT wc_compile({family}) IS NOT NULL",
            f"{PATIENCE}; SET statement_timeout = {int(20000 * count.seconds)}",
            0,
        )
        if built.answer is None:
            report.row(case, shown(count), built.error, "", "", "")
            continue
        database.cursor.execute(
            f"DROP TABLE IF EXISTS compiled; CREATE TABLE compiled AS SELECT wc_compile({family}) c"
        )
        load_choices(database, "coalesce((SELECT c FROM compiled))", 100, 3)
        plain = database.time(WHAT_IFS.format(family=f"coalesce({family})", count=5), PATIENCE, 0)
        own = database.time(WHAT_IFS.format(family="coalesce((SELECT c FROM compiled))", count=100), PATIENCE, 0)
        if plain.answer and own.answer:
            report.check(f"what-ifs on {case}", own.answer[:5], plain.answer)
        gains.append(plain.seconds / 5 / (own.seconds / 100))
        costs.append(built.seconds / count.seconds)
        size = database.time("SELECT pg_column_size(c) / 1e6 FROM compiled").answer
        report.row(
            case,
            shown(count),
            f"{costs[-1]:.1f}",
            f"{plain.seconds / 5:.3g}",
            f"{own.seconds / 100:.3g}",
            f"{size:.1f}",
        )
    if gains:
        print(f"\nA what-if is so many times faster: {report.at_least(geometric_mean(gains), 10)}.")
        print(f"Compiling costs {geometric_mean(costs):.3g} counts, and at most {report.at_most(max(costs), 5)}.")


def importance(database: Database, report: Report, options: Namespace) -> None:
    report.table("The importance of all links at five nines", "graph", "seconds", "in probabilities")
    for graph in [name for name in ("ieee300", "zoo_kdl") if database.graphs.file(name)] or ["network_100"]:
        family = Case(graph, "linking_edges").family(database)
        own = database.time(f"SELECT count(*) FROM wc_importance({family}, 0.99999) WHERE importance > 0", PATIENCE)
        one = database.time(f"SELECT wc_probability({family}, 0.99999)", PATIENCE)
        report.row(graph, report.at_most(own.seconds, 0.2), f"{own.seconds / one.seconds:.2g}")


def histograms(database: Database, report: Report, options: Namespace) -> None:
    cases = [("fl70", "", 1000, 5), ("iowa", "min_size=10 max_size=20", 10000, 30)]
    report.table("Connected sets by population", "graph", "sizes", "unit", "totals", "seconds")
    for graph, sizes, unit, target in [case for case in cases if database.graphs.file(case[0])] or [
        ("map_60", "", 1000, 5)
    ]:
        family = database.family(graph, "connected", sizes)
        weights = database.populations(graph)
        own = database.time(
            f"SELECT ARRAY[count(*), sum(count)] FROM wc_count_by_weight({family}, {weights}, {unit})", PATIENCE, 0
        )
        report.check(graph, own.answer and own.answer[1], database.time(f"SELECT wc_count({family})").answer)
        report.row(graph, sizes, unit, own.answer and own.answer[0], report.at_most(own.seconds, target))
