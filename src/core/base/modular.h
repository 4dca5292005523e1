/*
 * Multi-modular arithmetic: a polynomial with large coefficients is evaluated modulo primes just below 2^62,
 * in Montgomery's form, and recovered by interpolation and the Chinese remainder theorem (CRT).
 */
#ifndef WCENUM_MODULAR_H
#define WCENUM_MODULAR_H

#include "core/base/polynomial.h"

enum {
    PRIME_BITS = 61 /* each prime has more */
};

typedef struct Modulus {
    uint64_t prime, inverse; /* of the prime, modulo 2^64 */
} Modulus;

/* The greatest prime below `bound`, which is odd or 2^62. */
Modulus modulus_below(uint64_t bound);

/* Montgomery's form of x is x × 2^64. A sum of products in that form takes one reduction, and no division. */

static inline uint64_t to_montgomery(Modulus modulus, uint64_t value)
{
    return (uint64_t)(((Wide)value << 64) % modulus.prime);
}

/* Adds a × b, and keeps the sum below prime × 2^64, as montgomery_reduce() needs it. */
static inline Wide add_modular_product(Modulus modulus, Wide sum, uint64_t a, uint64_t b)
{
    sum += (Wide)a * b;

    uint64_t high = (uint64_t)(sum >> 64);

    return (Wide)(high >= modulus.prime ? high - modulus.prime : high) << 64 | (uint64_t)sum;
}

/* Montgomery's reduction (REDC): divides by 2^64 modulo the prime. */
static inline uint64_t montgomery_reduce(Modulus modulus, Wide sum)
{
    assert(sum >> 64 < modulus.prime);

    uint64_t high = (uint64_t)(sum >> 64), multiple = (uint64_t)sum * modulus.inverse;
    uint64_t excess = (uint64_t)(((Wide)multiple * modulus.prime) >> 64);

    return high - excess + (high < excess ? modulus.prime : 0);
}

/* These two take and give Montgomery's form. */

static inline uint64_t montgomery_times(Modulus modulus, uint64_t a, uint64_t b)
{
    return montgomery_reduce(modulus, (Wide)a * b);
}

uint64_t montgomery_inverse(Modulus modulus, uint64_t value);

static inline uint64_t modular_plus(Modulus modulus, uint64_t a, uint64_t b)
{
    return a + b - (a + b >= modulus.prime ? modulus.prime : 0);
}

/* Turns a polynomial's values at 0 to `degree` into its coefficients. */
void modular_interpolate(Host *host, Modulus modulus, uint64_t *values, int degree);
/*
 * Given coefficients that are right modulo `product`, makes them right modulo the prime too, where they are
 * `residues` (by degree), and multiplies `product` by the prime.
 */
void modular_combine(Host *host, Polynomial *polynomial, Natural *product, Modulus modulus,
                     const uint64_t *residues);

#endif
