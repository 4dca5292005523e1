/* Exact solvers for the heaviest clique and the heaviest independent set. */
#ifndef WCENUM_CLIQUES_RELAXATIONS_H
#define WCENUM_CLIQUES_RELAXATIONS_H

#include "core/optimize/relaxation.h"

Relaxation *clique_relaxation(Host *host, const Term *term);
/* For a kind that is closed under supersets, it is of what the members leave out. */
Relaxation *independent_relaxation(Host *host, const Term *term);

#endif
