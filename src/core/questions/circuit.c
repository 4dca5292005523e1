/* Fixed elements and bounds are applied to a finished circuit, each in a pass of its own. */
#include "core/questions/circuit.h"

#include "core/circuit/fixed.h"
#include "core/conditions/compiled.h"
#include "core/plan/asking.h"
#include "core/plan/planner.h"

Circuit *circuit_of(const Task *task, const Family *part)
{
    return solve_part(task, (Task){.family = part, &circuit_question}).circuit;
}

Circuit *circuit_as_fixed(const Task *task, Circuit *circuit)
{
    assert(circuit->element_count == task->family->element_count);
    if (!(task->traits.conditions & HAS_FIXED))
        return circuit;

    Circuit *fixed = circuit_fixed(task->host, circuit, family_fixings(task->host, task->family));

    circuit_release(task->host, circuit);
    return fixed;
}

Family *family_compile(Host *host, const Family *family)
{
    return family_with_circuit(
        host, family_described(host, family_copy(host, family)),
        circuit_reduced(host, family_answer((Task){host, family, &circuit_question}).circuit));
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
    .name = "compile",
    .activity = "compiling",
    .way_out = "the family can still be asked without compiling it, or compiled after fixing some elements",
    .from_circuit = from_circuit,
    .can_substitute = can_always_substitute,
    .lift = lift,
};
