/*
 * Branch and bound on graphs that are large enough for all its reductions, against tables; and under a time
 * limit.
 */
#include "cases.h"
#include "core/conditions/sums.h"
#include "core/optimize/scores.h"
#include "core/search/search.h"
#include "harness.h"

/* In quarters, so that sums are exact. `sign` is that of the weights which make the family hard. */
static double *random_weights(Host *host, Random *random, int count, int sign)
{
    double *weights = NEW_ARRAY(host, double, count);
    int style = random_below(random, 4);

    for (int i = 0; i < count; i++) {
        double styles[] = {1, 1 + random_below(random, 3), random_below(random, 400) / 4.0,
                           random_below(random, 400) / 4.0 - 10};

        weights[i] = sign ? sign * styles[style] : random_below(random, 100) - 65;
    }
    return weights;
}

static double weight_of_member(const Task *task, const Ids *set)
{
    Ints elements = {0};
    double weight = 0;

    for (int i = 0; i < set->count; i++) {
        PUSH(task->host, elements, (int)set->at[i]);
        weight += task->weights[set->at[i]];
    }
    CHECK(search_accepts_exactly(search_new(task->host, task->family), span_of(&elements)));
    return weight;
}

static void add_condition(Host *host, Random *random, Family *family)
{
    int count = family->element_count,
        elements[] = {random_below(random, count), random_below(random, count)};
    Amount *costs = NEW_ARRAY(host, Amount, count);

    for (int i = 0; i < count; i++)
        costs[i] = 1 + random_below(random, 4);
    switch (random_below(random, 3)) {
    case 0:
        family_fix(host, family, (Span){elements, 1}, true);
        family_fix(host, family, (Span){elements + 1, 1}, false);
        break;
    case 1:
        family_bound_size(host, family, 0, count / 3);
        break;
    default:
        family_bound_sum(host, family, (Sum){costs, 0, count});
    }
}

/* Each kind that has a relaxation in turn, at a size that it solves soon. */
static Task narrow_task(Host *host, int seed)
{
    static const struct {
        const char *kind;
        int size, sign;
    } cases[] = {{"independent", 220, 1},    {"vertex_cover", 150, -1}, {"bipartite", 40, 1},
                 {"forest", 42, 1},          {"clique", 90, 1},         {"dominating", 110, -1},
                 {"triangle_free", 80, 1},   {"connected", 110, 0},     {"linking_vertices", 70, -1},
                 {"linking_edges", 30, -1},  {"steiner_tree", 30, -1},  {"simple_path", 40, -1},
                 {"spanning_forest", 15, 1}, {"matching", 150, 1},      {"perfect_matching", 40, -1},
                 {"simple_cycle", 30, 0}};
    int count = sizeof cases / sizeof *cases, round = seed / count, size = cases[seed % count].size;
    Random random = random_seeded((uint64_t)seed);
    bool has_condition = round % 4 == 3;

    size = has_condition ? MIN(size, 26) : size;

    const Graph *graph =
        round % 5 == 4 ? grid_graph(host, 5, size / 5) : narrow_graph(host, &random, size, 6, 4 + round % 3);
    Family *family = family_of_kind(host, graph, kind_find(cases[seed % count].kind), true);

    if (has_condition)
        add_condition(host, &random, family);
    return (Task){host, announce(host, seed, family), &best_question, round % 3 == 2 ? 4 : 1,
                  .weights = random_weights(host, &random, family->element_count, cases[seed % count].sign)};
}

static void branching_agrees_with_tables(Host *host, int seed)
{
    Task task = narrow_task(host, seed);
    Answer by_tables, by_branching;

    CHECK(ask_method(method_named("tables"), task, &by_tables) ||
          ask_method(method_named("cached_search"), task, &by_tables));
    CHECK(ask_method(method_named("branch_and_bound"), task, &by_branching));
    for (int i = 0; i < task.wanted; i++) {
        const Ids *expected = by_tables.sets->next(by_tables.sets),
                  *set = by_branching.sets->next(by_branching.sets);

        CHECK(!expected == !set);
        if (!set)
            break;
        CHECK(weight_of_member(&task, set) == weight_of_member(&task, expected));
    }
}

static void check_time_limits(const Task *task)
{
    Host *host = task->host;
    Stream *sets = family_best(host, task->family, task->weights, 1);
    const Ids *best = sets->next(sets);
    double optimum = best ? weight_of_member(task, best) : -INFINITY;

    for (int power = 0;; power++) {
        double deadline = host_clock(host) + ldexp(5e-5, power);
        Optimum found = family_optimize(host, task->family, task->weights, deadline);
        double weight = found.members ? weight_of_member(task, found.members) : -INFINITY;

        CHECK(host_clock(host) < deadline + 1e-3);
        CHECK(found.is_proven ? weight == optimum : weight <= optimum && optimum <= found.bound);
        if (found.is_proven)
            break;
    }
}

static void bounds_hold_at_every_time_limit(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    Task task = {host, made.family,
                 .weights = random_weights(host, &made.random, made.family->element_count, seed % 3 - 1)};

    check_time_limits(&task);
    if (seed % 4 == 0) {
        task = narrow_task(host, seed / 4);
        check_time_limits(&task);
    }
}

/* Too wide for a proof, so all that it gains comes from the search for neighbors. */
static void more_time_gives_a_better_set(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Family *family = family_of_graph(host, random_graph(host, &random, 600, 0.015),
                                           kind_find(seed % 2 ? "forest" : "independent"));
    Task task = {host, family, .weights = random_weights(host, &random, 600, 1)};
    Optimum soon = family_optimize(host, family, task.weights, host_clock(host) + 0.02);
    Optimum later = family_optimize(host, family, task.weights, host_clock(host) + 0.4);

    CHECK(!later.is_proven && later.bound <= soon.bound);
    CHECK(weight_of_member(&task, soon.members) < weight_of_member(&task, later.members));
    CHECK(weight_of_member(&task, later.members) < later.bound);
}

/* On a path of five, the best cover leaves out the ends and the middle, whatever else weighs. */
static void far_apart_weights_are_not_rounded_away(Host *host, int seed)
{
    const Family *covers = family_of_graph(host, grid_graph(host, 1, 5), kind_find("vertex_cover"));
    const double weights[] = {-1e30, -1, -3, -1, -1.5}, decimals[] = {0.1, -0.25, 3};
    Stream *sets = family_best(host, covers, weights, 1);
    Scores scores = scores_of_weights(host, decimals, 3);

    (void)seed;
    CHECK(mask_of_ids(sets->next(sets)) == (bit_at(1) | bit_at(3)));
    CHECK(scores.are_exact && scores.at[0] == 2 && scores.at[1] == -5 && scores.at[2] == 60);
}

const Test optimize_tests[] = {
    {"branch and reduce agrees with tables", branching_agrees_with_tables, 780},
    {"an optimum lies within its bounds at every time limit", bounds_hold_at_every_time_limit, 600},
    {"more time gives a better set", more_time_gives_a_better_set, 1},
    {"weights that are far apart are not rounded away", far_apart_weights_are_not_rounded_away, 1},
    {0},
};
