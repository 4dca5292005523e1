/* Generating polynomials: the coefficient of degree k is the number of sets of size k. */
#ifndef WCENUM_POLYNOMIAL_H
#define WCENUM_POLYNOMIAL_H

#include "core/base/natural.h"

/* Has room for the degrees `low` to `high`, and `width` limbs for each coefficient. */
typedef struct Polynomial {
    int low, high, width;
    Limb *limbs;
} Polynomial;

static inline Limb *polynomial_slot(const Polynomial *polynomial, int degree)
{
    return polynomial->limbs + (size_t)(degree - polynomial->low) * (size_t)polynomial->width;
}

static inline Limbs polynomial_coefficient(const Polynomial *polynomial, int degree)
{
    return limbs_trimmed(polynomial_slot(polynomial, degree), polynomial->width);
}

/* The zero polynomial, with room as given. */
Polynomial polynomial_new(Host *host, int low, int high, int width);
Polynomial polynomial_one(Host *host);
/* From the coefficients of the degrees from 0 on. */
Polynomial polynomial_of_naturals(Host *host, const Natural *coefficients, int count);
/* `sum` must have room for the result. */
void polynomial_add_product(Host *host, Polynomial *sum, const Polynomial *a, const Polynomial *b);

#endif
