/* Maximum-weight matching in any graph, perfect or not. */
#ifndef WCENUM_BLOSSOMS_H
#define WCENUM_BLOSSOMS_H

#include "core/graph/graph.h"
#include "core/optimize/scores.h"

typedef struct Matching {
    bool exists;
    Ints edges;
    Score *losses; /* by edge that may be used: a matching with it scores at least this much less */
} Matching;

/*
 * Among the `usable` edges. A perfect one covers all vertices but those that `is_covered` already, at which
 * no edge is usable. The caller releases all that it allocates.
 */
Matching heaviest_matching(Host *host, const Graph *graph, const Score *scores, const bool *usable,
                           const bool *is_covered, bool is_perfect);

#endif
