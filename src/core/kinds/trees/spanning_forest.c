/*
 * Edges without a cycle: the independent sets of the graphic matroid. With terminals they are the rooted
 * spanning forests, which are the spanning trees of the graph in which the terminals are one vertex.
 */
#include "core/kinds/connected/linking.h"
#include "core/kinds/registry.h"
#include "core/kinds/trees/arborescence.h"
#include "core/kinds/trees/spanning_relaxation.h"

LINKING_FUNCTIONS(term->terminals.count ? JOINS_ALL_TO_TERMINALS : JOINS_NOTHING, .is_acyclic = true)

const Kind spanning_forest_kind = {
    .name = "spanning_forest",
    .description = "the edges have no cycle; with terminals, each vertex is joined to exactly one of those",
    .elements = ELEMENTS_EDGES,
    .closure = CLOSED_UNDER_SUBSETS,
    .most_terminals = UNBOUNDED,
    .has_no_dead_ends = true,
    .is_polynomial = true,
    .demands = ASKS_MORE,
    .new_propagator = new_propagator,
    .new_tracker = new_tracker,
    .new_relaxation = spanning_relaxation,
    .new_penalty = new_penalty,
};

static Tracker *new_directed_tracker(Host *host, const Term *term)
{
    return parent_tracker_new(host, term, new_tracker(host, term));
}

const Kind directed_spanning_forest_kind = {
    .name = "spanning_forest",
    .description =
        "the arcs are trees that lead away from their roots; with terminals, just those are the roots",
    .elements = ELEMENTS_EDGES,
    .is_directed = true,
    .closure = CLOSED_UNDER_SUBSETS,
    .most_terminals = UNBOUNDED,
    .has_no_dead_ends = true,
    .is_polynomial = true,
    .demands = ASKS_MORE,
    .new_propagator = arborescence_propagator_new,
    .new_tracker = new_directed_tracker,
    .new_relaxation = arborescence_relaxation,
};
