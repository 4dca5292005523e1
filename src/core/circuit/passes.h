/* The questions to a circuit. Each is written once, for every kind and every method that builds one. */
#ifndef WCENUM_PASSES_H
#define WCENUM_PASSES_H

#include "core/base/polynomial.h"
#include "core/base/real.h"
#include "core/base/stream.h"
#include "core/circuit/circuit.h"
#include "core/row/expand.h"

enum {
    FULL_PRECISION = 63
};

/* The number of sets of every node. */
typedef struct NodeCounts {
    Natural limbs; /* one number after another */
    int *first;
} NodeCounts;

static inline Limbs node_count(const NodeCounts *counts, int node)
{
    return (Limbs){counts->limbs.at + counts->first[node], counts->first[node + 1] - counts->first[node]};
}

NodeCounts *circuit_count_nodes(Host *host, const Circuit *circuit);
/* Coefficients between `low` and `high` may be zero. `high` is below `low` if there is no set. */
Polynomial circuit_count_by_size(Host *host, const Circuit *circuit);
/* For each element, the number of sets that hold it. */
Natural *circuit_frequencies(Host *host, const Circuit *circuit, const NodeCounts *counts);
/*
 * Draws without end, exactly uniformly, as ascending element numbers. Ends at once if there is no set. A
 * `precision` below FULL_PRECISION is for tests: it makes rejections common, which otherwise they would never
 * see.
 */
Stream *circuit_samples(Host *host, const Circuit *circuit, uint64_t seed, int precision);
/* Every set, as ascending element numbers, the heaviest first. `weights` are finite. */
Stream *circuit_best(Host *host, const Circuit *circuit, const double *weights);
/* The sum over the sets of the product of their elements' odds. */
Real circuit_odds(Host *host, const Circuit *circuit, const Real *odds);
Real *circuit_odds_of_nodes(Host *host, const Circuit *circuit, const Real *odds);
/* Disjoint rows, with a wildcard wherever a node is one. */
RowStream *circuit_rows(Host *host, const Circuit *circuit);

#endif
