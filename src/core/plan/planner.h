/*
 * Makes a plan for a task: simplifies it, and finds the methods that take it. It names no method, kind or
 * question. scheduler.h then shares the time out among those.
 */
#ifndef WCENUM_PLANNER_H
#define WCENUM_PLANNER_H

#include "core/plan/method.h"

enum {
    MOST_METHODS = 64
};

typedef struct Candidate {
    const Method *method;
    double pace; /* the time of one of its ticks, against that of a standard tick */
    Estimate estimate;
    bool is_estimated;
    double estimated_against; /* the rival that the estimate had to take a small share of */
    bool is_unprepared;       /* it was estimated in a pause, whose memory is gone */
    bool is_out;              /* it has declined, run out of memory or been given up */
    double tried_for;         /* the longest of its runs that did not finish */
    double shortfall;         /* on an anytime question: how poor its answer is, by the question's judge */
} Candidate;

typedef struct TaskPlan {
    Task asked, task;          /* before and after simplifying */
    Substitution substitution; /* from the one to the other; it has no `image` if they are the same */
    Ints best_order;
    double rival; /* the estimate that a plan which is only foreseen must beat */
    Candidate *candidates;
    int count;
    /* While it runs. */
    Candidate *running, *winner, *first_out_of_memory;
    double spent; /* by the one that is running */
    double next_pause;
    Answer *answer;
} TaskPlan;

#define for_each_candidate(candidate, plan)                                                              \
    for (Candidate * (candidate) = (plan)->candidates; (candidate) < (plan)->candidates + (plan)->count; \
         (candidate)++)

/* With as many estimates as are worth their cost. `forced` names the only method, or is NULL. */
TaskPlan *plan_new(Task task, const char *forced);
/* Returns false if every method has run out of memory or been given up. */
bool plan_run(TaskPlan *plan, Answer *answer);
/* The estimate that best tells people why the task is hard, or NULL. */
const Estimate *plan_obstacle(const TaskPlan *plan);
bool plan_looks_hopeless(const TaskPlan *plan);
/* A line of the trace, if that is wanted. */
void plan_trace(const TaskPlan *plan, const char *format, ...) PRINTF_LIKE(2);

/* For a method that makes smaller tasks. Each `part` gets the host of `task`. */

/* The same question and inputs, for another family. */
Task task_about(const Task *task, const Family *family);
/* If it fails, that ends the method's own attempt. */
Answer solve_part(const Task *task, Task part);
/* The best estimate, with nothing prepared. */
Estimate foresee_part(const Task *task, Task part, double rival);

#endif
