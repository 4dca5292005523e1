"""Other programs that count the same sets. Each runs in a process of its own, its start-up time left out.

Graphillion is used if Python can import it, and sharpSAT-TD if SHARPSAT_TD names its program.
"""

import importlib.util
import multiprocessing
import os
import re
import resource
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable
from functools import cache
from itertools import combinations
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
from database import Timing
from graphs import Edges

PEER_MEMORY = 8 << 30
RESOLUTION = 0.001  # seconds; less than this is lost in the spread of a start-up time
HAS_GRAPHILLION = importlib.util.find_spec("graphillion") is not None
SHARPSAT = os.environ.get("SHARPSAT_TD")
CLAUSE_KINDS = ("independent", "triangle_free", "chordless")
GRAPHILLION_KINDS = ("independent", "connected", "connected_packing")
# Each takes GraphSet, the terminals and the least vertex.
GRAPHILLION_EDGE_KINDS: dict[str, Callable[[Any, list[int], int], Any]] = {
    "matching": lambda sets, ends, root: sets.matchings().len(),
    "perfect_matching": lambda sets, ends, root: sets.perfect_matchings().len(),
    "simple_path": lambda sets, ends, root: sets.paths(*ends).len(),
    "simple_cycle": lambda sets, ends, root: (sets.steiner_cycles(ends) if ends else sets.cycles()).len(),
    "spanning_tree": lambda sets, ends, root: sets.trees(root, True).len(),
    "spanning_forest": lambda sets, ends, root: (sets.forests(ends, True) if ends else sets.graphs(no_loop=True)).len(),
    "steiner_tree": lambda sets, ends, root: sets.steiner_trees(ends).len(),
    "linking_edges": lambda sets, ends, root: sets.reliability(
        dict.fromkeys(sets.universe(), 0.9), ends or sorted({end for edge in sets.universe() for end in edge})
    ),
}


def isolated(work: Callable[[], tuple[Any, float]], limit: float) -> Timing:
    """`work` returns an answer and its seconds. Past the limit there is no answer, and the seconds are the limit."""

    def child() -> None:
        os.setsid()
        resource.setrlimit(resource.RLIMIT_AS, (PEER_MEMORY, PEER_MEMORY))
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
        answer, seconds = work()
        peak = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
        sender.send(Timing(answer, seconds, peak / 1024))

    receiver, sender = multiprocessing.Pipe(False)
    process = multiprocessing.get_context("fork").Process(target=child)
    start = time.perf_counter()
    process.start()
    sender.close()
    try:
        timing: Timing = receiver.recv() if receiver.poll(limit) else Timing(None, limit)
        return timing
    except EOFError:
        return Timing(None, time.perf_counter() - start)
    finally:
        if process.pid and process.is_alive():
            os.killpg(process.pid, signal.SIGKILL)
        process.join()


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def best(timings: Iterable[Timing]) -> Timing:
    return min(timings, key=lambda timing: (timing.answer is None, timing.seconds))


def graphillion(edges: Edges, kind: str, order: str, threads: int, limit: float) -> Timing:
    from graphillion import GraphSet, Universe, VertexSetSet

    def count() -> int:
        GraphSet.omp_set_num_threads(threads)
        Universe.set_universe(edges, traversal=order)
        if kind == "independent":
            return int(VertexSetSet.independent_sets(edges).len())
        if kind == "connected":  # it lists edge sets, and so neither the empty set nor single vertices
            return int(GraphSet.induced_graphs().len()) + len(nx.Graph(edges)) + 1
        return int(GraphSet.partitions().len())

    return isolated(lambda: timed(count), limit)


def graphillion_edges(edges: Edges, kind: str, terminals: list[int], order: str, limit: float) -> Timing:
    from graphillion import GraphSet, Universe

    def answer() -> Any:
        Universe.set_universe(edges, traversal=order)
        return GRAPHILLION_EDGE_KINDS[kind](GraphSet, terminals, min(end for edge in edges for end in edge))

    return isolated(lambda: timed(answer), limit)


def forbidden_sets(graph: nx.Graph, kind: str) -> list[tuple[int, ...]]:
    if kind == "independent":
        return list(graph.edges)
    if kind == "triangle_free":
        return [(a, b, c) for a, b in graph.edges for c in nx.common_neighbors(graph, a, b) if c > max(a, b)]
    return [(v, *three) for v in graph for three in combinations(graph[v], 3)]


def run_program(command: list[str], problem: str, folder: Path | None = None) -> tuple[str, float]:
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "problem")
        path.write_text(problem)
        words = [word.format(scratch=scratch) for word in [*command, str(path)]]
        return timed(lambda: subprocess.run(words, cwd=folder, capture_output=True, text=True).stdout)


def run_sharpsat(edges: Edges, kind: str, decomposing: float) -> tuple[str, float]:
    graph = nx.convert_node_labels_to_integers(nx.Graph(edges), 1, "sorted")
    clauses = [" ".join(str(-v) for v in members) + " 0\n" for members in forbidden_sets(graph, kind)]
    program = Path(SHARPSAT or "").resolve()
    command = [str(program), "-decot", str(decomposing), "-decow", "100", "-tmpdir", "{scratch}", "-cs", "3500"]
    return run_program(command, f"p cnf {len(graph)} {len(clauses)}\n" + "".join(clauses), program.parent)


@cache
def sharpsat_start_up(decomposing: float) -> float:
    """Its time on a trivial problem, which includes all that it is told to spend on a decomposition."""
    return min(run_sharpsat([(1, 2), (2, 3)], "independent", decomposing)[1] for _ in range(5))


def sharpsat(edges: Edges, kind: str, decomposing: float, limit: float) -> Timing:
    start_up = sharpsat_start_up(decomposing)

    def count() -> tuple[int, float]:
        output, seconds = run_sharpsat(edges, kind, decomposing)
        return int(re.findall(r"exact arb int (\d+)", output)[0]), max(seconds - start_up, RESOLUTION)

    timing = isolated(count, limit + start_up)
    return timing if timing.answer is not None else Timing(None, limit)


def clingo(edges: Edges, kind: str, limit: float) -> Timing:
    graph = nx.Graph(edges)
    program = "".join(f"{{x({v})}}.\n" for v in graph)
    program += "".join(":- " + ", ".join(f"x({v})" for v in members) + ".\n" for members in forbidden_sets(graph, kind))

    def count() -> tuple[int, float]:
        output, seconds = run_program(["clingo", "--models=0", "--quiet"], program)
        return int(re.findall(r"Models\s*: (\d+)", output)[0]), seconds - run_program(["clingo"], "")[1]

    return isolated(count, limit)


def networkx_independent(edges: Edges, limit: float) -> Timing:
    graph = nx.Graph(edges)
    return isolated(lambda: timed(lambda: 1 + sum(1 for _ in nx.enumerate_all_cliques(nx.complement(graph)))), limit)


def igraph_connected(edges: Edges, size: int, limit: float) -> Timing:
    graph = igraph.Graph(edges=edges)
    return best(isolated(lambda: timed(lambda: graph.motifs_randesu_no(size)), limit) for _ in range(3))


def igraph_maximal_cliques(edges: Edges, limit: float) -> Timing:
    graph = igraph.Graph(edges=edges)
    return best(isolated(lambda: timed(lambda: len(graph.maximal_cliques(min=2))), limit) for _ in range(3))
