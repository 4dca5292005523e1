/* Minimal edge cuts (paper, 9.4): the ways to part one component into two connected sides. */
#ifndef WCENUM_CUTS_H
#define WCENUM_CUTS_H

#include "core/base/stream.h"
#include "core/graph/graph.h"

/* Streams, for each cut, the side that holds its component's least vertex, ascending. Polynomial delay. */
Stream *minimal_cuts(Host *host, const Graph *graph);
/* The edges of the cut that the stream gave last, ascending. */
const Ids *minimal_cut_edges(Stream *stream);

#endif
