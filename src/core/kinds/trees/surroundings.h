/*
 * The components of a graph without a small region, and how many terminals each has, while the region's
 * vertices are given back one by one.
 */
#ifndef WCENUM_SURROUNDINGS_H
#define WCENUM_SURROUNDINGS_H

#include "core/base/marks.h"
#include "core/base/union_find.h"
#include "core/graph/graph.h"

typedef struct Surroundings {
    Host *host;
    const Graph *graph;
    const bool
        *is_counted; /* by vertex: the terminals that matter; the caller may change them between uses */
    Marks is_seen;
    int *parent, *queue;
    int *counted, *unexplored; /* by root */
} Surroundings;

Surroundings surroundings_new(Host *host, const Graph *graph, const bool *is_counted);
/* `total` are counted. Those that the region cannot reach at all may be taken for part of a component. */
void surroundings_explore(Surroundings *self, Span region, const Marks *is_in_region, int total);
void surroundings_give_back(Surroundings *self, int vertex);

/* Of a vertex that was given back. */
static inline int surroundings_count(Surroundings *self, int vertex)
{
    return self->counted[find_root(self->parent, vertex)];
}

#endif
