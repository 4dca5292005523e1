"""Programs that are each made for one question, and the cases that they fit.

A peer's time is its CPU time, or its elapsed time where threads make that less, without its time on a trivial graph.
"""

import importlib.util
import os
import re
import resource
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
import peers
from cases import Case
from database import Timing
from graphs import Graphs, read_table

LARGEST_COMPLEMENT = 2000  # vertices
PATIENCE = 20  # a peer is stopped by its CPU time, or else once it has been waited for so many times as long
JAVA = ["java", "-Xss256m", "-Xmx3g", "-XX:+UseSerialGC", "-cp"]
PIVOTER, QUICK_CLIQUES, ORCA, GPMC, CLIQUER = (
    os.environ.get(variable) or shutil.which(name) or ""
    for variable, name in (
        ("PIVOTER", "degeneracy_cliques"),
        ("QUICK_CLIQUES", "qc"),
        ("ORCA", "orca"),
        ("GPMC", "gpmc"),
        ("CLIQUER", "cliquer"),
    )
)
VERTEX_COVER, FVS = os.environ.get("VERTEX_COVER_CLASSES", ""), os.environ.get("FVS_CLASSES", "")
ORBITS = {3: slice(1, 4), 4: slice(4, 15), 5: slice(15, 73)}  # ORCA's columns, by the size of the set


@dataclass
class Problem:
    """A case on the vertices 0 to n - 1."""

    case: Case
    graph: nx.Graph
    ids: list[int]
    weights: list[float]
    clauses: list[list[int]]  # those that are given, on the variables 1 to n
    terminals: list[int] = field(default_factory=list)

    def bound(self, name: str) -> int:
        return int(self.case.given().get(name, 0))

    def seen_as(self, kind: str) -> nx.Graph:
        """Cliques are the independent sets of the complement."""
        return self.graph if self.case.kind == kind else nx.complement(self.graph)


def problem_of(case: Case, graphs: Graphs) -> Problem:
    if case.kind == "horn_models":
        clauses = [list(map(int, re.findall(r"-?\d+", row["clause"]))) for row in read_table(graphs.needed(case.graph))]
        ids = sorted({abs(literal) for clause in clauses for literal in clause})
        literals = {sign * element: sign * v for v, element in enumerate(ids, 1) for sign in (1, -1)}
        return Problem(case, nx.empty_graph(len(ids)), ids, [], [[literals[x] for x in clause] for clause in clauses])
    ids = graphs.vertices(case.graph)
    place = {vertex: v for v, vertex in enumerate(ids)}
    graph = nx.empty_graph(len(ids))
    graph.add_edges_from((place[a], place[b]) for a, b in graphs.edges(case.graph) if a != b)
    for row in read_table(path) if (path := graphs.file(case.graph)) else []:
        if "weight" in row:
            graph.edges[place[int(row["source"])], place[int(row["target"])]]["weight"] = int(row["weight"])
    weights = [1.0] * len(ids)
    if name := case.given().get("weights"):
        for vertex, weight in (row.values() for row in read_table(graphs.needed(f"{case.graph}_{name}"))):
            weights[place[int(vertex)]] = float(weight)
    return Problem(case, graph, ids, weights, [], [place[vertex] for vertex in case.terminals()])


def trivial(case: Case) -> Problem:
    return Problem(case, nx.house_graph(), list(range(5)), [1.0] * 5, [[-1, -2]], [0, 4] if case.terminals() else [])


def clocked(work: Callable[[], Any], who: int) -> tuple[Any, float]:
    def cpu() -> float:
        return sum(resource.getrusage(who)[:2])

    cpu_before, before = cpu(), time.perf_counter()
    return work(), min(cpu() - cpu_before, time.perf_counter() - before)


def stop_after(limit: float) -> None:
    """This timer counts CPU time, outlives an exec, and ends the process."""
    signal.setitimer(signal.ITIMER_PROF, limit)


def call(work: Callable[[], Any], limit: float) -> tuple[Any, float]:
    stop_after(limit)
    return clocked(work, resource.RUSAGE_SELF)


def run(command: list[str], lines: Iterable[str], limit: float, folder: Path | None = None) -> tuple[str, float]:
    """The lines are both the file {input} and the standard input. What is written to {output} replaces the output."""
    with tempfile.TemporaryDirectory() as scratch:
        given, written = Path(scratch, "input"), Path(scratch, "output")
        given.write_text("".join(f"{line}\n" for line in lines))
        words = [word.format(input=given, output=written) for word in command]
        with given.open() as stdin:
            start = partial(subprocess.run, words, stdin=stdin, cwd=folder, preexec_fn=partial(stop_after, limit))
            done, seconds = clocked(lambda: start(capture_output=True, text=True, check=True), resource.RUSAGE_CHILDREN)
        return written.read_text() if written.exists() else done.stdout + done.stderr, seconds


