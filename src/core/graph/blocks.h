/* The blocks of a graph: its bridges, and the greatest subgraphs that no one vertex cuts apart. */
#ifndef WCENUM_BLOCKS_H
#define WCENUM_BLOCKS_H

#include "core/base/stream.h"
#include "core/graph/graph.h"

/*
 * The vertices of each block. Its first is its top: the least vertex of its component, or the cut vertex on
 * the way there. A block comes before the one that its top is in below the top. A lone vertex is in none.
 */
SetList graph_blocks(Host *host, const Graph *graph);

#endif
