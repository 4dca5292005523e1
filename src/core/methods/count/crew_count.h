/*
 * Parallel counting, by a crew of processes (base/crew.h). For tables they share the search for a tree, and
 * then the large tables. For a method that counts by pieces, each takes the next piece when it is free
 * (self-scheduling).
 */
#ifndef WCENUM_CREW_COUNT_H
#define WCENUM_CREW_COUNT_H

#include "core/methods/count/tables.h"

/* Whether the host may recruit for this task. */
bool crew_suits(const Task *task);
/*
 * `tree` is of the tables of the task's family; its search goes on unless it is over. Corrects `estimate`, if
 * there is one. Returns false if no crew can be had. Ends the attempt if a member runs out of memory.
 */
bool crew_count_by_tables(const Task *task, const Decomposition *tree, Estimate *estimate, Natural *count);
/*
 * An estimate can be far too high, so work gets a short try before a crew is called. Returns whether it is
 * done.
 */
bool is_done_without_crew(Host *host, void (*work)(void *), void *argument);
/* Runs a method that has `run_alone`; if that takes long, with a crew. */
void run_with_any_crew(const Method *method, const Task *task, Estimate *estimate, Answer *answer);
/* What each member but the leader does. */
void crew_serve(Host *host, Crew *crew);

#endif
