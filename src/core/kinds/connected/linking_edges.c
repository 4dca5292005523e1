/* Edges that join the terminals: the working states of k-terminal, or all-terminal, network reliability. */
#include "core/kinds/connected/joining_cuts.h"
#include "core/kinds/connected/linking.h"
#include "core/kinds/connected/linking_relaxation.h"
#include "core/kinds/reach/reach.h"
#include "core/kinds/registry.h"
#include "core/kinds/trees/arborescence.h"
#include "core/kinds/trees/spanning_relaxation.h"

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

static Relaxation *new_relaxation(Host *host, const Term *term)
{
    return (term->terminals.count == 0 ? spanning_relaxation : linking_relaxation)(host, term);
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
    .new_relaxation = new_relaxation,
    .new_cuts = linking_edge_cuts,
};

/* Without terminals they are the minimally strong subgraphs, which no kind has. */
static Family *around_directed_minimal(Host *host, const Term *term)
{
    int count = term->terminals.count;

    if (count == 0 || term->terminals.at[0] == term->terminals.at[count - 1])
        return family_like_term(host, term, count == 1 ? &directed_spanning_tree_kind : term->kind);

    Family *trees =
        family_like_term(host, term, count == 2 ? &directed_path_kind : &directed_steiner_tree_kind);
    const bool *is_terminal = term_terminal_flags(host, term);

    for (int edge = 0; edge < term->graph->edge_count && count > 2; edge++) {
        int head = graph_oriented(term->graph, edge).target;

        if (!is_terminal[head])
            rules_add(host, &trees->rules, (Span){&edge, 1}, hop_edges(term->graph, ALONG, head),
                      quota_between(1, UNBOUNDED));
    }
    return trees;
}

static Relaxation *new_directed_relaxation(Host *host, const Term *term)
{
    return (term->terminals.count == 1 ? arborescence_relaxation : linking_relaxation)(host, term);
}

const Kind directed_linking_edges_kind = {
    .name = "linking_edges",
    .description = "along the arcs the first terminal reaches the others; a lone one reaches every vertex; "
                   "without terminals each vertex reaches each",
    .elements = ELEMENTS_EDGES,
    .is_directed = true,
    .is_closed_under_supersets = true,
    .most_terminals = UNBOUNDED,
    .tells_root_twice = true,
    .has_no_dead_ends = true,
    .demands = ASKS_MORE,
    .new_propagator = reach_propagator_new,
    .new_tracker = reach_tracker_new,
    .around_minimal = around_directed_minimal,
    .new_relaxation = new_directed_relaxation,
    .new_cuts = linking_edge_cuts,
};
