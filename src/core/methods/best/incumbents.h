/* What the methods share that find the best sets without counting. */
#ifndef WCENUM_OPTIMIZING_H
#define WCENUM_OPTIMIZING_H

#include "core/methods/method.h"
#include "core/optimize/brancher.h"

/* The task's own, if it has a time limit. */
static inline Incumbent *incumbent_of(const Task *task)
{
    return task->incumbent
               ? task->incumbent
               : incumbent_new(task->host, task->weights, task->family->element_count, task->wanted);
}

/* Leaves the task to another method if there is no proof, or if the weights are too far apart for scores. */
static inline void answer_from_incumbent(const Task *task, const Incumbent *incumbent, Answer *answer)
{
    if (!incumbent_is_proven(incumbent) || !incumbent_is_sound(incumbent))
        host_abandon_attempt(task->host);
    answer->sets = incumbent_sets(incumbent);
}

static inline Estimate estimate_of_branching(double hope, bool is_promising)
{
    return (Estimate){.ticks = INFINITY,
                      .hope = hope,
                      .is_promising = is_promising,
                      .perseveres = true,
                      .cause = "the gap between the best sets and the bounds on them",
                      .advice = "Fix some elements with including or excluding.",
                      .is_last_resort = true};
}

static inline void answer_by_branching(const Task *task, bool uses_kinds, Answer *answer)
{
    Incumbent *incumbent = incumbent_of(task);

    optimize_by_branching(task->family, incumbent, uses_kinds, task->incumbent != NULL);
    answer_from_incumbent(task, incumbent, answer);
}

#endif
