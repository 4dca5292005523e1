/*
 * Directed paths and cycles one at a time, by depth-first search that is pruned by the distance to the goal.
 * It touches only the surroundings of a route, so short ones are found in a graph of any size. Parallel arcs
 * are one *bundle*, and a route is a row with one arc of each of its bundles.
 */
#ifndef WCENUM_TRACER_H
#define WCENUM_TRACER_H

#include "core/base/polynomial.h"
#include "core/search/rows.h"

/* For a family of that one kind, with excluded arcs and bounds on the size. */
extern const OwnListing traced_listing;

static inline bool is_found_twice(const Family *family)
{
    return !family->graph->is_directed && family->terms.at[0].terminals.count == 0;
}

/* This and `ticks_to_count` also take undirected paths. False if a count does not fit 128 bits. */
bool count_traced_routes(Host *host, const Family *family, Polynomial *sizes);

#endif
