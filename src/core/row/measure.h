/* Counting the sets of a row, and unranking: finding a set by its place. */
#ifndef WCENUM_MEASURE_H
#define WCENUM_MEASURE_H

#include "core/base/polynomial.h"
#include "core/row/row.h"

void row_cardinality(Host *host, const Row *row, Natural *cardinality);
Polynomial row_count_by_size(Host *host, const Row *row);
/* In floating point and in a few milliseconds at most; no more than 1e100. Of a large row, an upper bound. */
double row_rough_count(Host *host, const Row *row, int min_size, int max_size);
/* The set at `index` in the order of rows_expand(). False if the row has too few. Changes `index`. */
bool row_nth(Host *host, const Row *row, Natural *index, Ids *members);

#endif
