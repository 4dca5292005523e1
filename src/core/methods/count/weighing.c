/*
 * Knapsack constraints on a compiled family: it builds the circuit without the bounds on weight, and then
 * intersects it with each (circuit_within()). Tables would carry a total in every state; this splits a node
 * by its totals only where a bound matters.
 */
#include "core/conditions/sums.h"
#include "core/methods/registry.h"

#define TICKS_FACTOR_OF_CUTTING 10

static bool suits(const Task *task)
{
    return task->traits.conditions & HAS_SUMS;
}

static Estimate estimate(const Task *task, double rival)
{
    Family *larger = family_copy(task->host, task->family);

    larger->restrictions[PLACE_OF_SUMS].count = 0;

    Estimate estimate = foresee_part(task, (Task){.family = larger, &circuit_question}, rival);

    /* If the family is easy without them, only the weights can be to blame. */
    if (estimate.ticks < 1e9) {
        set_phrase(estimate.cause, "the weights make too many different sums");
        estimate.advice = ADVICE_ON_WEIGHTS;
    }
    estimate.ticks *= TICKS_FACTOR_OF_CUTTING;
    estimate.hope = 0.3;
    estimate.prepared = larger;
    return estimate;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Circuit *circuit = circuit_of(task, estimated->prepared);

    for (int i = 0; i < family_sums(task->family).count; i++)
        circuit = circuit_within(task->host, circuit, family_sums(task->family).at[i]);
    answer_from_circuit(task, circuit, answer);
}

const Method weighing_method = {
    .name = "weighing",
    .title = "the family without its weights, cut down to them",
    .questions = {&rows_question},
    .builds_circuit = true,
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
