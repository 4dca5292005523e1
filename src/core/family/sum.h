/* A bound on the total weight of a set. */
#ifndef WCENUM_SUM_H
#define WCENUM_SUM_H

#include "core/base/amount.h"

/* The absolute weights sum to less than AMOUNT_LIMIT, and neither bound is beyond that. */
typedef struct Sum {
    const Amount *weights; /* by element; NULL for 1 each */
    Amount least, most;
} Sum;

typedef VECTOR(Sum) Sums;

static inline Amount sum_weight(const Sum *sum, int element)
{
    return sum->weights ? sum->weights[element] : 1;
}

/* The least and the greatest total of some elements. Zeroed, it is that of none. */
typedef struct Extent {
    Amount lightest, heaviest;
} Extent;

static inline void extent_add(Extent *extent, Amount weight)
{
    *(weight < 0 ? &extent->lightest : &extent->heaviest) += weight;
}

static inline Extent sum_extent(const Sum *sum, int element_count)
{
    Extent extent = {0};

    for (int element = 0; element < element_count; element++)
        extent_add(&extent, sum_weight(sum, element));
    return extent;
}

static inline Amount sum_total(const Sum *sum, Span set)
{
    Amount total = 0;

    for (int i = 0; i < set.count; i++)
        total += sum_weight(sum, set.at[i]);
    return total;
}

static inline bool sum_allows(const Sum *sum, Span set)
{
    Amount total = sum_total(sum, set);

    return total >= sum->least && total <= sum->most;
}

#endif
