/*
 * Rejection sampling, for a family whose bounds make its circuit too large. Samples are drawn from the family
 * without those bounds, and the ones that break a bound are thrown away, which leaves the rest exactly
 * uniform. The draws are tilted toward the sums (circuit/tilted.h). If members still prove too rare, the
 * bounded circuit is built after all.
 */
#include "core/methods/count/rejection.h"
#include "core/methods/registry.h"

#include "core/base/sort.h"
#include "core/conditions/parts_judge.h"
#include "core/plan/tuning.h"

#define TICKS_FACTOR_OF_TILTING 1.5
#define TICKS_PER_ELEMENT_DRAWN 500
#define LONGEST_WAIT_FOR_ONE 3e9
#define LUCK_THAT_NEVER_FAILS 50 /* it gives up after this many times the expected draws */

enum {
    TRIAL_SAMPLES = 5,
    ELEMENTS_PER_BATCH = 1 << 20, /* of the samples that it is meant to yield */
};

typedef struct Sampler {
    Stream stream;
    Host *host;
    Tilted *tilted;
    SetJudge *judge;
    Random random;
    double draws, yield; /* of all batches so far */
    int left, most_per_batch;
    SetList batch;
    Ints unserved;
    Ids found;
} Sampler;

static bool suits(const Task *task)
{
    return family_weighs_parts(task->family) || (task->traits.conditions & (HAS_SIZES | HAS_SUMS));
}

static Estimate estimate(const Task *task, double rival)
{
    Family *larger = family_without_sums_and_sizes(task->host, task->family);

    for (int i = 0; i < family_part_bounds(larger).count; i++)
        family_part_bounds(larger).at[i].is_loose = true;

    Estimate estimate = foresee_part(task, (Task){.family = larger, &circuit_question}, rival);

    estimate.ticks = TICKS_FACTOR_OF_TILTING * estimate.ticks +
                     TICKS_PER_ELEMENT_DRAWN * (double)task->wanted * larger->element_count;
    /* The odds can be tilted toward a sum, but nothing steers a draw toward parts of the right weights. */
    estimate.is_floor = family_weighs_parts(task->family);
    if (estimate.is_floor && estimate.ticks < OUT_OF_REACH_TICKS) {
        set_phrase(estimate.cause,
                   "how rare the packings are whose parts all have a weight within the bounds");
        estimate.advice = "Allow the weights of the parts a wider range, or ask for fewer parts.";
    }
    estimate.prepared = larger;
    return estimate;
}

/* A batch's size depends only on how many sets the earlier ones gave, never on which, so it adds no bias. */
static void draw_batch(Sampler *sampler, double wanted)
{
    double draws = MIN(ceil(wanted * MAX(sampler->draws, 1) / MAX(sampler->yield, 1)), 1e15);

    sampler->batch.elements.count = sampler->batch.ends.count = 0;
    tilted_draw(sampler->tilted, &sampler->random, (int64_t)draws, sampler->judge, &sampler->batch);
    sampler->draws += draws;
    sampler->yield += sampler->batch.ends.count;
}

static const Ids *next_sample(Stream *stream)
{
    Sampler *sampler = (Sampler *)stream;
    Ints *unserved = &sampler->unserved;

    while (unserved->count == 0) {
        /* While the rate is uncertain, a batch stays short of what is wanted. */
        draw_batch(sampler, MAX(MIN(MIN(sampler->left, sampler->most_per_batch), 20 * sampler->yield), 1));
        for (int i = 0; i < sampler->batch.ends.count; i++)
            PUSH(sampler->host, *unserved, i);
    }

    int place = (int)random_exactly_below(&sampler->random, (Wide)unserved->count);
    Span set = set_list_at(&sampler->batch, unserved->at[place]);

    unserved->at[place] = LAST(*unserved);
    unserved->count--;
    sampler->left--;
    sampler->found.count = 0;
    for (int i = 0; i < set.count; i++)
        PUSH(sampler->host, sampler->found, set.at[i]);
    sort_distinct_ids(sampler->host, sampler->found.at, sampler->found.count);
    return &sampler->found;
}

/* A trial with a fixed seed, so that whether this method wins is independent of the samples that it gives. */
static bool finds_members(Sampler *sampler)
{
    int64_t start = host_ticks(sampler->host);

    sampler->random = random_seeded(0);
    while (sampler->yield < MIN(MAX(sampler->left, 1), TRIAL_SAMPLES)) {
        if (sampler->draws * tilted_chance(sampler->tilted) > LUCK_THAT_NEVER_FAILS * (sampler->yield + 1) ||
            (double)(host_ticks(sampler->host) - start) > LONGEST_WAIT_FOR_ONE * (sampler->yield + 1))
            return false;
        draw_batch(sampler, 1);
    }
    return true;
}

static Stream *start_sampler(const Task *task, const Circuit *circuit, Sums sums, SetJudge *judge)
{
    Host *host = task->host;
    Sampler *sampler = NEW(host, Sampler);

    if (circuit->root == NODE_EMPTY)
        return NULL;
    host_begin(host, "sampling", 0);
    *sampler = (Sampler){{next_sample},
                         host,
                         tilted_new(host, circuit, sums),
                         judge,
                         .left = task->wanted,
                         .most_per_batch = ELEMENTS_PER_BATCH / (circuit->element_count + 1)};
    if (!finds_members(sampler))
        return NULL;
    sampler->random = random_seeded(task->seed);
    return &sampler->stream;
}

Stream *samples_within(const Task *task, const Circuit *circuit, Sums sums)
{
    return start_sampler(task, circuit, sums, NULL);
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Family *family = task->family;
    Circuit *circuit = circuit_of(task, estimated->prepared);

    answer->sets =
        start_sampler(task, circuit, family_sums_and_sizes(task->host, family),
                      family_part_bounds(family).count ? parts_judge_new(task->host, family) : NULL);
    if (!answer->sets && family_part_bounds(family).count) {
        circuit_release(task->host, circuit);
        answer_from_circuit(task, circuit_of(task, family), answer);
    } else if (!answer->sets) {
        answer_within_bounds(task, circuit, answer);
    }
}

const Method rejection_method = {
    .name = "rejection",
    .title = "samples of a larger family, of which some are kept",
    .questions = {&sample_question},
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
