/*
 * What the graph convexities and the metric sets share (paper, 5). Each is defined by paths between its
 * vertices, but none lists those paths: they work from breadth-first distances and a hull operator.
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
    /*
     * The hull operator: makes the hull of the present vertices present, those before `first_new` being
     * closed already. False if that needs an absent vertex, or is found to break the size bound.
     */
    bool (*close)(Convex *self, Search *search, int first_new);
    /* From the last call of convex_search_from(): the vertices reached, in order, and their distances. */
    int *order, reached, *distance;
    /* As many earlier searches as fit a fixed budget; for most graphs that is one from each vertex. */
    KeptSearch *kept;
    int kept_count, *kept_columns;
    int *component; /* by vertex: the least one that is connected to it */
    bool is_connected;
    Marks marks, other_marks;
    int *queue, *scratch;
    int *roots, cursor;
};

/* Searches the graph, absent vertices included, as far as a member can reach under the size bound. */
void convex_search_from(Convex *self, Search *search, int source);

/*
 * Whether `vertex` is nearer than `other` to the source of that search. Unreached vertices are the farthest.
 */
static inline bool convex_is_nearer(const Convex *self, int vertex, int other)
{
    return (unsigned)self->distance[vertex] < (unsigned)self->distance[other];
}

/* Whether the vertex is in the source's component, but beyond the reach of that search. */
static inline bool convex_is_too_far(const Convex *self, int vertex)
{
    return self->distance[vertex] < 0 && self->component[vertex] == self->component[self->order[0]];
}

/*
 * Makes absent each vertex that is too far from `source` for the size bound. So too if one of its geodesics
 * to `source` meets an absent vertex, where `all` are needed; or otherwise, if every one does. False if such
 * a vertex is present.
 */
bool convex_cast_shadow(Convex *self, Search *search, int source, bool all);

/* With `close`, the propagator of a convexity. Without, the caller sets `propagate` and `describe`. */
Convex *convex_new(Host *host, const Graph *graph,
                   bool (*close)(Convex *self, Search *search, int first_new));

#endif
