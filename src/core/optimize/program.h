/*
 * A linear program in variables from 0 to 1, bounded from above by Lagrangian relaxation of all its rows. A
 * row's price is its multiplier, and a column's net gain is its reduced cost.
 */
#ifndef WCENUM_PROGRAM_H
#define WCENUM_PROGRAM_H

#include "core/base/heap.h"

typedef struct ProgramEntry {
    int column;
    double factor;
} ProgramEntry;

typedef VECTOR(ProgramEntry) ProgramEntries;

/* The sum of its entries is at most `limit`. */
typedef struct ProgramRow {
    int first, end;
    double limit;
    double price;                /* not negative: where to start, and afterwards the best that was found */
    int name;                    /* the caller's */
    double trial, excess, scale; /* private: the price being tried, the subgradient, 1 / the squared norm */
} ProgramRow;

typedef struct ProgramColumn {
    double gain;
    /* Results: the reduced cost, and an estimate of its value in the best fractional solution. */
    double net, share;
} ProgramColumn;

/* Zeroed, it is empty. */
typedef struct Program {
    VECTOR(ProgramColumn) columns;
    VECTOR(ProgramRow) rows;
    ProgramEntries entries;
    Heap heap;
} Program;

/* Empties it, and gives it memory of its own, so that it may grow inside a scope that is released. */
void program_reset(Host *host, Program *program);
/* Makes a row of the entries pushed since the last one, or drops them if nothing can break it. */
void program_close_row(Host *host, Program *program, double limit, double price, int name);
/*
 * An upper bound on the total gain, safe against rounding. Fixing a column against the sign of its `net`
 * lowers the bound by |net|. It stops once the bound is below `enough`, which may be -INFINITY.
 */
double program_bound(Host *host, Program *program, double enough, int rounds);

#endif
