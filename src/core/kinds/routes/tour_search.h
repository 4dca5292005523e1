/* A local search for a good tour: a cycle through every vertex, or such a path with its closing edge. */
#ifndef WCENUM_TOUR_SEARCH_H
#define WCENUM_TOUR_SEARCH_H

#include "core/optimize/cut_pool.h"
#include "core/optimize/relaxation.h"

typedef struct TourSearch TourSearch;

/* NULL if the graph is too small to need it. `closing` is oriented, or has ends of -1. */
TourSearch *tour_search_new(Host *host, const Graph *graph, Edge closing, const Score *scores);
/* It starts from the edges that the pool's point favors; or, without a pool, from the best ones. */
void tour_search_offer(TourSearch *self, Probe *probe, const CutPool *pool);

#endif
