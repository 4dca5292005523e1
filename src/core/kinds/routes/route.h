/* What paths and cycles share. The terminals of a path are its ends; those of a cycle lie anywhere on it. */
#ifndef WCENUM_ROUTE_H
#define WCENUM_ROUTE_H

#include "core/kinds/registry.h"
#include "core/search/search.h"
#include "core/tables/tracker.h"

/* Only in a digraph can the terminals be one vertex twice. No path is like that. */
static inline bool route_ends_at_start(Span terminals)
{
    return terminals.count == 2 && terminals.at[0] == terminals.at[1];
}

static inline bool is_cycle_kind(const Kind *kind)
{
    return kind == &simple_cycle_kind || kind == &directed_cycle_kind;
}

static inline bool is_route_kind(const Kind *kind)
{
    return is_cycle_kind(kind) || kind == &simple_path_kind || kind == &directed_path_kind;
}

Propagator *route_propagator_new(Host *host, const Term *term, bool is_cycle);
/* NULL for a path with a free end. */
struct Cuts *route_cuts_new(Host *host, const Term *term, bool is_cycle);
struct Relaxation *route_relaxation(Host *host, const Term *term);
Tracker *route_tracker_new(Host *host, const Term *term, bool is_cycle);

#endif
