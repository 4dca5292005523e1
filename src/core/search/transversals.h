/* The minimal hitting sets (transversals) of a hypergraph. */
#ifndef WCENUM_TRANSVERSALS_H
#define WCENUM_TRANSVERSALS_H

#include "core/base/stream.h"
#include "core/row/expand.h"

typedef struct Hypergraph {
    int element_count;
    SetList edges; /* each of distinct elements */
    int max_size;  /* of a hitting set */
} Hypergraph;

/* Disjoint rows of them, or of their complements. Each step takes time for every element and every edge. */
RowStream *minimal_hitting_sets(Host *host, const Hypergraph *hypergraph, bool as_complements);

#endif
