/*
 * What is known of a count that is being estimated: a confidence interval, and the estimators' shared state.
 */
#ifndef WCENUM_EVIDENCE_H
#define WCENUM_EVIDENCE_H

#include <math.h>

#include "core/base/real.h"
#include "core/estimate/landmarks.h"

/* Binary logarithms, so minus infinity stands for 0. */
typedef struct Bracket {
    double least; /* a lower bound that assumes nothing of how the runs are distributed */
    double low, estimate;
    double high; /* infinity if the runs cannot be trusted; equal to `low` only for a small, exact count */
} Bracket;

#define UNKNOWN_BRACKET ((Bracket){-INFINITY, -INFINITY, -INFINITY, INFINITY})

/* An estimator keeps `bracket` up to date, and goes on until it is cut short at the deadline. */
typedef struct Evidence {
    double deadline;
    Random random;
    Bracket bracket;
    Landmarks landmarks;
    /* Estimates another family with all the methods, for an estimator that splits its own. */
    Bracket (*estimate_part)(Host *host, const Family *family, double deadline, uint64_t seed);
} Evidence;

static inline bool bracket_is_exact(Bracket bracket)
{
    return bracket.low == bracket.high;
}

/* Of a count that is known but for rounding. */
Bracket bracket_of_count(Real count);
/* Of the union of two disjoint families. */
Bracket bracket_plus(Bracket a, Bracket b);
/* The logarithm of the sum of two numbers, from theirs. */
double log2_of_sum(double a, double b);

#endif
