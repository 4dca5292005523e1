/*
 * Every kind, in the order of wc_kinds() and wc_directed_kinds(). A new kind is a file in a folder below this
 * one, and a line here.
 */
#ifndef WCENUM_KIND_REGISTRY_H
#define WCENUM_KIND_REGISTRY_H

#include "core/family/kind.h"

#define KINDS(X)         \
    X(connected)         \
    X(metric)            \
    X(geodesic_convex)   \
    X(monophonic_convex) \
    X(forest)            \
    X(chordal)           \
    X(bipartite)         \
    X(triangle_free)     \
    X(chordless)         \
    X(dissociation)      \
    X(induced_matching)  \
    X(disjoint_cycles)   \
    X(independent)       \
    X(clique)            \
    X(dominating)        \
    X(vertex_cover)      \
    X(linking_vertices)  \
    X(matching)          \
    X(perfect_matching)  \
    X(simple_path)       \
    X(simple_cycle)      \
    X(spanning_tree)     \
    X(spanning_forest)   \
    X(steiner_tree)      \
    X(linking_edges)     \
    X(connected_packing) \
    X(clique_packing)    \
    X(independent_packing)

#define DIRECTED_KINDS(X)        \
    X(successor_closed)          \
    X(antichain)                 \
    X(order_convex)              \
    X(acyclic)                   \
    X(strongly_connected)        \
    X(directed_dominating)       \
    X(directed_linking_vertices) \
    X(directed_path)             \
    X(directed_cycle)            \
    X(acyclic_edges)             \
    X(directed_spanning_tree)    \
    X(directed_spanning_forest)  \
    X(directed_steiner_tree)     \
    X(directed_linking_edges)

#define DECLARE_KIND(name) extern const Kind name##_kind;
KINDS(DECLARE_KIND)
DIRECTED_KINDS(DECLARE_KIND)

#endif
