/* What the methods share that find the best sets without counting. */
#ifndef WCENUM_OPTIMIZING_H
#define WCENUM_OPTIMIZING_H

#include "core/methods/method.h"
#include "core/optimize/incumbent.h"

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

#define ADVICE_ON_GAP "Fix some elements with including or excluding, or work on a part of the graph."

#endif
