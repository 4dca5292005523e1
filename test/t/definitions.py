"""Each kind from its definition, in networkx."""

from itertools import combinations

import networkx as nx


def degrees(*allowed):
    return lambda g, h: all(degree in allowed for _, degree in h.degree)


def holds_paths(quantifier, paths):
    def holds(g, h):
        return all(quantifier(set(p) <= set(h) for p in paths(g, s, t)) for s, t in combinations(h, 2))

    return holds


def geodesics(g, s, t):
    return nx.all_shortest_paths(g, s, t) if nx.has_path(g, s, t) else []


def chordless_paths(g, s, t):
    return (p for p in nx.all_simple_paths(g, s, t) if g.subgraph(p).size() == len(p) - 1)


KINDS = {
    "connected": lambda g, h: nx.is_connected(h),
    "metric": holds_paths(any, geodesics),
    "geodesic_convex": holds_paths(all, geodesics),
    "monophonic_convex": holds_paths(all, chordless_paths),
    "forest": lambda g, h: nx.is_forest(h),
    "chordal": lambda g, h: nx.is_chordal(h),
    "bipartite": lambda g, h: nx.is_bipartite(h),
    "triangle_free": lambda g, h: not any(nx.triangles(h).values()),
    "chordless": degrees(0, 1, 2),
    "dissociation": degrees(0, 1),
    "induced_matching": degrees(1),
    "disjoint_cycles": degrees(2),
    "independent": degrees(0),
    "clique": lambda g, h: nx.is_empty(nx.complement(h)),
}
PACKINGS = {"connected_packing": "connected", "clique_packing": "clique", "independent_packing": "independent"}


def joins(h, vertices):
    return not vertices or any(vertices <= component for component in nx.connected_components(h))


def is_one_piece(h, terminals):
    return joins(h, terminals | {v for v, degree in h.degree if degree})


def with_degree(h, *allowed):
    return {v for v, degree in h.degree if degree in allowed}


COVERS = {
    "dominating": lambda g, s, t: nx.is_dominating_set(g, s),
    "vertex_cover": lambda g, s, t: nx.is_empty(g.subgraph(set(g) - s)),
    "linking_vertices": lambda g, s, t: joins(g.subgraph(s), t),
}
# Of all the vertices with the chosen edges, and the terminals.
EDGE_KINDS = {
    "matching": lambda h, t: with_degree(h, 0, 1) == set(h),
    "perfect_matching": lambda h, t: with_degree(h, 1) == set(h),
    "simple_path": lambda h, t: with_degree(h, 1) == t and with_degree(h, 0, 1, 2) == set(h) and is_one_piece(h, t),
    "simple_cycle": lambda h, t: h.size() and with_degree(h, 0, 2) == set(h) and is_one_piece(h, t),
    "spanning_tree": lambda h, t: nx.is_tree(h),
    "spanning_forest": lambda h, t: nx.is_forest(h) and all(len(c & t) == 1 for c in nx.connected_components(h)),
    "steiner_tree": lambda h, t: nx.is_forest(h) and is_one_piece(h, t),
    "linking_edges": joins,
}
WITHOUT_TERMINALS = ("dominating", "vertex_cover", "matching", "perfect_matching", "spanning_tree")


def reached(g, sources):
    return set(sources).union(*(nx.descendants(g, v) for v in sources))


def used(h, terminals=()):
    return h.subgraph({v for v, degree in h.degree if degree}.union(terminals))


def is_out_tree(h, root):
    return len(h) > 0 and nx.is_arborescence(h) and all(h.in_degree[v] == 0 for v in root)


def is_directed_path(h, t):
    path = used(h)
    return is_out_tree(path, []) and is_chain(path, list(nx.topological_sort(path)), t)


def is_chain(path, order, t):
    return nx.is_path(path, order) and t == [order[0], order[-1]][: len(t)]


def links(h, t):
    return set(t[1:] or h) <= reached(h, t[:1]) if t else nx.is_strongly_connected(h)


# Of the digraph, a set of vertices and the terminals in order.
DIRECTED_VERTEX_KINDS = {
    "successor_closed": lambda g, s, t: reached(g, s) == s,
    "antichain": lambda g, s, t: not any(nx.has_path(g, a, b) for a in s for b in s - {a}),
    "order_convex": lambda g, s, t: s == {v for v in reached(g, s) if reached(g, [v]) & s},
    "acyclic": lambda g, s, t: not any(nx.simple_cycles(nx.DiGraph(g.subgraph(s)))),
    "strongly_connected": lambda g, s, t: nx.number_strongly_connected_components(g.subgraph(s)) <= 1,
    "dominating": lambda g, s, t: s.union(*(g.succ[v] for v in s)) == set(g),
    "linking_vertices": lambda g, s, t: s >= set(t) and all(nx.has_path(g.subgraph(s), t[0], v) for v in t),
}
# Of all the vertices with the chosen arcs, and the terminals in order.
DIRECTED_EDGE_KINDS = {
    "simple_path": is_directed_path,
    "simple_cycle": lambda h, t: h.size() == len(used(h, t)) > 0 and nx.is_strongly_connected(used(h, t)),
    "acyclic_edges": lambda h, t: nx.is_directed_acyclic_graph(h),
    "spanning_tree": is_out_tree,
    "spanning_forest": lambda h, t: nx.is_branching(h) and (not t or set(t) == {v for v in h if not h.in_degree[v]}),
    "steiner_tree": lambda h, t: len(used(h, t)) == 0 or is_out_tree(used(h, t), t[:1]),
    "linking_edges": links,
}


def spanning(vertices, edges):
    graph = nx.Graph(edges)
    graph.add_nodes_from(vertices)
    return graph


def subsets(items):
    return [list(s) for k in range(len(items) + 1) for s in combinations(sorted(items), k)]


def partitions(left, parts):
    if not left:
        yield []
    for part in parts:
        if left and min(left) in part and left.issuperset(part):
            yield from ([part, *rest] for rest in partitions(left.difference(part), parts))
