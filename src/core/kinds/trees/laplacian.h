/*
 * Counts and weighs spanning trees by Kirchhoff's matrix-tree theorem: as the determinant of the Laplacian
 * without one vertex.
 */
#ifndef WCENUM_LAPLACIAN_H
#define WCENUM_LAPLACIAN_H

#include "core/base/groups.h"
#include "core/base/modular.h"
#include "core/base/polynomial.h"
#include "core/base/real.h"
#include "core/graph/graph.h"

/* Vertices are numbered in elimination order. A column has an entry for each neighbor at that time. */
typedef struct Laplacian {
    const Graph *graph;
    int size;
    int *first_entry;
    Ints heads, column_of; /* by entry; the heads of a column ascend */
    Groups rows;           /* the entries with each head */
    int *entry_of_edge;
    double products;
    int *place;        /* by vertex */
    bool has_any_root; /* of a digraph: the caller sets it to sum over all roots, but not by edge */
} Laplacian;

#define for_each_entry(entry, self, place) \
    for (int(entry) = (self)->first_entry[place]; (entry) < (self)->first_entry[(place) + 1]; (entry)++)

/*
 * Of a connected graph with a vertex. Finds an order with little fill. For a digraph, `root` is a vertex that
 * reaches all, and the trees lead away from it; otherwise it is -1.
 */
Laplacian *laplacian_new(Host *host, const Graph *graph, int root);
/* The ticks of one pass, modulo one prime. */
double laplacian_ticks(const Laplacian *self);
/* The sum over the spanning trees of the product of their edges' conductances; NULL for 1 each. */
Real laplacian_weigh_trees(Host *host, const Laplacian *self, const Real *conductances);
/* Coefficient 0 counts the spanning trees; if `by_edge`, coefficient e + 1 counts those with edge e. */
Polynomial laplacian_count_trees(Host *host, const Laplacian *self, bool by_edge);

/* The same two for a digraph: directed_laplacian.c. The second is modulo a prime, and false if that is
 * unlucky. */
Real weigh_arborescences(Host *host, const Laplacian *self, const Real *weights);
bool count_arborescences(Host *host, const Laplacian *self, Modulus modulus, bool by_edge,
                         uint64_t *residues);

#endif
