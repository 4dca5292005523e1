#!/usr/bin/env python3
"""Derives the factors in src/core/kinds/connected/five_sets.c, and prints them as C.

Wanted are factors such that, at every vertex of every graph, the sum of factor × term is the number of connected sets
of a given size that hold the vertex. A term counts the maps of a connected pattern of up to five vertices into the
graph, with the pattern's root on that vertex.

Group the maps by their image, and both sides become sums over the connected sets of up to five vertices at the root,
of something that depends only on the rooted graph that the set induces. So factors that are right on those 74 rooted
graphs are right on all. Each of them gives one linear equation, and the system is solved in fractions.
"""

import argparse
import re
import sys
from fractions import Fraction
from itertools import combinations, permutations
from math import lcm
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).resolve().parent.parent / "src/core/kinds/connected"
LARGEST = 5

Pairs = frozenset[tuple[int, int]]  # of vertices, the lesser first


class Rooted(NamedTuple):
    """A graph, or a pattern, whose root is vertex 0. Its term counts the maps that keep its edges (homomorphisms)."""

    size: int
    edges: Pairs
    apart: Pairs = frozenset()  # the pairs that a map must not put on one vertex
    symmetry: int = 1  # so many maps count as one, where the C code visits only one of them


def pairs(text: str) -> Pairs:
    return frozenset((int(min(pair)), int(max(pair))) for pair in text.split())


def pattern(edges: str, apart: str = "", symmetry: int = 1) -> Rooted:
    return Rooted(int(max("0" + edges)) + 1, pairs(edges), pairs(apart), symmetry)


# As shapes.c counts them, in the order of its enum.
SHAPES = {
    "SHAPE_VERTEX": pattern(""),
    "SHAPE_EDGE": pattern("01"),
    "SHAPE_WEDGE_CENTER": pattern("01 02"),
    "SHAPE_WEDGE_END": pattern("01 12"),
    "SHAPE_TRIANGLE": pattern("01 02 12"),
    "SHAPE_STAR_CENTER": pattern("01 02 03"),
    "SHAPE_STAR_LEAF": pattern("01 12 13"),
    "SHAPE_PATH_INNER": pattern("01 02 23"),
    "SHAPE_PATH_END": pattern("01 12 23"),
    "SHAPE_PAW_CENTER": pattern("01 02 12 03"),
    "SHAPE_PAW_SIDE": pattern("01 02 12 13"),
    "SHAPE_PAW_TAIL": pattern("01 12 13 23"),
    "SHAPE_SQUARE": pattern("01 12 23 03", apart="02 13", symmetry=2),
    "SHAPE_DIAMOND_SPINE": pattern("01 02 12 03 13"),
    "SHAPE_DIAMOND_TIP": pattern("01 02 12 13 23", symmetry=2),
    "SHAPE_TETRAHEDRON": pattern("01 02 03 12 13 23", symmetry=6),
}


def with_vertex(shape: Rooted, neighbors: range, is_root: bool) -> Rooted:
    """The shape and one more vertex, which is joined to `neighbors` and may become the root."""
    shift, new = (1, 0) if is_root else (0, shape.size)

    def shifted(old: Pairs) -> Pairs:
        return frozenset((a + shift, b + shift) for a, b in old)

    added = {(min(new, vertex + shift), max(new, vertex + shift)) for vertex in neighbors}
    return Rooted(shape.size + 1, shifted(shape.edges) | added, shifted(shape.apart), shape.symmetry)


