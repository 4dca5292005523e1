/* The sparse LU factors of a simplex basis, and its changes since then in product form. */
#ifndef WCENUM_FACTORS_H
#define WCENUM_FACTORS_H

#include "core/optimize/program.h"

/* Sparse vectors, one after another. Each has a pivot, which stands apart from its entries. */
typedef struct Eta {
    int row, place;
    int first, end;
    double pivot;
} Eta;

typedef struct Etas {
    VECTOR(Eta) all;
    ProgramEntries entries;
} Etas;

/* A row or a column of what is not yet eliminated: a range of a pool, with room to grow. */
typedef struct ActiveLine {
    int first, count, room;
    int live; /* its entries; a column also lists rows that it has lost. Negative once it is eliminated. */
} ActiveLine;

/* Zeroed but for the host. The basis has a column at each *place*. */
typedef struct Factors {
    Host *host;
    int size;
    Etas lower, upper, upper_by_place, updates;
    /* While it is being factored. */
    VECTOR(ActiveLine) rows, places;
    ProgramEntries row_pool;
    Ints place_pool, lone_places, lone_rows, open_places, position;
} Factors;

/* Give the entries row by row, each row after its factors_open_row(). */
void factors_begin(Factors *self, int size);
void factors_open_row(Factors *self);
/* False if the basis is singular. */
bool factors_finish(Factors *self);

static inline void factors_add(Factors *self, int place, double value)
{
    PUSH(self->host, self->row_pool, (ProgramEntry){place, value});
    LAST(self->rows).count++;
}

/* Multiply by the inverse: a column (FTRAN), or a row (BTRAN). Both spoil their input. */
void factors_solve_column(const Factors *self, double *by_row, double *by_place);
void factors_solve_row(const Factors *self, double *by_place, double *by_row);
/* Replaces the column at a place by one whose solution is `by_place`. */
void factors_update(Factors *self, int place, const double *by_place);
/* Takes back all but the first `count` updates. */
void factors_undo(Factors *self, int count);
/* Whether the updates have made solving dearer than factoring again would. */
bool factors_are_worn(const Factors *self);

#endif
