/* The best sets of a family that has a kind with a relaxation of its own. Width hardly matters to it. */
#include "core/methods/best/optimizing.h"
#include "core/methods/registry.h"

/* Each further set costs a node for each of its elements, where a circuit gives it for next to nothing. */
enum {
    FEW_SETS = 1000
};

static bool suits(const Task *task)
{
    return family_has_relaxation(task->family);
}

static Estimate estimate(const Task *task, double rival)
{
    (void)rival;
    return estimate_of_branching(0.5, task->wanted <= FEW_SETS);
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    (void)estimated;
    answer_by_branching(task, true, answer);
}

const Method branch_and_reduce_method = {
    "branch_and_reduce",
    "reductions, then branch and bound with the kind's own bounds",
    ANSWERS(BEST),
    false,
    suits,
    estimate,
    run,
};
