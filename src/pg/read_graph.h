/* What the functions and the aggregates that make graphs of rows share. */
#ifndef WCENUM_READ_GRAPH_H
#define WCENUM_READ_GRAPH_H

#include "pg/compat.h"

#include "core/graph/builder.h"

/* The graph of a builder, which it uses up, with all the warnings that are due. */
Datum built_graph_datum(Host *host, GraphBuilder *builder, const TableFacts *facts);

#endif
