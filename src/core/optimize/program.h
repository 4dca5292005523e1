/* A linear program in variables from 0 to 1, which is bounded from above by putting a price on each row. */
#ifndef WCENUM_PROGRAM_H
#define WCENUM_PROGRAM_H

#include "core/base/heap.h"

typedef struct ProgramEntry {
    int column;
    double factor;
} ProgramEntry;

/* The sum of its entries is at most `limit`. */
typedef struct ProgramRow {
    int first, end;
    double limit;
    double price; /* not negative: where to start, and afterwards the best that was found */
    int name;     /* the caller's */
    double trial, excess, scale;
} ProgramRow;

typedef struct ProgramColumn {
    double gain;
    /* Results: the gain that the prices leave, and about what the best fractional solution has. */
    double net, share;
} ProgramColumn;

/* Zeroed, it is empty. */
typedef struct Program {
    VECTOR(ProgramColumn) columns;
    VECTOR(ProgramRow) rows;
    VECTOR(ProgramEntry) entries;
    Heap heap;
} Program;

/* Empties it, and gives it memory of its own, so that it may grow inside a scope that is released. */
void program_reset(Host *host, Program *program);
/* Makes a row of the entries pushed since the last one, or drops them if nothing can break it. */
void program_close_row(Host *host, Program *program, double limit, double price, int name);
/*
 * A bound on the total gain, safe against rounding. Setting a column against the sign of its `net` lowers it
 * by as much. It stops once it is below `enough`, which is -INFINITY if there is no such aim.
 */
double program_bound(Host *host, Program *program, double enough, int rounds);

#endif
