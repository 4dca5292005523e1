/*
 * Software floating point for numbers from 0 up, with a 96-bit significand and a 32-bit exponent. Operations
 * truncate. Sums of products in any order agree in so many more bits than a double has that they round to the
 * same one.
 */
#ifndef WCENUM_REAL_H
#define WCENUM_REAL_H

#include "core/base/natural.h"

/* The value is 0.high low × 2^exponent in binary, and the top bit of `high` is set. Zeroed, it is 0. */
typedef struct Real {
    uint64_t high;
    uint32_t low;
    int32_t exponent;
} Real;

#define REAL_ONE ((Real){UINT64_C(1) << 63, 0, 1})

static inline Wide real_fraction(Real number)
{
    return (Wide)number.high << 64 | (Wide)number.low << 32;
}

/* The top bit of `fraction` is set. The exponent is clamped from below, far beyond any double's range. */
static inline Real real_of_fraction(Wide fraction, int64_t exponent)
{
    assert(fraction >> 127 && exponent <= INT32_MAX);
    return (Real){(uint64_t)(fraction >> 64), (uint32_t)(fraction >> 32),
                  (int32_t)MAX(exponent, INT32_MIN / 2)};
}

static inline Real real_times(Real a, Real b)
{
    if (!a.high || !b.high)
        return (Real){0};

    Wide fraction = (Wide)a.high * b.high + (((Wide)a.high * b.low + (Wide)b.high * a.low) >> 32);
    int shift = !(fraction >> 127);

    return real_of_fraction(fraction << shift, (int64_t)a.exponent + b.exponent - shift);
}

static inline Real real_plus(Real a, Real b)
{
    if (!a.high || !b.high)
        return a.high ? a : b;

    Real larger = a.exponent < b.exponent ? b : a, smaller = a.exponent < b.exponent ? a : b;
    int64_t gap = (int64_t)larger.exponent - smaller.exponent;
    Wide half = (real_fraction(larger) >> 1) + (gap < 127 ? real_fraction(smaller) >> (gap + 1) : 0);
    int shift = !(half >> 127);

    return real_of_fraction(half << shift, (int64_t)larger.exponent + 1 - shift);
}

static inline bool real_equals(Real a, Real b)
{
    return a.high == b.high && a.low == b.low && a.exponent == b.exponent;
}

static inline bool real_is_below(Real a, Real b)
{
    if (!a.high || !b.high)
        return b.high != 0;
    return a.exponent != b.exponent ? a.exponent < b.exponent : real_fraction(a) < real_fraction(b);
}

/* Uniform from 0 up to `bound`, which it stays below, in steps of 2^-96 of it. */
Real real_draw_below(Real bound, Random *random);
/* `value` is finite and not negative. */
Real real_of_double(double value);
Real real_of_limbs(Limbs number);
/* 1 - value, for a value from 0 to 1. */
Real real_complement(double value);
/* `b` is not 0. */
Real real_divided(Real a, Real b);
/* Rounds so that numbers which differ only by the errors of a long calculation give the same. */
double real_to_double(Real number);
/* Minus infinity for 0. */
double real_log2(Real number);

#endif
