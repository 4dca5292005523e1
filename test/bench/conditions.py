"""Kinds of edges beside Graphillion, reliability, and districts."""

from argparse import Namespace
from statistics import geometric_mean

import peers
from cases import Case
from database import Database
from planning import PATIENCE, known_cases
from report import Report, shown

GENERATED_CASES = [
    Case(graph, kind, filters, question)
    for graph in ("map_100", "grid_9x9")
    for kind, filters, question in (
        ("matching", "", "count"),
        ("simple_path", "terminals=1,81", "count"),
        ("simple_cycle", "", "count"),
        ("spanning_tree", "", "count"),
        ("steiner_tree", "terminals=1,40,81", "count"),
        ("linking_edges", "", "probability 0.9"),
    )
]


def edge_kinds(database: Database, report: Report, options: Namespace) -> None:
    if not peers.HAS_GRAPHILLION:
        return
    cases = [case for case in known_cases(options) if case.kind in peers.GRAPHILLION_EDGE_KINDS]
    ratios, slow_ratios = [], []
    report.table("Kinds of edges, where Graphillion takes over 0.1 s", "case", "wcenum", "Graphillion", "times faster")
    for case in cases or GENERATED_CASES:
        own = database.time(case.query(database), PATIENCE, 0.3)
        edges = database.graphs.edges(case.graph)
        peer = peers.best(
            peers.graphillion_edges(edges, case.kind, case.terminals(), order, options.limit)
            for order in ("greedy", "bfs")
        )
        if peer.answer is not None:
            case.value = str(peer.answer)
            report.check(f"{case} beside Graphillion", case.is_answered_by(own.answer), True)
        ratios.append(peer.seconds / own.seconds)
        if peer.seconds > 0.1:
            slow_ratios.append(ratios[-1])
        if peer.seconds > 0.1 or ratios[-1] < 1:
            report.row(case, shown(own), shown(peer), f"{ratios[-1]:.1f}")
    print(f"\nTimes faster, at the least of {len(ratios)} cases: {report.at_least(min(ratios), 1)}.")
    print(f"In the geometric mean of these {len(slow_ratios)}: {report.at_least(geometric_mean(slow_ratios), 10)}.")


def reliability(database: Database, report: Report, options: Namespace) -> None:
    cases = [case for case in (("ieee300", 1), ("zoo_kdl", 1), ("fl250", 2)) if database.graphs.file(case[0])]
    report.table("All-terminal reliability, each confirmed under renumbering", "graph", "at 0.9", "seconds")
    for graph, target in cases or [("map_250", 2)]:
        timing = database.time(f"SELECT wc_probability({database.family(graph, 'linking_edges')}, 0.9)", PATIENCE)
        renumbered = f"SELECT hashint4(source) AS source, hashint4(target) AS target FROM {graph}"
        again = database.time(f"SELECT wc_probability(wc_family('{renumbered}', 'linking_edges'), 0.9)", PATIENCE, 0)
        report.check(graph, timing.answer, again.answer)
        report.row(graph, timing.answer, report.at_most(timing.seconds, target))


def balanced(database: Database, graph: str, parts: int, tolerance: float) -> str:
    weights = database.populations(graph)
    return f"wc_balance({database.family(graph, 'connected_packing')}, {parts}, {tolerance}, {weights})"


def districts(database: Database, report: Report, options: Namespace) -> None:
    samples = [("fl70", 3, 10), ("oklahoma", 2, 10), ("iowa", 2, 10), ("voronoi60", 4, 10), ("iowa", 4, 0)]
    report.table("Balanced plans", "graph", "parts", "question", "seconds")
    if database.graphs.file("fl70"):
        timing = database.time(f"SELECT wc_count({balanced(database, 'fl70', 2, 0.01)})", PATIENCE)
        report.check("fl70 in two parts", timing.answer, 717060)
        report.row("fl70", 2, "the count within 1 %", report.at_most(timing.seconds, 0.5))
    for graph, parts, target in [case for case in samples if database.graphs.file(case[0])] or [("map_60", 3, 10)]:
        family = balanced(database, graph, parts, 0.05)
        timing = database.time(f"SELECT count(*) FROM {family} f, wc_sample(f, 1000) s WHERE f @> s", "", 0)
        report.check(f"{graph} in {parts} parts", timing.answer, 1000)
        seconds = report.at_most(timing.seconds, target) if target else f"{timing.seconds:.3g}"
        report.row(graph, parts, "1000 samples within 5 %", seconds)
