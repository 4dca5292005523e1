/*
 * Branch and bound (optimize/brancher.h) as a method, for any family. A kind's own relaxation bounds each
 * node, and is mostly a branch-and-reduce solver; the rules, sizes and sums give a linear bound. The graph's
 * treewidth hardly matters to it.
 */
#include "core/methods/best/branching.h"
#include "core/methods/registry.h"
#include "core/optimize/brancher.h"
#include "core/questions/best.h"

#define TICKS_PER_ITEM 400 /* of a flow or a matching, on a graph that is hard for it */
#define SEARCHES_PER_SET 10

double polynomial_ticks(const Task *task)
{
    bool is_polynomial =
        task->traits.kind
            ? task->traits.kind->is_polynomial && has_only(task->traits, HAS_FIXED)
            : has_only_implications(task->family) && has_only(task->traits, HAS_FIXED | HAS_RULES);

    return is_polynomial ? TICKS_PER_ITEM * family_size(task->family) : INFINITY;
}

static Estimate estimate(const Task *task, double rival)
{
    bool has_own_bounds = family_has_relaxation(task->family);

    (void)rival;
    return (Estimate){.ticks = polynomial_ticks(task) * (1 + SEARCHES_PER_SET * (task->wanted - 1.0)),
                      .hope = cuts_are_likely_best(task) || core_is_likely_small(task) ? 0.08
                              : has_own_bounds                                         ? 0.5
                                                                                       : 0.25,
                      .is_promising = has_time_limit(task) || (has_own_bounds && task->wanted <= FEW_SETS),
                      .perseveres = true,
                      .cause = "the gap between the best sets and the bounds on them",
                      .advice = "Fix some elements with including or excluding.",
                      .is_last_resort = true};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Incumbent *incumbent = incumbent_of(task);

    (void)estimated;
    optimize_by_branching(task->family, incumbent, has_time_limit(task), BY_RELAXATIONS);
    answer_from_incumbent(task, incumbent, answer);
}

const Method branch_and_bound_method = {
    .name = "branch_and_bound",
    .former_name = "branch_and_reduce",
    .title = "reductions, then branch and bound",
    .questions = {&best_question},
    .knows = ANY_CONDITION,
    .estimate = estimate,
    .run = run,
};
