/*
 * Following the edges of an opened graph in their direction, or against it. In an undirected graph each edge
 * can be followed from both of its ends, so code that is written in *hops* serves both sorts.
 */
#ifndef WCENUM_DIRECTION_H
#define WCENUM_DIRECTION_H

#include "core/base/groups.h"
#include "core/base/stream.h"
#include "core/graph/graph.h"

typedef enum Way {
    ALONG,
    AGAINST,
} Way;

typedef struct Hop {
    int end, edge;
    int next, stop; /* private */
} Hop;

static inline bool hop_on(Hop *hop, const Hops *hops)
{
    if (hop->next == hop->stop)
        return false;
    hop->end = hops->ends[hop->next];
    hop->edge = hops->edges[hop->next++];
    return true;
}

#define for_each_hop(hop, graph, way, vertex)                                                         \
    for (Hop(hop) = {0, 0, (graph)->hops[way].first[vertex], (graph)->hops[way].first[(vertex) + 1]}; \
         hop_on(&(hop), &(graph)->hops[way]);)

static inline Span hop_edges(const Graph *graph, Way way, int vertex)
{
    const Hops *hops = &graph->hops[way];

    return (Span){hops->edges + hops->first[vertex], hops->first[vertex + 1] - hops->first[vertex]};
}

static inline int hop_count(const Graph *graph, Way way, int vertex)
{
    return hop_edges(graph, way, vertex).count;
}

/* Appends the far ends of a vertex's hops, each once. */
void append_hop_ends(Host *host, const Graph *graph, Way way, int vertex, Ints *ends);
/* The edges that lead from one vertex to another, ascending. O(log degree). */
Span graph_edges_from(const Graph *graph, int tail, int head);

/* These two keep the ids, and are not opened. */
Graph *graph_reversed(Host *host, const Graph *graph);
Graph *graph_undirected(Host *host, const Graph *graph);

/* As strong_components(). */
int *graph_strong_components(Host *host, const Graph *graph, int *order);
/* Each as its ascending vertices, and before all that it reaches. */
Stream *strong_components_in_order(Host *host, const Graph *graph);

/* Returns the graph, or fails. `user` is a function or a kind. */
const Graph *graph_require_direction(Host *host, const Graph *graph, bool is_directed, const char *user);

#endif
