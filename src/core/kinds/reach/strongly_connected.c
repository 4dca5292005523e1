/* Vertex sets that induce a strongly connected subgraph. The empty set and each single vertex are members. */
#include "core/kinds/reach/reach.h"
#include "core/kinds/registry.h"

const Kind strongly_connected_kind = {
    .name = "strongly_connected",
    .description = "within the set each vertex reaches each",
    .elements = ELEMENTS_VERTICES,
    .is_directed = true,
    .has_no_dead_ends = true,
    .demands = ASKS_MORE,
    .new_propagator = reach_propagator_new,
    .new_tracker = reach_tracker_new,
};
