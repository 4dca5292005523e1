/* Simplifying: it keeps every answer, and drops what it should. */
#include "cases.h"
#include "core/conditions/sums.h"
#include "core/graph/strong_components.h"
#include "harness.h"

enum {
    ELEMENTS = 11
};

static void strong_components_reach_each_other(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    int count = 1 + seed % 20;
    Mask reaches[20];
    Groups heads = {0};

    groups_reset(host, &heads, count);
    for (int vertex = 0; vertex < count; vertex++) {
        reaches[vertex] = bit_at(vertex);
        for (int left = random_below(&random, 4); left > 0; left--) {
            int head = random_below(&random, count);

            groups_add(host, &heads, vertex, head);
            reaches[vertex] |= bit_at(head);
        }
    }
    groups_seal(host, &heads);
    for (int through = 0; through < count; through++)
        for (int vertex = 0; vertex < count; vertex++)
            reaches[vertex] |= reaches[vertex] & bit_at(through) ? reaches[through] : 0;

    const int *least = strong_components(host, &heads, count, NULL);

    for (int vertex = 0; vertex < count; vertex++) {
        int expected = 0;

        while (reaches[expected] != reaches[vertex])
            expected++;
        CHECK(least[vertex] == expected);
    }
}

/* Mostly implications from one element, so that many close a cycle; and some rules with any quota. */
static void add_random_rule(Host *host, Random *random, Family *family)
{
    int *elements = ints_ascending(host, ELEMENTS), is_implication = random_below(random, 4) > 0;
    int premise = is_implication ? 1 : random_below(random, 3),
        list = 1 + random_below(random, is_implication ? 2 : 5);
    int some = random_below(random, list + 1);
    Quota quotas[] = {quota_between(list, list), quota_between(1, list),    quota_between(some, list),
                      quota_between(0, some),    quota_between(some, some), quota_except(some, list)};

    for (int i = 0; i < ELEMENTS; i++) {
        int other = i + random_below(random, ELEMENTS - i), held = elements[i];

        elements[i] = elements[other];
        elements[other] = held;
    }
    rules_add(host, &family->rules, (Span){elements, premise}, (Span){elements + premise, list},
              quotas[is_implication ? 0 : random_below(random, 6)]);
}

static bool meets_rules(const Rules *rules, Mask set)
{
    for (int i = 0; i < rules->all.count; i++) {
        Span elements = rule_elements(rules, &rules->all.at[i]);
        int present[2] = {0};

        for (int j = 0; j < elements.count; j++)
            present[j >= rules->all.at[i].premise_size] += (int)(set >> elements.at[j] & 1);
        if (present[0] == rules->all.at[i].premise_size && !quota_allows(rules->all.at[i].quota, present[1]))
            return false;
    }
    return true;
}

typedef struct Expected {
    uint64_t count, frequencies[ELEMENTS], sizes[ELEMENTS + 1];
    double heaviest, odds;
} Expected;

static double weight_of(const double *weights, Mask set)
{
    double weight = 0;

    for_each_bit (element, set)
        weight += weights[element];
    return weight;
}

/* The odds of an element are 2 to the power of its weight, so that all is exact. */
static Expected by_brute_force(const Family *family, const double *weights, double most_weight)
{
    Expected expected = {.heaviest = -INFINITY};

    for (Mask set = 0; set < bit_at(ELEMENTS); set++) {
        if (!meets_rules(&family->rules, set) || weight_of(weights, set) > most_weight)
            continue;
        expected.count++;
        expected.sizes[count_bits(set)]++;
        expected.heaviest = MAX(expected.heaviest, weight_of(weights, set));
        expected.odds += exp2(weight_of(weights, set));
        for_each_bit (element, set)
            expected.frequencies[element]++;
    }
    return expected;
}

static void check_answers(Task task, const Expected *expected)
{
    Answer answers[6];
    const Question *questions[] = {&count_question,       &frequencies_question, &sizes_question,
                                   &probability_question, &best_question,        &sample_question};

    for (int i = 0; i < 6; i++) {
        task.question = questions[i];
        answers[i] = family_answer(task);
    }
    CHECK(limbs_are(limbs_of(&answers[0].count), expected->count));
    for (int element = 0; element < ELEMENTS; element++)
        CHECK(limbs_are(limbs_of(&answers[1].frequencies[element]), expected->frequencies[element]));
    for (int size = answers[2].sizes.low; size <= answers[2].sizes.high; size++)
        CHECK(limbs_are(polynomial_coefficient(&answers[2].sizes, size), expected->sizes[size]));
    CHECK(real_to_double(answers[3].odds) == expected->odds);
    for (int i = 4; i < 6; i++) {
        const Ids *set = answers[i].sets->next(answers[i].sets);

        CHECK(set ? meets_rules(&task.family->rules, mask_of_ids(set)) : expected->count == 0);
        CHECK(!set || i == 5 || weight_of(task.weights, mask_of_ids(set)) == expected->heaviest);
    }
}

static void equal_elements_are_merged(Host *host, int seed)
{
    static const int64_t ids[ELEMENTS] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    int merged = 0;

    for (int number = 50 * seed; number < 50 * (seed + 1); number++) {
        Random random = random_seeded((uint64_t)number);
        Family *family = family_of_ids(host, ids, ELEMENTS);
        double weights[ELEMENTS], most_weight = number % 3 ? INFINITY : 3;
        Amount amounts[ELEMENTS];
        Real odds[ELEMENTS];

        for (int left = 3 + number % 14; left > 0; left--)
            add_random_rule(host, &random, family);
        for (int element = 0; element < ELEMENTS; element++) {
            amounts[element] = random_below(&random, 5) - 2;
            weights[element] = (double)amounts[element];
            odds[element] = real_of_double(exp2(weights[element]));
        }

        Expected expected = by_brute_force(family, weights, most_weight);

        if (isfinite(most_weight))
            family_bound_sum(host, family, (Sum){amounts, -AMOUNT_LIMIT, (Amount)most_weight});

        Task task = {host, announce(host, number, family), &count_question, 1, 1, weights, odds};
        Substitution by = plan_new(task, NULL)->substitution;

        merged += by.image_count < by.kept.count;
        check_answers(task, &expected);
    }
    CHECK(merged >= 3);
}

/*
 * Between opposite corners of a 3 by 3 square in a large grid there are six shortest paths, on its 12 edges.
 */
static void a_bounded_path_keeps_what_it_can_use(Host *host, int seed)
{
    int corner = 41 * (5 + seed % 30), ends[] = {corner, corner + 82};
    Family *family = family_open(
        host,
        family_of_term(host, (Term){kind_find("simple_path"), grid_graph(host, 40, 40), NULL, {ends, 2}}));

    family_bound_size(host, family, 0, 4 + seed % 2);

    Natural count = family_count(host, family);

    CHECK(plan_new((Task){host, family, &count_question}, NULL)->task.family->element_count == 12);
    CHECK(limbs_are(limbs_of(&count), 6));
}

const Test simplify_tests[] = {
    {"strong components reach each other", strong_components_reach_each_other, 500},
    {"equal elements are merged, and every answer stays", equal_elements_are_merged, 40},
    {"a bounded path keeps what it can use", a_bounded_path_keeps_what_it_can_use, 2},
    {0},
};
