/*
 * Fixed elements and bounds are applied to a finished circuit, each as a bound on a sum (circuit_within()).
 */
#include "core/questions/circuit.h"

#include "core/plan/planner.h"

Circuit *circuit_of(const Task *task, const Family *part)
{
    return solve_part(task, (Task){.family = part, &circuit_question}).circuit;
}

/* Those are the sets of the greatest weight, if the included elements weigh 1 and the excluded ones -1. */
Circuit *circuit_as_fixed(const Task *task, Circuit *circuit)
{
    assert(circuit->element_count == task->family->element_count);
    if (!(task->traits.conditions & HAS_FIXED))
        return circuit;

    const char *fixings = family_fixings(task->host, task->family);
    Amount *weights = NEW_ARRAY(task->host, Amount, circuit->element_count), included = 0;

    for (int element = 0; element < circuit->element_count; element++) {
        included += (fixings[element] & FIXED_PRESENT) != 0;
        weights[element] = fixings[element] & FIXED_ABSENT ? -1 : fixings[element] == FIXED_PRESENT;
    }
    return circuit_within(task->host, circuit, (Sum){weights, included, included});
}

void answer_within_bounds(const Task *task, Circuit *circuit, Answer *answer)
{
    Sums sums = family_sums_and_sizes(task->host, task->family);

    assert(circuit->element_count == task->family->element_count);
    for (int i = 0; i < sums.count; i++)
        circuit = circuit_within(task->host, circuit, sums.at[i]);
    answer_from_circuit(task, circuit, answer);
}

static void from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    (void)task;
    answer->circuit = circuit;
}

/* Each element of the smaller circuit becomes the product of the elements that it stands for. */
static void lift(const Task *task, Substitution by, Answer *answer)
{
    CircuitDraft draft = circuit_draft(task->host, task->family->element_count);
    Groups groups = substitution_groups(task->host, by);
    int *nodes = NEW_ARRAY(task->host, int, by.image_count);

    assert(answer->circuit->element_count == by.image_count);
    for (int image = 0; image < by.image_count; image++)
        nodes[image] =
            circuit_all_of(&draft, (Span){group_items(&groups, image), group_size(&groups, image)});

    int root = circuit_import(&draft, answer->circuit, nodes);

    circuit_release(task->host, answer->circuit);
    answer->circuit = circuit_finish(&draft, root);
}

const Question circuit_question = {
    .name = "circuit",
    .is_internal = true,
    .from_circuit = from_circuit,
    .can_substitute = can_always_substitute,
    .lift = lift,
};
