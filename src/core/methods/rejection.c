/*
 * Samples of a family whose bounds make its circuit too large. Those of a larger family are drawn instead,
 * and the ones that break a bound are thrown away, which leaves the rest exactly uniform.
 */

#include "core/methods/rejection.h"

#include "core/base/sort.h"
#include "core/base/union_find.h"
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
    const Family *parted; /* whose part bounds are judged here; or NULL */
    int *part;
    int64_t *part_weights;
} Sampler;

static bool weighs_parts(const PartBounds *bounds)
{
    return bounds->min_weight > INT64_MIN || bounds->max_weight < INT64_MAX;
}

static bool suits(const Task *task)
{
    for (int i = 0; i < task->family->part_bounds.count; i++)
        if (weighs_parts(&task->family->part_bounds.at[i]))
            return true;
    return task->traits.conditions & (HAS_SIZES | HAS_SUMS);
}

static Estimate estimate(const Task *task, double rival)
{
    Family *larger = family_copy(task->host, task->family);

    for (PartBounds *bounds = larger->part_bounds.at;
         bounds && bounds < larger->part_bounds.at + larger->part_bounds.count; bounds++)
        *bounds = (PartBounds){bounds->min_parts, bounds->max_parts, INT64_MIN, INT64_MAX};
    larger->sums.count = larger->min_size = 0;
    larger->max_size = UNBOUNDED;

    Estimate estimate = task->foresee((Task){task->host, larger, QUESTION_CIRCUIT}, rival);

    estimate.ticks = TICKS_FACTOR_OF_TILTING * estimate.ticks +
                     TICKS_PER_ELEMENT_DRAWN * (double)task->wanted * larger->element_count;
    estimate.prepared = larger;
    return estimate;
}

static bool parts_fit(Sampler *sampler, Span edges)
{
    const Graph *graph = sampler->parted->graph;
    int *part = sampler->part;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        part[vertex] = vertex;
    for (int i = 0; i < edges.count; i++)
        unite(part, graph->edges[edges.at[i]].source, graph->edges[edges.at[i]].target);
    flatten_roots(part, graph->vertex_count);
    host_tick(sampler->host, 3 * (int64_t)edges.count + graph->vertex_count);
    for (int i = 0; i < sampler->parted->part_bounds.count; i++) {
        const PartBounds *bounds = &sampler->parted->part_bounds.at[i];

        for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
            sampler->part_weights[vertex] = 0;
            sampler->part_weights[part[vertex]] += part_weight(bounds, vertex);
        }
        for (int vertex = 0; vertex < graph->vertex_count; vertex++)
            if (part[vertex] == vertex && (sampler->part_weights[vertex] < bounds->min_weight ||
                                           sampler->part_weights[vertex] > bounds->max_weight))
                return false;
    }
    return true;
}

static bool draw(Sampler *sampler, Span *set)
{
    return tilted_draw(sampler->tilted, &sampler->random, set) &&
           (!sampler->parted || parts_fit(sampler, *set)) && tilted_keeps(sampler->tilted, &sampler->random);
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

static Stream *start_sampler(const Task *task, const Circuit *circuit, Sums sums, const Family *parted)
{
    Host *host = task->host;
    Sampler *sampler = NEW(host, Sampler);
    int vertex_count = parted ? parted->graph->vertex_count : 0;

    if (circuit->root == NODE_EMPTY)
        return NULL;
    host_begin(host, "sampling", 0);
    *sampler = (Sampler){{next_sample},
                         host,
                         tilted_new(host, circuit, sums),
                         .parted = parted,
                         NEW_ARRAY(host, int, vertex_count),
                         NEW_ARRAY(host, int64_t, vertex_count)};
    if (!finds_members(sampler, MAX(task->wanted, 1)))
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

    answer->sets = start_sampler(task, circuit, sums_and_sizes(task->host, family),
                                 family->part_bounds.count ? family : NULL);
    if (!answer->sets && family->part_bounds.count) {
        circuit_release(task->host, circuit);
        answer_from_circuit(task, circuit_of(task, family), answer);
    } else if (!answer->sets) {
        answer_within_bounds(task, circuit, answer);
    }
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
