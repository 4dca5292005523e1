/*
 * Resampling without replacement, as in a particle filter: thins a population of weighted *grains* without
 * bias. A grain that stays with chance p has its weight divided by p (the Horvitz-Thompson weight). The
 * heaviest stay for sure, and none is duplicated.
 */
#ifndef WCENUM_SIEVE_H
#define WCENUM_SIEVE_H

#include "core/base/real.h"

typedef struct Grain {
    Real weight;
    double priority;
    double trait; /* for sieve_favor_rare() */
} Grain;

/* Zeroed at first, but for `random` and `width`. */
typedef struct Sieve {
    Random *random;
    int width; /* about so many grains stay */
    bool has_dropped;
    VECTOR(Grain) grains;
} Sieve;

static inline void sieve_add(Host *host, Sieve *sieve, Real weight)
{
    PUSH(host, sieve->grains, (Grain){weight});
}

/*
 * Stratifies by trait: in the next shake, half of all priority is shared equally among the ranges of traits.
 * Under a bound on size or weight, the few grains that will meet it are thus not crowded out by the many that
 * will not.
 */
void sieve_favor_rare(Host *host, Sieve *sieve);
/* Sets the weight of each dropped grain to 0. The caller reads the grains, and then empties the list. */
void sieve_shake(Host *host, Sieve *sieve);

#endif