# The terms as five_sets.c counts them, in the order of its enum: first those that are a range by shape.
RANGES = {
    "OWN": list(SHAPES.values()),
    "WITH_LEAF": [with_vertex(shape, range(1), is_root=False) for shape in SHAPES.values()],
    "BEYOND_EDGE": [with_vertex(shape, range(1), is_root=True) for shape in SHAPES.values()],
    "CONE_APEX": [with_vertex(shape, range(shape.size), is_root=True) for shape in SHAPES.values()],
    "CONE_BASE": [with_vertex(shape, range(shape.size), is_root=False) for shape in SHAPES.values()],
}
# Then the single ones, a dictionary for each line of the table: those with a cut vertex, and those without.
SINGLES = [
    {
        "TWO_WEDGES": pattern("01 12 03 34"),
        "WEDGE_AND_TRIANGLE": pattern("01 12 03 04 34"),
        "BOWTIE_CENTER": pattern("01 02 12 03 04 34"),
        "BOWTIE_SIDE": pattern("01 02 12 13 14 34"),
        "BULL_NOSE": pattern("01 02 12 13 24", symmetry=2),
        "TRIANGLE_BESIDE_STAR": pattern("01 02 12 13 14"),
        "TRIANGLE_BESIDE_WEDGE": pattern("01 02 12 13 34"),
        "SQUARE_BESIDE_LEAF": pattern("01 12 23 03 14"),
        "SQUARE_ACROSS_LEAF": pattern("01 12 23 03 24"),
        "SPINE_BESIDE_LEAF": pattern("01 02 12 03 13 14"),
        "SPINE_WITH_LEAF_AT_TIP": pattern("01 02 12 03 13 24"),
        "TIP_WITH_LEAF_AT_SPINE": pattern("01 02 12 13 23 14"),
        "TIP_ACROSS_LEAF": pattern("01 02 12 13 23 34", symmetry=2),
        "TETRAHEDRON_BESIDE_LEAF": pattern("01 02 03 12 13 23 14"),
    },
    {
        "PENTAGON": pattern("01 12 23 34 04", symmetry=2),
        "HOUSE_ROOF": pattern("01 02 12 13 34 24"),
        "HOUSE_EAVES": pattern("01 12 23 03 04 14"),
        "HOUSE_FLOOR": pattern("01 12 23 03 14 24"),
        "THETA_POLE": pattern("01 02 03 14 24 34"),
        "THETA_MIDDLE": pattern("01 02 13 23 14 24"),
        "BRACED_POLE": pattern("01 02 03 14 24 34 12", symmetry=2),
        "BRACED_MIDDLE": pattern("01 02 13 23 14 24 03"),
        "BRACED_LONE": pattern("01 02 13 23 14 24 34", symmetry=2),
    },
]
LINES = RANGES | {next(iter(line)): list(line.values()) for line in SINGLES}
TERMS = [term for line in LINES.values() for term in line]


def is_connected(vertices: set[int], edges: Pairs) -> bool:
    reached = {min(vertices)}
    for _ in vertices:
        reached |= {end for edge in edges if reached.intersection(edge) and vertices.issuperset(edge) for end in edge}
    return reached == vertices


def rooted_graphs() -> list[Rooted]:
    """The connected ones, one of each isomorphism class, the small and sparse first."""
    graphs = []
    for size in range(1, LARGEST + 1):
        possible = list(combinations(range(size), 2))
        seen: set[Pairs] = set()
        for edges in (frozenset(some) for count in range(len(possible) + 1) for some in combinations(possible, count)):
            if edges in seen or not is_connected(set(range(size)), edges):
                continue
            graphs.append(Rooted(size, edges))
            for to in ((0, *others) for others in permutations(range(1, size))):
                seen.add(frozenset((min(to[a], to[b]), max(to[a], to[b])) for a, b in edges))
    return graphs


def count_term(term: Rooted, graph: Rooted) -> Fraction:
    vertices = set(range(graph.size))
    neighbors = [{a + b - vertex for a, b in graph.edges if vertex in (a, b)} for vertex in range(graph.size)]
    maps: list[tuple[int, ...]] = [(0,)]
    for new in range(1, term.size):
        joined = [a for a, b in term.edges if b == new]
        apart = [a for a, b in term.apart if b == new]
        maps = [
            (*images, image)
            for images in maps
            for image in vertices.intersection(*(neighbors[images[a]] for a in joined)) - {images[a] for a in apart}
        ]
    return Fraction(len(maps), term.symmetry)


