/*
 * Combinatorial optimization: the k heaviest members; and, as an anytime search, the heaviest that can be
 * found in a given time, with a bound on the rest.
 */
#ifndef WCENUM_BEST_H
#define WCENUM_BEST_H

#include "core/optimize/incumbent.h"
#include "core/questions/registry.h"

/* The members from the heaviest on, of which `wanted` may be taken. `weights` are finite. */
Stream *family_best(Host *host, const Family *family, const double *weights, int wanted);

typedef struct Optimum {
    const Ids *members; /* NULL if none was found */
    bool is_proven;     /* to be the heaviest; or, without members, that there are none */
    double bound;       /* on the weight of every member, unless it is proven */
} Optimum;

/* The heaviest member that can be found until the clock shows `deadline`. */
Optimum family_optimize(Host *host, const Family *family, const double *weights, double deadline);

/* For the methods that find the best sets without counting. */

/* If so, the task's own input is an Incumbent, which outlasts a run that is cut short. */
static inline bool has_time_limit(const Task *task)
{
    return task->own != NULL;
}

/* Whether no weight is positive. */
bool has_only_costs(const Task *task);
Incumbent *incumbent_of(const Task *task);
/* Leaves the task to another method if there is no proof, or if the weights stay too far apart for scores. */
void answer_from_incumbent(const Task *task, const Incumbent *incumbent, Answer *answer);

#endif
