/* A chordless path that grows and shrinks at its tip, for the listers of paths and cycles. */
#ifndef WCENUM_TRAIL_H
#define WCENUM_TRAIL_H

#include "core/base/marks.h"
#include "core/graph/graph.h"

typedef struct Trail {
    Host *host;
    const Graph *graph;
    Ints vertices, next_arcs;
    /* How many vertices of the path are, or are next to, each vertex. */
    int *touches;
    Marks seen;
    int *queue;
} Trail;

Trail trail_new(Host *host, const Graph *graph);
void trail_push(Trail *trail, int vertex);
void trail_pop(Trail *trail);
/* The next untried neighbor of the tip, or -1. */
int trail_next_neighbor(Trail *trail);
/*
 * Whether, beyond `start`, a path of at most `length` edges leads to a vertex marked in `goals`, all
 * its other vertices being above `floor` and untouched.
 */
bool trail_can_reach(Trail *trail, int start, const Marks *goals, int floor, int length);

#endif
