/*
 * A linear program that is solved again and again from its last basis, while bounds change and rows come and
 * go. Its results are only proposals: what is proven is worked out from them anew, safe against rounding.
 */
#ifndef WCENUM_SIMPLEX_H
#define WCENUM_SIMPLEX_H

#include "core/optimize/program.h"

/* The inverse of the basis is dense, so the rows must be few. */
enum {
    MOST_SIMPLEX_ROWS = 1200
};

typedef struct Simplex Simplex;

/* To maximize `gains`, with each variable from 0 to 1. */
Simplex *simplex_new(Host *host, const double *gains, int column_count);
int simplex_row_count(const Simplex *self);
/* A column may be in several entries, and an end may be infinite. It is ignored if there is no room. */
void simplex_add_row(Simplex *self, const ProgramEntry *entries, int count, double least, double most);
/* Drops the rows from `first` on that have not been tight in the last few solutions. */
void simplex_drop_idle_rows(Simplex *self, int first);
void simplex_set_range(Simplex *self, int column, double least, double most);

typedef struct Solution {
    double bound; /* proven; -INFINITY if there is proven to be no point */
    bool is_optimal;
    const double *values;
    const double *nets; /* fixing a column against the sign of this lowers the bound by its size */
} Solution;

/* It may stop once the bound is below `enough`. */
Solution simplex_solve(Simplex *self, double enough);

#endif
