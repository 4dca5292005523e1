/*
 * Backtracking in the manner of Bron and Kerbosch (search/maximal.c) as a method: the maximal members of any
 * family that is closed under subsets, but for its min_size and its included elements.
 */
#include "core/methods/registry.h"

#include "core/conditions/registry.h"
#include "core/family/closure.h"
#include "core/search/queries.h"

#define PRICE_OF_GENERALITY 1e5

static Estimate estimate(const Task *task, double rival)
{
    const char *obstacle = obstacle_to_extremes(task->host, task->family, true);

    (void)rival;
    return obstacle ? DECLINED
                    : (Estimate){.ticks = PRICE_OF_GENERALITY,
                                 .perseveres = true,
                                 .cause = "the number of maximal sets",
                                 .advice = ADVICE_ON_SIZE};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    (void)estimated;
    answer->sets = search_maximal_sets(task->host, task->family);
}

const Method maximal_search_method = {
    .name = "maximal_search",
    .title = "a search in which each absent element is owed a reason",
    .questions = {&maximal_question},
    /* With these two it may be quick for its first sets, and then far slower than a diagram. */
    .knows = ANY_CONDITION & ~(HAS_GATES | HAS_PROJECTION),
    .estimate = estimate,
    .run = run,
};
