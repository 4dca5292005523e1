"""How few rows a family takes, and how fast rows and sets stream, on one core and on several."""

import os
from argparse import Namespace
from statistics import geometric_mean

from database import Database
from graphs import read_table
from report import Report, seconds

BASELINE_ROWS = 10_000_000
BASELINE = f"SELECT count(*) FROM (SELECT generate_series(1, {BASELINE_ROWS})) s"


def compression(database: Database, report: Report, options: Namespace) -> None:
    generated = [{"graph": "map_30", "kind": kind} for kind in ("independent", "chordless", "forest", "chordal")]
    gains = []
    report.table("Compression", "graph", "kind", "sets", "rows", "the paper's rows")
    for case in read_table(options.rows, "\t") if options.rows else generated:
        family = database.family(case["graph"], case["kind"])
        rows, sets = database.time(
            f"SELECT ARRAY[count(*), sum(wc_cardinality(r))] FROM wc_rows({family}) r", "", 0
        ).answer
        report.check(str(case), sets, database.time(f"SELECT wc_count({family})", "", 0).answer)
        report.row(case["graph"], case["kind"], sets, rows, case.get("paper_rows", "-"))
        if "paper_rows" in case:
            gains.append((int(case["paper_rows"]), int(case["paper_rows"]) / int(rows)))
    if gains:
        mean = geometric_mean(gain for paper, gain in gains if paper >= 100)
        print(f"\nTimes fewer rows than the paper, at the least: {report.at_least(min(gain for _, gain in gains), 1)}.")
        print(f"In the geometric mean of the cases of 100 rows or more: {report.at_least(mean, 5)}.")


def braced(numbers: range) -> str:
    return "{" + ",".join(map(str, numbers)) + "}"


def streaming(database: Database, report: Report, options: Namespace) -> None:
    graph = database.table(database.graphs.first_of("usa", "map_49"))
    row = f"[free{braced(range(7))} exactly(3){braced(range(10, 90))}]"
    cases: list[tuple[str, str, float]] = [("wc_expand", f"wc_expand('{row}')", 3)]
    for kind, size in (("independent", 7), ("connected", 10)):
        call = f"wc_sets('{graph}', '{kind}', max_size => {size})"
        cases.append((f"wc_sets, {graph} {kind} up to {size}", call, 2.5))
    for kind in ("forest", "chordless", "connected"):
        cases.append((f"wc_rows, {graph} {kind}", f"wc_rows('{graph}', '{kind}')", 20))
    report.table("Streaming", "listing", "results", "ns each", "peak MB", "times generate_series")
    for name, source, bound in cases:
        # The better of before and after, because a shared machine's speed drifts.
        before = database.time(BASELINE, repeat_for=2).seconds
        own = database.time(f"SELECT count(*) FROM {source}", repeat_for=3)
        baseline = min(before, database.time(BASELINE, repeat_for=2).seconds) / BASELINE_ROWS
        each = own.seconds / own.answer
        report.row(
            name, own.answer, f"{each * 1e9:.0f}", f"{own.megabytes:.0f}", report.at_most(each / baseline, bound)
        )
    peaks = [
        database.time(
            f"SELECT count(*) FROM (SELECT * FROM wc_sets('{graph}', 'forest') LIMIT {limit}) s", "", 0
        ).megabytes
        for limit in (10**6, 10**8)
    ]
    print(f"\nPeak memory over 10^8 sets, as a multiple of that over 10^6: {report.at_most(peaks[1] / peaks[0], 1.5)}.")


def parallel(database: Database, report: Report, options: Namespace) -> None:
    family = database.family(database.graphs.first_of("usa", "map_49"), "connected")
    database.cursor.execute(
        f"""CREATE TABLE pieces WITH (fillfactor = 10, parallel_workers = 8) AS
        SELECT piece FROM wc_split({family}, 64) piece;
        CREATE FUNCTION piece_total(piece wcfamily) RETURNS numeric PARALLEL SAFE COST 1000000
        RETURN (SELECT sum(wc_cardinality(r)) FROM wc_rows(piece) r)"""
    )
    cores = min(os.cpu_count() or 1, 2)
    timings = [
        database.time(
            "SELECT sum(piece_total(piece)) FROM pieces", f"SET max_parallel_workers_per_gather = {workers}", 12
        )
        for workers in (0, cores - 1)
    ]
    for timing in timings:
        report.check("the pieces", timing.answer, database.time(f"SELECT wc_count({family})").answer)
    report.table("The rows of 64 pieces", "one core", f"{cores} cores", "times faster")
    report.row(*(seconds(t.seconds) for t in timings), report.at_least(timings[0].seconds / timings[1].seconds, 1.7))
