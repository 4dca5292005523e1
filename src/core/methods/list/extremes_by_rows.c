/* The minimal or maximal members of any family, as the rows of the family that they form
 * (conditions/extremes.c). */
#include <math.h>

#include "core/conditions/nested.h"
#include "core/methods/registry.h"
#include "core/plan/planner.h"
#include "core/questions/circuit.h"
#include "core/questions/registry.h"

static bool suits(const Task *task)
{
    return !task->own;
}

static Estimate estimate(const Task *task, double rival)
{
    (void)task, (void)rival;
    return (Estimate){.ticks = INFINITY,
                      .hope = 0.2,
                      .perseveres = true,
                      .cause = "the number of sets, and the size of their diagram",
                      .advice = ADVICE_ON_SIZE};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Task rows = {.family = family_extremes(task->host, task->family, task->question == &maximal_question),
                 &rows_question,
                 .effort = ROWS_SOON};

    (void)estimated;
    answer->sets = rows_expand(task->host, solve_part(task, rows).rows);
}

const Method extremes_by_rows_method = {
    .name = "extremes_by_rows",
    .title = "the rows of the minimal or maximal sets, from a diagram where it can be had",
    .questions = {&minimal_question, &maximal_question},
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
