/*
 * Reliability branching (Achterberg, Koch and Martin): a column's *pseudocosts* are the mean falls of the
 * bound when it was tried at 0 and at 1. It is tried again, by strong branching, until they can be relied on.
 */
#ifndef WCENUM_PSEUDOCOSTS_H
#define WCENUM_PSEUDOCOSTS_H

#include "core/optimize/simplex.h"

typedef struct Pseudocost {
    double falls[2]; /* summed, for each unit of change */
    int trials;
} Pseudocost;

typedef struct Pseudocosts {
    Host *host;
    Pseudocost *at; /* by column */
    Pseudocost all;
    Heap candidates;
} Pseudocosts;

/* After an optimal solution. `gap` is the fall at which a branch is done with. */
int choose_fractional(Pseudocosts *self, Simplex *simplex, const double *point, Span fractional, double gap);

#endif