def number(pattern: str, output: str) -> int:
    return int(re.findall(pattern, output, re.MULTILINE)[-1])


def edge_lines(graph: nx.Graph) -> list[str]:
    return [f"{a} {b}" for a, b in graph.edges]


def sized_edge_lines(graph: nx.Graph) -> list[str]:
    return [f"{len(graph)} {graph.size()}", *edge_lines(graph)]


def pivoter(problem: Problem, limit: float) -> tuple[int | None, float]:
    program = Path(PIVOTER).resolve()
    command = [str(program), "-i", "{input}", "-t", "A", "-d", "0", "-k", str(problem.bound("max_size"))]
    output, seconds = run(command, sized_edge_lines(problem.seen_as("clique")), limit, program.parents[1])
    count = number(r"^(\d+)\.\d+ total cliques", output)
    return count if count < 2**53 else None, seconds  # it counts in doubles


def quick_cliques(algorithm: str, problem: Problem, limit: float) -> tuple[int, float]:
    arcs = problem.seen_as("clique").to_directed()
    lines = [f"{len(arcs)}", f"{arcs.size()}", *(f"{a},{b}" for a, b in arcs.edges)]
    output, seconds = run([QUICK_CLIQUES, "--input-file={input}", f"--algorithm={algorithm}"], lines, limit)
    return number(r"(\d+) maximal cliques", output), seconds


def cliquer(problem: Problem, limit: float) -> tuple[int, float]:
    graph = problem.seen_as("clique")
    lines = [f"p edge {len(graph)} {graph.size()}", *(f"e {a + 1} {b + 1}" for a, b in graph.edges)]
    output, seconds = run([CLIQUER, "-q", "-q", "-u", "{input}"], lines, limit)
    return number(r"size=(\d+)", output), seconds


def akiba_iwata(problem: Problem, limit: float) -> tuple[int, float]:
    output, seconds = run([*JAVA, VERTEX_COVER, "Main", "{input}"], edge_lines(problem.seen_as("independent")), limit)
    return len(problem.ids) - number(r"opt = (\d+)", output), seconds


def iwata_imanishi(problem: Problem, limit: float) -> tuple[int, float]:
    output, seconds = run([*JAVA, FVS, "Main"], edge_lines(problem.graph), limit)
    return len(problem.ids) - number(r"opt = (\d+)", output), seconds


def orca(problem: Problem, limit: float) -> tuple[int, float]:
    size = problem.bound("max_size")
    command = [ORCA, "node", str(max(size, 4)), "{input}", "{output}"]
    output, seconds = run(command, sized_edge_lines(problem.graph), limit)
    counts = [sum(map(int, line.split()[ORBITS[size]])) for line in output.splitlines()]
    answers = {
        "count": sum(counts) // size,
        "frequencies": sum(counts),
        "id_frequencies": sum(vertex * count for vertex, count in zip(problem.ids, counts)),
    }
    return answers[problem.case.question], seconds


def gpmc(problem: Problem, limit: float) -> tuple[int, float]:
    clauses = problem.clauses
    if problem.case.kind != "horn_models":
        clauses = [[-v - 1 for v in members] for members in peers.forbidden_sets(problem.graph, problem.case.kind)]
    lines = [f"p cnf {len(problem.ids)} {len(clauses)}", *(" ".join(map(str, [*clause, 0])) for clause in clauses)]
    output, seconds = run([GPMC, "{input}"], lines, limit)
    return number(r"exact arb int (\d+)", output), seconds


def highs(problem: Problem, limit: float) -> tuple[int, float]:
    from scipy.optimize import LinearConstraint, milp

    size, rows = len(problem.ids), LinearConstraint(nx.incidence_matrix(problem.seen_as("independent")).T, ub=1)
    solve = partial(milp, [-1] * size, integrality=1, bounds=(0, 1), constraints=rows, options={"mip_rel_gap": 0})
    return call(lambda: round(-solve().fun), limit)


def igraph_cliques(problem: Problem, limit: float) -> tuple[int, float]:
    graph = igraph.Graph(len(problem.ids), list(problem.seen_as("clique").edges))
    return call(graph.clique_number if problem.case.question == "best" else lambda: len(graph.maximal_cliques()), limit)


