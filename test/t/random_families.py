"""Random families, each spelled in SQL or in the text form, with its members found by trying every set."""

import json
import random
from dataclasses import dataclass

import networkx as nx
from definitions import COVERS, EDGE_KINDS, KINDS, WITHOUT_TERMINALS, spanning, subsets


@dataclass
class Family:
    spelling: str
    members: set


def braces(items):
    return "{" + ",".join(map(str, items)) + "}"


def is_within(value, bounds):
    return (bounds[0] is None or bounds[0] <= value) and (bounds[1] is None or value <= bounds[1])


def as_range(bounds):
    return "({}..{})".format(*("" if bound is None else bound for bound in bounds))


def as_arguments(bounds):
    return ", ".join("NULL" if bound is None else str(bound) for bound in bounds)


def as_json(weights):
    return f"'{json.dumps(weights, separators=(',', ':'))}'"


class Universe:
    """The vertices of a small graph, or its edges."""

    def __init__(self, seed):
        rng = self.rng = random.Random(seed)
        self.on_edges = seed % 3 == 0
        size = rng.randint(3, 6 if self.on_edges else 7)
        graph = nx.gnm_random_graph(size, rng.randint(2, 7 if self.on_edges else 12), seed)
        self.graph = nx.relabel_nodes(graph, dict(enumerate(rng.sample(range(-20, 99), size))))
        self.ends = dict(zip(rng.sample(range(-20, 99), graph.size()), self.graph.edges))
        self.elements = sorted(self.ends if self.on_edges else self.graph)
        self.all_sets = set(map(frozenset, subsets(self.elements)))
        edges = (f"{edge}:({a},{b})" for edge, (a, b) in self.ends.items())
        self.graph_text = f"vertices{braces(self.graph)} edges{braces(edges)}"

    def those(self, holds):
        return set(filter(holds, self.all_sets))

    def some(self, least, most):
        return self.rng.sample(self.elements, min(self.rng.randint(least, most), len(self.elements)))

    def bounds(self, least, most):
        low, high = sorted(self.rng.randint(least, most) for _ in range(2))
        return self.rng.choice([(low, high), (None, high), (low, None)])

    def weights(self, items, least=-4):
        return {item: self.rng.randint(least, 6) for item in sorted(items)}

    def with_edges(self, edges):
        return spanning(self.graph, map(self.ends.get, edges))

    def parts(self, edges):
        return list(nx.connected_components(self.with_edges(edges)))

    def is_packing(self, edges):
        return sum(self.graph.subgraph(part).size() for part in self.parts(edges)) == len(edges)

    def kind(self):
        """Its name, its terminals and its members."""
        graph, name = self.graph, self.rng.choice(list(EDGE_KINDS if self.on_edges else KINDS | COVERS))
        if name in KINDS:
            return name, [], self.those(lambda s: not s or KINDS[name](graph, graph.subgraph(s)))
        terminals = set() if name in WITHOUT_TERMINALS else set(self.rng.sample(sorted(graph), 2))
        if name in COVERS:
            return name, terminals, self.those(lambda s: COVERS[name](graph, s, terminals))
        return name, terminals, self.those(lambda s: EDGE_KINDS[name](self.with_edges(s), terminals))

    def with_count(self, among, holds):
        return self.those(lambda s: holds(len(s.intersection(among))))

    def with_total(self, weights, bounds):
        return self.those(lambda s: is_within(sum(map(weights.get, s)), bounds))

    def packings(self, counts, weights, bounds):
        return self.those(
            lambda s: self.is_packing(s)
            and is_within(len(self.parts(s)), counts)
            and all(is_within(sum(map(weights.get, part)), bounds) for part in self.parts(s))
        )

    def part_bounds(self):
        return self.bounds(1, len(self.graph)), self.weights(self.graph, least=0), self.bounds(0, 14)


def extremes(members, is_maximal):
    return {s for s in members if not any(s < t if is_maximal else t < s for t in members)}


