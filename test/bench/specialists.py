"""Wide graphs: each question beside the program that is best at it, and how near wc_optimize comes in a second."""

import json
from argparse import Namespace
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean

from cases import Case, read_cases
from database import Database, Timing
from graphs import read_table
from peers import RESOLUTION
from report import Report, shown
from specialist_peers import PEERS, Peer, Problem, problem_of

ANSWER_WITHIN = 5  # seconds
SHARE_ANSWERED = 105 / 113
MOST_SLOWER = 3
SLOW_PEER = 0.1  # seconds
LARGEST_GAP = 0.01
GENERATED_CASES = [
    Case("random_200_50", "clique"),
    Case("random_80_10", "independent"),
    Case("social_20000", "connected", "min_size=4 max_size=4"),
    Case("random_300_60", "clique", question="best"),
    Case("random_120_8", "independent", question="best"),
    Case("social_20000", "independent", question="best"),
    Case("random_60_8", "forest", question="best"),
    Case("random_200_50", "clique", question="maximal"),
    Case("social_20000", "clique", question="maximal"),
    Case("social_5000", "connected", "min_size=5 max_size=5", "id_frequencies"),
]


class PeerTimes:
    """Runs the peers, but for those whose time is in the file already."""

    def __init__(self, path: Path | None, limit: float, peers: list[Peer] = PEERS):
        self.path, self.limit, self.peers = path, limit, peers
        self.known = json.loads(path.read_text()) if path and path.exists() else {}

    def of(self, peer: Peer, problem: Problem, limit: float) -> Timing:
        key = f"{problem.case}: {peer.name}"
        answer, seconds = self.known.get(key, (None, 0))
        if answer is None and seconds < limit and peer.is_found:
            timing = peer.time(problem, limit)
            answer, seconds = self.known[key] = timing.answer, timing.seconds
            if self.path:
                self.path.write_text(json.dumps(self.known, indent=0))
        return Timing(answer, seconds)

    def race(self, problem: Problem) -> dict[str, Timing]:
        """Only the best counts, so each is stopped once it is behind."""
        timings: dict[str, Timing] = {}
        for peer in (peer for peer in self.peers if peer.fits(problem)):
            so_far = [max(timing.seconds, SLOW_PEER) for timing in timings.values() if timing.answer is not None]
            timings[peer.name] = self.of(peer, problem, min([self.limit, *so_far]))
        return {name: timing for name, timing in timings.items() if timing.seconds}

    def name_missing(self) -> None:
        if missing := [peer.name for peer in self.peers if not peer.is_found]:
            print(f"Not found, and so not run: {', '.join(missing)}.")


def specialist_cases(options: Namespace) -> list[Case]:
    """The lines of those tables that have a column for the peer."""
    tables = [path for path in options.answers if "peer" in read_table(path, "\t")[0]]
    return [case for path in tables for case in read_cases(path)] or GENERATED_CASES


def best_peer(case: Case, database: Database, report: Report, times: PeerTimes) -> tuple[str, Timing | None]:
    """A case that comes without a value gets it from the first peer to answer."""
    timings = times.race(problem_of(case, database.graphs))
    answered = {name: timing for name, timing in timings.items() if timing.answer is not None}
    for name, timing in answered.items():
        case.value = case.value or timing.answer
        report.check(f"{case} by {name}", timing.answer, case.value)
    if not answered:
        return "", Timing(None, times.limit) if timings else None
    return min(answered.items(), key=lambda item: item[1].seconds)


def own_timing(case: Case, database: Database, report: Report, peer: Timing | None) -> Timing:
    """Waits long enough to tell whether the peer is too far ahead. A failure counts as that long."""
    limit = max(ANSWER_WITHIN, 1.1 * MOST_SLOWER * peer.seconds if peer and peer.answer is not None else 0)
    own = database.time(case.query(database), f"SET statement_timeout = {round(1000 * limit)}", 0.3)
    if own.answer is None:
        return Timing(None, limit)
    if case.value and not case.is_answered_by(own.answer):
        report.check(str(case), own.answer, case.value)
    return own


