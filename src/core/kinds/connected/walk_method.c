/*
 * Subgraph enumeration by ESU (Wernicke; search/walk.h) as a method: small connected sets of a large graph,
 * in memory that does not grow with their number. Each question is answered straight from the steps of the
 * walk, whose last two levels are counted and not visited.
 */
#include "core/methods/registry.h"

#include "core/base/sort.h"
#include "core/kinds/connected/walk_listing.h"
#include "core/methods/count/crew_count.h"
#include "core/row/measure.h"
#include "core/search/walk.h"

enum {
    SAMPLES_PER_PASS = 1 << 18
};

/* There are at most n (e d)^(k-1) connected sets of k vertices, where d is the greatest degree. */
static bool fits_two_words(const Family *family)
{
    int degree = 1, size = family->max_size;

    for (int vertex = 0; vertex < family->element_count; vertex++)
        degree = MAX(degree, graph_degree(family->graph, vertex));
    return log2(family->element_count) + size * log2(MIN(M_E * degree, family->element_count)) < 120;
}

static bool suits(const Task *task)
{
    return family_own_listing(task->family) == &walk_listing &&
           (task->question == &probability_question || follows_from_sizes(task) ||
            fits_two_words(task->family));
}

static Estimate estimate(const Task *task, double rival)
{
    int passes = task->question == &count_question         ? 1
                 : follows_from_sizes(task)                ? 2
                 : task->question == &probability_question ? 8
                                                           : 3;
    Estimate estimate = {.ticks = passes * walk_estimate(task->host, task->family), .advice = ADVICE_ON_SIZE};

    (void)rival;
    estimate.least = estimate.ticks / 4;
    set_phrase(estimate.cause, "the number of connected sets of up to %d vertices", task->family->max_size);
    return estimate;
}

static inline Wide ways_of_small_block(RowBlock block)
{
    uint64_t size = (uint64_t)block.size;

    return quota_allows(block.quota, 0) + quota_allows(block.quota, 1) * size +
           quota_allows(block.quota, 2) * (size * (size - 1) / 2);
}

static void count_sets(Host *host, const Family *family, Natural *count)
{
    RESERVE(host, *count, 1); /* before the mark, so that it outlives the walk */

    MemoryMark mark = host_mark(host);
    Walk *walk = walk_new(host, family);
    Natural large = {0};
    Wide small = walk->has_empty_set;

    for (; walk_advance(walk); walk_take_back(walk)) {
        RowBlock block = walk_last_block(walk);

        small += walk_count_pairs(walk);
        if (block.quota.most <= 2) {
            small += ways_of_small_block(block);
        } else if (!quota_is_empty(block.quota)) {
            row_cardinality(host, &(Row){.blocks = {&block, 1, 1}}, &large);
            natural_add(host, count, limbs_of(&large));
        }
    }
    natural_add_wide(host, count, small);
    host_release_since(host, mark);
}

/* Each size costs several times the one before, so a walk for each takes little more than one for all. */
static Polynomial count_by_size(Host *host, const Family *family)
{
    Family one_size = *family;
    Natural *counts = NEW_ZEROED(host, Natural, family->max_size + 1);

    for (int size = family->min_size; size <= family->max_size; size++) {
        one_size.min_size = one_size.max_size = size;
        count_sets(host, &one_size, &counts[size]);
    }
    return polynomial_of_naturals(host, counts, family->max_size + 1);
}

static Wide binomial(int n, int k)
{
    Wide ways = k >= 0 && k <= n;

    for (int i = 0; i < MIN(k, n - k); i++)
        ways = ways * (Wide)(n - i) / (Wide)(i + 1);
    return ways;
}

static Wide ways_of_block(RowBlock block)
{
    Wide ways = 0;

    if (block.quota.most <= 2)
        return ways_of_small_block(block);
    for (int k = block.quota.least; k <= block.quota.most; k++)
        ways += binomial(block.size, k);
    return ways;
}

