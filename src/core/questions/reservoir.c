/* Each sample is replaced by one from the new part, with a chance of that part's share so far. */
#include "core/questions/reservoir.h"

#include "core/questions/kept_sets.h"

typedef struct Reservoir {
    KeptSets samples;
    Random random;
} Reservoir;

void reservoir_start(const Task *task, Answer *sum)
{
    Reservoir *self = sum->own = NEW(task->host, Reservoir);

    self->random = random_seeded(task->seed);
    kept_sets_start(task->host, &self->samples);
}

void reservoir_add(const Task *task, Answer *sum, const Answer *summand, Toss *falls_to_summand)
{
    Host *host = task->host;
    Reservoir *self = sum->own;
    KeptSets *samples = &self->samples;

    for (int i = 0; i < task->wanted; i++, host_tick(host, 10)) {
        if (!falls_to_summand(host, &self->random, sum, summand))
            continue;
        if (i == samples->kept.count)
            PUSH(host, samples->kept, 0);
        samples->kept.at[i] = samples->sets.ends.count;
        set_list_add_ids(host, &samples->sets, summand->sets->next(summand->sets));
    }
    if (samples->sets.ends.count > 2 * (int64_t)samples->kept.count)
        kept_sets_compact(host, samples);
}

void reservoir_finish(const Task *task, Answer *sum)
{
    KeptSets *samples = &((Reservoir *)sum->own)->samples;

    kept_sets_compact(task->host, samples);
    sum->sets = set_list_stream(task->host, samples->sets, NULL);
}
