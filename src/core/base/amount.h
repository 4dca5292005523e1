/* Weights and their totals in fixed point: decimals scaled to 128-bit integers, since 64 bits are too few. */
#ifndef WCENUM_AMOUNT_H
#define WCENUM_AMOUNT_H

#include "core/base/text.h"
#include "core/base/wire.h"

typedef __int128 Amount __attribute__((aligned(8))); /* as the host's memory is */
typedef VECTOR(Amount) Amounts;

#define TEN_TO_THE_18 INT64_C(1000000000000000000)
/* The absolute weights of all elements sum to less, so that a few totals can be added without overflow. */
#define AMOUNT_LIMIT ((Amount)TEN_TO_THE_18 * TEN_TO_THE_18)

static inline Amount amount_size(Amount amount)
{
    return amount < 0 ? -amount : amount;
}

/* These round toward minus and plus infinity. The divisor is positive. */

static inline Amount divide_down(Amount amount, Amount divisor)
{
    assert(divisor > 0);
    return amount / divisor - (amount % divisor < 0);
}

static inline Amount divide_up(Amount amount, Amount divisor)
{
    return -divide_down(-amount, divisor);
}

/* Not negative; 0 only if both are. */
Amount common_divisor(Amount a, Amount b);
/* Sorts and drops repeats, fastest if the input is a few ascending runs. `spare` is scratch space. */
void sort_distinct_amounts(Host *host, Amounts *amounts, Amounts *spare);
/* Where an amount stands in an ascending list that has it. */
int amounts_find(const Amounts *amounts, Amount amount);

/* All of these take only amounts up to AMOUNT_LIMIT in size. */

void text_add_amount(Text *text, Amount amount);
Amount scan_amount(Scanner *scanner);
void write_amount(Writer *writer, Amount amount);
Amount read_amount(Reader *reader);

#endif
