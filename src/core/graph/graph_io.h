/* The text and stored forms of a graph, as docs/formats.md defines them. */
#ifndef WCENUM_GRAPH_IO_H
#define WCENUM_GRAPH_IO_H

#include "core/base/text.h"
#include "core/base/wire.h"
#include "core/graph/graph.h"

/* A graph that is read is not opened yet. The first five functions handle one inside a larger value. */
void edge_list_print(Text *text, EdgeList list);
void graph_print(Text *text, const Graph *graph);
Graph *graph_scan(Scanner *scanner);
void edge_list_write(Writer *writer, EdgeList list);
Graph *graph_read(Reader *reader);

Graph *graph_parse(Host *host, const char *text);
Graph *graph_unpack(Host *host, const void *bytes, size_t size);

#endif
