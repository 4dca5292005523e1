/* The intersections of some given sets: closed itemsets, or the intents of a formal context. */
#ifndef WCENUM_INTERSECTIONS_H
#define WCENUM_INTERSECTIONS_H

#include "core/conditions/registry.h"
#include "core/family/keyed_sets.h"

/* It judges only the elements that are in some set. The intersection of no sets has all of those. */
typedef struct Intersections {
    SetList sets; /* none has an element twice */
    int min_support;
} Intersections;

Family *family_of_intersections(Host *host, KeyedSets *sets, int min_support);
struct Propagator *intersections_propagator_new(Host *host, const Family *family, const void *own);

#endif
