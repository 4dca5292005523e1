/* A tabu search for a heavy clique. */
#ifndef WCENUM_CLIQUE_TABU_H
#define WCENUM_CLIQUE_TABU_H

#include "core/graph/matrix.h"
#include "core/optimize/scores.h"

/* Returns the greater of the floor and the best weight that it finds; and that clique, if it is above. */
Score search_clique_locally(Host *host, const Matrix *matrix, const Score *weights, Score floor,
                            int64_t ticks, Ints *best);

#endif
