/* Every method against brute force, for every question and every random family that it takes. */
#include "cases.h"
#include "core/base/sort.h"
#include "core/conditions/compiled.h"
#include "core/questions/circuit.h"
#include "core/questions/count_by_weight.h"
#include "core/questions/importance.h"
#include "core/questions/odds.h"
#include "core/questions/sample_weighted.h"
#include "harness.h"
#include "logic_cases.h"

typedef void Check(FamilyCase *made, const Task *task, Answer *answer);

static void check_each_method(FamilyCase *made, Task task, Check *check)
{
    for (const Method *const *method = all_methods; *method; method++) {
        MemoryMark mark = host_mark(task.host);
        Answer answer;

        if (ask_method(*method, task, &answer))
            check(made, &task, &answer);
        host_release_since(task.host, mark);
    }
}

/* Some are compiled, and then narrowed as a what-if would. */
static FamilyCase any_case(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);

    return seed % 7 == 3 ? compiled_case(host, made) : made;
}

static void check_count(FamilyCase *made, const Task *task, Answer *answer)
{
    (void)task;
    CHECK(limbs_are(limbs_of(&answer->count), (uint64_t)made->members.count));
}

static void check_circuit(FamilyCase *made, const Task *task, Answer *answer)
{
    Host *host = task->host;

    CHECK(same_sets(host, masks_of_stream(host, rows_expand(host, circuit_rows(host, answer->circuit))),
                    made->members));
}

static void check_rows(FamilyCase *made, const Task *task, Answer *answer)
{
    CHECK(same_sets(task->host, masks_of_stream(task->host, rows_expand(task->host, answer->rows)),
                    made->members));
}

static void counts_match(Host *host, int seed)
{
    static const Question *const explained[] = {&count_question,  &sizes_question,   &frequencies_question,
                                                &sample_question, &best_question,    &probability_question,
                                                &rows_question,   &estimate_question};
    FamilyCase made = any_case(host, seed);
    Natural count = family_count(host, made.family);

    CHECK(limbs_are(limbs_of(&count), (uint64_t)made.members.count));
    CHECK(family_explain(host, made.family, explained[seed % 8]).count >= 4);
    check_each_method(&made, (Task){host, made.family, &count_question}, check_count);
    check_each_method(&made, (Task){host, made.family, &circuit_question}, check_circuit);
    check_each_method(&made, (Task){host, made.family, &rows_question, .effort = ROWS_SOON}, check_rows);
}

/* Counts of several limbs, and one what-if after another on the same circuit. */
static void what_ifs_match_on_wide_counts(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = narrow_graph(host, &random, 60 + 20 * (seed % 20), 4, 2.5);
    const Family *plain =
        family_of_graph(host, graph, kind_find_stored(seed % 2 ? "independent" : "dominating"));
    Family *compiled = family_compile(host, plain);

    family_check_circuits(host, compiled);
    family_expect_what_ifs(host, compiled);
    for (int round = 0; round < 6; round++) {
        Family *asked[] = {family_copy(host, plain), family_copy(host, compiled)};

        for (int left = random_below(&random, 4); left > 0; left--) {
            int element = random_below(&random, graph->vertex_count), is_present = random_below(&random, 2);

            for (int i = 0; i < 2; i++)
                family_fix(host, asked[i], (Span){&element, 1}, is_present);
        }
        CHECK(are_equal(family_count(host, asked[0]), family_count(host, asked[1])));
    }
}

static void check_sizes(FamilyCase *made, const Task *task, Answer *answer)
{
    uint64_t expected[65] = {0};

    for (int i = 0; i < made->members.count; i++)
        expected[count_bits((Mask)made->members.at[i])]++;
    for (int size = 0; size <= task->family->element_count; size++)
        CHECK(size >= answer->sizes.low && size <= answer->sizes.high
                  ? limbs_are(polynomial_coefficient(&answer->sizes, size), expected[size])
                  : expected[size] == 0);
}

static void check_frequencies(FamilyCase *made, const Task *task, Answer *answer)
{
    for (int element = 0; element < task->family->element_count; element++) {
        uint64_t holding = 0;

        for (int i = 0; i < made->members.count; i++)
            holding += (made->members.at[i] >> element) & 1;
        CHECK(limbs_are(limbs_of(&answer->frequencies[element]), holding));
    }
}

