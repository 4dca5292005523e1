/* Any question about minimal or maximal members, from a listing of them by one of the methods for that. */
#include <math.h>

#include "core/conditions/nested.h"
#include "core/methods/count/row_sum.h"
#include "core/methods/registry.h"
#include "core/plan/planner.h"
#include "core/plan/tuning.h"
#include "core/questions/circuit.h"
#include "core/questions/registry.h"

static bool suits(const Task *task)
{
    return family_as_nested(task->family) != NULL;
}

/* It is marked by its `own`, so that extremes_by_rows.c does not hand it back. */
static Task listing_of(const Task *task)
{
    const Nested *nested = family_as_nested(task->family);

    return (Task){.family = nested->family,
                  nested->is_maximal ? &maximal_question : &minimal_question,
                  .own = nested->family};
}

static Estimate estimate(const Task *task, double rival)
{
    Estimate listing = foresee_part(task, listing_of(task), rival);

    /* That method answers for itself, and with fewer rows. */
    return listing.declines || (!task->host->forced_method && method_takes(&hitting_sets_method, task) &&
                                !hitting_sets_method.estimate(task, rival).declines)
               ? DECLINED
               : (Estimate){.ticks = INFINITY,
                            .least = task->question == &rows_question ? PATIENCE_FOR_CIRCUITS : 0,
                            .hope = 0.15,
                            .perseveres = true,
                            .cause = "the number of sets",
                            .advice = ADVICE_ON_SIZE};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    (void)estimated;
    answer_by_rows(task, rows_of_sets(task->host, solve_part(task, listing_of(task)).sets), answer);
}

const Method extremes_listed_method = {
    .name = "extremes_listed",
    .title = "a listing of the minimal or maximal sets",
    .questions = {&rows_question},
    .builds_circuit = true,
    .knows = HAS_EXTREMES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
