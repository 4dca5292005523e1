/*
 * Paths and cycles (paper, 4 and 10.1), as streams of vertex numbers in path order. Each comes once. The
 * graph is simple. Lengths count edges. `source` and `target` are -1 for "any".
 */
#ifndef WCENUM_PATHS_H
#define WCENUM_PATHS_H

#include "core/base/stream.h"
#include "core/graph/graph.h"

/* No step is taken that leads to no path, so the time is polynomial per path. */
Stream *chordless_paths(Host *host, const Graph *graph, int source, int target, int max_length);
/* It takes any graph, and follows the arcs of a digraph. */
Stream *geodesics(Host *host, const Graph *graph, int source, int target, int max_length);

/* Each starts at its least vertex and goes on to the lesser of its neighbors. Polynomial delay. */
Stream *chordless_cycles(Host *host, const Graph *graph, int max_length);
/* Ascending triples, in O(edges × degeneracy) for all. */
Stream *triangles(Host *host, const Graph *graph);

#endif
