/* The cheapest two paths without a vertex in common, from two vertices to two others, in either pairing. */
#ifndef WCENUM_DISJOINT_PATHS_H
#define WCENUM_DISJOINT_PATHS_H

#include "core/graph/graph.h"
#include "core/optimize/scores.h"

#define NO_WAY (4 * MOST_SCORE)

/*
 * In an undirected graph, with costs from 0 to NO_WAY. The two vertices of a pair may be one. Returns the
 * cost or NO_WAY, and appends the edges of each path in order to a vector that has its memory.
 */
Score cheapest_disjoint_paths(Host *host, const Graph *graph, const Score *costs, Edge from, Edge to,
                              Ints *edges);

#endif
