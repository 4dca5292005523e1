/* What decides among the methods that branch. */
#ifndef WCENUM_BEST_BRANCHING_H
#define WCENUM_BEST_BRANCHING_H

#include "core/plan/question.h"

/* Each further set costs some nodes, where a circuit gives it for next to nothing. */
enum {
    FEW_SETS = 1000
};

/* Of one search for a best member, where that is known to be quick; else INFINITY. */
double polynomial_ticks(const Task *task);
bool cuts_are_likely_best(const Task *task);
bool core_is_likely_small(const Task *task);

#endif
