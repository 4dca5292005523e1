/* Decimal weights, held exactly as whole numbers of their smallest unit. */
#ifndef WCENUM_DECIMALS_H
#define WCENUM_DECIMALS_H

#include "pg/cells.h"

#include "core/base/amount.h"

/* Each is its amount divided by 10 to the power of the scale. */
typedef struct Decimals {
    Amount *amounts;
    int scale;
} Decimals;

/*
 * In plain digits without trailing zeros, or as NaN or Infinity; NULL if the cell is blank. A float is taken
 * as its cast to numeric.
 */
const char *digits_of_cell(Cell cell);
/* Fails if one of them needs more than 36 digits at the scale of the finest, which may be negative. */
Decimals decimals_of(Host *host, const char *const *digits, int count);

/* These take a numeric, and give the nearest whole number of units above or below it, within AMOUNT_LIMIT. */

Amount bound_from_below(Datum number, int scale);
Amount bound_from_above(Datum number, int scale);

/* These two give numerics. */
Datum unit_of_scale(int scale);
Datum multiple_of(Host *host, Amount amount, Datum unit);
/* Turns each into the nearest number of units, a half away from 0. Fails unless that numeric is positive. */
void round_to_units(Host *host, Decimals decimals, int count, Datum unit);
/* The whole numbers within `tolerance`, a numeric, of `total` over `parts`. */
void range_around_mean(Host *host, Amount total, int64 parts, Datum tolerance, Amount *least, Amount *most);

#endif
