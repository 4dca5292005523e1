/* An exact solver for the maximum-weight clique of a graph that is small enough for a bit matrix. */
#ifndef WCENUM_DENSE_CLIQUE_H
#define WCENUM_DENSE_CLIQUE_H

#include "core/kinds/cliques/color_conflicts.h"
#include "core/optimize/scores.h"

typedef struct Colored {
    int vertex;
    Score bound; /* on the cliques among it and the vertices colored before it */
} Colored;

/*
 * Zeroed but for the host. Set the matrix, the weights and the floor, and then search, which may reorder the
 * first two; it can be used again.
 */
typedef struct DenseClique {
    Host *host;
    Matrix matrix;         /* it is quickest with the vertices of the densest part first */
    VECTOR(Score) weights; /* positive */
    Score floor;
    Ints best;
    /* Private. */
    int depth;
    Score weight;
    Ints chosen, starts, members;
    Words sets;
    VECTOR(Colored) colored;
    VECTOR(Score) uncovered;    /* by vertex: the weight that no color class has covered yet */
    int64_t began, next_effort; /* in ticks */
    /* Set once the search has proved long. */
    Ints names;                /* by vertex: the caller's number, if they were put in another order */
    ColorConflicts *conflicts; /* if the weights are equal */
    bool is_long;
} DenseClique;

/* Returns a bound on its cliques. */
Score dense_clique_start(DenseClique *self);
/* Goes on to a clique above the floor, and raises the floor to it. False at the end. */
bool dense_clique_next(DenseClique *self);

#endif
