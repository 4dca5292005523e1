/*
 * A lower bound on a Steiner tree that has a known subtree, from the cuts of a dual ascent. The rest of the
 * tree leads from the root to the subtree's vertex and to all other terminals. So it pays for every cut but
 * those of the subtree's terminals that do not hold that vertex: the subtree's *discount*.
 *
 * That needs a root outside the subtree, so there are several ascents.
 */
#ifndef WCENUM_REST_BOUNDS_H
#define WCENUM_REST_BOUNDS_H

#include "core/family/kind.h"
#include "core/optimize/scores.h"

enum {
    ROOTS = 4
};

typedef struct ByRoot {
    Score at[ROOTS];
} ByRoot;

typedef struct RestBounds {
    Score bound;       /* on the whole tree; -NO_SCORE if there is none */
    ByRoot *rests;     /* by vertex: the bound without any discount */
    ByRoot *discounts; /* by vertex, then by terminal. Those of a root make its own bound useless. */
    Ints tree;         /* the edges of a good one */
} RestBounds;

/* An arc that cannot be used costs -NO_SCORE. */
RestBounds rest_bounds(Host *host, const Graph *graph, Span terminals, const Score *arc_costs);

#endif
