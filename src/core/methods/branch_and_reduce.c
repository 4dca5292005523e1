/* The best sets of a family that has a kind with a relaxation of its own. Width hardly matters to it. */
#include "core/methods/optimizing.h"
#include "core/optimize/brancher.h"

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
    return (Estimate){.ticks = INFINITY,
                      .hope = 0.5,
                      .is_promising = task->wanted <= FEW_SETS,
                      .perseveres = true,
                      .cause = "the gap between the best sets and the bounds on them",
                      .advice = ADVICE_ON_GAP,
                      .is_last_resort = true};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Incumbent *incumbent = incumbent_of(task);

    (void)estimated;
    optimize_by_branching(task->family, incumbent, true, task->incumbent != NULL);
    answer_from_incumbent(task, incumbent, answer);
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
