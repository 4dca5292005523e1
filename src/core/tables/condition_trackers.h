/* The trackers of all that a family asks beyond its kinds. */
#ifndef WCENUM_CONDITION_TRACKERS_H
#define WCENUM_CONDITION_TRACKERS_H

#include "core/family/family.h"
#include "core/tables/tracker.h"

/*
 * Checks each rule where all its vertices share a bag, and needs no state; so the scope must have a choice.
 */
Tracker *rule_tracker_new(Host *host, const Family *family, const Rules *rules);
/* Keeps a count for each rule from its first element to its last, and makes no bag wider. */
Tracker *counter_tracker_new(Host *host, const Family *family, const Rules *rules);
Tracker *sum_tracker_new(Host *host, const Family *family, Sum sum);

typedef struct OperandTrackers {
    Trackers own;
    const Tracker *first, *last; /* of those and the ones inside them, in the order of their words */
} OperandTrackers;

Tracker *union_tracker_new(Host *host, const OperandTrackers *operands, int count, bool is_negated);
/* `components` is a tracker that labels components, or NULL. */
Tracker *parts_tracker_new(Host *host, const Graph *graph, const PartBounds *bounds,
                           const Tracker *components);

#endif
