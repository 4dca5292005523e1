/* Shares the time out among a plan's candidates: an algorithm portfolio. scheduler.c derives the policy. */
#ifndef WCENUM_SCHEDULER_H
#define WCENUM_SCHEDULER_H

#include "core/plan/planner.h"
#include "core/plan/tuning.h"

static inline bool candidate_is_in(const Candidate *candidate)
{
    return candidate->is_estimated && !candidate->is_out;
}

static inline double expected_ticks(const Candidate *candidate)
{
    return candidate->estimate.ticks * candidate->pace;
}

/* The one to run now, or NULL. */
Candidate *plan_favorite(const TaskPlan *plan);
/* Asks for as many as are worth their cost. */
void schedule_first_estimates(TaskPlan *plan);
/* Until there is a winner, or each candidate has run out of memory or been given up. */
void schedule_race(TaskPlan *plan);

/* For an anytime question. */

/* The moment at which that share of the time until the deadline is spent. */
double share_of_time(Host *host, double share, double deadline);
/* The share that a plan for the question which would settle it deserves. */
double share_for_settling(const TaskPlan *plan, double deadline);
/* Until the deadline, or until the question's judge has named a winner. */
void schedule_contest(TaskPlan *plan, double deadline);

#endif
