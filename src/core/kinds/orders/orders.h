/*
 * What the kinds share that see a digraph as the preorder of what reaches what. Absent vertices do not cut
 * its ways, so that order is fixed.
 */
#ifndef WCENUM_KINDS_ORDERS_H
#define WCENUM_KINDS_ORDERS_H

#include "core/kinds/registry.h"
#include "core/optimize/relaxation.h"
#include "core/search/flood.h"
#include "core/tables/tracker.h"

/* For antichain and order_convex. */
Tracker *order_tracker_new(Host *host, const Term *term);
/* An exact solver, for all three. */
Relaxation *order_relaxation(Host *host, const Term *term);

/* The propagator of the first two. Their rules follow the transitive closure, which may be quadratic. */
typedef struct Orderer {
    Propagator propagator;
    Flood floods[2]; /* by Way */
} Orderer;

/* Sets the floods, and the advice: the vertex of the highest degree. */
void orderer_start(Orderer *self, Host *host, const Term *term);
/* The rules that the kind's propagator describes at the start, unless they are too many. */
bool order_write_rules(Host *host, const Term *term, Rules *rules);

#endif