def igraph_motifs(problem: Problem, limit: float) -> tuple[int, float]:
    graph = igraph.Graph(len(problem.ids), list(problem.graph.edges))
    return call(lambda: graph.motifs_randesu_no(problem.bound("max_size")), limit)


def graphillion(order: str, problem: Problem, limit: float) -> tuple[int, float]:
    from graphillion import GraphSet, Universe

    def count() -> int:
        GraphSet.omp_set_num_threads(1)
        Universe.set_universe(list(problem.graph.edges), traversal=order)
        parts, least, most = map(problem.bound, ("max_parts", "min_weight", "max_weight"))
        if not most:
            return int(GraphSet.partitions(parts, parts).len())
        weights = dict(enumerate(map(int, problem.weights)))
        return int(GraphSet.balanced_partitions(weights, lower=least, upper=most, num_comps=parts).len())

    return call(count, limit)


def asks(questions: Collection[str], kinds: Collection[str], *filters: str) -> Callable[[Problem], bool]:
    def fits(problem: Problem) -> bool:
        case = problem.case
        return case.question in questions and case.kind in kinds and set(case.given()) <= set(filters)

    return fits


def asks_either_way(questions: Collection[str], kind: str, *filters: str) -> Callable[[Problem], bool]:
    """For a peer of cliques or of independent sets, which takes the others too if the complement is small."""
    own, either = asks(questions, [kind], *filters), asks(questions, ["clique", "independent"], *filters)
    return lambda problem: own(problem) or (either(problem) and len(problem.ids) <= LARGEST_COMPLEMENT)


def asks_small_connected(*questions: str) -> Callable[[Problem], bool]:
    fits = asks(questions, ["connected"], "min_size", "max_size")
    return lambda problem: fits(problem) and problem.bound("min_size") == problem.bound("max_size") in ORBITS


def asks_districts(problem: Problem) -> bool:
    fits = asks(["count"], ["connected_packing"], "min_parts", "max_parts", "min_weight", "max_weight", "weights")
    return fits(problem) and problem.bound("min_parts") == problem.bound("max_parts") > 0


@dataclass
class Peer:
    name: str
    is_found: bool
    fits: Callable[[Problem], bool]
    solve: Callable[[Problem, float], tuple[int | None, float]]

    def best_of(self, runs: int, problem: Problem, limit: float) -> Timing:
        """Repeats only what is quick."""
        timings: list[Timing] = []
        while len(timings) < runs and all(each.answer is not None and each.seconds < 0.5 for each in timings):
            timings.append(peers.isolated(lambda: self.solve(problem, limit), PATIENCE * max(limit, 1)))
        return peers.best(timings)

    def time(self, problem: Problem, limit: float) -> Timing:
        """Without an answer, the seconds are the limit."""
        start_up = self.best_of(3, trivial(problem.case), 10)
        if start_up.answer is None:
            raise SystemExit(f"{self.name} was found, but gives no answer on a graph of five vertices.")
        timing = self.best_of(3, problem, limit + start_up.seconds)
        if timing.answer is None:
            return Timing(None, limit)
        return Timing(str(timing.answer), max(timing.seconds - start_up.seconds, peers.RESOLUTION))


PEERS = [
    Peer("ORCA", bool(ORCA), asks_small_connected("count", "frequencies", "id_frequencies"), orca),
    Peer("igraph motifs", True, asks_small_connected("count"), igraph_motifs),
    Peer("GPMC", bool(GPMC), asks(["count"], [*peers.CLAUSE_KINDS, "horn_models"]), gpmc),
    Peer("Pivoter", bool(PIVOTER), asks_either_way(["count"], "clique", "max_size"), pivoter),
    Peer("cliquer", bool(CLIQUER), asks_either_way(["best"], "clique"), cliquer),
    Peer("Akiba-Iwata", bool(VERTEX_COVER), asks_either_way(["best"], "independent"), akiba_iwata),
    Peer("HiGHS", importlib.util.find_spec("scipy") is not None, asks_either_way(["best"], "independent"), highs),
    Peer("Iwata-Imanishi", bool(FVS), asks(["best"], ["forest"]), iwata_imanishi),
    Peer("igraph", True, asks_either_way(["best", "maximal"], "clique"), igraph_cliques),
    *(
        Peer(f"quick-cliques {way}", bool(QUICK_CLIQUES), asks_either_way(["maximal"], "clique"), solve)
        for way in ("degeneracy", "tomita")
        for solve in [partial(quick_cliques, way)]
    ),
    *(
        Peer(f"Graphillion {order}", peers.HAS_GRAPHILLION, asks_districts, partial(graphillion, order))
        for order in ("greedy", "bfs")
    ),
]
