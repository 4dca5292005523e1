/* Which variables to branch on first, so that a formula soon falls into components. */
#ifndef WCENUM_RANKING_H
#define WCENUM_RANKING_H

#include "core/base/random.h"
#include "core/clauses/solver.h"

typedef struct Ranking {
    int *depths; /* by variable: the least first */
    int deepest;
    double bits; /* of the number of choices on all the bags together: about the width */
} Ranking;

/* `random` breaks ties, and may be NULL. */
Ranking rank_variables(Host *host, const Cnf *cnf, Random *random);

#endif
