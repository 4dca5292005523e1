/*
 * Partitions of the vertices and the connected packings next to them (paper, 9.5). A partition is an
 * array with a part for each vertex, numbered below the number of vertices. A packing is its edges.
 */
#ifndef WCENUM_PARTITIONS_H
#define WCENUM_PARTITIONS_H

#include "core/base/stream.h"
#include "core/graph/graph.h"

/* The partition into the components that `edges` leave. A part goes by its least vertex. */
int *partition_of_edges(Host *host, const Graph *graph, const Ints *edges);
/* The components of the vertices that are `kept`, or of all if that is NULL. Each is ascending. */
Stream *components_of(Host *host, const Graph *graph, const bool *kept);
/* Sets `edges` to those inside a part: the coarsest connected packing that is finer. */
void partition_refinement(Host *host, const Graph *graph, const int *part, Ids *edges);
/* Every finest connected packing that is coarser. There is none if a part spans components. */
Stream *partition_coarsenings(Host *host, const Graph *graph, const int *part);

#endif
