/* Minimal edge cuts, or bonds (paper, 9.4): the ways to part one component into two connected sides. */
#ifndef WCENUM_CUTS_H
#define WCENUM_CUTS_H

#include "core/base/marks.h"
#include "core/base/stream.h"
#include "core/graph/graph.h"

/* Streams, for each cut, the side that holds its component's least vertex, ascending. Polynomial delay. */
Stream *minimal_cuts(Host *host, const Graph *graph);
/* The same for the cuts of at most `max_size` edges. The others are not visited. */
Stream *small_minimal_cuts(Host *host, const Graph *graph, int max_size);
/* Of a digraph. The side is all that the tails of the cut still reach. */
Stream *minimal_directed_cuts(Host *host, const Graph *graph, int max_size);
/* Those that part two different vertices. In a digraph, the side is what the source still reaches. */
Stream *minimal_cuts_between(Host *host, const Graph *graph, int max_size, int source, int target);

/* The minimal sets of other vertices without which the source does not reach the target, ascending. */
Stream *separators_between(Host *host, const Graph *graph, int max_size, int source, int target);
/* The minimal sets of vertices without which a component of an undirected graph falls apart. */
Stream *separators(Host *host, const Graph *graph, int max_size);

/* Sets `edges` to those that leave a side, ascending. `is_inside` is scratch space for every vertex. */
void edges_leaving(Host *host, const Graph *graph, const Ids *side, Marks *is_inside, Ids *edges);

#endif