static Natural *frequencies_of(Host *host, const Family *family)
{
    Walk *walk = walk_new(host, family);
    Natural *frequencies = NEW_ZEROED(host, Natural, family->element_count);
    /*
     * Additions below 2^20, which are nearly all, go to one word for each vertex and spare the long
     * arithmetic.
     */
    uint64_t *singles = NEW_ZEROED(host, uint64_t, family->element_count);

    for (; walk_advance(walk); walk_take_back(walk)) {
        RowBlock block = walk_last_block(walk);
        Wide sets = ways_of_block(block);
        Wide with_one = sets && block.size
                            ? ways_of_block((RowBlock){quota_left(block.quota, 1, block.size - 1),
                                                       .size = block.size - 1})
                            : 0;

        for (int place = 0; place < block.size; place++, host_tick(host, 3)) {
            int vertex = walk_block_vertex(walk, place), pairs = 0;

            if (walk_room(walk) == 2 && place >= walk->pool.count) {
                for_each_neighbor (neighbor, walk->graph, vertex) {
                    pairs += !walk->is_seen[neighbor];
                    singles[neighbor] += !walk->is_seen[neighbor];
                }
                host_tick(host, graph_degree(walk->graph, vertex));
            }
            sets += (Wide)pairs;
            singles[vertex] += (uint64_t)pairs + (with_one >> 20 ? 0 : (uint64_t)with_one);
            if (with_one >> 20)
                natural_add_wide(host, &frequencies[vertex], with_one);
        }
        for (int i = 0; i < walk->chosen.count; i++) {
            singles[walk->chosen.at[i]] += sets >> 20 ? 0 : (uint64_t)sets;
            if (sets >> 20)
                natural_add_wide(host, &frequencies[walk->chosen.at[i]], sets);
        }
    }
    for (int vertex = 0; vertex < family->element_count; vertex++, host_tick(host, 20))
        natural_add_word(host, &frequencies[vertex], singles[vertex]);
    return frequencies;
}

/* by_count[k] becomes the k-th elementary symmetric polynomial of the odds in the last block. */
static Real odds_of_step(const Walk *walk, const Real *odds, Real *by_count)
{
    RowBlock block = walk_last_block(walk);
    Real sum = {0};

    for (int k = 0; k <= block.quota.most; k++)
        by_count[k] = k ? (Real){0} : REAL_ONE;
    for (int place = 0; place < block.size;
         place++, host_tick(walk->host, 4 + 4 * (int64_t)MAX(block.quota.most, 0))) {
        int vertex = walk_block_vertex(walk, place);
        Real beyond = {0};

        for (int k = block.quota.most; k > 0; k--)
            by_count[k] = real_plus(by_count[k], real_times(by_count[k - 1], odds[vertex]));
        if (walk_room(walk) != 2 || place < walk->pool.count)
            continue;
        for_each_neighbor (neighbor, walk->graph, vertex)
            beyond = walk->is_seen[neighbor] ? beyond : real_plus(beyond, odds[neighbor]);
        sum = real_plus(sum, real_times(beyond, odds[vertex]));
        host_tick(walk->host, 2 * (int64_t)graph_degree(walk->graph, vertex));
    }
    for (int k = block.quota.least; k <= block.quota.most; k++)
        sum = real_plus(sum, by_count[k]);
    for (int i = 0; i < walk->chosen.count; i++)
        sum = real_times(sum, odds[walk->chosen.at[i]]);
    return sum;
}

static Real odds_of(Host *host, const Family *family, const Real *odds)
{
    Walk *walk = walk_new(host, family);
    Real sum = walk->has_empty_set ? REAL_ONE : (Real){0},
         *by_count = NEW_ARRAY(host, Real, family->max_size + 1);

    for (; walk_advance(walk); walk_take_back(walk))
        sum = real_plus(sum, odds_of_step(walk, odds, by_count));
    return sum;
}

/*
 * Sampling by unranking: a sample is a random place in the order of the walk. One pass finds a batch of them.
 */
typedef struct Sampler {
    Stream stream;
    Host *host;
    const Family *family;
    Wide total;
    int left;
    Random random;
    Ints set;
    MemoryMark batch_mark, batch_end;
    Stream *batch;
} Sampler;

static Wide wide_of(Limbs number)
{
    assert(number.count <= 2);
    return (number.count > 1 ? (Wide)number.at[1] << 64 : 0) | (number.count ? number.at[0] : 0);
}

static void pick_pair(const Walk *walk, uint64_t place, Ints *set)
{
    for (const int *waiting = walk_waiting(walk).at;; waiting++) {
        host_tick(walk->host, graph_degree(walk->graph, *waiting));
        for_each_neighbor (neighbor, walk->graph, *waiting) {
            if (!walk->is_seen[neighbor] && place-- == 0) {
                APPEND(walk->host, *set, ((int[]){*waiting, neighbor}), 2);
                return;
            }
        }
    }
}

