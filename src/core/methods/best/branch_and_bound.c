/* The best sets of any family, with the bounds that its rules, sizes and sums give. */
#include "core/methods/best/optimizing.h"
#include "core/methods/registry.h"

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
    return estimate_of_branching(is_outdone ? 0 : 0.25, task->incumbent != NULL);
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    (void)estimated;
    answer_by_branching(task, false, answer);
}

const Method branch_and_bound_method = {
    "branch_and_bound", "branch and bound with linear bounds", ANSWERS(BEST), false, suits, estimate, run,
};
