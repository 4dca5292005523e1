/*
 * A counter-based generator in the style of SplitMix64: a Weyl sequence sent through a bijective mixer. Here
 * it is mixed a second time with a key, so that two seeds do not give shifts of one sequence.
 */
#ifndef WCENUM_RANDOM_H
#define WCENUM_RANDOM_H

#include <assert.h>

#include "core/base/bits.h"

typedef struct Random {
    uint64_t counter, key;
} Random;

static inline Random random_seeded(uint64_t seed)
{
    return (Random){hash_word(1, seed), hash_word(2, seed)};
}

static inline uint64_t random_word(Random *random)
{
    random->counter += 0x9e3779b97f4a7c15;
    return hash_word(hash_word(0, random->counter), random->key);
}

/* By multiply and shift, without rejection: very nearly uniform, which is enough for heuristics. */
static inline int random_below(Random *random, int bound)
{
    return (int)(((random_word(random) >> 32) * (uint64_t)bound) >> 32);
}

/* Exactly uniform among 0 to bound - 1, by rejection. */
static inline unsigned __int128 random_exactly_below(Random *random, unsigned __int128 bound)
{
    assert(bound > 0);

    uint64_t high = (uint64_t)(bound >> 64);
    unsigned __int128 drawn;

    do {
        drawn = random_word(random) & (high ? ~(Mask)0 : bits_through(highest_bit((Mask)bound)));
        if (high)
            drawn |= (unsigned __int128)(random_word(random) & bits_through(highest_bit(high))) << 64;
    } while (drawn >= bound);
    return drawn;
}

static inline double random_fraction(Random *random)
{
    return (double)(random_word(random) >> 11) / (double)bit_at(53);
}

#endif
