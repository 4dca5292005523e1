/* Dense polynomials whose coefficients all have one width, multiplied by schoolbook convolution. */
#include "core/base/polynomial.h"

Polynomial polynomial_new(Host *host, int low, int high, int width)
{
    return (Polynomial){low, high, width, NEW_ZEROED(host, Limb, (size_t)(high - low + 1) * (size_t)width)};
}

Polynomial polynomial_one(Host *host)
{
    Polynomial one = polynomial_new(host, 0, 0, 1);

    one.limbs[0] = 1;
    return one;
}

Polynomial polynomial_of_naturals(Host *host, const Natural *coefficients, int count)
{
    int high = -1, width = 1;

    for (int degree = 0; degree < count; degree++) {
        high = coefficients[degree].count ? degree : high;
        width = MAX(width, coefficients[degree].count);
    }

    Polynomial polynomial = polynomial_new(host, 0, high, width);

    for (int degree = 0; degree <= high; degree++)
        copy_bytes(polynomial_slot(&polynomial, degree), coefficients[degree].at,
                   (size_t)coefficients[degree].count * sizeof(Limb));
    return polynomial;
}

void polynomial_add_product(Host *host, Polynomial *sum, const Polynomial *a, const Polynomial *b)
{
    for (int i = a->low; i <= a->high; i++) {
        Limbs factor = polynomial_coefficient(a, i);

        for (int j = b->low; factor.count && j <= b->high; j++) {
            Limb *slot = polynomial_slot(sum, i + j);

            assert(i + j >= sum->low && i + j <= sum->high);
            if (sum->width == 1)
                *slot += factor.at[0] * *polynomial_slot(b, j);
            else
                limbs_add_product(host, slot, sum->width, factor, polynomial_coefficient(b, j));
        }
        host_tick(host, 2 + b->high - b->low);
    }
}
