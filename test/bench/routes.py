"""Paths, trees, tours, matchings, cliques and covers beside their peers; and how the polynomial ones grow."""

import random
from argparse import Namespace
from collections import defaultdict

import route_peers
import specialist_peers
from cases import Case, read_cases
from database import Database
from peers import RESOLUTION
from report import Report, seconds, shown
from specialists import ANSWER_WITHIN, PeerTimes, best_peer, own_timing, summarize

SHARE_ANSWERED = 58 / 67
GROUPS = {
    ("count", "simple_path"): "short paths",
    ("cheapest", "steiner_tree"): "Steiner trees",
    ("cheapest", "simple_cycle"): "tours",
    ("best", "matching"): "matchings",
    ("cheapest", "simple_path"): "k cheapest paths",
    ("best", "clique"): "cliques",
    ("cheapest", "vertex_cover"): "covers",
}
GENERATED_CASES = [
    Case("grid_12x12", "simple_path", "max_size=30 terminals=1,144"),
    Case("random_60_15", "simple_path", "max_size=9 terminals=1,60"),
    Case("random_200_80", "clique", question="best"),
    Case("random_150_8", "vertex_cover", question="cheapest 1"),
]
ROAD_SIDES = (100, 316)  # of generated networks of 10,000 and of 100,000 junctions
ON_ROADS_WITHIN = 0.2  # seconds
MOST_GROWTH = 20
MORE_SETS = (10, 100)


def reading_time(case: Case, database: Database) -> float:
    weights = database.edge_weights(case.graph) if case.question != "count" else None
    query = f"SELECT wc_graph('{database.table(case.graph)}') IS NULL"
    if weights:
        query += f", (SELECT sum(weight) FROM {weights})"
    return database.time(query, repeat_for=0.1).seconds


def against_peers(database: Database, report: Report, options: Namespace) -> None:
    cases = read_cases(options.routes) if options.routes else GENERATED_CASES
    times = PeerTimes(options.peer_times, options.limit, [*route_peers.PEERS, *specialist_peers.PEERS])
    compared, answered = defaultdict(list), 0
    route_peers.textbook_program()
    report.table("Routes", "case", "wcenum", "of that reading", "best peer", "its time", "times faster")
    for case in cases:
        group = GROUPS.get((case.question.split()[0], case.kind))
        name, peer = best_peer(case, database, report, times) if group else ("", None)
        own, reading, ratio = own_timing(case, database, report, peer), reading_time(case, database), "-"
        answered += own.answer is not None and own.seconds <= ANSWER_WITHIN
        if group and peer:
            compared[group].append((case, own, peer))
            own.seconds = max(own.seconds - reading, RESOLUTION)
            ratio = f"{peer.seconds / own.seconds:.3g}"
        report.row(str(case)[:70], shown(own), seconds(reading), name or "-", shown(peer), ratio)
    target = round(SHARE_ANSWERED * len(cases))
    print(f"\nAnswered within {ANSWER_WITHIN} s, of {len(cases)}: {report.at_least(answered, target)}.")
    times.name_missing()
    summarize(report, compared)


def road_network(database: Database, side: int) -> str:
    """A grid without a fifth of its streets, but for those of its rim; and with some diagonals."""
    rng, edges = random.Random(side), []
    for vertex in range(side * side):
        row, column = divmod(vertex, side)
        for step, fits, chance in (
            (1, column + 1 < side, 1 if row in (0, side - 1) else 0.8),
            (side, row + 1 < side, 1 if column in (0, side - 1) else 0.8),
            (side + 1, max(row, column) + 1 < side, 0.1),
        ):
            if fits and rng.random() < chance:
                edges.append((vertex, vertex + step, rng.randint(1, 1000)))
    return database.load(f"roads_{side}", "source int, target int, weight int", edges)


def on_roads(database: Database, report: Report, _: Namespace) -> None:
    questions = {
        "heaviest matching": "wc_best(wc_family('{0}', 'matching'), {1}, '{0}')",
        "cheapest paths": "wc_cheapest(wc_family('{0}', 'simple_path', '{{0,{2}}}'), {1}, '{0}')",
        "cheapest cycle through a junction": "wc_cheapest(wc_family('{0}', 'simple_cycle', '{{0}}'), {1}, '{0}')",
        "cheapest spanning tree": "wc_cheapest(wc_family('{0}', 'spanning_forest', '{{0}}'), {1}, '{0}')",
    }
    tables = {side: road_network(database, side) for side in ROAD_SIDES}

    def time_of(question: str, wanted: int, side: int = ROAD_SIDES[0]) -> float:
        query = f"SELECT count(*) FROM {questions[question].format(tables[side], wanted, side * side - 1)}"
        return database.time(query, "SET statement_timeout = '60s'").seconds

    report.table("Road networks", "question", "k", "seconds, for 10,000 junctions", "times as long for 100,000")
    for question, wanted in (("heaviest matching", 1), ("cheapest paths", 100)):
        small, large = (time_of(question, wanted, side) for side in ROAD_SIDES)
        report.row(question, wanted, report.at_most(small, ON_ROADS_WITHIN), report.at_most(large / small, MOST_GROWTH))
    report.table("The k best", "question", "one", *(f"times as long for {wanted}" for wanted in MORE_SETS))
    for question in questions:
        one = time_of(question, 1)
        report.row(question, seconds(one), *(report.at_most(time_of(question, k) / one, k) for k in MORE_SETS))