def count_connected_sets(graph: Rooted, size: int) -> Fraction:
    return Fraction(sum(is_connected({0, *rest}, graph.edges) for rest in combinations(range(1, graph.size), size - 1)))


def solve(rows: list[list[Fraction]], unknowns: int) -> list[list[Fraction]]:
    """Gauss-Jordan elimination: a solution for each column after the unknowns'.

    An unknown whose column depends on earlier ones is 0, which makes the solution unique.
    """
    pivots: dict[int, list[Fraction]] = {}
    for column in range(unknowns):
        place = next((i for i, row in enumerate(rows) if row[column]), None)
        if place is None:
            continue
        pivot = rows.pop(place)
        pivot = [value / pivot[column] for value in pivot]
        for row in (*rows, *pivots.values()):
            if times := row[column]:
                row[:] = [own - times * value if value else own for own, value in zip(row, pivot)]
        pivots[column] = pivot
    if any(any(row) for row in rows):
        sys.exit("no combination of these terms counts the connected sets")
    return [
        [pivots[column][side] if column in pivots else Fraction(0) for column in range(unknowns)]
        for side in range(unknowns, len(pivots[0]))
    ]


def derive() -> list[str]:
    """The denominator and the two tables, as C."""
    equations = [
        [count_term(term, graph) for term in TERMS]
        + [count_connected_sets(graph, size) for size in range(1, LARGEST + 1)]
        for graph in rooted_graphs()
    ]
    solutions = solve(equations, len(TERMS))
    denominator = lcm(*(factor.denominator for solution in solutions for factor in solution))
    *small, five = [[int(factor * denominator) for factor in solution] for solution in solutions]

    small_lines = ""
    for factors in small:
        while factors[-1] == 0:
            factors.pop()
        assert len(factors) <= len(SHAPES), "smaller sets need only the shapes at the vertex itself"
        small_lines += f"    {{{', '.join(map(str, factors))}}},\n"
    left = iter(five)
    lines = "".join(f"    {' '.join(f'{next(left)},' for _ in line)} /* {name} */\n" for name, line in LINES.items())
    return [
        f"enum {{\n    DENOMINATOR = {denominator}\n}};",
        f"static const int small_factors[{LARGEST - 1}][SHAPES] = {{\n{small_lines}}};",
        f"static const int factors[TERMS] = {{\n{lines}}};",
    ]


def enumerators(source: str, last: str) -> list[str]:
    """The names before `last` in its enum."""
    bodies = re.findall(r"enum\s*\w*\s*\{(.*?)\}", re.sub(r"/\*.*?\*/", "", source, flags=re.DOTALL), re.DOTALL)
    enums: list[list[str]] = [re.findall(r"(?:^|,)\s*(\w+)", body) for body in bodies]
    return next((names[:-1] for names in enums if names[-1] == last), [])


def differences(definitions: list[str]) -> list[str]:
    """Between the C source and this file. White space does not count, since clang-format aligns the tables."""
    source = (FOLDER / "five_sets.c").read_text(encoding="utf-8")
    found = [
        f"five_sets.c should have:\n{definition}"
        for definition in definitions
        if "".join(definition.split()) not in "".join(source.split())
    ]
    if enumerators((FOLDER / "shapes.h").read_text(encoding="utf-8"), "SHAPES") != list(SHAPES):
        found.append("shapes.h has other shapes than this script, or has them in another order")
    if enumerators(source, "TERMS") != [*RANGES, *(name for line in SINGLES for name in line)]:
        found.append("five_sets.c has other terms than this script, or has them in another order")
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--check", action="store_true", help="print nothing, and fail if the C source differs")
    if not parser.parse_args().check:
        print("\n\n".join(derive()))
    elif found := differences(derive()):
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
