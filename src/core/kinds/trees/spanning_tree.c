/* Spanning trees: the bases of the graphic matroid of a connected graph. */
#include "core/kinds/connected/joining_cuts.h"
#include "core/kinds/connected/linking.h"
#include "core/kinds/registry.h"
#include "core/kinds/trees/arborescence.h"
#include "core/kinds/trees/spanning_relaxation.h"

LINKING_FUNCTIONS(JOINS_ALL, .is_acyclic = true, .is_one_piece = true)

const Kind spanning_tree_kind = {
    .name = "spanning_tree",
    .description = "the edges are a tree on all the vertices",
    .elements = ELEMENTS_EDGES,
    .has_no_dead_ends = true,
    .is_polynomial = true,
    .demands = ASKS_MORE,
    .new_propagator = new_propagator,
    .new_tracker = new_tracker,
    .new_relaxation = spanning_relaxation,
    .new_cuts = tree_cuts,
    .new_penalty = new_penalty,
};

static Tracker *new_directed_tracker(Host *host, const Term *term)
{
    return parent_tracker_new(host, term, new_tracker(host, term));
}

const Kind directed_spanning_tree_kind = {
    .name = "spanning_tree",
    .description = "the arcs are a tree on all the vertices that leads away from its root, which is the "
                   "terminal or else any vertex",
    .elements = ELEMENTS_EDGES,
    .is_directed = true,
    .most_terminals = 1,
    .has_no_dead_ends = true,
    .is_polynomial = true,
    .demands = ASKS_MORE,
    .new_propagator = arborescence_propagator_new,
    .new_tracker = new_directed_tracker,
    .new_relaxation = arborescence_relaxation,
    .new_cuts = tree_cuts,
};