/* The place says only how many vertices to take. Which ones is drawn afresh, and is just as uniform. */
static void pick_from_block(const Walk *walk, Wide place, Ints *set, Random *random)
{
    RowBlock block = walk_last_block(walk);
    int count = block.quota.least;

    for (; place >= binomial(block.size, count); count++)
        place -= binomial(block.size, count);
    assert(count <= block.quota.most);
    for (int first = set->count; set->count < first + count; host_tick(walk->host, 10 + count)) {
        int vertex = walk_block_vertex(walk, (int)random_exactly_below(random, (Wide)block.size)), i = first;

        while (i < set->count && set->at[i] != vertex)
            i++;
        if (i == set->count)
            PUSH(walk->host, *set, vertex);
    }
}

static bool is_earlier(const void *places, int a, int b)
{
    return limbs_compare(limbs_trimmed((const Limb *)places + 2 * (size_t)a, 2),
                         limbs_trimmed((const Limb *)places + 2 * (size_t)b, 2)) < 0;
}

static Stream *draw_batch(Sampler *sampler, int count)
{
    Host *host = sampler->host;
    Limb *places = NEW_ARRAY(host, Limb, 2 * (size_t)count);
    int *order = ints_ascending(host, count), *found_as = NEW_ARRAY(host, int, count), next = 0;
    Walk *walk = walk_new(host, sampler->family);
    SetList sets = {0};

    for (size_t i = 0; i < (size_t)count; i++) {
        Wide place = random_exactly_below(&sampler->random, sampler->total);

        places[2 * i] = (Limb)place;
        places[2 * i + 1] = (Limb)(place >> 64);
    }
    sort_by_test(host, order, count, is_earlier, places);
    for (Wide passed = 0; next < count && walk_advance(walk); walk_take_back(walk)) {
        Wide pairs = walk_count_pairs(walk), own = pairs + ways_of_block(walk_last_block(walk)), place;

        while (next < count &&
               (place = wide_of((Limbs){places + 2 * (size_t)order[next], 2}) - passed) < own) {
            sampler->set.count = 0;
            APPEND(host, sampler->set, walk->chosen.at, walk->chosen.count);
            if (place < pairs)
                pick_pair(walk, (uint64_t)place, &sampler->set);
            else
                pick_from_block(walk, place - pairs, &sampler->set, &sampler->random);
            found_as[order[next++]] = sets.ends.count;
            set_list_add(host, &sets, span_of(&sampler->set));
        }
        passed += own;
    }
    /* The last place is the empty set's. */
    assert(next == count || walk->has_empty_set);
    for (; next < count; set_list_add(host, &sets, (Span){0}))
        found_as[order[next++]] = sets.ends.count;
    return set_list_stream(host, sets, found_as);
}

static void next_batch(Sampler *sampler)
{
    int count = MAX(MIN(sampler->left, SAMPLES_PER_PASS), 1);

    if (sampler->batch)
        host_release_between(sampler->host, sampler->batch_mark, sampler->batch_end);
    sampler->left -= count;
    sampler->batch_mark = host_mark(sampler->host);
    sampler->batch = draw_batch(sampler, count);
    sampler->batch_end = host_mark(sampler->host);
}

static const Ids *next_sample(Stream *stream)
{
    Sampler *sampler = (Sampler *)stream;
    const Ids *set = sampler->batch ? sampler->batch->next(sampler->batch) : NULL;

    if (set || !sampler->batch)
        return set;
    next_batch(sampler);
    return sampler->batch->next(sampler->batch);
}

static Stream *samples_of(const Task *task, Limbs count)
{
    Sampler *sampler = NEW(task->host, Sampler);

    *sampler = (Sampler){{next_sample},  task->host,   task->family,
                         wide_of(count), task->wanted, random_seeded(task->seed)};
    RESERVE(task->host, sampler->set, 1);
    if (count.count)
        next_batch(sampler);
    return &sampler->stream;
}

static void run_alone(const Task *task, Estimate *estimated, Answer *answer)
{
    (void)estimated;
    if (task->question == &frequencies_question)
        answer->frequencies = frequencies_of(task->host, task->family);
    else if (task->question == &count_question || task->question == &sample_question)
        count_sets(task->host, task->family, &answer->count);
    else if (follows_from_sizes(task))
        answer_from_sizes(task, count_by_size(task->host, task->family), answer);
    else
        answer->odds = odds_of(task->host, task->family, task->odds);
    if (task->question == &sample_question)
        answer->sets = samples_of(task, limbs_of(&answer->count));
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    run_with_any_crew(&walk_method, task, estimated, answer);
}

const Method walk_method = {
    .name = "walk",
    .title = "a walk from each vertex",
    .questions = {&frequencies_question, &sample_question, &probability_question},
    .counts_by_size = true,
    .knows = HAS_FIXED | HAS_RULES | HAS_SIZES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
    .run_alone = run_alone,
};
