/* A compiled family's own circuit, conditioned on the fixed elements and cut down to the bounds. */
#include "core/circuit/fixed.h"
#include "core/conditions/compiled.h"
#include "core/methods/registry.h"
#include "core/questions/registry.h"

#define TICKS_PER_ARC_AND_BOUND 100

static bool suits(const Task *task)
{
    return family_as_compiled(task->family) != NULL;
}

static Estimate estimate(const Task *task, double rival)
{
    const Circuit *circuit = family_as_compiled(task->family)->circuit;
    int arcs = circuit->first_arc[circuit->node_count];
    int bounds = narrowing_sums(task->host, task->family).count;
    Estimate estimate = {.ticks = (double)arcs * bounds * bounds * TICKS_PER_ARC_AND_BOUND,
                         .hope = 0.3,
                         .advice = bounds ? "Compile the family with its bounds." : ADVICE_ON_WIDTH};

    (void)rival;
    set_phrase(estimate.cause, "the stored circuit has %d arcs", arcs);
    return estimate;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const Compiled *stored = family_as_compiled(task->family);
    const char *fixings = family_fixings(host, task->family);
    Sums sums = narrowing_sums(host, task->family);

    (void)estimated;
    if (task->question == &count_question && sums.count == 0 && stored->recounter) {
        answer->count = recount(host, stored->recounter, fixings);
        return;
    }

    Circuit *circuit = circuit_fixed(host, stored->circuit, fixings);

    for (int i = 0; i < sums.count; i++)
        circuit = circuit_within(host, circuit, sums.at[i]);
    answer_from_circuit(task, circuit, answer);
}

const Method stored_circuit_method = {
    .name = "stored_circuit",
    .title = "a pass over the compiled circuit",
    .questions = {&rows_question},
    .builds_circuit = true,
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
