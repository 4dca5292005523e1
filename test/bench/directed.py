"""Digraphs: known answers beside Graphillion and networkx, rings beside a recursive query, and reading."""

import importlib
import random
from argparse import Namespace
from collections.abc import Callable
from itertools import islice
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import networkx as nx
from cases import Case, read_cases
from database import Database, Timing
from graphs import read_table
from peers import HAS_GRAPHILLION, RESOLUTION, best, isolated, timed
from report import Report, seconds, shown

Arcs = list[tuple[int, int, float]]

ANSWER_WITHIN = 5  # seconds
SLOW_PEER = 0.1
QUESTIONS = {
    "count": "SELECT wc_count({family})::text",
    "best": "SELECT weight::text FROM wc_best({family})",
    "cheapest": "SELECT max(cost)::text FROM wc_cheapest({family}, {argument}, '{table}')",
    "probability": "SELECT wc_probability({family}, {argument})::text",
}
GENERATED_CASES = [
    Case("grid_6x6", "simple_path", "terminals=1,36"),
    Case("grid_6x6", "simple_cycle"),
    Case("grid_4x5", "linking_edges", "terminals=1,20", "probability 0.9"),
    Case("grid_40x40", "simple_path", "terminals=1,1600", "cheapest 20"),
    Case("grid_12x12", "spanning_tree", "terminals=1", "cheapest 1"),
    Case("social_2000", "simple_cycle", "max_size=5"),
    Case("network_300", "acyclic_edges", question="best"),
]
RINGS_BY_RECURSION = """
WITH RECURSIVE walk (first, last, vertices) AS (
    SELECT source, target, ARRAY[source, target] FROM {table} WHERE target > source
    UNION ALL
    SELECT first, target, vertices || target FROM walk JOIN {table} ON source = last
    WHERE cardinality(vertices) < 4 AND target > first AND target <> ALL (vertices))
SELECT count(vertices) FROM walk JOIN {table} ON source = last AND target = first"""


def arcs_of(database: Database, options: Namespace, name: str) -> Arcs:
    """From the folder `directed` among the graphs; or a generated graph with a tenth of its directions closed."""
    path = Path(options.graphs or "", "directed", f"{name}.csv")
    if options.graphs and path.exists():
        rows = read_table(path)
        keys = sorted({row[end] for row in rows for end in ("source", "target")})
        number = {key: int(key) if key.isdigit() else -place for place, key in enumerate(keys, 1)}
        return [(number[row["source"]], number[row["target"]], float(row.get("weight", 1))) for row in rows]
    rng = random.Random(name)
    both_ways = (arc for edge in database.graphs.edges(name) for arc in (edge, edge[::-1]))
    return [(a, b, rng.randint(1, 99)) for a, b in both_ways if rng.random() < 0.9]


def table_of(database: Database, name: str, arcs: Arcs) -> str:
    rows = ((key, *arc) for key, arc in enumerate(arcs, 1))
    table = f"arcs_of_{name}"
    if table not in database.tables:
        database.load(table, "id int, source int, target int, cost float8", rows)
    return table


def query_of(case: Case, table: str) -> str:
    question, _, argument = case.question.partition(" ")
    family = f"wc_family(wc_digraph('{table}'), '{case.kind}', ARRAY{case.terminals()}::bigint[])"
    family = f"wc_restrict({family}, max_size => {case.given().get('max_size', 'NULL')})"
    return QUESTIONS[question].format(family=family, argument=argument, table=table)


def arc_orders(arcs: Arcs, terminals: list[int]) -> list[list[tuple[int, int]]]:
    """Sweeps that keep the frontier narrow: breadth first from each terminal, Cuthill and McKee's, and spectral."""
    graph = nx.Graph(arc[:2] for arc in arcs)
    orders = [list(nx.utils.cuthill_mckee_ordering(graph)), nx.spectral_ordering(graph, seed=1)]
    orders += [list(dict.fromkeys([*nx.bfs_tree(graph, start), *graph])) for start in terminals]
    places = [{vertex: place for place, vertex in enumerate(order)} for order in orders]
    return [sorted({arc[:2] for arc in arcs}, key=lambda arc: sorted(map(place.__getitem__, arc))) for place in places]


def by_graphillion(case: Case, order: list[tuple[int, int]], traversal: str) -> Any:
    from graphillion import DiGraphSet

    DiGraphSet.set_universe(order, traversal=traversal)
    ends = case.terminals()
    if case.kind == "spanning_tree":
        return DiGraphSet.rooted_trees(ends[0], True).len()
    routes = DiGraphSet.directed_st_paths(*ends) if ends else DiGraphSet.directed_cycles()
    if case.kind == "linking_edges":
        return DiGraphSet({}).including(routes).probability(dict.fromkeys(order, 0.9))
    return routes.len()


