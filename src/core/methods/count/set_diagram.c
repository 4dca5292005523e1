/* The projection or the extremes of any family that has a circuit, by operations on a ZDD
 * (diagram/algebra.h). */
#include <math.h>

#include "core/conditions/nested.h"
#include "core/diagram/algebra.h"
#include "core/family/closure.h"
#include "core/methods/registry.h"
#include "core/plan/planner.h"
#include "core/questions/circuit.h"
#include "core/questions/registry.h"

static bool suits(const Task *task)
{
    return family_as_nested(task->family) != NULL;
}

static Estimate estimate(const Task *task, double rival)
{
    (void)task, (void)rival;
    return (Estimate){.ticks = INFINITY,
                      .hope = 0.25,
                      .perseveres = true,
                      .cause = "the decision diagram of the whole family is large",
                      .advice = ADVICE_ON_WIDTH};
}

static Circuit *extremes_of(const Task *task, const Nested *nested)
{
    const Family *family =
        nested->is_maximal ? nested->family : family_around_minimal(task->host, nested->family);

    return circuit_extremes(task->host, circuit_of(task, family), nested->is_maximal,
                            !obstacle_to_extremes(task->host, family, nested->is_maximal));
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Nested *nested = family_as_nested(task->family);

    (void)estimated;
    answer_from_circuit(task,
                        task->traits.conditions & HAS_PROJECTION
                            ? circuit_projected(task->host, circuit_of(task, nested->family),
                                                nested->elements.at, task->family->element_count)
                            : extremes_of(task, nested),
                        answer);
}

const Method set_diagram_method = {
    .name = "set_diagram",
    .title = "a zero-suppressed decision diagram of the whole family",
    .questions = {&rows_question},
    .builds_circuit = true,
    .knows = HAS_NESTED,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
