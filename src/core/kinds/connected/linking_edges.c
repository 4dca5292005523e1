/* Edges that join the terminals: the working states of k-terminal, or all-terminal, network reliability. */
#include "core/kinds/connected/linking.h"
#include "core/kinds/connected/linking_relaxation.h"
#include "core/kinds/registry.h"

LINKING_FUNCTIONS(term->terminals.count ? JOINS_TERMINALS : JOINS_ALL)

/* The minimal ones are the trees whose leaves are all terminals. */
static Family *around_minimal(Host *host, const Term *term)
{
    const Graph *graph = term->graph;
    int count = term->terminals.count;
    Family *trees = family_like_term(host, term,
                                     count == 2                      ? &simple_path_kind
                                     : count || !graph->vertex_count ? &steiner_tree_kind
                                                                     : &spanning_tree_kind);
    const bool *is_terminal = term_terminal_flags(host, term);

    for (int vertex = 0; vertex < graph->vertex_count && count > 2; vertex++)
        if (!is_terminal[vertex])
            rules_add(host, &trees->rules, (Span){0}, graph_edges_at(graph, vertex),
                      quota_except(1, graph_degree(graph, vertex)));
    if (count == 1)
        trees->max_size = 0;
    return trees;
}

const Kind linking_edges_kind = {
    .name = "linking_edges",
    .description = "the edges join all the terminals, by default all the vertices",
    .elements = ELEMENTS_EDGES,
    .is_closed_under_supersets = true,
    .most_terminals = UNBOUNDED,
    .has_no_dead_ends = true,
    .demands = ASKS_MORE,
    .new_propagator = new_propagator,
    .new_tracker = new_tracker,
    .new_penalty = new_penalty,
    .around_minimal = around_minimal,
    .new_relaxation = linking_relaxation,
};
