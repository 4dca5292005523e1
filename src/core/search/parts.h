/* The propagator of bounds on the number and weight of a packing's parts. */
#ifndef WCENUM_PARTS_H
#define WCENUM_PARTS_H

#include "core/search/search.h"

Propagator *parts_propagator_new(Host *host, const Graph *graph, const PartBounds *bounds);

#endif
