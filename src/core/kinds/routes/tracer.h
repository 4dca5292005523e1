/*
 * Paths and cycles one at a time, by depth-first search that is pruned by the distance and the cost to the
 * goal. It touches only the surroundings of a route, so short ones are found in a graph of any size. Parallel
 * arcs of one cost are one *bundle*, and a route is a row with one arc of each of its bundles.
 */
#ifndef WCENUM_TRACER_H
#define WCENUM_TRACER_H

#include "core/base/polynomial.h"
#include "core/kinds/routes/route.h"
#include "core/search/rows.h"

/* It takes a family of one such kind, with excluded edges, bounds on the size, and one on costs. */
bool can_trace(const Family *family);

extern const OwnListing traced_listing;

static inline bool is_found_twice(const Family *family)
{
    return !family->graph->is_directed && family->terms.at[0].terminals.count == 0 &&
           !is_cycle_kind(family->terms.at[0].kind);
}

/* This and `ticks_to_count` take all that it can trace. False if a count does not fit 128 bits. */
bool count_traced_routes(Host *host, const Family *family, Polynomial *sizes);

#endif
