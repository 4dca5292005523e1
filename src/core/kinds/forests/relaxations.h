/* Exact solvers for the heaviest induced forest and the heaviest induced bipartite subgraph. */
#ifndef WCENUM_FORESTS_RELAXATIONS_H
#define WCENUM_FORESTS_RELAXATIONS_H

#include "core/optimize/relaxation.h"

Relaxation *forest_relaxation(Host *host, const Term *term);
Relaxation *bipartite_relaxation(Host *host, const Term *term);

#endif
