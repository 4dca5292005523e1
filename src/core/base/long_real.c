/* Schoolbook arithmetic. A product leaves out the partial products that lie below its last limb. */
#include "core/base/long_real.h"

static inline bool is_zero(const LongReal *number)
{
    return number->at[LONG_LIMBS - 1] == 0;
}

/* From the least significant limb, which has that exponent. */
static LongReal long_of_limbs(const Limb *limbs, int count, int64_t exponent)
{
    LongReal number = {0};

    count = limbs_trimmed(limbs, count).count;
    for (int i = MAX(LONG_LIMBS - count, 0); i < LONG_LIMBS; i++)
        number.at[i] = limbs[count - LONG_LIMBS + i];
    number.exponent = count ? exponent + count - LONG_LIMBS : 0;
    return number;
}

LongReal long_of_real(Real number)
{
    int64_t lowest_bit = (int64_t)number.exponent - 128;
    int shift = (int)(lowest_bit & 63);
    Wide fraction = real_fraction(number), low = fraction << shift;

    return long_of_limbs((Limb[]){(Limb)low, (Limb)(low >> 64), (Limb)(fraction >> 64 >> (64 - shift))}, 3,
                         (lowest_bit - shift) / 64);
}

Real long_to_real(const LongReal *number)
{
    Real rounded = real_of_limbs(limbs_trimmed(number->at, LONG_LIMBS));

    return rounded.high ? real_of_fraction(real_fraction(rounded), rounded.exponent + 64 * number->exponent)
                        : rounded;
}

void long_add(LongReal *sum, const LongReal *term)
{
    if (is_zero(sum) || is_zero(term)) {
        *sum = is_zero(sum) ? *term : *sum;
        return;
    }

    const LongReal *larger = sum->exponent < term->exponent ? term : sum,
                   *smaller = larger == sum ? term : sum;
    int64_t gap = larger->exponent - smaller->exponent;
    Limb limbs[LONG_LIMBS + 1];
    Wide carry = 0;

    for (int i = 0; i < LONG_LIMBS; i++, carry >>= 64) {
        carry += (Wide)larger->at[i] + (i + gap < LONG_LIMBS ? smaller->at[i + gap] : 0);
        limbs[i] = (Limb)carry;
    }
    limbs[LONG_LIMBS] = (Limb)carry;
    sum->exponent = larger->exponent + (int)carry;
    memcpy(sum->at, limbs + carry, sizeof sum->at);
}

void long_add_product(LongReal *sum, const LongReal *a, const LongReal *b)
{
    /* Two limbs more than are kept: the top one may be 0, and the lowest takes the errors. */
    Limb limbs[2 * LONG_LIMBS] = {0};
    LongReal product;

    if (is_zero(a) || is_zero(b))
        return;
#pragma GCC unroll 5
    for (int i = 0; i < LONG_LIMBS; i++) {
        Limb carry = 0;

        if (b->at[i] == 0)
            continue;
#pragma GCC unroll 5
        for (int j = MAX(LONG_LIMBS - 3 - i, 0); j < LONG_LIMBS; j++) {
            Wide partial = (Wide)b->at[i] * a->at[j] + limbs[i + j] + carry;

            limbs[i + j] = (Limb)partial;
            carry = (Limb)(partial >> 64);
        }
        limbs[i + LONG_LIMBS] = carry;
    }

    int dropped = LONG_LIMBS - (limbs[2 * LONG_LIMBS - 1] == 0);

    memcpy(product.at, limbs + dropped, sizeof product.at);
    product.exponent = a->exponent + b->exponent + dropped;
    long_add(sum, &product);
}

LongReal long_distance(const LongReal *a, const LongReal *b, bool *is_negative)
{
    *is_negative = is_zero(a) || is_zero(b) ? !is_zero(b)
                   : a->exponent != b->exponent
                       ? a->exponent < b->exponent
                       : limbs_compare((Limbs){a->at, LONG_LIMBS}, (Limbs){b->at, LONG_LIMBS}) < 0;

    const LongReal *larger = *is_negative ? b : a, *smaller = *is_negative ? a : b;
    int64_t gap = is_zero(smaller) ? LONG_LIMBS : larger->exponent - smaller->exponent;
    Limb limbs[LONG_LIMBS], borrow = 0;

    for (int i = 0; i < LONG_LIMBS; i++) {
        Wide difference = (Wide)larger->at[i] - (i + gap < LONG_LIMBS ? smaller->at[i + gap] : 0) - borrow;

        limbs[i] = (Limb)difference;
        borrow = difference >> 64 != 0;
    }
    return long_of_limbs(limbs, LONG_LIMBS, larger->exponent);
}
