/* Counts paths and cycles by a depth-first search that is pruned by distances (tracer.h). */
#include "core/methods/registry.h"

#include "core/kinds/routes/tracer.h"

static bool suits(const Task *task)
{
    return can_trace(task->family) &&
           (family_own_listing(task->family) || task->traits.kind == &simple_path_kind);
}

static Estimate estimate(const Task *task, double rival)
{
    /* The probes count the last two steps, which it saves; and they see few of the ends that are dead. */
    Estimate estimate = {.ticks = traced_listing.ticks_to_count(task->host, task->family),
                         .hope = task->traits.conditions & (HAS_MAX_SIZE | HAS_SUMS) ? 0.08 : 0.03,
                         .advice = "Lower max_size."};

    (void)rival;
    estimate.least = estimate.ticks / 1e4;
    set_phrase(estimate.cause, "the search follows some %.0e arcs", estimate.ticks / 10 + 1);
    return estimate;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Polynomial sizes;

    (void)estimated;
    if (count_traced_routes(task->host, task->family, &sizes))
        answer_from_sizes(task, sizes, answer);
    else
        host_abandon_attempt(task->host);
}

const Method pruned_search_method = {
    .name = "pruned_search",
    .title = "a search along the arcs, pruned by distances",
    .counts_by_size = true,
    .knows = HAS_EXCLUDED | HAS_SIZES | HAS_SUMS,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
