/* The two ways to count a circuit's sets by size, between which circuit_count_by_size() chooses. */
#ifndef WCENUM_SIZES_H
#define WCENUM_SIZES_H

#include "core/circuit/passes.h"

/* The circuit has a set. This way suits long chains, in which one factor of each product is small. */
Polynomial sizes_by_multiplying(Host *host, const Circuit *circuit, const NodeCounts *counts);
/* Evaluates at many points modulo many primes, so that a product costs the same however large its factors. */
Polynomial sizes_by_evaluating(Host *host, const Circuit *circuit, const NodeCounts *counts);

#endif
