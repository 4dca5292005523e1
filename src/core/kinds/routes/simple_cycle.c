/* Simple cycles, as their edges. Two parallel edges make a cycle. */
#include "core/kinds/registry.h"
#include "core/kinds/routes/route.h"
#include "core/kinds/routes/tracer.h"

static Propagator *new_propagator(Host *host, const Term *term)
{
    return route_propagator_new(host, term, true);
}

static Tracker *new_tracker(Host *host, const Term *term)
{
    return route_tracker_new(host, term, true);
}

static struct Cuts *new_cuts(Host *host, const Term *term)
{
    return route_cuts_new(host, term, true);
}

const Kind simple_cycle_kind = {
    .name = "simple_cycle",
    .description = "the edges are one cycle, through all the terminals",
    .elements = ELEMENTS_EDGES,
    .most_terminals = UNBOUNDED,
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

const Kind directed_cycle_kind = {
    .name = "simple_cycle",
    .description = "the arcs are one directed cycle, through all the terminals; two opposite arcs are one",
    .elements = ELEMENTS_EDGES,
    .is_directed = true,
    .most_terminals = UNBOUNDED,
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
