/*
 * A chordless (induced) path that grows and shrinks at its tip, for the listers of paths and cycles. A vertex
 * *touches* itself and its neighbors. This is no trail in the sense of graph theory, nor that of a search.
 */
#ifndef WCENUM_TRAIL_H
#define WCENUM_TRAIL_H

#include "core/base/marks.h"
#include "core/graph/graph.h"

/* The neighbors of a vertex of the path that are still to be tried. */
typedef struct Untried {
    int favorite; /* goes before the others; -1 for none */
    int next_arc; /* -1 until the favorite has gone */
} Untried;

typedef struct Trail {
    Host *host;
    const Graph *graph;
    Ints vertices;
    VECTOR(Untried) untried;
    /* How many vertices of the path are, or are next to, each vertex. */
    int *touches;
    Marks seen, seen_from_goals;
    int *back_queue;
    int *queue, *came_from;
    int *next_on_way; /* along the last way that was found */
    int way_on;       /* the step beyond its start that trail_can_reach() found, until the next push */
} Trail;

Trail trail_new(Host *host, const Graph *graph);
void trail_push(Trail *trail, int vertex);
void trail_pop(Trail *trail);
/* The next untried neighbor of the tip, or -1. */
int trail_next_neighbor(Trail *trail);
/*
 * The vertices at which a path may end: the `candidates` that exactly `touches` vertices of the path touch.
 */
typedef struct Goals {
    Span candidates;    /* ascending */
    const Marks *marks; /* has the candidates, and may have lesser vertices */
    int touches;
} Goals;

/*
 * Whether, beyond `start`, a path of at most `length` edges leads to a goal, all its other vertices being
 * above `floor` and untouched. If so `start` must be pushed next. That way is then tried first, with no
 * further search, so that short paths come before long ones. If no path of any length exists, finding that
 * out costs about the smaller of the regions that `start` and the goals can reach.
 */
bool trail_can_reach(Trail *trail, int start, Goals goals, int floor, int length);

#endif
