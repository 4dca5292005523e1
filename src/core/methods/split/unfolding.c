/*
 * Gates, unions and extremes as plain rules over further, defined variables (logic/unfolding.h). Those go
 * back to the planner, and so to the tables or to the counter of clauses, which both need a narrow formula
 * but no good order.
 */
#include <math.h>

#include "core/conditions/nested.h"
#include "core/logic/unfolding.h"
#include "core/methods/registry.h"
#include "core/plan/planner.h"
#include "core/questions/circuit.h"
#include "core/questions/registry.h"

static bool suits(const Task *task)
{
    return (task->traits.conditions & (HAS_GATES | HAS_EXTREMES)) ||
           (task->family->terms.count == 0 && (task->traits.conditions & HAS_UNIONS));
}

/* Outside, the terms of a nested family are only repeats. */
static Estimate estimate(const Task *task, double rival)
{
    Family *family = family_without_sums_and_sizes(task->host, task->family);
    Unfolded unfolded;

    (void)rival;
    if (family_as_nested(family))
        family->terms.count = 0;
    if (!unfold_family(task->host, family, &unfolded))
        return DECLINED;
    Family *larger = family_of_ids(task->host, NULL, unfolded.variable_count);
    bool is_of_graph = task->family->terms.count && (task->traits.conditions & HAS_EXTREMES);

    larger->rules = unfolded.rules;
    return (Estimate){.ticks = INFINITY,
                      .hope = is_of_graph ? 0.26 : 0.1,
                      .perseveres = true,
                      .cause = "the formula does not fall apart as its elements are decided",
                      .advice = ADVICE_ON_FORMULAS,
                      .prepared = larger};
}

static Circuit *circuit_without_defined(const Task *task, const Family *larger)
{
    int count = task->family->element_count,
        *nodes = ints_filled(task->host, larger->element_count, NODE_UNIT);
    Circuit *circuit = circuit_of(task, larger);

    for (int element = 0; element < count; element++)
        nodes[element] = element_node(element);
    return circuit_over(task->host, circuit, nodes, count);
}

/* A question that multiplies over elements needs no circuit: to it, a defined variable is a factor of 1. */
static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Family *larger = estimated->prepared;
    Task part = task_about(task, larger);

    if (!task->question->multiply || (task->traits.conditions & (HAS_SIZES | HAS_SUMS))) {
        answer_within_bounds(task, circuit_without_defined(task, larger), answer);
        return;
    }
    const int *same = ints_ascending(task->host, task->family->element_count);

    if (task->question->lower)
        task->question->lower(
            &part, (Substitution){{same, task->family->element_count}, same, larger->element_count});
    *answer = solve_part(task, part);
}

const Method unfolding_method = {
    .name = "unfolding",
    .title = "the formula as rules, with a variable for each gate",
    .questions = {&rows_question},
    .builds_circuit = true,
    .knows = HAS_FIXED | HAS_RULES | HAS_SIZES | HAS_SUMS | HAS_UNIONS | HAS_GATES | HAS_EXTREMES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