def by_networkx(case: Case, arcs: Arcs) -> Any:
    graph, ends = nx.DiGraph(), case.terminals()
    graph.add_weighted_edges_from(arc for arc in arcs if case.kind == "simple_path" or arc[1] != ends[0])
    if case.kind == "spanning_tree":
        return nx.minimum_spanning_arborescence(graph).size("weight")
    paths = islice(nx.shortest_simple_paths(graph, *ends, "weight"), int(case.question.split()[1]))
    return max(nx.path_weight(graph, path, "weight") for path in paths)


def peer_of(case: Case, arcs: Arcs, limit: float) -> tuple[str, Timing | None]:
    def run(work: Callable[..., Any], *arguments: Any) -> Timing:
        return isolated(lambda: timed(lambda: work(case, *arguments)), limit)

    if case.question.startswith("cheapest"):
        return "networkx", run(by_networkx, arcs)
    is_its_kind = case.kind in ("simple_path", "simple_cycle", "spanning_tree", "linking_edges")
    if not HAS_GRAPHILLION or not is_its_kind or "max_size" in case.filters:
        return "", None
    importlib.import_module("graphillion")  # so that its time is left out
    orders = arc_orders(arcs, case.terminals())
    quickest = Timing(None, limit)
    for order, traversal in [*((order, "as-is") for order in orders), (orders[0], "greedy")]:
        quickest = best([quickest, run(by_graphillion, order, traversal)])
        limit = min(limit, quickest.seconds + 0.1)
    return "Graphillion", quickest


def against_peers(database: Database, report: Report, options: Namespace) -> None:
    gains, times = [], []
    report.table("Digraphs", "case", "wcenum", "peer", "its time")
    for case in read_cases(options.directed) if options.directed else GENERATED_CASES:
        arcs = arcs_of(database, options, case.graph)
        own = database.time(query_of(case, table_of(database, case.graph, arcs)), "SET statement_timeout = '20 s'", 0.2)
        name, peer = peer_of(case, arcs, options.limit)
        times.append(own.seconds)
        if expected := case.value or (peer.answer if peer else None):
            report.check(str(case), own.answer and abs(float(own.answer) / float(expected) - 1) < 1e-6, True)
        if peer and name == "Graphillion":
            gains.append(max(peer.seconds, RESOLUTION) / max(own.seconds, RESOLUTION))
        report.missed += bool(peer and SLOW_PEER < peer.seconds < own.seconds)
        report.row(case, shown(own), name, shown(peer))
    print(f"\nThe slowest, in seconds: {report.at_most(max(times), ANSWER_WITHIN)}.")
    if gains:
        print(f"Times faster than Graphillion, on {len(gains)} cases: {report.at_least(geometric_mean(gains), 10)}.")


def rings(database: Database, report: Report, options: Namespace) -> None:
    name = database.graphs.first_of("bitcoin_alpha", "social_5000")
    table = table_of(database, name, arcs_of(database, options, name))
    database.cursor.execute(f"CREATE INDEX ON {table} (source, target)")
    own = database.time(f"SELECT count(s) FROM wc_sets(wc_digraph('{table}'), 'simple_cycle', max_size => 4) s")
    peer = database.time(RINGS_BY_RECURSION.format(table=table), "SET work_mem = '1GB'")
    report.check(f"the rings of {name}", own.answer, peer.answer)
    report.table("Rings of up to four arcs", "graph", "rings", "wcenum", "a recursive CTE", "times faster")
    report.row(name, own.answer, shown(own), shown(peer), report.at_least(peer.seconds / own.seconds, 20))


def reading(database: Database, report: Report, options: Namespace) -> None:
    database.cursor.execute(
        """CREATE TABLE million_arcs AS SELECT id, mod(id, 200000) AS source, abs(mod(hashint4(id), 200000)) AS target
           FROM generate_series(1, 1000000) id"""
    )
    report.table("Reading a million arcs", "columns", "wc_digraph", "wc_multigraph", "ratio")
    for columns in ("id, source, target", "source, target"):
        own, other = (
            database.time(f"SELECT {function}('SELECT {columns} FROM million_arcs') IS NULL", repeat_for=3).seconds
            for function in ("wc_digraph", "wc_multigraph")
        )
        report.row(columns, seconds(own), seconds(other), report.at_most(own / other, 1.1))
