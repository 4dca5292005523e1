/*
 * A Steiner tree problem that shrinks. It is rebuilt after each round of reductions, and each of its edges
 * remembers the path of the user's edges that it stands for.
 */
#ifndef WCENUM_STEINER_PROBLEM_H
#define WCENUM_STEINER_PROBLEM_H

#include "core/graph/graph.h"
#include "core/optimize/scores.h"

typedef struct SteinerEdge {
    Edge ends;
    Score cost; /* positive */
    int path;   /* a user's edge; or, counting on from those, a pair in `joints` */
} SteinerEdge;

typedef VECTOR(SteinerEdge) SteinerEdges;

typedef struct SteinerProblem {
    Host *host;
    const Graph *graph; /* simple */
    SteinerEdge *edges;
    bool *is_terminal;
    Ints terminals;
    Score paid;       /* for the paths that are taken */
    Score best_known; /* the cost of some tree, with what is paid; it may be -NO_SCORE */
    /* The changes that the next rebuilding makes. */
    int *merged; /* a union-find of the vertices */
    bool *is_dropped;
    SteinerEdges added;
    /* Private. */
    int given_count;
    Ints joints, taken;
} SteinerProblem;

/* Makes the changes, and then drops loops, the dearer of parallel edges, and vertices without an edge. */
void steiner_rebuild(SteinerProblem *self, int vertex_count);
/* Some best tree has this edge. */
void steiner_take(SteinerProblem *self, int edge);
/* The number for one path after another. */
int steiner_join_paths(SteinerProblem *self, int first, int second);
/* The user's edges in all that was taken. They may repeat. */
Ints steiner_taken_edges(SteinerProblem *self);

/* Applies all the tests until they gain little: steiner_tests.c. False if the terminals lie apart. */
bool steiner_reduce(SteinerProblem *self);

#endif
