/*
 * The state of a Simplex, for simplex.c, which keeps its rows, and dual_simplex.c, which pivots. Each row is
 * "its sum, less its slack, is 0". Every variable has two finite bounds, so any basis is dual feasible once
 * the others stand at the right one.
 */
#ifndef WCENUM_TABLEAU_H
#define WCENUM_TABLEAU_H

#include "core/optimize/factors.h"
#include "core/optimize/simplex.h"

enum {
    NONBASIC = -1
};

/* The columns, and after them each row's slack. */
typedef struct Variable {
    double least, most, value;
    double gain, net; /* scaled and perturbed; its reduced cost */
    double norm; /* if it is basic: the squared length of its row of the inverse; 0 until that is known */
    int place;   /* in the basis */
} Variable;

typedef struct SimplexRow {
    int first, end;
    int name;
    int idle; /* for how many solutions its slack has been basic */
} SimplexRow;

/* A nonbasic variable whose reduced cost moves toward 0 in a dual step. */
typedef struct Breakpoint {
    int number;
    double help, room; /* how fast it mends the leaving variable; the size of its reduced cost */
} Breakpoint;

typedef VECTOR(double) Doubles;

struct Simplex {
    Host *host;
    int columns;        /* that are not retired; they are numbered anew when some are */
    int *inner, *outer; /* from the caller's numbers, with -1 if it is retired; and back */
    double *gains;
    double scale; /* of the gains */
    VECTOR(Variable) variables, saved;
    VECTOR(SimplexRow) rows;
    ProgramEntries entries;
    Ints basis;
    Factors factors;
    bool is_factored;
    double objective;            /* scaled and perturbed */
    double *values, *outer_nets; /* by the caller's numbers */
    double *nets;
    /* The entries of the columns that are not fixed, by row and by column. There `column` is the row. */
    ProgramEntries by_row, by_column;
    Ints first_in_row;
    int *first_in_column;
    /* Of one pivot. */
    double *alphas;           /* by column: the pivot row; 0 between pivots */
    ProgramEntries pivot_row; /* by variable */
    VECTOR(Breakpoint) breakpoints;
    Doubles prices, input, direction, tau; /* each as long as the basis */
};

#define for_each_in_row(entry, self, row)                                                 \
    for (const ProgramEntry *(entry) = (self)->entries.at + (self)->rows.at[row].first,   \
                            *entry##_end = (self)->entries.at + (self)->rows.at[row].end; \
         (entry) < entry##_end; (entry)++)

typedef enum PivotingEnd {
    REACHED_OPTIMUM,
    REACHED_CUTOFF,
    FOUND_RAY, /* `prices` then suggest why there is no point */
    RAN_OUT,
} PivotingEnd;

/* After any change to the rows, the ranges or the gains. */
void tableau_prepare(Simplex *self);
/* Until the objective is below `cutoff`. A trial only adds updates to the factors. */
PivotingEnd tableau_pivot(Simplex *self, double cutoff, int64_t most_pivots, bool is_trial);
/* Sets `prices` so that the basic variables' reduced costs are 0: by the true gains, or the perturbed ones.
 */
void tableau_find_prices(Simplex *self, bool is_true);

#endif
