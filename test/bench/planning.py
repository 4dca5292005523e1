"""The planner: against an earlier release, under fixed elements, and how far its estimates can be trusted."""

import os
import re
import subprocess
from argparse import Namespace
from pathlib import Path

from cases import Case, read_cases
from database import Database
from report import Report, seconds, shown

SECONDS_PER_STEP = 3e-9
NOISE = 0.001  # seconds; quicker statements are mostly the server's own work
PATIENCE = "SET statement_timeout = '60s'"


def known_cases(options: Namespace) -> list[Case]:
    return [case for path in options.answers for case in read_cases(path)]


def server_of(revision: str) -> str:
    """Builds another revision of this project, and starts a throwaway server for it."""
    scratch = Path(os.environ["WCENUM_SCRATCH"])
    source, stage = scratch / "earlier_source", scratch / "earlier_stage"
    source.mkdir()
    archive = subprocess.run(["git", "archive", revision], check=True, capture_output=True).stdout
    subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
    subprocess.run(["make", "-s", f"-j{os.cpu_count()}", "install", f"DESTDIR={stage}"], cwd=source, check=True)
    subprocess.run(["chmod", "-R", "a+rX", stage], check=True)
    subprocess.run(
        ["scripts/server", "create", scratch / "earlier"], env={**os.environ, "WCENUM_STAGE": str(stage)}, check=True
    )
    return str(scratch / "earlier")


def against_release(database: Database, report: Report, options: Namespace) -> None:
    if not options.release:
        return
    earlier, ratios = Database(database.graphs, server_of(options.release)), []
    report.table(f"Slower than at {options.release}", "case", "then", "now", "ratio")
    for case in known_cases(options):
        then = now = float("inf")
        # Another look before a case is called slower, because a shared machine's speed drifts.
        for _ in range(4):
            before = earlier.time(case.query(earlier), PATIENCE)
            if before.answer is None:
                break
            then, now = min(then, before.seconds), min(now, database.time(case.query(database), PATIENCE).seconds)
            if now < 1.1 * then:
                break
        if NOISE < then < float("inf"):
            ratios.append(now / then)
            if ratios[-1] > 1.1:
                report.row(case, seconds(then), seconds(now), f"{ratios[-1]:.2f}")
    print(f"\nThe greatest ratio of {len(ratios)} cases: {report.at_most(max(ratios), 1.2)}.")


def fixed_elements(database: Database, report: Report, options: Namespace) -> None:
    ratios = []
    report.table("With an element fixed", "case", "element", "plain", "fixed", "ratio")
    for case in (case for case in known_cases(options) if case.question == "count"):
        family = case.family(database)
        plain = database.time(f"SELECT wc_count({family})", PATIENCE, 0.3)
        if plain.answer is None or not 10 * NOISE < plain.seconds < 2:
            continue
        element = database.time(f"SELECT id FROM wc_elements({family}) ORDER BY hashint8(id) LIMIT 1", "", 0).answer
        sides = {
            side: database.time(f"SELECT wc_count(wc_restrict({family}, {side} => '{{{element}}}'))", PATIENCE, 0.3)
            for side in ("including", "excluding")
        }
        report.check(f"{case} in two", sum(int(timing.answer or 0) for timing in sides.values()), int(plain.answer))
        for side, timing in sides.items():
            ratios.append(timing.seconds / plain.seconds)
            if ratios[-1] > 1.3:
                report.row(case, f"{side} {element}", shown(plain), shown(timing), f"{ratios[-1]:.2f}")
    print(f"\nThe greatest ratio of {len(ratios)}: {report.at_most(max(ratios, default=0), 2)}.")


def estimates(database: Database, report: Report, options: Namespace) -> None:
    waits, near, promised = [], [], 0
    report.table("Estimates that are off by 30 times", "case", "time", "wc_explain")
    for case in known_cases(options):
        question = case.question.removeprefix("id_").split()[0].replace("cheapest", "best")
        lines = database.time(
            f"SELECT string_agg(e, '; ') FROM wc_explain({case.family(database)}, '{question}') e", "", 0
        )
        truth = database.time(case.query(database), f"SET statement_timeout = {1000 * options.limit}", 0.1)
        said = re.search(r"estimated cost: (.*?([\d.]+e[+-]\d+) steps[^;]*)", lines.answer)
        assert said, lines
        ratio = float(said[2]) * SECONDS_PER_STEP / truth.seconds
        waits.append(lines.seconds)
        is_near = ratio > 1 / 30 and (ratio < 30 or truth.answer is None)
        is_promised = truth.seconds > 3 and bool(re.search("milliseconds|under a second", said[1]))
        # The cost of a best set hangs on the weights, which wc_explain is not given.
        if "cannot tell" not in said[1] and question != "best":
            near.append(is_near)
        promised += is_promised
        if is_promised or not is_near:
            report.row(case, shown(truth), said[1])
    print(f"\nThe longest wc_explain, in seconds: {report.at_most(max(waits), 1)}.")
    print(f"The share within 30 times, of {len(near)} that name a cost: {report.at_least(sum(near) / len(near), 0.9)}.")
    print(f"Called under a second, and over 3 s: {report.at_most(promised, 0)}.")


def other_questions(database: Database, report: Report, options: Namespace) -> None:
    """Each as a multiple of the plain count of the same family."""
    cases = [
        Case(graph, "connected", f"min_size={k} max_size={k}")
        for graph, k in (("astroph", 4), ("as22july06", 4), ("pgp", 5))
    ]
    cases += [Case("voronoi200", "connected", "min_size=15 max_size=20")]
    report.table("Other questions", "family", "question", "seconds")
    for case in [case for case in cases if database.graphs.file(case.graph)] or [
        Case("network_5000", "connected", "max_size=7")
    ]:
        family, samples = case.family(database), 100 if case.graph == "voronoi200" else 1000
        calls = {f"{samples} samples": f"wc_sample({family}, {samples})", "frequencies": f"wc_frequencies({family})"}
        for question, call in list(calls.items())[: 1 if samples == 100 else 2]:
            timing = database.time(f"SELECT count(*) FROM {call}", PATIENCE)
            report.row(case, question, timing.error or report.at_most(timing.seconds, 5))


def convex_sets(database: Database, report: Report, options: Namespace) -> None:
    cases = [Case(graph, "geodesic_convex") for graph in ("ieee300", "zoo_kdl", "netscience_lcc")]
    cases += [Case("netscience_lcc", "monophonic_convex"), Case("zoo_cogentco", "metric"), Case("ieee300", "metric")]
    report.table("Convex sets, each confirmed under renumbering", "case", "count", "seconds")
    for case in [case for case in cases if database.graphs.file(case.graph)] or [Case("map_100", "geodesic_convex")]:
        timing = database.time(case.query(database), PATIENCE, 0)
        renumbered = f"SELECT hashint4(source) AS source, hashint4(target) AS target FROM {case.graph}"
        report.check(
            str(case),
            timing.answer,
            database.time(f"SELECT wc_count('{renumbered}', '{case.kind}')::text", PATIENCE, 0).answer,
        )
        report.row(case, timing.answer, report.at_most(timing.seconds, 60))
