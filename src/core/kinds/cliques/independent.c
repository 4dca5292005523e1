/* Independent sets, by the (a,c) algorithm (paper, 7.4 and 10.2): a vertex present, none of its neighbors. */
#include "core/kinds/cliques/relaxations.h"
#include "core/kinds/registry.h"

/* Each edge goes into the rule of its end with more neighbors, so that a star is one rule. */
static bool write_rules(Host *host, const Term *term, Rules *rules)
{
    const Graph *graph = term->graph;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        int first = rules->elements.count, degree = graph_degree(graph, vertex);

        PUSH(host, rules->elements, vertex);
        for_each_neighbor (neighbor, graph, vertex)
            if (graph_degree(graph, neighbor) < degree ||
                (graph_degree(graph, neighbor) == degree && neighbor > vertex))
                PUSH(host, rules->elements, neighbor);
        rules_close(host, rules, first, 1, quota_between(0, 0));
    }
    return true;
}

const Kind independent_kind = {
    .name = "independent",
    .alias = "anticlique",
    .description = "no two vertices of the set are adjacent",
    .elements = ELEMENTS_VERTICES,
    .closure = CLOSED_UNDER_SUBSETS,
    .demands = ASKS_MORE,
    .locality = BY_SUBGRAPH | BY_COMPONENT | BY_BLOCK,
    .write_rules = write_rules,
    .new_relaxation = independent_relaxation,
};
