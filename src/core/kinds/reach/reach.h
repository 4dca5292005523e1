/*
 * What the kinds share that ask, within a set of vertices or arcs, that some vertices reach others: directed
 * network reliability, and strong connectivity.
 */
#ifndef WCENUM_KINDS_REACH_H
#define WCENUM_KINDS_REACH_H

#include "core/search/search.h"
#include "core/tables/tracker.h"

/*
 * With terminals, the first reaches the others; or, if it is alone and the elements are arcs, every vertex.
 * Without any, each vertex reaches each; of vertex sets, within the set.
 */
Propagator *reach_propagator_new(Host *host, const Term *term);
Tracker *reach_tracker_new(Host *host, const Term *term);
/* The same states can tell that no vertex reaches itself. */
Tracker *no_cycle_tracker_new(Host *host, const Term *term);

static inline bool must_reach_all(const Term *term)
{
    return term->terminals.count <= (term->kind->elements == ELEMENTS_EDGES);
}

#endif
