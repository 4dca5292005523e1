/*
 * Chooses among the methods, and names none. The one with the best estimate runs, and is paused at growing
 * intervals. In each pause its rivals get a share of the time; and once it is far past its estimate, as much
 * as they ask. So a wrong estimate costs a small factor, and a right one loses no work.
 */
#ifndef WCENUM_PLANNER_H
#define WCENUM_PLANNER_H

#include "core/methods/method.h"

#define SECONDS_PER_TICK 3e-9
/* Past this a method is not counted on. */
#define OUT_OF_REACH_TICKS 3e11

enum {
    MOST_METHODS = 48
};

typedef struct Candidate {
    const Method *method;
    Estimate estimate;
    bool is_estimated;
    bool is_unprepared; /* it was estimated in a pause, whose memory is gone */
    bool is_out;        /* it has declined, run out of memory or been given up */
    double tried_for;   /* the longest of its runs that did not finish */
} Candidate;

typedef struct Plan {
    Task task; /* simplified */
    const Family *whole;
    Span kept;
    Ints best_order;
    double rival; /* the estimate that a plan which is only foreseen must beat */
    Candidate *candidates;
    int count;
    /* While it runs. */
    Candidate *running, *winner, *first_out_of_memory;
    double spent; /* by the one that is running */
    double next_pause;
    Answer *answer;
} Plan;

/*
 * Simplifies, and asks for as many estimates as are worth their cost. `forced` names the only method, or is
 * NULL.
 */
Plan *plan_new(Task task, const char *forced);
/* The method to run now, or NULL. */
Candidate *plan_favorite(const Plan *plan);
/* Returns false if every method has run out of memory or been given up. */
bool plan_run(Plan *plan, Answer *answer);
/* The estimate that best tells people why the task is hard, or NULL. */
const Estimate *plan_obstacle(const Plan *plan);
bool plan_looks_hopeless(const Plan *plan);

#endif
