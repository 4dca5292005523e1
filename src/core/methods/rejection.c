/*
 * Samples of a family whose bounds make its circuit too large. Those of a larger family are drawn instead,
 * and the ones that break a bound are thrown away, which leaves the rest exactly uniform.
 */
#include "core/methods/method.h"

#include "core/base/sort.h"
#include "core/circuit/tilted.h"

#define TICKS_FACTOR_OF_TILTING 1.5
#define TICKS_PER_ELEMENT_DRAWN 500
#define LONGEST_WAIT_FOR_ONE 3e9
#define LUCK_THAT_NEVER_FAILS 50 /* times the draws that one member would take */

enum {
    TRIAL_SAMPLES = 10
};

typedef struct Sampler {
    Stream stream;
    Host *host;
    Tilted *tilted;
    Random random;
    Ids found;
} Sampler;

static bool suits(const Task *task)
{
    return task->traits.conditions & HAS_SIZES;
}

static Estimate estimate(const Task *task, double rival)
{
    Family *larger = family_copy(task->host, task->family);

    larger->min_size = 0;
    larger->max_size = UNBOUNDED;

    Estimate estimate = task->foresee((Task){task->host, larger, QUESTION_CIRCUIT}, rival);

    estimate.ticks = TICKS_FACTOR_OF_TILTING * estimate.ticks +
                     TICKS_PER_ELEMENT_DRAWN * (double)task->wanted * larger->element_count;
    estimate.prepared = larger;
    return estimate;
}

static bool draw(Sampler *sampler, Span *set)
{
    return tilted_draw(sampler->tilted, &sampler->random, set) &&
           tilted_keeps(sampler->tilted, &sampler->random);
}

static const Ids *next_sample(Stream *stream)
{
    Sampler *sampler = (Sampler *)stream;
    Span set;

    while (!draw(sampler, &set))
        ;
    sampler->found.count = 0;
    for (int i = 0; i < set.count; i++)
        PUSH(sampler->host, sampler->found, set.at[i]);
    sort_distinct_ids(sampler->host, sampler->found.at, sampler->found.count);
    return &sampler->found;
}

/* With a seed of its own, so that whether this method wins does not hang on the samples that it gives. */
static bool finds_members(Sampler *sampler, int wanted)
{
    double most_draws = LUCK_THAT_NEVER_FAILS / tilted_chance(sampler->tilted);
    Span set;

    sampler->random = random_seeded(0);
    for (int found = 0; found < MIN(wanted, TRIAL_SAMPLES); found++) {
        double deadline = (double)host_ticks(sampler->host) + LONGEST_WAIT_FOR_ONE;

        for (int64_t draws = 1; !draw(sampler, &set); draws++)
            if ((double)draws > most_draws || (double)host_ticks(sampler->host) > deadline)
                return false;
    }
    return true;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    Circuit *circuit = circuit_of(task, estimated->prepared);
    Sampler *sampler = NEW(host, Sampler);
    Sums sums = {0};

    if (circuit->root == NODE_EMPTY) {
        answer_from_circuit(task, circuit, answer);
        return;
    }
    host_begin(host, "sampling", 0);
    PUSH(host, sums, (Sum){NULL, task->family->min_size, task->family->max_size});
    *sampler = (Sampler){{next_sample}, host, tilted_new(host, circuit, sums)};
    if (!finds_members(sampler, MAX(task->wanted, 1))) {
        answer_within_sizes(task, circuit, answer);
        return;
    }
    sampler->random = random_seeded(task->seed);
    answer->sets = &sampler->stream;
}

const Method rejection_method = {
    "rejection",
    "samples of a larger family, of which some are kept",
    ANSWERS(SAMPLE),
    false,
    suits,
    estimate,
    run,
};
