/*
 * The linked-cluster expansion, as Patel and Regts use it for the first coefficients of a graph polynomial.
 * Here it is exact, for the members of up to max_size vertices.
 *
 * Let Z(S) count by size the members within S. It multiplies over the components of S, so log Z adds, and by
 * inclusion and exclusion log Z(V) is a sum of one *share* for each connected set. A share has no term below
 * the size of its set, and depends only on the set's *pattern* of edges. So it is enough to tally the
 * patterns of the connected sets up to max_size.
 * The series used is x (log Z)', whose coefficients are integers.
 */
#include "core/methods/registry.h"

#include "core/search/census.h"
#include "core/search/search.h"
#include "core/search/walk.h"

static int count_included(const Family *family)
{
    int count = 0;

    for (int i = 0; i < family->rules.all.count; i++)
        count += rule_only_includes(&family->rules.all.at[i]) ? family->rules.all.at[i].list_size : 0;
    return count;
}

/* If the members are connected, there is no series: their patterns' tallies are the answer. */
static bool suits(const Task *task)
{
    const Family *family = task->family;
    unsigned needed = task->traits.demands & ASKS_CONNECTED ? BY_SUBGRAPH : BY_COMPONENT;

    return family->elements == ELEMENTS_VERTICES && task->traits.has_one_graph &&
           (task->traits.locality & needed) && family->max_size <= LARGEST_PATTERN &&
           family->max_size < family->element_count && family->min_size <= family->max_size &&
           count_included(family) <= (task->question == &frequencies_question ? 0 : MOST_INCLUDED);
}

static Estimate estimate(const Task *task, double rival)
{
    Family connected = {
        .elements = ELEMENTS_VERTICES, .graph = task->family->graph, .max_size = task->family->max_size};
    int size = connected.max_size;
    double walk_ticks = walk_estimate(task->host, &connected);
    /* Patterns grow far more slowly than sets do. */
    double patterns = MIN(exp2(size * (size - 1) / 2.0), 6 * sqrt(walk_ticks));
    Estimate estimate = {.advice = ADVICE_ON_SIZE};

    (void)rival;
    estimate.ticks =
        (task->question == &frequencies_question ? 20 : 4) * walk_ticks + patterns * 100 * exp2(size);
    estimate.least = 2 * walk_ticks;
    estimate.hope = 0.2;
    set_phrase(estimate.cause, "the number of connected sets of up to %d vertices", size);
    return estimate;
}

/* A search over the family's kinds on the graph of a pattern. */
static Search *judge_of(const Census *census, const Family *whole, const Pattern *pattern)
{
    Host *host = census->host;
    Edge edges[LARGEST_PATTERN * LARGEST_PATTERN / 2];
    int count = 0;

    for (const Pattern *last = pattern; last->size > 0; last = &census->patterns.at[last->parent])
        for_each_bit (neighbor, (Mask)last->neighbors)
            edges[count++] = (Edge){neighbor, last->size - 1};

    const Graph *graph = graph_from_edges(host, pattern->size, edges, count);
    Family *family = family_of_graph(host, graph, whole->terms.at[0].kind);

    for (int i = 1; i < whole->terms.count; i++)
        PUSH(host, family->terms, (Term){whole->terms.at[i].kind, graph, graph});
    return search_new(host, family);
}

static bool is_member(Search *judge, Mask set)
{
    int elements[LARGEST_PATTERN], count = 0;

    for_each_bit (element, set)
        elements[count++] = element;
    return search_accepts(judge, (Span){elements, count});
}

/*
 * A zeta transform gives Z(S) for each subset S of the pattern, and Newton's identities give its series. The
 * share is their Möbius inversion at the whole pattern.
 */
static void find_share(Search *judge, Pattern *pattern, int max_size)
{
    int64_t within[1 << LARGEST_PATTERN][LARGEST_PATTERN + 1], own[LARGEST_PATTERN + 1];
    int subsets = 1 << pattern->size;

    memset(within, 0, (size_t)subsets * sizeof *within);
    for (int set = 0; set < subsets; set++)
        within[set][count_bits((Mask)set)] = is_member(judge, (Mask)set);
    for (int bit = 1; bit < subsets; bit *= 2)
        for (int set = bit; set < subsets; set = (set + 1) | bit)
            for (int size = 0; size <= max_size; size++)
                within[set][size] += within[set ^ bit][size];
    for (int set = 0; set < subsets; set++) {
        int sign = (pattern->size - count_bits((Mask)set)) % 2 ? -1 : 1;

        for (int size = 1; size <= max_size; size++) {
            own[size] = size * within[set][size];
            for (int i = 1; i < size; i++)
                own[size] -= own[i] * within[set][size - i];
            pattern->share[size] += sign * own[size];
        }
    }
    host_tick(judge->host, (int64_t)subsets * max_size * max_size / 2);
}

