/* The blocks (biconnected components) of a graph: its bridges and its maximal 2-connected subgraphs. */
#ifndef WCENUM_BLOCKS_H
#define WCENUM_BLOCKS_H

#include "core/base/stream.h"
#include "core/graph/graph.h"

/*
 * The vertices of each block. Each component's block-cut tree is rooted at its least vertex, and a block's
 * first vertex is its *top*: the one nearest to that root. A block comes after all the blocks that hang from
 * its other vertices. An isolated vertex is in no block.
 */
SetList graph_blocks(Host *host, const Graph *graph);

#endif
