/*
 * Members drawn exactly uniformly, with replacement. Over disjoint parts it is weighted reservoir sampling,
 * with a reservoir of one set for each sample.
 */
#include "core/questions/kept_sets.h"
#include "core/questions/registry.h"

static void from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    answer->sets = circuit_samples(task->host, circuit, task->seed, FULL_PRECISION);
    if (task->is_summand)
        count_question.from_circuit(task, circuit, answer);
}

typedef struct Reservoir {
    KeptSets samples;
    Random random;
} Reservoir;

static void start_sum(const Task *task, Answer *sum)
{
    Reservoir *self = sum->own = NEW(task->host, Reservoir);

    self->random = random_seeded(task->seed);
    kept_sets_start(task->host, &self->samples);
    count_question.start_sum(task, sum);
}

/*
 * Each sample is replaced by one from the new part, with a chance of exactly that part's share of the members
 * so far.
 */
static void add(const Task *task, Answer *sum, const Answer *summand)
{
    Host *host = task->host;
    Reservoir *self = sum->own;
    KeptSets *samples = &self->samples;
    Natural drawn = {0};

    count_question.add(task, sum, summand);
    for (int i = 0; summand->count.count && i < task->wanted; i++) {
        natural_draw_below(host, &drawn, limbs_of(&sum->count), &self->random);
        if (limbs_compare(limbs_of(&drawn), limbs_of(&summand->count)) >= 0)
            continue;
        if (i == samples->kept.count)
            PUSH(host, samples->kept, 0);
        samples->kept.at[i] = samples->sets.ends.count;
        set_list_add_ids(host, &samples->sets, summand->sets->next(summand->sets));
    }
    assert(samples->kept.count == (sum->count.count ? task->wanted : 0));
    if (samples->sets.ends.count > 2 * (int64_t)samples->kept.count)
        kept_sets_compact(host, samples);
}

static void finish_sum(const Task *task, Answer *sum)
{
    KeptSets *samples = &((Reservoir *)sum->own)->samples;

    kept_sets_compact(task->host, samples);
    sum->sets = set_list_stream(task->host, samples->sets, NULL);
}

const Question sample_question = {
    .name = "sample",
    .from_circuit = from_circuit,
    .start_sum = start_sum,
    .add = add,
    .finish_sum = finish_sum,
    .can_substitute = can_always_substitute,
    .lift = lift_sets,
};
