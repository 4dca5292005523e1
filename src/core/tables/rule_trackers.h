/* Trackers for rules and sums. They serve any kind or condition that has no tracker of its own. */
#ifndef WCENUM_RULE_TRACKERS_H
#define WCENUM_RULE_TRACKERS_H

#include "core/family/family.h"
#include "core/tables/tracker.h"

/*
 * Checks each rule where all its vertices share a bag, and needs no state; so the scope must have a choice.
 */
Tracker *rule_tracker_new(Host *host, const Family *family, const Rules *rules);
/* Keeps a count for each rule from its first element to its last, and makes no bag wider. */
Tracker *counter_tracker_new(Host *host, const Family *family, const Rules *rules);
Tracker *sum_tracker_new(Host *host, const Family *family, Sum sum, const Trackers *others);

#endif
