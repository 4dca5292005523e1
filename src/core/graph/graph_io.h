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

/* Ids with their labels, as in {1:"a",2:"b"}. `labels` may be NULL. */
void print_labelled_ids(Text *text, const int64_t *ids, int count, const Interner *labels);
/* Sets the ids, ascending and distinct, and returns their labels or NULL. */
const Interner *scan_labelled_ids(Scanner *scanner, Ids *ids);
void write_labels(Writer *writer, const Interner *labels);
const Interner *read_labels(Reader *reader, int count);

Graph *graph_parse(Host *host, const char *text);
Graph *graph_unpack(Host *host, const void *bytes, size_t size);

#endif
