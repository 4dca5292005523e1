/*
 * Shortest paths from some vertices through what is not absent: an open element costs, a present one is free.
 */
#ifndef WCENUM_SPREAD_H
#define WCENUM_SPREAD_H

#include "core/base/heap.h"
#include "core/base/marks.h"
#include "core/search/search.h"

typedef struct Spread {
    const Graph *graph;
    Hops hops; /* at first those of the skeleton; the caller may set others */
    Marks is_reached;
    Ints reached; /* the cheapest first */
    double *cost; /* by vertex, where it is reached */
    int *before;  /* the vertex that it was reached from, or -1 */
    Heap heap;
} Spread;

Spread spread_new(Host *host, const Graph *graph);
/* As far as the budget goes. Where the elements are edges, no way leaves a source along a present one. */
void spread_from(Spread *spread, Search *search, Span sources, Budget budget);

#endif
