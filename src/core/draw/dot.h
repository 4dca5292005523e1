/* Pictures, in the DOT language of Graphviz. Labels stay text, whatever they hold. */
#ifndef WCENUM_DOT_H
#define WCENUM_DOT_H

#include "core/family/family.h"
#include "core/row/row.h"

char *dot_of_graph(Host *host, const Graph *graph);
/* Colors each block. The row's ids are of vertices; or of edges if one of them is no vertex's. */
char *dot_of_row(Host *host, const Graph *graph, const Row *row);
/* Colors a set of vertices, or each part of a packing. */
char *dot_of_member(Host *host, const Family *family, const Ints *elements);

#endif
