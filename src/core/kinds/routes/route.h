/* What paths and cycles share. The terminals of a path are its ends; those of a cycle lie anywhere on it. */
#ifndef WCENUM_ROUTE_H
#define WCENUM_ROUTE_H

#include "core/search/search.h"
#include "core/tables/tracker.h"

Propagator *route_propagator_new(Host *host, const Term *term, bool is_cycle);
Tracker *route_tracker_new(Host *host, const Term *term, bool is_cycle);

#endif