static void sizes_and_frequencies_match(Host *host, int seed)
{
    FamilyCase made = any_case(host, seed);

    check_each_method(&made, (Task){host, made.family, &sizes_question}, check_sizes);
    check_each_method(&made, (Task){host, made.family, &frequencies_question}, check_frequencies);
}

/* In quarters, so that sums are exact. */
static int64_t weight_of(const Task *task, Mask set)
{
    double weight = 0;

    for_each_bit (element, set)
        weight += task->weights[element];
    return (int64_t)(4 * weight);
}

static void check_best(FamilyCase *made, const Task *task, Answer *answer)
{
    Host *host = task->host;
    int count = made->members.count;
    int64_t *weights = NEW_ARRAY(host, int64_t, count);
    bool *is_given = NEW_ZEROED(host, bool, count);

    for (int i = 0; i < count; i++)
        weights[i] = -weight_of(task, (Mask)made->members.at[i]);
    sort_ids(host, weights, count);
    for (int i = 0; i < MIN(task->wanted, count); i++) {
        const Ids *set = answer->sets->next(answer->sets);
        int place = set ? ids_find(made->members.at, count, (int64_t)mask_of_ids(set)) : -1;

        CHECK(place >= 0 && !is_given[place] && weight_of(task, mask_of_ids(set)) == -weights[i]);
        is_given[place] = true;
    }
    CHECK(task->wanted <= count || !answer->sets->next(answer->sets));
}

/* With weights that are negative, zero, tied and fractional. */
static void best_sets_come_in_order(Host *host, int seed)
{
    FamilyCase made = any_case(host, seed);
    int style = random_below(&made.random, 5), wanted[] = {1, 1, 2, 7, 40, MIN(made.members.count + 1, 300)};
    double weights[64];

    for (int i = 0; i < 64; i++) {
        double styles[] = {1, -1, random_below(&made.random, 3), random_below(&made.random, 41) / 4.0,
                           random_below(&made.random, 41) / 4.0 - 5};

        weights[i] = styles[style];
    }
    check_each_method(
        &made,
        (Task){host, made.family, &best_question, wanted[random_below(&made.random, 6)], .weights = weights},
        check_best);
}

/* Every method must give the very same double, since an index may hold it. */
static void probabilities_match(Host *host, int seed)
{
    FamilyCase made = any_case(host, seed);
    double chances[64];
    long double expected = 0;
    Real odds[64];

    for (int i = 0; i < 64; i++) {
        chances[i] = seed % 3 == 0 && i > 0 ? chances[0] : random_below(&made.random, 21) / 20.0;
        odds[i] = real_of_double(chances[i]);
    }
    for (int i = 0; i < made.members.count; i++) {
        long double chance = 1;

        for (int element = 0; element < made.family->element_count; element++)
            chance *=
                (made.members.at[i] >> element) & 1 ? chances[element] : 1 - (long double)chances[element];
        expected += chance;
    }
    CHECK(fabsl(family_probability(host, made.family, chances) - expected) <= 2e-16 * expected);

    Task task = {host, made.family, &probability_question, .odds = odds};
    double chosen = real_to_double(family_answer(task).odds);
    Answer answer;

    for (const Method *const *method = all_methods; *method; method++)
        CHECK(!ask_method(*method, task, &answer) || real_to_double(answer.odds) == chosen);
}

static void random_chances(FamilyCase *made, double *chances, bool may_be_sure)
{
    for (int i = 0; i < 64; i++)
        chances[i] = random_below(&made->random, 8 + may_be_sure) / 8.0;
}

/* Of the other elements' being just as in the set. Eighths make it exact. */
static double chance_beside(const FamilyCase *made, const double *chances, Mask set, int left_out)
{
    double chance = 1;

    for (int element = 0; element < made->family->element_count; element++)
        chance *= element == left_out ? 1 : (set >> element) & 1 ? chances[element] : 1 - chances[element];
    return chance;
}

static void check_importance(const FamilyCase *made, const double *chances, const Importance *found)
{
    for (int element = 0; element < made->family->element_count; element++) {
        long double given[2] = {0};

        for (int i = 0; i < made->members.count; i++)
            given[(made->members.at[i] >> element) & 1] +=
                chance_beside(made, chances, (Mask)made->members.at[i], element);

        long double total = chances[element] * given[1] + (1 - chances[element]) * given[0];

        CHECK(fabsl(found[element].importance - (given[1] - given[0])) <= 1e-15 * (given[0] + given[1]));
        CHECK(total > 0 ? fabsl(found[element].posterior - chances[element] * given[1] / total) < 1e-14
                        : isnan(found[element].posterior));
    }
}

