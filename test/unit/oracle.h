/* Small random graphs, and every kind by brute force from its definition. None of this uses the engines. */
#ifndef WCENUM_TEST_ORACLE_H
#define WCENUM_TEST_ORACLE_H

#include "core/base/random.h"
#include "core/family/family.h"
#include "core/row/row.h"

int kind_count(void);

/* Each pair is an edge with the given chance. */
Graph *random_graph(Host *host, Random *random, int size, double density);
/* Of any density, the empty and the complete graph included. */
Graph *any_graph(Host *host, Random *random, int size);
/* The same with some edges doubled or tripled, up to 60 in all, and with its edges in a random order. */
Graph *with_parallels(Host *host, Random *random, const Graph *graph);
/* Each vertex is joined to some of the `reach` before it, which keeps the width small. */
Graph *narrow_graph(Host *host, Random *random, int size, int reach, double degree);
Graph *grid_graph(Host *host, int rows, int columns);
/* The same graph with its vertices in a random order. */
Graph *shuffled_graph(Host *host, Random *random, const Graph *graph);

/* Sets are masks of vertices, or of edges. Lists of them ascend. */

Mask neighbors_in(const Graph *graph, int vertex);
bool is_connected(const Graph *graph, Mask vertices);
/* The length of a shortest path within `vertices`, or -1. */
int distance_within(const Graph *graph, Mask vertices, int source, int target);
bool induces_path(const Graph *graph, Mask vertices);
bool induces_cycle(const Graph *graph, Mask vertices);
/* The vertices that `edges` connect to a vertex. */
Mask part_of(const Graph *graph, Mask edges, int vertex);

/* For packings `graph` is the one whose edges are the elements. */
Ids oracle_members(Host *host, const Graph *graph, const char *kind, Mask terminals);
/* Straight from the meaning of each block. The elements are below 24. */
Ids oracle_row_sets(Host *host, const Row *row);

Mask mask_of_ids(const Ids *ids);
Ids ids_of_mask(Host *host, Mask mask);
/* Sorts `found`, and tells whether it then equals `expected`. */
bool same_sets(Host *host, Ids found, Ids expected);

#endif
