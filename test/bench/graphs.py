"""Graphs by name: generated ones, and those in a folder of NAME.csv files with the header source,target."""

import csv
import random
import re
from pathlib import Path

import networkx as nx

Edges = list[tuple[int, int]]


def read_table(path: Path, delimiter: str = ",") -> list[dict[str, str]]:
    with path.open(newline="") as lines:
        return list(csv.DictReader(lines, delimiter=delimiter))


def edges_of(graph: nx.Graph) -> Edges:
    return list(nx.convert_node_labels_to_integers(graph, 1, "sorted").edges)


def road_map(size: int) -> nx.Graph:
    """The Gabriel graph of random points: planar and connected, like borders or roads."""
    rng = random.Random(size)
    points = [complex(rng.random(), rng.random()) for _ in range(size)]
    return nx.Graph(
        (i, j)
        for i, a in enumerate(points)
        for j, b in enumerate(points[:i])
        if all(abs(2 * c - a - b) >= abs(a - b) - 1e-12 for c in points)
    )


def molecules(count: int) -> list[tuple[int, int, int]]:
    """Trees of 15 to 45 atoms with a few rings closed, as (molecule, source, target)."""
    rng = random.Random(count)
    bonds = []
    for molecule in range(count):
        size = rng.randint(15, 45)
        bonds += [(molecule, atom - rng.choice((1, 1, 2)) if atom > 2 else 1, atom) for atom in range(2, size + 1)]
        bonds += [(molecule, atom - 5, atom) for atom in rng.sample(range(6, size), 3)]
    return bonds


class Graphs:
    def __init__(self, folder: Path | None):
        self.files = {path.name: path for path in reversed(list(folder.rglob("*.*")))} if folder else {}

    def file(self, name: str, suffix: str = ".csv") -> Path | None:
        return self.files.get(name + suffix)

    def needed(self, name: str, suffix: str = ".csv") -> Path:
        if path := self.file(name, suffix):
            return path
        raise SystemExit(f"There is no file {name}{suffix}. Is GRAPHS the right folder?")

    def edges(self, name: str) -> Edges:
        if path := self.file(name):
            return [(int(row["source"]), int(row["target"])) for row in read_table(path)]
        if match := re.fullmatch(r"grid_(\d+)x(\d+)", name):
            return edges_of(nx.grid_2d_graph(int(match[1]), int(match[2])))
        if match := re.fullmatch(r"map_(\d+)", name):
            return edges_of(road_map(int(match[1])))
        if match := re.fullmatch(r"network_(\d+)", name):
            return edges_of(nx.newman_watts_strogatz_graph(int(match[1]), 2, 0.6, seed=1))
        if match := re.fullmatch(r"social_(\d+)", name):
            return edges_of(nx.powerlaw_cluster_graph(int(match[1]), 4, 0.5, seed=1))
        if match := re.fullmatch(r"random_(\d+)_(\d+)", name):  # vertices, and the percentage of pairs that are edges
            return edges_of(nx.gnp_random_graph(int(match[1]), int(match[2]) / 100, seed=1))
        raise SystemExit(f"There is no graph {name}. Is GRAPHS the right folder?")

    def vertices(self, name: str) -> list[int]:
        lone = [int(row["id"]) for row in read_table(path)] if (path := self.file(f"{name}_vertices")) else []
        return sorted({*lone, *(end for edge in self.edges(name) for end in edge)})

    def first_of(self, *names: str) -> str:
        """The first name that the folder has, or else the last, which is a generated graph."""
        return next((name for name in names if self.file(name)), names[-1])
