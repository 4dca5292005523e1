/* Small random digraphs, and every directed kind by brute force from its definition. */
#ifndef WCENUM_TEST_DIRECTED_ORACLE_H
#define WCENUM_TEST_DIRECTED_ORACLE_H

#include "oracle.h"

int directed_kind_count(void);
/* Each edge becomes an arc of the same id. With `ascending` 1 none has a cycle; with 0.5 they point anywhere.
 */
Graph *oriented_graph(Host *host, Random *random, const Graph *graph, double ascending);
/* Each edge becomes two opposite arcs, each with the given chance. */
Graph *two_way_graph(Host *host, Random *random, const Graph *graph, double chance);
/* The terminals are in the user's order. */
Ids directed_oracle_members(Host *host, const Graph *graph, const Kind *kind, Span terminals);

#endif
