/* A bound on the total weight of a set. */
#ifndef WCENUM_SUM_H
#define WCENUM_SUM_H

#include "core/base/vector.h"

/* The absolute weights sum to at most MAX_TOTAL_WEIGHT. */
typedef struct Sum {
    const int64_t *weights; /* by element; NULL for 1 each */
    int64_t least, most;
} Sum;

typedef VECTOR(Sum) Sums;

static inline int64_t sum_weight(const Sum *sum, int element)
{
    return sum->weights ? sum->weights[element] : 1;
}

static inline bool sum_allows(const Sum *sum, Span set)
{
    int64_t total = 0;

    for (int i = 0; i < set.count; i++)
        total += sum_weight(sum, set.at[i]);
    return total >= sum->least && total <= sum->most;
}

#endif
