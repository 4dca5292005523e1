"""The peers for paths, trees, tours, matchings, cliques and covers, in the manner of specialist_peers.py."""

import shutil
import subprocess
from functools import cache
from pathlib import Path

import networkx as nx
from scipy.optimize import LinearConstraint, milp
from specialist_peers import LARGEST_COMPLEMENT, Peer, Problem, asks, call, number, run

TLDC, STEINER_FEW_TERMINALS, MOMC, VC_SOLVER = (
    shutil.which(name) or "" for name in ("tldc", "track1", "MoMC", "vc_solver")
)


@cache
def textbook_program() -> str:
    source, program = Path(__file__).with_name("textbook.cc"), Path(__file__).parents[2] / "build" / "textbook"
    program.parent.mkdir(exist_ok=True)
    subprocess.run(["g++", "-O3", "-std=c++17", "-w", source, "-o", program, "-llemon"], check=True)
    return str(program)


def weighted_edges(problem: Problem, first: int = 0) -> list[str]:
    return [f"{a + first} {b + first} {weight}" for a, b, weight in problem.graph.edges(data="weight", default=1)]


def textbook(problem: Problem, limit: float) -> tuple[int, float]:
    question, _, wanted = problem.case.question.partition(" ")
    arguments = [question, wanted or str(problem.bound("max_size")), *map(str, problem.terminals)]
    lines = [f"{len(problem.graph)} {problem.graph.size()}", *weighted_edges(problem)]
    answer, seconds = run([textbook_program(), *arguments], lines, limit)[0].split()
    return int(answer), float(seconds)


def dimacs_edges(graph: nx.Graph) -> list[str]:
    return [f"p edge {len(graph)} {graph.size()}", *(f"e {a + 1} {b + 1}" for a, b in graph.edges)]


def tldc(problem: Problem, limit: float) -> tuple[int, float]:
    lines = [*dimacs_edges(problem.graph), f"l {problem.bound('max_size')}"]
    lines += ["t {} {}".format(*(end + 1 for end in problem.terminals))] if problem.terminals else []
    output, seconds = run([TLDC, "-t", "1"], lines, limit, Path(TLDC).parent)
    return number(r"^(\d+)$", output), seconds


def iwata_shigemura(problem: Problem, limit: float) -> tuple[int, float]:
    lines = [*(f"E {edge}" for edge in weighted_edges(problem, 1)), *(f"T {each + 1}" for each in problem.terminals)]
    output, seconds = run([STEINER_FEW_TERMINALS], lines, limit)
    return number(r"^VALUE (\d+)", output), seconds


def momc(problem: Problem, limit: float) -> tuple[int, float]:
    is_cover = problem.case.kind == "vertex_cover"
    output, seconds = run([MOMC, "{input}"], dimacs_edges(problem.seen_as("clique")), limit)
    size = number(r"Max_CLQ (\d+)", output)
    return len(problem.ids) - size if is_cover else size, seconds


def we_got_you_covered(problem: Problem, limit: float) -> tuple[int, float]:
    lines = [line.removeprefix("e ").replace("edge", "td") for line in dimacs_edges(problem.graph)]
    output, seconds = run([VC_SOLVER], lines, limit)
    return number(r"^s vc \d+ (\d+)", output), seconds


def cheapest_by_highs(costs: list[int], rows: list[LinearConstraint]) -> list[int]:
    found = milp(costs, integrality=1, bounds=(0, 1), constraints=rows, options={"mip_rel_gap": 0})
    return [column for column, value in enumerate(found.x) if value > 0.5]


def highs_cover(problem: Problem, limit: float) -> tuple[int, float]:
    rows = [LinearConstraint(nx.incidence_matrix(problem.graph).T, lb=1)]
    return call(lambda: len(cheapest_by_highs([1] * len(problem.ids), rows)), limit)


def highs_tour(problem: Problem, limit: float) -> tuple[int, float]:
    """Degrees of 2; and as long as that gives several cycles, a row against each."""
    edges = list(problem.graph.edges(data="weight", default=1))
    rows = [LinearConstraint(nx.incidence_matrix(problem.graph), 2, 2)]

    def solve() -> int:
        while True:
            chosen = [edges[column] for column in cheapest_by_highs([cost for _, _, cost in edges], rows)]
            cycles = list(nx.connected_components(nx.Graph((a, b) for a, b, _ in chosen)))
            if len(cycles) == 1:
                return sum(cost for _, _, cost in chosen)
            for cycle in cycles:
                inside = [int(a in cycle and b in cycle) for a, b, _ in edges]
                rows.append(LinearConstraint([inside], ub=len(cycle) - 1))

    return call(solve, limit)


def asks_cheapest_paths(problem: Problem) -> bool:
    question = problem.case.question
    return question.startswith("cheapest") and asks([question], ["simple_path"], "terminals")(problem)


SHORT_PATHS, COVERS = asks(["count"], ["simple_path"], "max_size", "terminals"), asks(["cheapest 1"], ["vertex_cover"])
STEINER_TREES = asks(["cheapest 1"], ["steiner_tree"], "terminals")
PEERS = [
    Peer("pruned DFS", True, SHORT_PATHS, textbook),
    Peer("TLDC", bool(TLDC), lambda problem: SHORT_PATHS(problem) and len(problem.terminals) == 2, tldc),
    Peer("best-first search", True, asks_cheapest_paths, textbook),
    Peer("LEMON", True, asks(["best"], ["matching"]), textbook),
    Peer("Iwata-Shigemura", bool(STEINER_FEW_TERMINALS), STEINER_TREES, iwata_shigemura),
    Peer("HiGHS", True, asks(["cheapest 1"], ["simple_cycle"], "min_size"), highs_tour),
    Peer("MoMC", bool(MOMC), asks(["best"], ["clique"]), momc),
    Peer("MoMC", bool(MOMC), lambda problem: COVERS(problem) and len(problem.ids) <= LARGEST_COMPLEMENT, momc),
    Peer("WeGotYouCovered", bool(VC_SOLVER), COVERS, we_got_you_covered),
    Peer("HiGHS", True, COVERS, highs_cover),
]
