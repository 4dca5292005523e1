/* Bitsets: of up to 64 things in a word, and of any number in an array of words. */
#ifndef WCENUM_BITS_H
#define WCENUM_BITS_H

#include <stdbool.h>
#include <stdint.h>

typedef uint64_t Mask;

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

static inline Mask bit_at(int place)
{
    return (Mask)1 << (place & 63);
}

/* The places 0 to `last`, for `last` from -1 to 63. */
static inline Mask bits_through(int last)
{
    return last < 0 ? 0 : ~(Mask)0 >> (63 - last);
}

static inline int lowest_bit(Mask mask)
{
    return __builtin_ctzll(mask);
}

static inline int highest_bit(Mask mask)
{
    return 63 - __builtin_clzll(mask);
}

/*
 * Population count by parallel sums (SWAR). Compilers turn this into one instruction where the target has it;
 * elsewhere their own builtin is a slow call.
 */
static inline int count_bits(Mask mask)
{
    mask -= (mask >> 1) & 0x5555555555555555;
    mask = (mask & 0x3333333333333333) + ((mask >> 2) & 0x3333333333333333);
    mask = (mask + (mask >> 4)) & 0x0f0f0f0f0f0f0f0f;
    return (int)((mask * 0x0101010101010101) >> 56);
}

static inline bool has_several_bits(Mask mask)
{
    return (mask & (mask - 1)) != 0;
}

static inline bool is_subset(Mask part, Mask whole)
{
    return (part & ~whole) == 0;
}

/* Runs its body with `place` at each bit of `mask`, lowest first. The body may return, but not break. */
#define for_each_bit(place, mask)                                                    \
    for (Mask place##_left = (mask); place##_left; place##_left &= place##_left - 1) \
        for (int(place) = lowest_bit(place##_left), place##_once = 1; place##_once; place##_once = 0)

static inline int bitset_words(int size)
{
    return (size + 63) / 64;
}

static inline bool bitset_has(const Mask *set, int place)
{
    return (set[place >> 6] & bit_at(place)) != 0;
}

static inline void bitset_add(Mask *set, int place)
{
    set[place >> 6] |= bit_at(place);
}

static inline void bitset_remove(Mask *set, int place)
{
    set[place >> 6] &= ~bit_at(place);
}

/* The places below `size`. */
static inline void bitset_fill(Mask *set, int size)
{
    for (int word = 0; word < bitset_words(size); word++)
        set[word] = bits_through(MIN(size - 64 * word, 64) - 1);
}

/* The first place from `place` on, or -1. */
static inline int bitset_next(const Mask *set, int words, int place)
{
    for (int word = place >> 6; word < words; word++) {
        Mask rest = word == place >> 6 ? set[word] & (~(Mask)0 << (place & 63)) : set[word];

        if (rest)
            return 64 * word + lowest_bit(rest);
    }
    return -1;
}

static inline int bitset_count_common(const Mask *a, const Mask *b, int words)
{
    int count = 0;

    for (int word = 0; word < words; word++)
        count += count_bits(a[word] & b[word]);
    return count;
}

#define for_each_in_bitset(place, set, words)                   \
    for (int(place) = bitset_next(set, words, 0); (place) >= 0; \
         (place) = bitset_next(set, words, (place) + 1))

/* Folds a word into a hash by multiply and xorshift. Every bit of the result depends on every bit of both. */
static inline uint64_t hash_word(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    hash = (hash ^ (hash >> 32)) * 0xd6e8feb86659fd93;
    return hash ^ (hash >> 32);
}

#endif
