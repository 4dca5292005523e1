/*
 * Every kind, in the order of wc_kinds(). A new kind is a file in a folder below this one, and a line here.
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

#define DECLARE_KIND(name) extern const Kind name##_kind;
KINDS(DECLARE_KIND)

#endif
