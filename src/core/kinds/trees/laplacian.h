/*
 * Counts and weighs spanning trees by Kirchhoff's matrix-tree theorem: as the determinant of the Laplacian
 * without one vertex.
 */
#ifndef WCENUM_LAPLACIAN_H
#define WCENUM_LAPLACIAN_H

#include "core/base/polynomial.h"
#include "core/base/real.h"
#include "core/graph/graph.h"

typedef struct Laplacian Laplacian;

/* Of a connected graph with a vertex. Finds an order with little fill. */
Laplacian *laplacian_new(Host *host, const Graph *graph);
/* The ticks of one pass, modulo one prime. */
double laplacian_ticks(const Laplacian *self);
/* The sum over the spanning trees of the product of their edges' conductances; NULL for 1 each. */
Real laplacian_weigh_trees(Host *host, const Laplacian *self, const Real *conductances);
/* Coefficient 0 counts the spanning trees; if `by_edge`, coefficient e + 1 counts those with edge e. */
Polynomial laplacian_count_trees(Host *host, const Laplacian *self, bool by_edge);

#endif
