/* The trackers of all that a family asks beyond its kinds. */
#ifndef WCENUM_CONDITION_TRACKERS_H
#define WCENUM_CONDITION_TRACKERS_H

#include "core/family/family.h"
#include "core/tables/tracker.h"

/* Checks each rule where all its vertices share a bag, and needs no state. NULL if a rule is too long. */
Tracker *rule_tracker_new(Host *host, const Family *family, const Rules *rules);
/* Counts the present elements of `list`, or of all if it is NULL. */
Tracker *size_tracker_new(Host *host, const Family *family, const Span *list, Quota quota);
/* `components` is a tracker that labels components, or NULL. */
Tracker *parts_tracker_new(Host *host, const Graph *graph, const PartBounds *bounds,
                           const Tracker *components);

#endif