/* A sure element makes a second family, which only the planner is sure to take. */
static void importances_match(Host *host, int seed)
{
    FamilyCase made = any_case(host, seed);
    double chances[64];

    random_chances(&made, chances, true);
    check_importance(&made, chances, family_importance(host, made.family, chances));
    random_chances(&made, chances, false);

    Task task = {host, made.family, &importance_question,
                 .odds = odds_of_chances(host, chances, 64).by_element};

    for (const Method *const *method = all_methods; *method; method++) {
        MemoryMark mark = host_mark(host);

        if (ask_method(*method, task, &(Answer){0})) {
            host->forced_method = (*method)->name;
            check_importance(&made, chances, family_importance(host, made.family, chances));
            host->forced_method = NULL;
        }
        host_release_since(host, mark);
    }
}

static void check_histogram(FamilyCase *made, const Task *task, Answer *answer)
{
    const Histogram *found = answer->own;
    uint64_t *expected = NEW_ZEROED(task->host, uint64_t, found->weights.count);

    for (int i = 1; i < found->weights.count; i++)
        CHECK(found->weights.at[i - 1] < found->weights.at[i]);
    for (int i = 0; i < made->members.count; i++) {
        Amount weight = 0;

        for_each_bit (element, (Mask)made->members.at[i])
            weight += ((const Amount *)task->own)[element];

        int place = amounts_find(&found->weights, weight);

        CHECK(place < found->weights.count && found->weights.at[place] == weight);
        expected[place]++;
    }
    for (int i = 0; i < found->weights.count; i++)
        CHECK(limbs_are(histogram_count(found, i), expected[i]));
}

/* With weights that are equal, zero, negative and of very different sizes. */
static void counts_by_weight_match(Host *host, int seed)
{
    FamilyCase made = any_case(host, seed);
    int style = random_below(&made.random, 5);
    Amount weights[64];

    for (int i = 0; i < 64; i++) {
        Amount small = random_below(&made.random, 9) - 4;
        Amount styles[] = {-3, 0, small, small + 4,
                           small * ((Amount)1 << 25 * random_below(&made.random, 5))};

        weights[i] = styles[style];
    }
    check_each_method(&made, (Task){host, made.family, &count_by_weight_question, .own = weights},
                      check_histogram);
}

enum {
    HITS_EACH = 20,
    WEIGHTED_DRAWS = 2000
};

/* Pearson's test, with the members that are too rare for it in one class. */
static void check_draws(FamilyCase *made, const double *chances, Stream *draws, Host *host)
{
    int count = made->members.count, *hits = NEW_ZEROED(host, int, count), classes = 1;
    double total = 0, statistic = 0, rare_hits = 0, rare_expected = HITS_EACH;

    for (int i = 0; i < count; i++)
        total += chance_beside(made, chances, (Mask)made->members.at[i], -1);
    CHECK(total > 0 || !draws->next(draws));
    for (int i = 0; i < WEIGHTED_DRAWS && total > 0; i++) {
        Mask set = mask_of_ids(draws->next(draws));

        CHECK(ids_find(made->members.at, count, (int64_t)set) >= 0 &&
              chance_beside(made, chances, set, -1) > 0);
        hits[ids_find(made->members.at, count, (int64_t)set)]++;
    }
    for (int i = 0; i < count && total > 0; i++) {
        double expected =
            WEIGHTED_DRAWS * chance_beside(made, chances, (Mask)made->members.at[i], -1) / total;

        if (expected < HITS_EACH) {
            rare_expected += expected;
            rare_hits += hits[i] - expected;
        } else {
            statistic += (hits[i] - expected) * (hits[i] - expected) / expected;
            classes++;
        }
    }
    CHECK(statistic + rare_hits * rare_hits / rare_expected < classes + 6 * sqrt(2.0 * classes) + 20);
}

static void weighted_samples_follow_their_chances(Host *host, int seed)
{
    FamilyCase made = any_case(host, seed);
    double chances[64];
    Answer answer;

    random_chances(&made, chances, true);
    check_draws(&made, chances,
                family_sample_weighted(host, made.family, chances, WEIGHTED_DRAWS, (uint64_t)seed), host);
    random_chances(&made, chances, false);

    Task task = {host,           made.family,    &sample_weighted_question,
                 WEIGHTED_DRAWS, (uint64_t)seed, .odds = odds_of_chances(host, chances, 64).by_element};

    for (const Method *const *method = all_methods; *method; method++) {
        MemoryMark mark = host_mark(host);

        if (ask_method(*method, task, &answer))
            check_draws(&made, chances, answer.sets, host);
        host_release_since(host, mark);
    }
}

