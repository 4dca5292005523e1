/* Vertex sets that induce a directed acyclic graph: the complements of the feedback vertex sets. */
#include "core/kinds/feedback/feedback.h"
#include "core/kinds/reach/reach.h"
#include "core/kinds/registry.h"

const Kind acyclic_kind = {
    .name = "acyclic",
    .description = "the set induces no directed cycle",
    .elements = ELEMENTS_VERTICES,
    .is_directed = true,
    .closure = CLOSED_UNDER_SUBSETS,
    .demands = ASKS_MORE,
    .new_propagator = no_cycle_propagator_new,
    .new_tracker = no_cycle_tracker_new,
    .new_relaxation = feedback_relaxation,
    .new_cuts = feedback_cuts,
};
