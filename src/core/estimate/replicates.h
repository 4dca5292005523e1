/*
 * A confidence interval from independent replications of stochastic enumeration: a count whose states are
 * thinned without bias by a sieve (base/sieve.h).
 */
#ifndef WCENUM_REPLICATES_H
#define WCENUM_REPLICATES_H

#include "core/base/sieve.h"
#include "core/estimate/evidence.h"

typedef struct ThinnedCount {
    /* Its mean is the count. What it allocates is released. */
    Real (*run)(Host *host, void *problem, Sieve *sieve);
    void *problem;
    int widest; /* of the sieves that are worth their memory */
} ThinnedCount;

/* Widens the sieve as far as the time allows. Returns only if the count is exact, or has no memory. */
void replicate(Host *host, ThinnedCount count, Evidence *evidence);

#endif
