"""wc_estimate: how narrow its intervals are, how often they hold the count, and whether it keeps its time."""

import math
import random
import time
from argparse import Namespace
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

import psycopg2
from cases import Case
from database import Database
from planning import known_cases
from report import Report, seconds

ESTIMATORS = ("annealing", "grown_sample", "thinned_colorings", "thinned_search", "thinned_tables")
NINE_PARTS = "min_parts=9 max_parts=9 min_weight=9 max_weight=9"
NINE_PARTS_COUNT = 706152947468301  # OEIS A172477
RUNS_PER_KIND = 14
RUN_SECONDS = 0.15


@dataclass
class Interval:
    """Natural logarithms."""

    estimate: float
    low: float
    high: float
    seconds: float

    def __str__(self) -> str:
        return f"10^{self.low / math.log(10):.2f} to 10^{self.high / math.log(10):.2f}"

    def holds(self, count: str | int) -> bool:
        return self.low <= logarithm(Decimal(count)) <= self.high


def logarithm(number: Decimal) -> float:
    return float((+number).ln())


def estimate(database: Database, family: str, limit: float, method: str = "auto", seed: int = 1) -> Interval | None:
    """None if the method does not take the family. Making the family is not timed."""
    cursor = database.cursor
    cursor.execute(f"DROP TABLE IF EXISTS estimated; CREATE TABLE estimated AS SELECT {family} AS family")
    start = time.perf_counter()
    try:
        cursor.execute(
            f"SET LOCAL wcenum.method = {method}; SELECT e.* FROM estimated, wc_estimate(family, '{limit} s', {seed}) e"
        )
    except psycopg2.errors.FeatureNotSupported:
        return None
    spent = time.perf_counter() - start
    middle, low, high = map(logarithm, cursor.fetchone())
    return Interval(middle, low, high, spent)


def planned(database: Database, case: Case, limit: float) -> Interval:
    found = estimate(database, case.family(database), limit)
    assert found
    return found


def present(database: Database, names: tuple[str, ...], otherwise: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(name for name in names if database.graphs.file(name)) or otherwise


def precision(database: Database, report: Report, options: Namespace) -> None:
    report.table("Estimates after 10 s", "graph", "kind", "interval", "measure", "value")
    for graph in present(database, ("football", "polbooks"), ("network_200",)):
        for kind in ("connected", "forest"):
            found = planned(database, Case(graph, kind), 10)
            report.row(graph, kind, found, "high / low", report.at_most(math.exp(found.high - found.low), 1.2))
    for graph in present(database, ("grqc", "minnesota", "power"), ("network_3000", "grid_60x60")):
        for kind in ("independent", "connected"):
            found = planned(database, Case(graph, kind), 10)
            error = 100 * max(found.high - found.estimate, found.estimate - found.low) / found.estimate
            report.row(graph, kind, found, "% of the logarithm, to the farther end", report.at_most(error, 1))
    found = planned(database, Case("grid_9x9", "connected_packing", NINE_PARTS), 10)
    factor = math.exp(abs(found.estimate - math.log(NINE_PARTS_COUNT)))
    report.row("grid_9x9", "nine equal parts", found, "factor from the published count", report.at_most(factor, 2))


def generated_cases(database: Database) -> list[Case]:
    """Each kind on graphs that the exact methods can count, and a short estimate cannot."""
    database.cursor.execute("SELECT kind, elements FROM wc_kinds()")
    cases = []
    for kind, elements in database.cursor.fetchall():
        filters = "terminals=1,20" if kind in ("linking_vertices", "steiner_tree") else ""
        if kind == "independent_packing":
            cases += [Case("map_40", kind, "max_parts=4"), Case("grid_5x5", kind)]
        elif kind == "metric":
            cases += [Case("grid_5x6", kind), Case("map_30", kind)]
        elif kind == "clique":
            cases += [Case("network_3000", kind), Case("map_250", kind)]
        else:
            side = 8 if elements == "edges" else 10
            cases += [Case(f"grid_{side}x{side}", kind, filters), Case("map_100", kind, filters)]
            cases += [Case("network_60", kind, f"{filters} max_size=15")]
    for case in cases:
        case.value = database.time(case.query(database), "SET statement_timeout = '20s'", 0).answer
    return [case for case in cases if case.value]


def coverage(database: Database, report: Report, options: Namespace) -> None:
    """Each estimator runs alone. A run that gives up does not count, and one that turns out exact is only checked."""
    rng = random.Random(1)
    cases = generated_cases(database)
    kinds = sorted({case.kind for case in cases})
    cases += [case for case in known_cases(options) if case.question == "count" and len(case.value) > 6]
    runs: Counter[str] = Counter()
    held: Counter[str] = Counter()
    narrow: Counter[str] = Counter()
    for kind in kinds:
        choices = [(case, method) for case in cases if case.kind == kind for method in ESTIMATORS] * RUNS_PER_KIND
        for seed, (case, method) in enumerate(rng.sample(choices, len(choices))):
            if runs[kind] == RUNS_PER_KIND:
                break
            found = estimate(database, case.family(database), RUN_SECONDS, method, seed)
            if found and found.low == found.high:
                report.check(f"{case} by {method}", found.holds(case.value), True)
            elif found and found.seconds > RUN_SECONDS / 2:
                runs[kind] += 1
                held[kind] += found.holds(case.value)
                narrow[kind] += found.high - found.low < math.log(4)
    report.table(f"Intervals after {seconds(RUN_SECONDS)}", "kind", "runs", "with high under 4 low", "% that hold")
    for kind in runs:
        report.row(kind, runs[kind], narrow[kind], report.at_least(100 * held[kind] / runs[kind], 85))
    report.row("all", runs.total(), narrow.total(), report.at_least(100 * held.total() / runs.total(), 92))


def punctuality(database: Database, report: Report, options: Namespace) -> None:
    wide = database.graphs.first_of("astroph", "network_20000")
    cases = [Case(wide, kind) for kind in ("connected", "bipartite", "matching", "geodesic_convex", "simple_cycle")]
    cases += [Case(wide, "connected", "max_size=10"), Case("grid_300x300", "independent")]
    cases += [Case("grid_16x16", "forest"), Case("grid_9x9", "connected_packing", NINE_PARTS)]
    limits = (0.01, 0.3, 2)
    report.table("Time limits of estimates", "case", *map(seconds, limits), "most lateness, of what is allowed")
    for case in cases:
        times = [planned(database, case, limit).seconds for limit in limits]
        lateness = max((spent - limit) / max(limit / 10, 0.05) for spent, limit in zip(times, limits))
        report.row(case, *map(seconds, times), report.at_most(lateness, 1))
