/* Families of cliques, and of independent sets as the cliques of the complement. */
#ifndef WCENUM_CLIQUE_GRAPH_H
#define WCENUM_CLIQUE_GRAPH_H

#include "core/graph/matrix.h"
#include "core/plan/method.h"

/* Sizes aside, the members are `sure` with each clique of the graph. */
typedef struct CliqueGraph {
    bool is_empty;
    Ints sure;
    Ranked ranked; /* by degeneracy; its `vertices` are the elements */
} CliqueGraph;

/* Whether the family's kinds make it one, and a complement would not be too large. */
bool has_clique_graph(const Task *task);
CliqueGraph clique_graph_of(const Task *task);

#endif
