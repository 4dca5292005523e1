/*
 * Kirchhoff's theorem, by taking out one vertex after another: its star of edges becomes a mesh among its
 * neighbors, and its total conductance is a factor of the determinant. Nothing is ever subtracted, so real
 * conductances lose no digits.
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
/*
 * The coefficient of degree 0 counts the spanning trees; if `by_edge`, that of degree e + 1 those with edge
 * e.
 */
Polynomial laplacian_count_trees(Host *host, const Laplacian *self, bool by_edge);

#endif
