/* The number of members of each size: the family's generating polynomial. */
#include "core/questions/registry.h"

static void from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    answer->sizes = circuit_count_by_size(task->host, circuit);
}

static void from_sizes(const Task *task, Polynomial sizes, Answer *answer)
{
    (void)task;
    answer->sizes = sizes;
}

/* Until it is finished, a sum is a Natural for each size, since those can grow in place. */
static void start_sum(const Task *task, Answer *sum)
{
    sum->own = naturals_for_sum(task->host, task->family->element_count + 1);
}

static void add(const Task *task, Answer *sum, const Answer *summand)
{
    for (int size = summand->sizes.low; size <= MIN(summand->sizes.high, task->family->element_count); size++)
        natural_add(task->host, (Natural *)sum->own + size, polynomial_coefficient(&summand->sizes, size));
}

static void subtract(const Task *task, Answer *sum, const Answer *smaller_sum)
{
    for (int size = 0; size <= task->family->element_count; size++)
        natural_subtract((Natural *)sum->own + size, limbs_of((Natural *)smaller_sum->own + size));
}

static void finish_sum(const Task *task, Answer *sum)
{
    sum->sizes = polynomial_of_naturals(task->host, sum->own, task->family->element_count + 1);
}

const Question sizes_question = {
    .name = "sizes",
    .from_circuit = from_circuit,
    .from_sizes = from_sizes,
    .start_sum = start_sum,
    .add = add,
    .subtract = subtract,
    .finish_sum = finish_sum,
    .can_substitute = can_only_drop,
};
