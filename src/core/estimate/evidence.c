/* Interval arithmetic on binary logarithms, rounded outward. */
#include "core/estimate/evidence.h"

/* Up to here the logarithm of a count gives it back. */
#define MOST_EXACT_BITS 36
#define ROUNDING_BITS 1e-9

Bracket bracket_of_count(Real count)
{
    double bits = real_log2(count), margin = bits > MOST_EXACT_BITS ? ROUNDING_BITS : 0;

    return (Bracket){bits - margin, bits - margin, bits, bits + margin};
}

double log2_of_sum(double a, double b)
{
    return isinf(a) || isinf(b) ? MAX(a, b) : MAX(a, b) + log2(1 + exp2(-fabs(a - b)));
}

Bracket bracket_plus(Bracket a, Bracket b)
{
    if (bracket_is_exact(a) && bracket_is_exact(b))
        return bracket_of_count(real_of_double(round(exp2(a.low)) + round(exp2(b.low))));
    return (Bracket){log2_of_sum(a.least, b.least), log2_of_sum(a.low, b.low) - ROUNDING_BITS,
                     log2_of_sum(a.estimate, b.estimate), log2_of_sum(a.high, b.high) + ROUNDING_BITS};
}
