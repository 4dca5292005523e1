"""Clauses, fault trees and hitting sets, beside those of sharpSAT, d4, SCRAM and SHD that are on the PATH."""

import re
import resource
import shutil
import subprocess
import tempfile
from argparse import Namespace
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean
from threading import Timer

from cases import Case, read_cases
from database import Database, Timing
from graphs import Graphs
from peers import RESOLUTION
from report import Report, shown
from rules import events_of, gates_of, rules_text

ANSWER_WITHIN = 10  # seconds
SLOW_PEER = 0.1
GENERATED_CASES = [
    Case("made_up_1000.cnf", "models"),
    Case("made_up_300", "models", question="probability"),
    Case("made_up_60", "models", question="minimal"),
    Case("made_up_500.dat", "models", question="minimal"),
]
# The arguments before the file, where the answer is in the output, and a file that takes no time.
PROGRAMS: dict[str, tuple[list[str], str, str]] = {
    "sharpSAT": ([], r"# solutions\s+(\d+)", "p cnf 2 1\n1 2 0\n"),
    "d4": (["-mc"], r"^s (\d+)", "p cnf 2 1\n1 2 0\n"),
    "shd": (["0"], r"\A(\d+)", "1 2\n"),
}


def run_program(name: str, text: str, folder: Path) -> Timing:
    """In CPU time; of a quick run, the best of three."""
    arguments, pattern, _ = PROGRAMS[name]
    times: list[float] = []
    (folder / "input").write_text(text)
    while len(times) < 3 and sum(times) < 1:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        try:
            done = subprocess.run([name, *arguments, "input"], cwd=folder, capture_output=True, timeout=ANSWER_WITHIN)
        except subprocess.TimeoutExpired:
            return Timing(None, ANSWER_WITHIN)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
    found = re.search(pattern, done.stdout.decode(errors="replace"), re.MULTILINE)
    return Timing(found[1], min(times)) if found else Timing(None, ANSWER_WITHIN)


def by_program(name: str, case: Case, graphs: Graphs, folder: Path) -> Timing:
    timing = run_program(name, rules_text(graphs, case.graph), folder)
    timing.seconds -= run_program(name, PROGRAMS[name][2], folder).seconds
    return timing


def open_psa(graphs: Graphs, name: str) -> str:
    events, inputs = events_of(graphs, name), defaultdict(list)
    for gate, kind, k, below in gates_of(graphs, name):
        inputs[gate, kind, k].append(f'<event name="{below}"/>')
    parts = ['<opsa-mef><define-fault-tree name="tree">']
    for (gate, kind, k), own in inputs.items():
        start = f'<atleast min="{k}">' if kind == "atleast" else f"<{kind}>"
        body = own[0] if len(own) == 1 and kind != "not" else f"{start}{''.join(own)}</{kind}>"
        parts.append(f'<define-gate name="{gate}">{body}</define-gate>')
    for event, chance in events.items():
        parts.append(f'<define-basic-event name="{event}"><float value="{chance}"/></define-basic-event>')
    return "\n".join([*parts, "</define-fault-tree></opsa-mef>"])


def by_scram(name: str, case: Case, graphs: Graphs, folder: Path) -> Timing:
    """The time that it reports, which leaves out its start, its reading and its report."""
    wants_chance = case.question == "probability"
    (folder / "tree.xml").write_text(open_psa(graphs, case.graph))
    options = ["--probability", "true", "-l", "1"] if wants_chance else ["-l", "1000"]
    with subprocess.Popen([name, "--bdd", *options, folder / "tree.xml"], stdout=subprocess.PIPE, text=True) as scram:
        timer = Timer(ANSWER_WITHIN + 1, scram.kill)
        timer.start()
        head = scram.stdout.read(1 << 16) if scram.stdout else ""
        timer.cancel()
        scram.kill()
    found = re.search(rf'<sum-of-products [^>]*{"probability" if wants_chance else " products"}="([^"]+)"', head)
    spent = sum(map(float, re.findall(r"<(?:products|probability)>([^<]+)<", head)))
    return Timing(found[1], spent) if found else Timing(None, ANSWER_WITHIN)


def group_of(case: Case) -> tuple[str, list[str], Callable[[str, Case, Graphs, Path], Timing]]:
    if case.graph.endswith(".cnf"):
        return "counts", ["sharpSAT", "d4"], by_program
    if case.graph.endswith(".dat"):
        return "hitting sets", ["shd"], by_program
    return "probabilities" if case.question == "probability" else "cut sets", ["scram"], by_scram


def best_peer(case: Case, graphs: Graphs) -> tuple[str, Timing | None]:
    _, names, run = group_of(case)
    with tempfile.TemporaryDirectory() as folder:
        timings = {name: run(name, case, graphs, Path(folder)) for name in names if shutil.which(name)}
    name = min(timings, key=lambda name: timings[name].seconds, default="")
    return name, timings.get(name)


def against_peers(database: Database, report: Report, options: Namespace) -> None:
    cases = read_cases(options.rules) if options.rules else GENERATED_CASES
    gains: dict[str, list[float]] = defaultdict(list)
    losses: dict[str, list[float]] = defaultdict(list)
    answered = peers_answered = 0
    report.table("Rules", "input", "question", "wcenum", "the best peer", "its time")
    for case in cases:
        own = database.time(case.query(database), f"SET statement_timeout = '{ANSWER_WITHIN} s'", 0.3)
        name, peer = best_peer(case, database.graphs)
        answered += own.answer is not None
        peers_answered += bool(peer and peer.answer is not None)
        if not case.value and peer and peer.answer:
            case.value = f"{float(peer.answer):e}" if case.question == "probability" else peer.answer
        if own.answer is not None and case.value and not case.is_answered_by(own.answer):
            report.check(str(case), own.answer, case.value)
        if peer and (own.answer or peer.answer):
            ratio = max(peer.seconds, RESOLUTION) / max(own.seconds if own.answer else ANSWER_WITHIN, RESOLUTION)
            gains[group_of(case)[0]].append(ratio)
            losses[group_of(case)[0]].append(1 / ratio if peer.seconds > SLOW_PEER else 0)
        report.row(case.graph, case.question, shown(own), name, shown(peer))
    print(f"\nOf {len(cases)} cases, wcenum answers {answered} within {ANSWER_WITHIN} s, and a peer {peers_answered}.")
    report.table(
        "Against the best peer", "question", "cases", "times faster", "at most so many times slower, past 0.1 s"
    )
    for group, own_gains in gains.items():
        report.row(
            group, len(own_gains), report.at_least(geometric_mean(own_gains), 1), report.at_most(max(losses[group]), 3)
        )


def cut_sets(database: Database, report: Report, options: Namespace) -> None:
    report.table("Minimal cut sets", "fault tree", "sets", "counted by order, in seconds", "sets to a row")
    for name in [each for each in ("ft_das9209", "ft_isp9602") if database.graphs.file(f"{each}_gates")] or [
        "made_up_60"
    ]:
        family = f"wc_minimal({database.rules(name)})"
        by_order = database.time(f"SELECT sum(count) FROM wc_count_by_size({family})")
        rows = database.time(f"SELECT avg(wc_cardinality(r)) FROM (SELECT wc_rows({family}) r LIMIT 1000000) s")
        report.row(name, by_order.answer, report.at_most(by_order.seconds, 1), report.at_least(float(rows.answer), 100))
