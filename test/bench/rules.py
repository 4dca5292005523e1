"""Files of rules as clauses: DIMACS (NAME.cnf), sets to hit (NAME.dat), and fault trees (NAME_gates.csv)."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path

from graphs import Graphs, read_table

Clauses = list[list[int]]


@dataclass
class Formula:
    clauses: Clauses
    universe: list[int]
    chances: dict[int, float] = field(default_factory=dict)
    gate_count: int = 0  # each has a chance of a half, and just one value that fits its inputs


def read_dimacs(path: Path) -> Formula:
    lines = [line.split() for line in path.read_text().splitlines() if line.strip() and line[0] not in "c%"]
    clauses: Clauses = [[]]
    for literal in (int(word) for line in lines[1:] for word in line):
        if literal:
            clauses[-1].append(literal)
        else:
            clauses.append([])
    return Formula(clauses[:-1], list(range(1, int(lines[0][2]) + 1)))


def read_sets(path: Path) -> Formula:
    sets = [[int(word) + 1 for word in line.split()] for line in path.read_text().splitlines() if line.strip()]
    return Formula(sets, sorted({element for each in sets for element in each}))


def gate_clauses(gate: int, kind: str, k: str, inputs: list[int]) -> Clauses:
    """Tseitin's encoding."""
    if kind == "xor":
        a, b = inputs
        return [[-gate, a, b], [-gate, -a, -b], [gate, -a, b], [gate, a, -b]]
    if kind == "not":
        inputs = [-inputs[0]]
    least = int(k) if kind == "atleast" else len(inputs) if kind == "and" else 1
    return [[gate, *(-each for each in some)] for some in combinations(inputs, least)] + [
        [-gate, *some] for some in combinations(inputs, len(inputs) - least + 1)
    ]


def read_fault_tree(gates: Path, events: Path) -> Formula:
    numbers: dict[str, int] = defaultdict(lambda: len(numbers) + 1)
    inputs = defaultdict(list)
    for row in read_table(gates):
        inputs[numbers[row["gate"]], row["type"], row["k"]].append(numbers[row["input"]])
    chances = {numbers[row["event"]]: float(row["probability"]) for row in read_table(events)}
    chances.update({gate: 0.5 for gate, _, _ in inputs})
    clauses = [clause for gate, own in inputs.items() for clause in gate_clauses(*gate, own)]
    return Formula([[1], *clauses], sorted(chances), chances, len(inputs))


def read_formula(graphs: Graphs, name: str) -> Formula:
    if name.endswith((".cnf", ".dat")):
        return (read_dimacs if name.endswith(".cnf") else read_sets)(graphs.needed(name, ""))
    return read_fault_tree(graphs.needed(f"{name}_gates"), graphs.needed(f"{name}_events"))
