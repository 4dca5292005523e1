/* Simple paths (self-avoiding walks), as their edges. */
#include "core/kinds/registry.h"
#include "core/kinds/routes/route.h"
#include "core/kinds/routes/tracer.h"

static Propagator *new_propagator(Host *host, const Term *term)
{
    return route_propagator_new(host, term, false);
}

static Tracker *new_tracker(Host *host, const Term *term)
{
    return route_tracker_new(host, term, false);
}

static struct Cuts *new_cuts(Host *host, const Term *term)
{
    return route_cuts_new(host, term, false);
}

const Kind simple_path_kind = {
    .name = "simple_path",
    .description =
        "the edges are one path, of at least one edge; the terminals are none, one or both of its ends",
    .elements = ELEMENTS_EDGES,
    .most_terminals = 2,
    .is_sparse = true,
    .leads_with_cuts = true,
    .demands = ASKS_MORE,
    .locality = BY_SUBGRAPH,
    .new_propagator = new_propagator,
    .new_tracker = new_tracker,
    .new_relaxation = route_relaxation,
    .new_cuts = new_cuts,
    .own_listing = &traced_listing,
};

const Kind directed_path_kind = {
    .name = "simple_path",
    .description =
        "the arcs are one directed path, of at least one arc; the terminals are its start, and then its end",
    .elements = ELEMENTS_EDGES,
    .is_directed = true,
    .most_terminals = 2,
    .tells_root_twice = true,
    .is_sparse = true,
    .leads_with_cuts = true,
    .demands = ASKS_MORE,
    .locality = BY_SUBGRAPH,
    .new_propagator = new_propagator,
    .new_tracker = new_tracker,
    .new_relaxation = route_relaxation,
    .new_cuts = new_cuts,
    .own_listing = &traced_listing,
};
