"""Counts beside the peers, and counts at the edge of reach."""

import os
from argparse import Namespace
from itertools import product
from pathlib import Path
from statistics import geometric_mean

import peers
from database import Database, Timing
from graphs import molecules, read_table
from report import Report, draw_chart, seconds, shown

GENERATED_CASES = [
    (graph, kind) for graph in ("map_40", "map_100") for kind in (*peers.CLAUSE_KINDS, "connected", "connected_packing")
]
GRID_CASES = [(f"grid_{n}x{n}", "connected") for n in range(7, 12)]
GRID_CASES += [(f"grid_{n}x{n}", "connected_packing") for n in range(5, 9)]
REACH_CASES = [(graph, kind) for graph in ("fl250", "c60") for kind in ("connected", "forest")]
REACH_CASES += [(graph, "connected_packing") for graph in ("ieee300", "zoo_kdl", "lesmis", "iowa")]


def time_peers(database: Database, graph: str, kind: str, limit: float) -> dict[str, Timing]:
    edges, timings = database.graphs.edges(graph), {}
    if peers.HAS_GRAPHILLION and kind in peers.GRAPHILLION_KINDS:
        settings = product(("greedy", "bfs"), {1, os.cpu_count() or 1})
        timings["Graphillion"] = peers.best(peers.graphillion(edges, kind, *each, limit) for each in settings)
    if peers.SHARPSAT and kind in peers.CLAUSE_KINDS:
        timings["sharpSAT-TD"] = peers.best(peers.sharpsat(edges, kind, spent, limit) for spent in (0.01, 0.2, 1))
    return timings


def against_counters(database: Database, report: Report, options: Namespace) -> None:
    cases = [(case["graph"], case["kind"]) for case in read_table(options.cases, "\t")] if options.cases else []
    compared = []
    report.table("Counting", "graph", "kind", "wcenum", "peak MB", "Graphillion", "sharpSAT-TD", "times faster")
    for graph, kind in (cases or GENERATED_CASES) + GRID_CASES:
        own = database.time(f"SELECT wc_count({database.family(graph, kind)})")
        timings = time_peers(database, graph, kind, options.limit)
        # Graphillion's count of connected sets changes with the order of the edges, so the check is a renumbering.
        renumbered = f"SELECT hashint4(source) AS source, hashint4(target) AS target FROM {graph}"
        report.check(
            f"{graph} {kind}", own.answer, database.time(f"SELECT wc_count('{renumbered}', '{kind}')", "", 0).answer
        )
        for name, timing in timings.items():
            if timing.answer is not None and kind != "connected":
                report.check(f"{graph} {kind} beside {name}", own.answer, timing.answer)
        ratio = "-"
        if timings:
            compared.append((f"{graph} {kind}", own, peers.best(timings.values())))
            ratio = f"{'' if compared[-1][2].answer else 'over '}{compared[-1][2].seconds / own.seconds:.1f}"
        cells = [shown(timings.get(name)) for name in ("Graphillion", "sharpSAT-TD")]
        report.row(graph, kind, shown(own), f"{own.megabytes:.0f}", *cells, ratio)
    slow = [case for case in compared if case[2].seconds > 0.1]
    if slow:
        least = min(peer.seconds / own.seconds for _, own, peer in compared)
        mean = geometric_mean(peer.seconds / own.seconds for _, own, peer in slow)
        print(
            f"\nTimes faster than the better peer, at the least of {len(compared)} cases: {report.at_least(least, 1)}."
        )
        print(f"In the geometric mean of the {len(slow)} where it takes over 0.1 s: {report.at_least(mean, 10)}.")
        draw_chart(Path("build/bench/counting.svg"), slow)


def against_enumerators(database: Database, report: Report, options: Namespace) -> None:
    report.table("Programs that visit each set", "graph", "independent sets", "wcenum", "wc_sets", "clingo", "networkx")
    for graph in ("grid_5x5", "grid_6x6"):
        edges, family = database.graphs.edges(graph), database.family(graph, "independent")
        timings = [
            database.time(f"SELECT wc_count({family})"),
            database.time(f"SELECT count(*) FROM wc_sets({family})"),
            peers.clingo(edges, "independent", 6 * options.limit),
            peers.networkx_independent(edges, 6 * options.limit),
        ]
        for timing in timings:
            report.check(graph, timings[0].answer, timing.answer or timings[0].answer)
        report.row(graph, timings[0].answer, *map(shown, timings))


def reach(database: Database, report: Report, options: Namespace) -> None:
    report.table("Reach, within 60 s and 4 GB", "graph", "kind", "time", "peak MB", "count")
    cases = [case for case in REACH_CASES if database.graphs.file(case[0])]
    for graph, kind in cases or [("map_250", "connected"), ("map_250", "forest"), ("grid_9x9", "connected_packing")]:
        settings = "SET statement_timeout = '60s'; SET wcenum.max_memory = '4GB'"
        own = database.time(f"SELECT wc_count({database.family(graph, kind)})", settings)
        report.missed += own.answer is None
        report.row(graph, kind, shown(own), f"{own.megabytes:.0f}", own.error or f"{own.answer:.4e}")


def many_small_graphs(database: Database, report: Report, options: Namespace) -> None:
    columns = "molecule int, source int, target int"
    table = database.side_table("molecules", columns) or database.load("molecules", columns, molecules(4000))
    count = database.time(f"SELECT count(DISTINCT molecule) FROM {table}").answer
    report.table(f"{count} molecules in one GROUP BY", "kind", "time", "µs a molecule")
    for kind in ("independent", "connected"):
        query = "SELECT sum(c) FROM (SELECT wc_count(wc_family(wc_graph_agg({}), '{}')) c FROM {} GROUP BY molecule) s"
        own = database.time(query.format("source, target", kind, table), repeat_for=2)
        renumbered = database.time(query.format("hashint4(source), hashint4(target)", kind, table), "", 0)
        report.check(f"{kind} renumbered", own.answer, renumbered.answer)
        report.row(kind, seconds(own.seconds), report.at_most(own.seconds / count * 1e6, 100))
