/* A set of edges that is one path or one cycle, put in the order of travel. */
#ifndef WCENUM_ITINERARY_H
#define WCENUM_ITINERARY_H

#include "core/graph/graph.h"

/* Edge i leads from vertex i to vertex i + 1. A cycle has its first vertex again as its last. */
typedef struct Itinerary {
    Ints vertices, edges;
} Itinerary;

/*
 * Fails unless the distinct edges are a route that can start at `start`. If that is -1, the start is the
 * first of the `preferred` vertices that can be one, or else the least. An undirected cycle goes on to the
 * lesser neighbor. The time does not depend on the size of the graph.
 */
Itinerary itinerary_of(Host *host, const Graph *graph, Span edges, int start, Span preferred);

#endif
