/*
 * Multiple-precision arithmetic on GMP's mpn layer. Products, quotients and decimal conversions are the
 * schoolbook ones, in quadratic time, because GMP's faster ones may allocate.
 */
#include "core/base/natural.h"

#include <gmp.h>
#include <math.h>

_Static_assert(sizeof(mp_limb_t) == sizeof(Limb) && GMP_NAIL_BITS == 0, "a Limb is GMP's limb");

enum {
    DIGITS_PER_LIMB = 19
};
#define DECIMAL_BASE UINT64_C(10000000000000000000)

int limbs_compare(Limbs a, Limbs b)
{
    if (a.count != b.count)
        return a.count < b.count ? -1 : 1;
    return a.count ? mpn_cmp(a.at, b.at, a.count) : 0;
}

void limbs_add_product(Host *host, Limb *sum, int width, Limbs a, Limbs b)
{
    assert(a.count == 0 || b.count == 0 || a.count + b.count - 1 <= width);

    Limbs longer = a.count < b.count ? b : a, shorter = a.count < b.count ? a : b;

    for (int i = 0; i < shorter.count; i++) {
        Limb carry = mpn_addmul_1(sum + i, longer.at, longer.count, shorter.at[i]);

        for (int above = i + longer.count; carry && above < width; above++)
            carry = __builtin_add_overflow(sum[above], carry, &sum[above]);
        assert(carry == 0);
        host_tick(host, 4 + longer.count / 2);
    }
}

static void trim(Natural *number)
{
    number->count = limbs_trimmed(number->at, number->count).count;
}

/* Pads with zeros to at least `width` limbs. */
static void widen(Host *host, Natural *number, int width)
{
    RESERVE(host, *number, MAX(width - number->count, 1));
    while (number->count < width)
        number->at[number->count++] = 0;
}

void natural_set(Host *host, Natural *number, uint64_t value)
{
    number->count = 0;
    if (value)
        PUSH(host, *number, value);
}

void natural_copy(Host *host, Natural *number, Limbs value)
{
    number->count = 0;
    APPEND(host, *number, value.at, value.count);
}

void natural_add(Host *host, Natural *sum, Limbs term)
{
    if (term.count == 0)
        return;
    widen(host, sum, MAX(sum->count, term.count) + 1);
    mpn_add(sum->at, sum->at, sum->count, term.at, term.count);
    trim(sum);
    host_tick(host, term.count);
}

void natural_add_word(Host *host, Natural *sum, uint64_t term)
{
    Limb limb = term;

    natural_add(host, sum, limbs_trimmed(&limb, 1));
}

void natural_add_wide(Host *host, Natural *sum, Wide term)
{
    natural_add(host, sum, limbs_trimmed((Limb[]){(Limb)term, (Limb)(term >> 64)}, 2));
}

void natural_add_product(Host *host, Natural *sum, Limbs a, Limbs b)
{
    assert(!sum->at || (sum->at != a.at && sum->at != b.at));
    widen(host, sum, MAX(sum->count, a.count + b.count) + 1);
    limbs_add_product(host, sum->at, sum->count, a, b);
    trim(sum);
}

void natural_subtract(Natural *number, Limbs term)
{
    assert(limbs_compare(limbs_of(number), term) >= 0);
    if (term.count == 0)
        return;
    mpn_sub(number->at, number->at, number->count, term.at, term.count);
    trim(number);
}

void natural_multiply_word(Host *host, Natural *product, uint64_t factor)
{
    if (product->count == 0)
        return;

    Limb carry = mpn_mul_1(product->at, product->at, product->count, factor);

    PUSH(host, *product, carry);
    trim(product);
    host_tick(host, product->count);
}

void natural_multiply(Host *host, Natural *product, Limbs factor)
{
    if (factor.count <= 1) {
        natural_multiply_word(host, product, factor.count ? factor.at[0] : 0);
        return;
    }

    Natural result = {0};

    natural_add_product(host, &result, limbs_of(product), factor);
    natural_copy(host, product, limbs_of(&result));
    host_release(host, result.at);
}

void natural_shift_left(Host *host, Natural *number, int bits)
{
    int whole = bits / 64, count = number->count;

    if (count == 0)
        return;
    widen(host, number, count + whole);
    memmove(number->at + whole, number->at, (size_t)count * sizeof(Limb));
    memset(number->at, 0, (size_t)whole * sizeof(Limb));
    natural_multiply_word(host, number, bit_at(bits % 64));
}

uint64_t natural_divide_word(Host *host, Natural *number, uint64_t divisor)
{
    assert(divisor > 0);
    if (number->count == 0)
        return 0;

    Limb remainder = mpn_divrem_1(number->at, 0, number->at, number->count, divisor);

    trim(number);
    host_tick(host, 2 * (int64_t)number->count);
    return remainder;
}

void natural_divide(Host *host, Natural *number, Limbs divisor, Natural *remainder)
{
    assert(divisor.count > 0 && divisor.at[divisor.count - 1] != 0);
    if (divisor.count == 1) {
        natural_set(host, remainder, natural_divide_word(host, number, divisor.at[0]));
        return;
    }
    natural_copy(host, remainder, limbs_of(number));
    if (number->count < divisor.count) {
        number->count = 0;
        return;
    }

    /* The one long division of GMP that takes its scratch space from the caller. */
    int width = remainder->count, below_top = width - divisor.count;
    Limb *scratch = NEW_ARRAY(host, Limb, mpn_sec_div_qr_itch(width, divisor.count));

    number->at[below_top] =
        mpn_sec_div_qr(number->at, remainder->at, width, divisor.at, divisor.count, scratch);
    number->count = below_top + 1;
    remainder->count = divisor.count;
    trim(number);
    trim(remainder);
    host_release(host, scratch);
    host_tick(host, (int64_t)below_top * divisor.count);
}

/* Rejection sampling on as many bits as the bound has, so at least half of the tries succeed. */
void natural_draw_below(Host *host, Natural *number, Limbs bound, Random *random)
{
    assert(bound.count > 0 && bound.at[bound.count - 1] != 0);
    do {
        number->count = 0;
        widen(host, number, bound.count);
        for (int i = 0; i < bound.count; i++)
            number->at[i] = random_word(random);
        LAST(*number) &= bits_through(highest_bit(bound.at[bound.count - 1]));
        trim(number);
        host_tick(host, 4 * (int64_t)bound.count);
    } while (limbs_compare(limbs_of(number), bound) >= 0);
}

char *natural_to_decimal(Host *host, Limbs number)
{
    size_t room = ((size_t)number.count + 1) * (DIGITS_PER_LIMB + 1) + 1;
    char *text = NEW_ARRAY(host, char, room), *end = text + room - 1, *first = end;
    Natural left = {0};

    natural_copy(host, &left, number);
    *end = '\0';
    do {
        uint64_t group = natural_divide_word(host, &left, DECIMAL_BASE);

        for (int digit = 0; digit < DIGITS_PER_LIMB && (group || left.count || first == end); digit++) {
            *--first = (char)('0' + group % 10);
            group /= 10;
        }
    } while (left.count);
    host_release(host, left.at);
    return memmove(text, first, (size_t)(end - first) + 1);
}

void natural_from_decimal(Host *host, Natural *number, const char *digits, size_t length)
{
    number->count = 0;
    for (size_t i = 0; i < length;) {
        uint64_t group = 0, scale = 1;

        for (; i < length && scale < DECIMAL_BASE; i++, scale *= 10)
            group = group * 10 + (uint64_t)(digits[i] - '0');
        natural_multiply_word(host, number, scale);
        natural_add_word(host, number, group);
    }
}
