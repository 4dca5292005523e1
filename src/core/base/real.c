/* Conversions of a Real, and its division, which is restoring division a bit at a time. */
#include "core/base/real.h"

#include <math.h>

static Real normalized(Wide fraction, int64_t exponent)
{
    if (fraction == 0)
        return (Real){0};

    int shift = fraction >> 64 ? 63 - highest_bit((Mask)(fraction >> 64)) : 127 - highest_bit((Mask)fraction);

    return real_of_fraction(fraction << shift, exponent - shift);
}

Real real_of_double(double value)
{
    assert(isfinite(value) && value >= 0);

    int exponent;
    double fraction = frexp(value, &exponent);

    return normalized((Wide)ldexp(fraction, 128), exponent);
}

Real real_of_limbs(Limbs number)
{
    if (number.count <= 2)
        return normalized(
            (number.count > 1 ? (Wide)number.at[1] << 64 : 0) | (number.count ? number.at[0] : 0), 128);

    const Limb *top = number.at + number.count - 3;
    int shift = 63 - highest_bit(top[2]);

    return real_of_fraction(((Wide)top[2] << 64 | top[1]) << shift | (Wide)top[0] << shift >> 64,
                            64 * (int64_t)number.count - shift);
}

Real real_draw_below(Real bound, Random *random)
{
    Wide fraction = (Wide)random_word(random) << 64;

    return real_times(bound, normalized(fraction | random_word(random), 0));
}

Real real_complement(double value)
{
    assert(value >= 0 && value <= 1);
    return normalized(((Wide)1 << 127) - (Wide)ldexp(value, 127), 1);
}

Real real_divided(Real a, Real b)
{
    assert(b.high != 0);

    Wide rest = real_fraction(a) >> 2, divisor = real_fraction(b) >> 2, quotient = 0;

    for (int bit = 0; bit < 98; bit++, rest <<= 1) {
        quotient = quotient << 1 | (rest >= divisor);
        rest -= rest >= divisor ? divisor : 0;
    }
    return normalized(quotient, (int64_t)a.exponent - b.exponent + 31);
}

double real_to_double(Real number)
{
    /*
     * Rounds twice on purpose. The first rounding, to 70 bits, removes the accumulated error, so a value that
     * is truly halfway between two doubles always goes the same way.
     */
    Wide rounded = ((real_fraction(number) >> 57) + 1) >> 1;

    return ldexp((double)rounded, MAX(MIN(number.exponent, 4096), -4096) - 70);
}

double real_log2(Real number)
{
    return log2((double)number.high) - 64 + number.exponent;
}
