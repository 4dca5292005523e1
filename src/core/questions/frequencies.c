/* For each element, the number of members that hold it: the marginals, not yet divided by the count. */
#include "core/questions/registry.h"

static void from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    answer->frequencies = circuit_frequencies(task->host, circuit, circuit_count_nodes(task->host, circuit));
}

static void start_sum(const Task *task, Answer *sum)
{
    sum->frequencies = naturals_for_sum(task->host, task->family->element_count);
}

static void add(const Task *task, Answer *sum, const Answer *summand)
{
    for (int element = 0; element < task->family->element_count; element++)
        natural_add(task->host, &sum->frequencies[element], limbs_of(&summand->frequencies[element]));
}

static void subtract(const Task *task, Answer *sum, const Answer *smaller_sum)
{
    for (int element = 0; element < task->family->element_count; element++)
        natural_subtract(&sum->frequencies[element], limbs_of(&smaller_sum->frequencies[element]));
}

static void lift(const Task *task, Substitution by, Answer *answer)
{
    Natural *frequencies = NEW_ZEROED(task->host, Natural, task->family->element_count);

    for (int i = 0; i < by.kept.count; i++)
        frequencies[by.kept.at[i]] = answer->frequencies[by.image[by.kept.at[i]]];
    answer->frequencies = frequencies;
}

const Question frequencies_question = {
    .name = "frequencies",
    .from_circuit = from_circuit,
    .start_sum = start_sum,
    .add = add,
    .subtract = subtract,
    .can_substitute = can_always_substitute,
    .lift = lift,
};