/* The statistic has mean k - 1 and variance 2(k - 1); the bound is far enough out for thousands of seeds. */
static void check_samples(FamilyCase *made, const Task *task, Answer *answer)
{
    int count = made->members.count, *hits = NEW_ZEROED(task->host, int, count);
    double statistic = 0;

    CHECK(count > 0 || !answer->sets->next(answer->sets));
    for (int i = 0; i < HITS_EACH * count; i++) {
        int place = ids_find(made->members.at, count, (int64_t)mask_of_ids(answer->sets->next(answer->sets)));

        CHECK(place >= 0);
        hits[place]++;
    }
    for (int i = 0; i < count; i++)
        statistic += (double)(hits[i] - HITS_EACH) * (hits[i] - HITS_EACH) / HITS_EACH;
    CHECK(statistic < count + 6 * sqrt(2.0 * count) + 20);
}

static void samples_are_uniform(Host *host, int seed)
{
    FamilyCase made = any_case(host, seed);

    if (made.members.count <= 1000)
        check_each_method(&made,
                          (Task){host, made.family, &sample_question, MAX(HITS_EACH * made.members.count, 1),
                                 (uint64_t)seed},
                          check_samples);
}

/* With two to five bits, most counts are rounded and many draws fail. */
static void coarse_samples_are_uniform(Host *host, int seed)
{
    FamilyCase made = any_case(host, seed);
    Task task = {host, made.family, &circuit_question};

    if (made.members.count <= 1000)
        check_samples(&made, &task,
                      &(Answer){.sets = circuit_samples(host, family_answer(task).circuit, (uint64_t)seed,
                                                        2 + seed % 4)});
}

static void check_extremes(FamilyCase *made, const Task *task, Answer *answer)
{
    CHECK(same_sets(task->host, masks_of_stream(task->host, answer->sets),
                    extremes_of(task->host, made->members, task->question == &maximal_question)));
}

static void maximal_sets_match(Host *host, int seed)
{
    FamilyCase made = any_case(host, seed);

    check_each_method(&made, (Task){host, made.family, &maximal_question}, check_extremes);
}

static void minimal_sets_match(Host *host, int seed)
{
    FamilyCase made = any_case(host, seed);

    check_each_method(&made, (Task){host, made.family, &minimal_question}, check_extremes);
}

/* A method that takes no random family would pass every test above. */
static void every_method_is_tried(Host *host, int seed)
{
    double weights[64] = {0};
    Real odds[64] = {0};
    Amount amounts[64] = {0};

    (void)seed;
    for (const Method *const *method = all_methods; *method; method++) {
        for (const Question *const *question = all_questions; *question; question++) {
            /* An estimator needs a clock, and has tests of its own. */
            bool is_tried = !method_may_answer(*method, *question) || *question == &estimate_question;

            for (int number = 0; !is_tried; number++) {
                MemoryMark mark = host_mark(host);

                CHECK(number < 4000);
                is_tried = ask_method(*method,
                                      (Task){host, any_case(host, number).family, *question, 1 + number % 2,
                                             1, weights, odds, ROWS_SOON,
                                             *question == &count_by_weight_question ? amounts : NULL},
                                      &(Answer){0});
                host_release_since(host, mark);
            }
        }
    }
}

const Test method_tests[] = {
    {"every method counts and lists the members", counts_match, 6000},
    {"every method's sizes and frequencies match", sizes_and_frequencies_match, 3000},
    {"every method's best sets come in order", best_sets_come_in_order, 4000},
    {"every method gives the same probability", probabilities_match, 2000},
    {"every method's samples are uniform", samples_are_uniform, 1300},
    {"every method's importances match", importances_match, 1000},
    {"every method's counts by weight match", counts_by_weight_match, 1500},
    {"every method's weighted samples follow their chances", weighted_samples_follow_their_chances, 400},
    {"what-ifs match on wide counts", what_ifs_match_on_wide_counts, 60},
    {"samples are uniform at any precision", coarse_samples_are_uniform, 1000},
    {"every method's maximal sets match", maximal_sets_match, 4000},
    {"every method's minimal sets match", minimal_sets_match, 8000},
    {"every method is tried on each of its questions", every_method_is_tried, 1},
    {0},
};