def summarize(report: Report, compared: dict[str, list[tuple[Case, Timing, Timing]]]) -> None:
    slowest = f"times slower, at most, where the peer takes over {SLOW_PEER} s"
    columns = ("cases", "answered by wcenum", "by a peer", "times faster, geometric mean", slowest, "on")
    report.table("Beside the best peer", "question", *columns)
    for question, lines in compared.items():
        answered = [sum(each.answer is not None for each in side) for side in list(zip(*lines))[1:]]
        ratios = [peer.seconds / own.seconds for _, own, peer in lines if (own.answer, peer.answer) != (None, None)]
        slow = [
            (own.seconds / peer.seconds, case.graph)
            for case, own, peer in lines
            if peer.answer is not None and peer.seconds > SLOW_PEER
        ]
        worst = (report.at_most(max(slow)[0], MOST_SLOWER), max(slow)[1]) if slow else ("-", "-")
        report.row(question, len(lines), *answered, report.at_least(geometric_mean(ratios or [1]), 1), *worst)
    print("\nWhere only one side answered, the time that the other was given counts as its time.")


def against_specialists(database: Database, report: Report, options: Namespace) -> None:
    cases, times = specialist_cases(options), PeerTimes(options.peer_times, options.limit)
    compared, answered = defaultdict(list), 0
    report.table("Wide graphs", "case", "wcenum", "best peer", "its time", "times faster")
    for case in cases:
        name, peer = best_peer(case, database, report, times)
        own, ratio = own_timing(case, database, report, peer), "-"
        answered += own.answer is not None and own.seconds <= ANSWER_WITHIN
        if peer:
            own.seconds = max(own.seconds, RESOLUTION)  # as a peer's time is
            compared[case.question.removeprefix("id_")].append((case, own, peer))
            side = "under " if own.answer is None else "over " if peer.answer is None else ""
            ratio = f"{side}{peer.seconds / own.seconds:.3g}"
        report.row(case, shown(own), name or "-", shown(peer), ratio)
    target = round(SHARE_ANSWERED * len(cases))
    print(f"\nAnswered within {ANSWER_WITHIN} s, of {len(cases)}: {report.at_least(answered, target)}.")
    times.name_missing()
    summarize(report, compared)


def optimizing(database: Database, report: Report, options: Namespace) -> None:
    times, gaps, waits, proven = PeerTimes(options.peer_times, options.limit), [], [], 0
    report.table("Best sets not proven in 1 s", "case", "optimum", "weight", "bound", "% short")
    for case in (case for case in specialist_cases(options) if case.question == "best"):
        if not case.value:
            best_peer(case, database, report, times)
        if not case.value:
            continue
        timing = database.time(
            f"""SELECT ARRAY[weight::float8, bound::float8, (f @> members)::int]
            FROM (SELECT {case.family(database)} AS f OFFSET 0) s, wc_optimize(f, {case.weights(database)}, '1 s')""",
            f"SET statement_timeout = '{ANSWER_WITHIN}s'",
            0,
        )
        optimum, (weight, bound, is_member) = float(case.value), timing.answer or (None, None, None)
        if bound is not None:
            report.check(f"{case}: a bound of {bound}", bound >= optimum or case.is_answered_by(str(bound)), True)
        if weight is not None:
            report.check(f"{case}: a weight of {weight}", weight <= optimum or case.is_answered_by(str(weight)), True)
            report.check(f"{case}: the test for a member", is_member, 1)
        gaps.append(1 if weight is None else max(optimum - weight, 0) / (abs(optimum) or 1))
        waits.append(timing.seconds)
        if weight is not None and weight == bound:
            proven += 1
        else:
            report.row(case, case.value, timing.error or weight, bound, f"{100 * gaps[-1]:.2f}")
    print(f"\nProven best: {proven} of {len(gaps)}.")
    print(f"The greatest share short of the optimum: {report.at_most(max(gaps, default=0), LARGEST_GAP)}.")
    print(f"The longest statement, in seconds: {report.at_most(max(waits, default=0), 1.1)}.")
