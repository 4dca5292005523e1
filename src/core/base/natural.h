/*
 * Natural numbers of any size in the host's memory. GMP aborts the process when an allocation of its
 * own fails, so only those mpn functions are used that never allocate.
 */
#ifndef WCENUM_NATURAL_H
#define WCENUM_NATURAL_H

#include "core/base/random.h"
#include "core/base/vector.h"

typedef unsigned long Limb;
_Static_assert(sizeof(Limb) == 8, "wcenum needs a 64-bit platform");

typedef unsigned __int128 Wide;
typedef Wide AlignedWide __attribute__((aligned(8))); /* as the host's memory is */

/* Limbs from the least significant, the last one not zero. A zeroed Natural is 0. */
typedef VECTOR(Limb) Natural;

/* A number that is kept elsewhere. */
typedef struct Limbs {
    const Limb *at;
    int count;
} Limbs;

static inline Limbs limbs_of(const Natural *number)
{
    return (Limbs){number->at, number->count};
}

static inline Limbs limbs_trimmed(const Limb *limbs, int count)
{
    while (count > 0 && limbs[count - 1] == 0)
        count--;
    return (Limbs){limbs, count};
}

int limbs_compare(Limbs a, Limbs b);
/* Adds a × b to the `width` limbs at `sum`, which must have room for the result. */
void limbs_add_product(Host *host, Limb *sum, int width, Limbs a, Limbs b);

/* The same where a factor may end in zeros. It is inline for short numbers, which mostly have one-limb `b`.
 */
static inline void limbs_add_padded_product(Host *host, Limb *sum, int width, Limbs a, Limbs b)
{
    Wide carry = 0;

    if (b.count != 1 || width > 8) {
        limbs_add_product(host, sum, width, limbs_trimmed(a.at, a.count), limbs_trimmed(b.at, b.count));
        return;
    }
    for (int i = 0; i < width; i++, carry >>= 64) {
        carry += (i < a.count ? (Wide)a.at[i] * b.at[0] : 0) + sum[i];
        sum[i] = (Limb)carry;
    }
}

/* The changed number must not also be an operand. */
void natural_set(Host *host, Natural *number, uint64_t value);
void natural_copy(Host *host, Natural *number, Limbs value);
void natural_add(Host *host, Natural *sum, Limbs term);
void natural_add_word(Host *host, Natural *sum, uint64_t term);
void natural_add_wide(Host *host, Natural *sum, Wide term);
void natural_add_product(Host *host, Natural *sum, Limbs a, Limbs b);
/* `term` must not exceed `number`. */
void natural_subtract(Natural *number, Limbs term);
void natural_multiply(Host *host, Natural *product, Limbs factor);
void natural_multiply_word(Host *host, Natural *product, uint64_t factor);
void natural_shift_left(Host *host, Natural *number, int bits);
/* Returns the remainder. */
uint64_t natural_divide_word(Host *host, Natural *number, uint64_t divisor);
void natural_divide(Host *host, Natural *number, Limbs divisor, Natural *remainder);
/* Exactly uniform among 0 to bound - 1. */
void natural_draw_below(Host *host, Natural *number, Limbs bound, Random *random);

char *natural_to_decimal(Host *host, Limbs number);
void natural_from_decimal(Host *host, Natural *number, const char *digits, size_t length);

#endif
