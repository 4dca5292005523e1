/* What the kinds that are defined by paths between their vertices share (paper, 5). None lists those paths.
 */
#ifndef WCENUM_CONVEX_H
#define WCENUM_CONVEX_H

#include "core/base/marks.h"
#include "core/search/search.h"

typedef struct KeptSearch {
    int source, reached;
} KeptSearch;

typedef struct Convex Convex;

struct Convex {
    Propagator propagator;
    const Graph *graph;
    /* Makes present all that the present vertices need, those before `first_new` being closed. */
    bool (*close)(Convex *self, Search *search, int first_new);
    /* From the last call of convex_search_from(): the vertices reached, in order, and their distances. */
    int *order, reached, *distance;
    /* As many earlier searches as fit a fixed budget; for most graphs that is one from each vertex. */
    KeptSearch *kept;
    int kept_count, *kept_columns;
    Marks marks, other_marks;
    int *queue, *scratch;
    int *roots, cursor;
};

/* Searches the whole graph, absent vertices included. */
void convex_search_from(Convex *self, Host *host, int source);
/*
 * Makes absent each vertex that is too far from `source` for the size bound, or whose geodesics to it meet
 * absent vertices: any of them if `all` are needed, else each of them. False if that vertex is present.
 */
bool convex_cast_shadow(Convex *self, Search *search, int source, bool all);

/* With `close`, the propagator of a convexity. Without, the caller sets `propagate` and `describe`. */
Convex *convex_new(Host *host, const Graph *graph,
                   bool (*close)(Convex *self, Search *search, int first_new));

#endif
