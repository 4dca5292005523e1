/* The propagators of what a family asks beyond its kinds and rules. */
#ifndef WCENUM_CONDITIONS_H
#define WCENUM_CONDITIONS_H

#include "core/search/search.h"

Propagator *parts_propagator_new(Host *host, const Graph *graph, const PartBounds *bounds);
Propagator *sum_propagator_new(Host *host, const Sum *sum, int element_count);
/*
 * One that is at least as generous as the sum. It has no costs if a weight is negative or there is no upper
 * bound.
 */
Budget budget_of_sum(Host *host, const Sum *sum, int element_count);
Propagator *union_propagator_new(Host *host, const Union *asked);

#endif
