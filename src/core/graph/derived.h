/* Graphs whose vertices are the edges of another. Both take an opened graph, and follow its directions. */
#ifndef WCENUM_DERIVED_H
#define WCENUM_DERIVED_H

#include "core/graph/graph.h"

/* Its vertices have the edges' ids and labels. In a digraph, an arc leads to each that starts where it ends.
 */
EdgeList line_graph(Host *host, const Graph *graph);
/* The vertices keep their ids, and the edges get the next ones, in their order. All have labels. */
EdgeList subdivided_graph(Host *host, const Graph *graph);

#endif
