"""The Markov chain on district plans: against the exact distribution, and beside GerryChain if that is there."""

import importlib.util
import time
from argparse import Namespace
from collections import Counter
from functools import cache, partial

import networkx as nx
import numpy as np

from conditions import balanced
from database import Database
from report import Report

PATIENCE = "SET statement_timeout = '120 s'"
PEER_SECONDS = 10


def exact_cut_edges(database: Database, graph: str, family: str) -> dict[int, float]:
    """Every plan, weighed by the matrix-tree theorem."""
    whole, weights = nx.Graph(database.graphs.edges(graph)), Counter[int]()

    @cache
    def trees(part: tuple[int, ...]) -> int:
        adjacency = nx.to_numpy_array(whole, nodelist=part)
        return int(round(np.linalg.det((np.diag(adjacency.sum(axis=0)) - adjacency)[1:, 1:])))

    database.cursor.execute(
        f"SELECT cardinality(s), (SELECT json_agg(vertices) FROM wc_parts(f, s)) FROM {family} f, wc_sets(f) s"
    )
    for inner_edges, parts in database.cursor.fetchall():
        weights[inner_edges] += int(np.prod([trees(tuple(part)) for part in parts]))
    return {size: weight / weights.total() for size, weight in weights.items()}


def accuracy(database: Database, report: Report, options: Namespace) -> None:
    cases = [("fl25", 3, 0.1), ("fl25", 3, 0.2), ("fl25", 3, 0.5), ("grid_4x4", 4, 0.3), ("grid_5x5", 3, 0.1)]
    report.table(
        "Cut edges of 20,000 plans", "graph", "parts", "tolerance", "total variation from the exact distribution"
    )
    for graph, parts, tolerance in cases:
        if not graph.startswith("grid") and not database.graphs.file(graph):
            continue
        family = balanced(database, graph, parts, tolerance)
        exact = exact_cut_edges(database, graph, family)
        database.cursor.execute(
            f"SELECT cardinality(s), count(*) / 2e4::float8 FROM wc_ensemble({family}, 20000, 1) s GROUP BY 1"
        )
        drawn = dict(database.cursor.fetchall())
        distance = sum(abs(exact.get(size, 0) - drawn.get(size, 0)) for size in {*exact, *drawn}) / 2
        report.row(graph, parts, tolerance, report.at_most(distance, 0.02))


def gerrychain_moves(database: Database, graph: str, parts: int, tolerance: float) -> float | None:
    """A second, by plain ReCom, which accepts every cut and so is its fastest chain."""
    if not importlib.util.find_spec("gerrychain"):
        return None
    chains, updaters, proposals = (
        importlib.import_module(f"gerrychain{part}") for part in ("", ".updaters", ".proposals")
    )
    whole = chains.Graph(nx.Graph(database.graphs.edges(graph)))
    database.cursor.execute(f"SELECT {database.populations(graph)}")
    source = database.cursor.fetchone()[0]
    database.cursor.execute(source if " " in source else f"TABLE {source}")
    nx.set_node_attributes(whole, {vertex: float(people) for vertex, people in database.cursor.fetchall()}, "people")
    database.cursor.execute(
        f"SELECT unnest(vertices), part FROM {balanced(database, graph, parts, tolerance)} f, "
        "wc_ensemble(f, 1, 1) s, wc_parts(f, s)"
    )
    plan = chains.Partition(whole, dict(database.cursor.fetchall()), {"people": updaters.Tally("people")})
    mean = sum(plan["people"].values()) / parts
    step = partial(proposals.recom, pop_col="people", pop_target=mean, epsilon=tolerance)
    moves, start = 0, time.perf_counter()
    while time.perf_counter() < start + PEER_SECONDS:
        plan, moves = step(plan), moves + 1
        plan.parent = None
    return moves / (time.perf_counter() - start)


def speed(database: Database, report: Report, options: Namespace) -> None:
    """A plan is several moves from the last, so different plans understate the accepted steps."""
    cases = [(database.graphs.first_of("iowa", "map_100"), 4, 1), ("grid_100x100", 10, 30)]
    report.table(
        "1,000 different plans within 1 %", "graph", "parts", "seconds", "a second", "GerryChain's steps a second"
    )
    for graph, parts, target in cases:
        query = (
            f"SELECT count(DISTINCT md5(s::text)) FROM wc_ensemble({balanced(database, graph, parts, 0.01)}, 1050, 1) s"
        )
        own, peer = database.time(query, PATIENCE), gerrychain_moves(database, graph, parts, 0.01)
        report.check(f"1,000 different plans of {graph}", (own.answer or 0) >= 1000, True)
        rate = (own.answer or 0) / own.seconds
        report.row(
            graph,
            parts,
            report.at_most(own.seconds, target),
            report.at_least(rate, peer or 0),
            f"{peer:.3g}" if peer else "",
        )
