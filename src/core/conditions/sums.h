/* Bounds on the total weight of a set: linear pseudo-Boolean constraints, as in a knapsack problem. */
#ifndef WCENUM_SUMS_H
#define WCENUM_SUMS_H

#include "core/conditions/registry.h"

static inline Sums family_sums(const Family *family)
{
    return (Sums){family->restrictions[PLACE_OF_SUMS].at, family->restrictions[PLACE_OF_SUMS].count};
}

/*
 * Copies the weights, divided by their greatest common divisor. If each is then 0 or 1, the sum becomes a
 * bound on the size or a rule. Crossed bounds leave no member.
 */
void family_bound_sum(Host *host, Family *family, Sum sum);
/* Fails if the weights are past the limit of a Sum. Returns their greatest common divisor. */
Amount sum_check_weights(Host *host, const Sum *sum, int count);

struct Propagator *sum_propagator_new(Host *host, const Family *family, const void *own);

#endif
