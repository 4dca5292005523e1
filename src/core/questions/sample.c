/* Members drawn exactly uniformly, with replacement. */
#include "core/questions/registry.h"
#include "core/questions/reservoir.h"

static void from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    answer->sets = circuit_samples(task->host, circuit, task->seed, FULL_PRECISION);
    if (task->is_summand)
        count_question.from_circuit(task, circuit, answer);
}

static void start_sum(const Task *task, Answer *sum)
{
    reservoir_start(task, sum);
    count_question.start_sum(task, sum);
}

static bool falls_to_summand(Host *host, Random *random, const Answer *sum, const Answer *summand)
{
    Natural drawn = {0};

    natural_draw_below(host, &drawn, limbs_of(&sum->count), random);

    bool falls = limbs_compare(limbs_of(&drawn), limbs_of(&summand->count)) < 0;

    host_release(host, drawn.at);
    return falls;
}

static void add(const Task *task, Answer *sum, const Answer *summand)
{
    count_question.add(task, sum, summand);
    if (summand->count.count)
        reservoir_add(task, sum, summand, falls_to_summand);
}

const Question sample_question = {
    .name = "sample",
    .from_circuit = from_circuit,
    .start_sum = start_sum,
    .add = add,
    .finish_sum = reservoir_finish,
    .can_substitute = can_always_substitute,
    .lift = lift_sets,
};
