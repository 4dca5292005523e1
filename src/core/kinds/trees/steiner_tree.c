/* Steiner trees: trees that hold the terminals. They need not be minimal, so a leaf may be another vertex. */
#include "core/kinds/connected/joining_cuts.h"
#include "core/kinds/connected/linking.h"
#include "core/kinds/connected/linking_relaxation.h"
#include "core/kinds/registry.h"
#include "core/kinds/trees/arborescence.h"

LINKING_FUNCTIONS(JOINS_TERMINALS, .is_acyclic = true, .is_one_piece = true)

const Kind steiner_tree_kind = {
    .name = "steiner_tree",
    .description =
        "the edges are one tree that holds all the terminals; with fewer than two of those it may be empty",
    .elements = ELEMENTS_EDGES,
    .most_terminals = UNBOUNDED,
    .has_no_dead_ends = true,
    .demands = ASKS_MORE,
    .locality = BY_SUBGRAPH,
    .new_propagator = new_propagator,
    .new_tracker = new_tracker,
    .new_relaxation = connected_relaxation,
    .new_cuts = tree_cuts,
    .new_penalty = new_penalty,
};

static Tracker *new_directed_tracker(Host *host, const Term *term)
{
    return parent_tracker_new(host, term, new_tracker(host, term));
}

const Kind directed_steiner_tree_kind = {
    .name = "steiner_tree",
    .description = "the arcs are one tree that holds all the terminals and leads away from the first; with "
                   "fewer than two it may be empty",
    .elements = ELEMENTS_EDGES,
    .is_directed = true,
    .most_terminals = UNBOUNDED,
    .has_no_dead_ends = true,
    .locality = BY_SUBGRAPH,
    .demands = ASKS_MORE,
    .new_propagator = arborescence_propagator_new,
    .new_tracker = new_directed_tracker,
    .new_relaxation = connected_relaxation,
    .new_cuts = tree_cuts,
};
