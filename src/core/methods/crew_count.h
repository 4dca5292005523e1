/* A count by tables, with other processes: they share the search for a tree, and then the large tables. */
#ifndef WCENUM_CREW_COUNT_H
#define WCENUM_CREW_COUNT_H

#include "core/methods/tables.h"

/* Whether the host may recruit for this task. */
bool crew_suits(const Task *task);
/*
 * `tree` is of the tables of the task's family; its search goes on unless it is over. Corrects `estimate`, if
 * there is one. Returns false if no crew can be had. Ends the attempt if a member runs out of memory.
 */
bool crew_count(const Task *task, const Decomposition *tree, Estimate *estimate, Natural *count);
/* What each member but the leader does. */
void crew_serve(Host *host, Crew *crew);

#endif