/* Newton's identities: k z[k] is the sum of series[i] z[k - i]. */
static void counts_of_series(Host *host, const Series *sum, int max_size, Natural *counts)
{
    __int128 series[LARGEST_PATTERN + 1];

    memcpy(series, sum, sizeof series);
    natural_set(host, &counts[0], 1);
    for (int size = 1; size <= max_size; size++) {
        Natural negative = {0};

        for (int i = 1; i <= size; i++) {
            Wide magnitude = (Wide)(series[i] < 0 ? -series[i] : series[i]);

            natural_add_product(host, series[i] < 0 ? &negative : &counts[size],
                                limbs_trimmed((Limb[]){(Limb)magnitude, (Limb)(magnitude >> 64)}, 2),
                                limbs_of(&counts[size - i]));
        }
        natural_subtract(&counts[size], limbs_of(&negative));
        natural_divide_word(host, &counts[size], (uint64_t)size);
    }
}

/* The counts by size of the members among some of the connected sets, whose shares sum to `series`. */
static void count_members(const Task *task, const Series *series, Natural *counts)
{
    if (!(task->traits.demands & ASKS_CONNECTED)) {
        counts_of_series(task->host, series, task->family->max_size, counts);
        return;
    }
    natural_set(task->host, &counts[0], 1);
    for (int size = 1; size <= task->family->max_size; size++)
        natural_add_wide(task->host, &counts[size], (Wide)series->at[size]);
}

/* The total share of the connected sets that hold none of the included vertices in `avoided`. */
static Series sum_shares(const Census *census, int avoided)
{
    Series sum = {0};

    for (int i = 0; i < census->patterns.count; i++, host_tick(census->host, 50))
        for (int held = 0; held <= census->all_included; held++)
            for (int size = 1; size <= census->max_size && !(held & avoided); size++)
                sum.at[size] +=
                    (__int128)census->patterns.at[i].share[size] * census->patterns.at[i].tallies[held];
    return sum;
}

/* By inclusion and exclusion over the included vertices. */
static Polynomial count_by_size(const Task *task, const Census *census)
{
    Natural sums[2][LARGEST_PATTERN + 1] = {0};

    for (int avoided = 0; avoided <= census->all_included; avoided++) {
        Natural counts[LARGEST_PATTERN + 1] = {0};
        Series series = sum_shares(census, avoided);

        count_members(task, &series, counts);
        for (int size = task->family->min_size; size <= task->family->max_size; size++)
            natural_add(task->host, &sums[count_bits((Mask)avoided) % 2][size], limbs_of(&counts[size]));
    }
    for (int size = 0; size <= LARGEST_PATTERN; size++)
        natural_subtract(&sums[0][size], limbs_of(&sums[1][size]));
    return polynomial_of_naturals(task->host, sums[0], LARGEST_PATTERN + 1);
}

/* The members with a vertex are all of them, less those of the graph without it. */
static Natural *frequencies_of(const Task *task, const Census *census, Limbs count)
{
    Host *host = task->host;
    Natural *frequencies = NEW_ZEROED(host, Natural, task->family->element_count);
    Series all = sum_shares(census, 0);

    for (int vertex = 0; vertex < task->family->element_count; vertex++) {
        Natural counts[LARGEST_PATTERN + 1] = {0};
        Series without = all;

        natural_copy(host, &frequencies[vertex], count);

        MemoryMark mark = host_mark(host);

        for (int size = 1; size <= task->family->max_size; size++)
            without.at[size] -= census->by_vertex[vertex].at[size];
        count_members(task, &without, counts);
        for (int size = task->family->min_size; size <= task->family->max_size; size++)
            natural_subtract(&frequencies[vertex], limbs_of(&counts[size]));
        host_release_since(host, mark);
        host_tick(host, 300);
    }
    return frequencies;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const char *fixings = family_fixings(host, task->family);
    Census census = census_new(host, task->family->graph, false, task->family->max_size, fixings);

    (void)estimated;
    take_census(&census, fixings);
    for (int i = 1; i < census.patterns.count; i++) {
        Pattern *pattern = &census.patterns.at[i];
        MemoryMark mark = host_mark(host);
        Search *judge = judge_of(&census, task->family, pattern);

        if (task->traits.demands & ASKS_CONNECTED)
            pattern->share[pattern->size] = is_member(judge, bits_through(pattern->size - 1));
        else
            find_share(judge, pattern, task->family->max_size);
        host_release_since(host, mark);
    }
    if (task->question != &frequencies_question) {
        answer_from_sizes(task, count_by_size(task, &census), answer);
        return;
    }
    count_question.from_sizes(task, count_by_size(task, &census), answer);
    for (int i = 0; i < census.patterns.count; i++)
        census.patterns.at[i].tallies[0] = 0;
    census.by_vertex = NEW_ZEROED(host, Series, task->family->element_count);
    take_census(&census, fixings);
    answer->frequencies = frequencies_of(task, &census, limbs_of(&answer->count));
}

const Method clusters_method = {
    .name = "clusters",
    .title = "a tally of the small connected sets",
    .questions = {&frequencies_question},
    .counts_by_size = true,
    .knows = HAS_FIXED | HAS_SIZES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
