/* What the planner is told: not to count or read tables while it plans, and how many sets a row has. */
#ifndef WCENUM_PLANNING_H
#define WCENUM_PLANNING_H

#include "pg/compat.h"

#include "nodes/nodes.h"

/* Whether the planner has put the call off. One that reads tables is then part of a single statement. */
bool is_deferred_call(const Node *call);

#endif
