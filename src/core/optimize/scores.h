/* Weights in fixed point, as whole numbers called *scores*, so that bounds and sums are exact. */
#ifndef WCENUM_SCORES_H
#define WCENUM_SCORES_H

#include "core/base/vector.h"

typedef int64_t Score;

/* The absolute scores of all elements sum to no more, which leaves room for sums of a few totals. */
#define MOST_SCORE (INT64_C(1) << 57)
/* Below any total: the floor while nothing is found, and the bound where there is nothing to find. */
#define NO_SCORE (-(INT64_C(1) << 61))

typedef struct Scores {
    const Score *at; /* by element */
    int count;
    double divisor, scale; /* a weight is its score times the first, divided by the second */
    bool are_exact;        /* as for whole numbers and short decimals; if not, each is off by under a unit */
} Scores;

Scores scores_of_weights(Host *host, const double *weights, int count);
/* Whether the errors of rounding are negligible beside the weights of this set. */
bool scores_can_rank(const Scores *scores, Span set);
/* Where scores are rounded, a linear program takes a set that beats a floor by no more than this for a tie.
 */
Score scores_blur(const Scores *scores, Score floor);
/* No set with at most that score weighs more. */
double scores_weight_at_most(const Scores *scores, Score bound);
/* The greatest number that divides them all; 1 if all are 0. */
Score scores_divisor(Host *host, const Score *scores, int count);
/* Rounds down, and holds the result within NO_SCORE of 0. */
Score score_below(double value);

static inline Score score_of(const Score *scores, Span set)
{
    Score total = 0;

    for (int i = 0; i < set.count; i++)
        total += scores[set.at[i]];
    return total;
}

#endif
