"""Counts on two cores, in slices, and under a limit that their tables would pass."""

import os
from argparse import Namespace

import networkx as nx
from database import Database
from graphs import edges_of
from report import Report, seconds, shown

PATIENCE = "SET statement_timeout = '600s'"


def tangle(database: Database, size: int) -> str:
    """A random graph with two edges for each vertex. Its cost lies in the few bags around its core."""
    name = f"tangle_{size}"
    if name not in database.tables:
        database.load(name, "source int, target int", edges_of(nx.gnm_random_graph(size, 2 * size, seed=1)))
    return name


def two_cores(database: Database, report: Report, options: Namespace) -> None:
    if (os.cpu_count() or 1) < 2:
        return
    network = database.graphs.first_of("power", "network_5000")
    cases = [
        ("grid_14x14", "connected", ""),
        ("grid_14x14", "forest", ""),
        ("grid_14x14", "simple_path", "terminals=1,196"),
        ("grid_20x20", "matching", ""),
        (tangle(database, 80), "dominating", ""),
        (network, "connected", "max_size=11"),
    ]
    gains: dict[str, float] = {}
    report.table("Counts on two cores", "graph", "kind", "wc_count", "wc_count_parallel", "times faster")
    for graph, kind, filters in cases:
        family = database.family(graph, kind, filters)
        alone = database.time(f"SELECT wc_count({family})", PATIENCE, 5)
        together = database.time(f"SELECT wc_count_parallel({family}, 1)", PATIENCE, 3)
        report.check(f"{graph} {kind} on two cores", together.answer, alone.answer)
        gain = alone.seconds / together.seconds
        gains[kind] = max(gain, gains.get(kind, 0))
        report.row(graph, f"{kind} {filters}", shown(alone), shown(together), f"{gain:.2f}")
    print(f"\nThe gain that three kinds reach: {report.at_least(sorted(gains.values())[-3], 1.7)}.")


def slices(database: Database, report: Report, options: Namespace) -> None:
    cases = [(76, "connected"), (80, "dominating"), (72, "forest"), (130, "independent")]
    report.table("16 pieces, as shares of the whole's time", "graph", "kind", "whole", "splitting", "all", "dearest")
    for size, kind in cases:
        graph = tangle(database, size)
        family = database.family(graph, kind)
        whole = database.time(f"SELECT wc_count({family})", PATIENCE)
        split = database.time(f"SELECT array_agg(p::text) FROM wc_split({family}, 16, 'count') p", PATIENCE, 0)
        pieces = [database.time(f"SELECT wc_count('{piece}'::wcfamily)", PATIENCE, 0) for piece in split.answer]
        report.check(f"the pieces of {graph} {kind}", sum(int(piece.answer) for piece in pieces), int(whole.answer))
        shares = [piece.seconds / whole.seconds for piece in pieces]
        report.row(
            graph,
            kind,
            seconds(whole.seconds),
            f"{split.seconds / whole.seconds:.2f}",
            report.at_most(sum(shares), 2),
            report.at_most(max(shares), 0.25),
        )


def little_memory(database: Database, report: Report, options: Namespace) -> None:
    graph, kind = tangle(database, 160), "independent"
    query = f"SELECT wc_count({database.family(graph, kind)})"
    whole, sliced = (database.time(query, f"{PATIENCE}; SET wcenum.max_memory = '{m}'", 0) for m in ("16GB", "256MB"))
    report.check(f"{graph} {kind} in slices", sliced.answer, whole.answer)
    report.table("A count under a limit of 256 MB", "graph", "kind", "free", "MB", "limited", "MB", "times slower")
    report.row(
        graph,
        kind,
        shown(whole),
        report.at_least(whole.megabytes, 4000),
        shown(sliced),
        f"{sliced.megabytes:.0f}",
        report.at_most(sliced.seconds / whole.seconds, 4),
    )
