/* The best sets of any family, with the bounds that its rules, sizes and sums give. */
#include "core/methods/optimizing.h"
#include "core/optimize/brancher.h"

static bool suits(const Task *task)
{
    (void)task;
    return true;
}

/* Beside a kind's own relaxation, it has a chance only where conditions make that a loose one. */
static Estimate estimate(const Task *task, double rival)
{
    bool is_outdone = family_has_relaxation(task->family) && task->family->terms.count == 1 &&
                      has_only(task->traits, HAS_FIXED);

    (void)rival;
    return (Estimate){.ticks = INFINITY,
                      .hope = is_outdone ? 0 : 0.25,
                      .is_promising = task->incumbent != NULL,
                      .perseveres = true,
                      .cause = "the gap between the best sets and the bounds on them",
                      .advice = ADVICE_ON_GAP,
                      .is_last_resort = true};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Incumbent *incumbent = incumbent_of(task);

    (void)estimated;
    optimize_by_branching(task->family, incumbent, false, task->incumbent != NULL);
    answer_from_incumbent(task, incumbent, answer);
}

const Method branch_and_bound_method = {
    "branch_and_bound", "branch and bound with linear bounds", ANSWERS(BEST), false, suits, estimate, run,
};
