/* What paths and cycles share. The terminals of a path are its ends; those of a cycle lie anywhere on it. */
#ifndef WCENUM_ROUTE_H
#define WCENUM_ROUTE_H

#include "core/search/search.h"
#include "core/tables/tracker.h"

/* Only in a digraph can the terminals be one vertex twice. No path is like that. */
static inline bool route_ends_at_start(Span terminals)
{
    return terminals.count == 2 && terminals.at[0] == terminals.at[1];
}

Propagator *route_propagator_new(Host *host, const Term *term, bool is_cycle);
/* By branch and cut; NULL if the graph is too large for that. */
struct Relaxation *cycle_relaxation(Host *host, const Term *term);
Tracker *route_tracker_new(Host *host, const Term *term, bool is_cycle);

#endif
