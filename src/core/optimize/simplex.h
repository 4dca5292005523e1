/*
 * A linear program that is solved again and again from its last basis, while bounds change and rows come and
 * go. Its results are only proposals: what is proven is worked out from them anew, safe against rounding.
 */
#ifndef WCENUM_SIMPLEX_H
#define WCENUM_SIMPLEX_H

#include "core/optimize/program.h"

typedef struct Simplex Simplex;

/* To maximize `gains`, which it keeps, with each variable from 0 to 1. */
Simplex *simplex_new(Host *host, double *gains, int column_count);
/* The columns are distinct, and an end may be infinite. `name` is the caller's. */
void simplex_add_row(Simplex *self, const ProgramEntry *entries, int count, double least, double most,
                     int name);
/* Drops the rows that have not been tight in the last few solutions, and appends their names. */
void simplex_drop_idle_rows(Simplex *self, Ints *names);
void simplex_set_range(Simplex *self, int column, double least, double most);
/* These columns are 0 for good, and need cost no more time. */
void simplex_retire_columns(Simplex *self, const bool *is_retired);

typedef struct Solution {
    double bound; /* proven; -INFINITY if there is proven to be no point */
    bool is_optimal;
    const double *values;
    const double *nets; /* fixing a column against the sign of this lowers the bound by its size */
} Solution;

/* It may stop once the bound is below `enough`. */
Solution simplex_solve(Simplex *self, double enough);
/*
 * After an optimal solution: about how far the bound falls if a basic column is fixed, as far as a few pivots
 * show; at most `enough`. It changes nothing.
 */
double simplex_try(Simplex *self, int column, double value, double enough);

#endif
