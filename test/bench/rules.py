"""Files of rules: DIMACS (NAME.cnf), sets to hit (NAME.dat), and fault trees (NAME_gates.csv and NAME_events.csv).

Where the folder has no such file, one is generated from its name, which ends with its size.
"""

import random

from graphs import Graphs, read_table

Gate = tuple[str, str, str, str]  # gate, type, k and input


def size_in(name: str) -> int:
    return int(name.split(".")[0].rsplit("_", 1)[1])


def made_up_features(size: int) -> str:
    """A tree of options, with exclusions and requirements between those that are near each other."""
    rng = random.Random(size)
    clauses = [[-option, rng.randint(max(1, option - 40), option - 1)] for option in range(2, size + 1)]
    for start in (rng.randint(1, size - 40) for _ in range(size // 2)):
        first, *others = rng.sample(range(start, start + 40), rng.randint(2, 3))
        clauses.append([-first, *(rng.choice((other, -other)) for other in others)])
    return f"p cnf {size} {len(clauses)}\n" + "".join(" ".join(map(str, clause)) + " 0\n" for clause in clauses)


def made_up_sets(size: int) -> str:
    rng = random.Random(size)
    return "".join(" ".join(str(each) for each in range(40) if rng.random() < 0.7) + "\n" for _ in range(size))


def made_up_gates(size: int) -> list[Gate]:
    """Gate g has the gates 2g and 2g + 1 below it, and an event that its neighbors may have too."""
    rng = random.Random(size)
    return [
        (f"g{gate}", "and" if gate.bit_length() % 3 == 2 else "or", "", below)
        for gate in range(1, size + 1)
        for below in (
            *(f"{'g' if child <= size else 'e'}{child}" for child in (2 * gate, 2 * gate + 1)),
            f"shared{gate // 3 + rng.randint(0, 1)}",
        )
    ]


def rules_text(graphs: Graphs, name: str) -> str:
    if name.startswith("made_up_"):
        return (made_up_features if name.endswith(".cnf") else made_up_sets)(size_in(name))
    return graphs.needed(name, "").read_text()


def sets_to_hit(graphs: Graphs, name: str) -> list[set[int]]:
    """Numbered from 1, as literals are."""
    return [{int(word) + 1 for word in line.split()} for line in rules_text(graphs, name).splitlines() if line.strip()]


def gates_of(graphs: Graphs, name: str) -> list[Gate]:
    if name.startswith("made_up_"):
        return made_up_gates(size_in(name))
    return [(row["gate"], row["type"], row["k"], row["input"]) for row in read_table(graphs.needed(f"{name}_gates"))]


def events_of(graphs: Graphs, name: str) -> dict[str, float]:
    if name.startswith("made_up_"):
        return {row[3]: 0.01 for row in gates_of(graphs, name) if not row[3].startswith("g")}
    return {row["event"]: float(row["probability"]) for row in read_table(graphs.needed(f"{name}_events"))}
