/*
 * Software floating point with at least 256 bits, for numbers from 0 up whose differences matter. The
 * exponent counts whole limbs, so no operation shifts bits. Operations truncate.
 */
#ifndef WCENUM_LONG_REAL_H
#define WCENUM_LONG_REAL_H

#include "core/base/real.h"

enum {
    LONG_LIMBS = 5
};

/* The value is the sum of at[i] × 2^(64 × (exponent + i)). The last limb is not 0, unless all are. */
typedef struct LongReal {
    Limb at[LONG_LIMBS];
    int64_t exponent;
} LongReal;

#define LONG_ONE ((LongReal){{[LONG_LIMBS - 1] = 1}, 1 - LONG_LIMBS})

LongReal long_of_real(Real number);
Real long_to_real(const LongReal *number);
void long_add(LongReal *sum, const LongReal *term);
void long_add_product(LongReal *sum, const LongReal *a, const LongReal *b);
/* The size of a - b. */
LongReal long_distance(const LongReal *a, const LongReal *b, bool *is_negative);

#endif
