/*
 * Primes by the Miller-Rabin test, inverses by Fermat's little theorem, Newton's interpolation, and Garner's
 * form of the CRT, which takes one prime at a time.
 */
#include "core/base/modular.h"

static uint64_t times(uint64_t a, uint64_t b, uint64_t modulus)
{
    return (uint64_t)((Wide)a * b % modulus);
}

static uint64_t minus(uint64_t a, uint64_t b, uint64_t modulus)
{
    return a - b + (a < b ? modulus : 0);
}

static uint64_t power(uint64_t base, uint64_t exponent, uint64_t modulus)
{
    uint64_t result = 1;

    for (; exponent; exponent >>= 1, base = times(base, base, modulus))
        if (exponent & 1)
            result = times(result, base, modulus);
    return result;
}

static uint64_t inverse_of(uint64_t value, uint64_t prime)
{
    return power(value, prime - 2, prime);
}

/* Miller and Rabin's test, which with these bases makes no mistake below 2^64. */
static bool is_prime(uint64_t odd)
{
    static const uint64_t bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    int twos = lowest_bit(odd - 1);

    for (size_t i = 0; i < sizeof bases / sizeof *bases; i++) {
        uint64_t value = power(bases[i], (odd - 1) >> twos, odd);
        bool passes = value == 1;

        for (int round = 0; round < twos && !passes; round++, value = times(value, value, odd))
            passes = value == odd - 1;
        if (!passes)
            return false;
    }
    return true;
}

Modulus modulus_below(uint64_t bound)
{
    uint64_t prime = (bound - 2) | 1;

    while (!is_prime(prime))
        prime -= 2;

    /*
     * The inverse modulo 2^64 by Newton's method: an odd number is its own inverse in the lowest three bits,
     * and each step doubles the bits that are right.
     */
    uint64_t inverse = prime;

    for (int step = 0; step < 5; step++)
        inverse *= 2 - prime * inverse;
    assert(prime * inverse == 1 && prime >> PRIME_BITS == 1);
    return (Modulus){prime, inverse};
}

uint64_t montgomery_inverse(Modulus modulus, uint64_t value)
{
    uint64_t result = value;

    for (int place = highest_bit(modulus.prime - 2) - 1; place >= 0; place--) {
        result = montgomery_times(modulus, result, result);
        if ((modulus.prime - 2) & bit_at(place))
            result = montgomery_times(modulus, result, value);
    }
    return result;
}

/* Divided differences give the Newton form, which is then multiplied out. Quadratic in the degree. */
void modular_interpolate(Host *host, Modulus modulus, uint64_t *values, int degree)
{
    uint64_t prime = modulus.prime;

    for (int order = 1; order <= degree; order++, host_tick(host, 2 * (int64_t)degree + 200)) {
        uint64_t factor = to_montgomery(modulus, inverse_of((uint64_t)order, prime));

        for (int i = degree; i >= order; i--)
            values[i] = montgomery_reduce(modulus, (Wide)minus(values[i], values[i - 1], prime) * factor);
    }
    for (int point = degree - 1; point > 0; point--, host_tick(host, 2 * (int64_t)degree)) {
        uint64_t factor = to_montgomery(modulus, (uint64_t)point);

        for (int i = point; i < degree; i++)
            values[i] = minus(values[i], montgomery_reduce(modulus, (Wide)values[i + 1] * factor), prime);
    }
}

static uint64_t residue_of(Host *host, Limbs number, uint64_t prime)
{
    uint64_t residue = 0;

    for (int i = number.count - 1; i >= 0; i--)
        residue = (uint64_t)(((Wide)residue << 64 | number.at[i]) % prime);
    host_tick(host, 5 * (int64_t)number.count);
    return residue;
}

void modular_combine(Host *host, Polynomial *polynomial, Natural *product, Modulus modulus,
                     const uint64_t *residues)
{
    uint64_t prime = modulus.prime, inverse = inverse_of(residue_of(host, limbs_of(product), prime), prime);

    for (int degree = polynomial->low; degree <= polynomial->high; degree++) {
        uint64_t known = residue_of(host, polynomial_coefficient(polynomial, degree), prime);
        Limb steps = times(minus(residues[degree], known, prime), inverse, prime);

        limbs_add_product(host, polynomial_slot(polynomial, degree), polynomial->width, limbs_of(product),
                          limbs_trimmed(&steps, 1));
    }
    natural_multiply_word(host, product, prime);
}
