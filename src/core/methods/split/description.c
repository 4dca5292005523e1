/* A compiled family without its circuit, for when a bound would make that too large. */
#include "core/conditions/compiled.h"
#include "core/methods/registry.h"
#include "core/plan/planner.h"
#include "core/questions/registry.h"

static bool suits(const Task *task)
{
    return task->traits.conditions & HAS_COMPILED;
}

static Task described(const Task *task)
{
    return task_about(task, family_described(task->host, family_copy(task->host, task->family)));
}

static Estimate estimate(const Task *task, double rival)
{
    Estimate estimate = foresee_part(task, described(task), rival);

    estimate.perseveres = true;
    return estimate;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    (void)estimated;
    *answer = solve_part(task, described(task));
}

const Method description_method = {
    .name = "description",
    .title = "the family as it was before it was compiled",
    .questions = {&rows_question},
    .builds_circuit = true,
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = estimate,
    .run = run,
    .simplifies = true,
};