class Built(Universe):
    """With functions and operators."""

    def leaf(self):
        if self.on_edges and self.rng.random() < 0.3:
            counts, weights, bounds = self.part_bounds()
            arguments = f"{as_arguments(counts)}, {as_arguments(bounds)}, {as_json(weights)}"
            packing = f"wc_family('{self.graph_text}'::wcgraph, 'connected_packing')"
            return Family(f"wc_restrict_parts({packing}, {arguments})", self.packings(counts, weights, bounds))
        name, terminals, members = self.kind()
        return Family(f"wc_family('{self.graph_text}'::wcgraph, '{name}', '{braces(terminals)}')", members)

    def restriction(self):
        """A function, its further arguments, and the sets that it lets through."""
        chosen, sizes = self.some(1, 4), self.bounds(0, 4)
        weights, totals = self.weights(self.elements), self.bounds(-3, 12)
        fixed = f"including => '{braces(chosen[:1])}', excluding => '{braces(chosen[1:2])}'"
        return self.rng.choice(
            [
                ("wc_restrict", as_arguments(sizes), self.those(lambda s: is_within(len(s), sizes))),
                ("wc_restrict", fixed, self.those(lambda s: s.intersection(chosen[:2]) == {chosen[0]})),
                ("wc_restrict_weight", f"{as_json(weights)}, {as_arguments(totals)}", self.with_total(weights, totals)),
                (
                    "wc_restrict_among",
                    f"'{braces(chosen)}', {as_arguments(sizes)}",
                    self.with_count(chosen, lambda count: is_within(count, sizes)),
                ),
            ]
        )

    def formula(self, depth):
        """Its names are the ids."""
        if depth == 0:
            element = self.rng.choice(self.elements)
            return Family(f'"{element}"', self.those(lambda s: element in s))
        a, b, c = (self.formula(self.rng.randrange(depth)) for _ in range(3))
        spelling, holds = self.rng.choice(
            [
                ("({} & !{} | {})", lambda x, y, z: x and not y or z),
                ("({} => {} <=> {})", lambda x, y, z: (not x or y) == z),
                ("atleast(2, {}, {}, {})", lambda *each: sum(each) >= 2),
                ("exactly(1, {}, {}, {})", lambda *each: sum(each) == 1),
            ]
        )
        members = self.those(lambda s: holds(s in a.members, s in b.members, s in c.members))
        return Family(spelling.format(a.spelling, b.spelling, c.spelling), members)

    def transformed(self, family):
        formula, seen = self.formula(3), frozenset(self.some(1, 5))
        traces = {s & seen for s in family.members}
        spelling, members = self.rng.choice(
            [
                ("(~{0})", self.all_sets - family.members),
                ("wc_minimal({0})", extremes(family.members, False)),
                ("wc_maximal({0})", extremes(family.members, True)),
                ("({0} & wc_formula('{1}'))", family.members & formula.members),
                ("(wc_project({0}, '{2}') - {0})", self.those(lambda s: s & seen in traces) - family.members),
            ]
        )
        return Family(spelling.format(family.spelling, formula.spelling, braces(seen)), members)

    def family(self, depth):
        if depth == 0:
            return self.leaf()
        first, operator = self.family(depth - 1), self.rng.choice("&|-|-..~~~")
        if operator == "~":
            return self.transformed(first)
        if operator == ".":
            function, arguments, passing = self.restriction()
            return Family(f"{function}({first.spelling}, {arguments})", first.members & passing)
        second = self.family(self.rng.randrange(depth))
        combine = {"&": set.intersection, "|": set.union, "-": set.difference}[operator]
        return Family(f"({first.spelling} {operator} {second.spelling})", combine(first.members, second.members))

    def draw(self):
        return self.family(self.rng.randint(1, 4))


class Written(Universe):
    """In the text form, which can spell what the operators never build."""

    def term(self, graph="same"):
        name, terminals, members = self.kind()
        return Family(f"{name}({graph})" + (f" terminals{braces(terminals)}" if terminals else ""), members)

    def rule(self):
        chosen = self.some(2, 5)
        cut = self.rng.randint(0, min(2, len(chosen) - 1))
        premise, listed = chosen[:cut], chosen[cut:]
        j, k = sorted(self.rng.randint(0, len(listed)) for _ in range(2))
        quotas = {
            "all": lambda count: count == len(listed),
            "none": lambda count: count == 0,
            f"atmost({k})": lambda count: count <= k,
            f"atleast({j})": lambda count: count >= j,
            f"exactly({j})": lambda count: count == j,
            f"except({k})": lambda count: count != k,
            f"between({j},{k})": lambda count: j <= count <= k,
        }
        quota = self.rng.choice(list(quotas))
        return Family(
            (f"if{braces(premise)} " if premise else "") + quota + braces(listed),
            self.with_count(listed, quotas[quota]) | self.those(lambda s: not s.issuperset(premise)),
        )

    def condition(self, depth):
        form = self.rng.choice(["rule", "never", "size", "total"] + ["union"] * 5 * (depth > 0))
        if form == "rule":
            return self.rule()
        if form == "never":
            chosen = self.some(1, 3)
            return Family(f"never{braces(chosen)}", self.those(lambda s: not s.issuperset(chosen)))
        if form == "size":
            sizes = self.bounds(0, len(self.elements))
            return Family(f"size{as_range(sizes)}", self.those(lambda s: is_within(len(s), sizes)))
        if form == "total":
            weights, totals = self.weights(self.elements), self.bounds(-3, 12)
            return Family(f"total{as_range(totals)}{braces(weights.values())}", self.with_total(weights, totals))
        operands = [self.operand(depth - 1) for _ in range(self.rng.choice([1, 1, 2, 3]))]
        text, members = " | ".join(o.spelling for o in operands), set().union(*(o.members for o in operands))
        if self.rng.random() < 0.6:
            return Family(f"not({text})", self.all_sets - members)
        return Family(f"({text})", members)

    def with_conditions(self, first, count, depth):
        factors = [first, *(self.condition(depth) for _ in range(count))]
        return Family(" & ".join(f.spelling for f in factors), set.intersection(*(f.members for f in factors)))

    def operand(self, depth):
        first = self.term() if self.rng.random() < 0.5 else self.condition(depth)
        return self.with_conditions(first, self.rng.choice([0, 0, 1]), depth)

    def head(self):
        if self.rng.random() < 0.5:
            return Family(f"{'edge' if self.on_edges else 'vertex'}_sets({self.graph_text})", self.all_sets)
        if not self.on_edges or self.rng.random() < 0.5:
            return self.term(self.graph_text)
        counts, weights, bounds = self.part_bounds()
        return Family(
            f"connected_packing({self.graph_text}) & parts{as_range(counts)} weight{as_range(bounds)}"
            + braces(weights.values()),
            self.packings(counts, weights, bounds),
        )

    def draw(self):
        family = self.with_conditions(self.head(), self.rng.randint(1, 3), depth=2)
        return Family(f"'{family.spelling}'::wcfamily", family.members)
