/* The planner's recovery from wrong estimates, on methods made for the purpose; and what it tells people. */
#include "cases.h"
#include "core/conditions/parts.h"
#include "core/plan/scheduler.h"
#include "harness.h"

/* A method that takes the ticks in its `bytes`, whatever its estimate says. It answers with that estimate. */
static void take_time(const Task *task, Estimate *estimate, Answer *answer)
{
    int *memory = NEW(task->host, int);

    for (int64_t done = 0; done < (int64_t)estimate->bytes; done += 10000)
        host_tick(task->host, 10000);
    natural_set(task->host, &answer->count, (uint64_t)estimate->bytes + (uint64_t)*memory);
}

/* Returns the cost of the race, as a multiple of the quicker method's. */
static double race(Host *host, Estimate a, Estimate b)
{
    static const Method method = {.run = take_time};
    Candidate candidates[] = {{&method, 1, a, true}, {&method, 1, b, true}};
    TaskPlan plan = {.task = {host, .question = &count_question}, .candidates = candidates, .count = 2};
    int64_t start = host_all_ticks(host);
    size_t memory_limit = host->memory_limit;
    Answer answer;

    host->memory_limit = SIZE_MAX;
    CHECK(plan_run(&plan, &answer) &&
          limbs_are(limbs_of(&answer.count), (uint64_t)plan.winner->estimate.bytes));
    host->memory_limit = memory_limit;
    return (double)(host_all_ticks(host) - start) / MIN(a.bytes, b.bytes);
}

static void a_wrong_estimate_costs_a_small_factor(Host *host, int seed)
{
    double truth = 1e8 * (1 + seed / 4.0);
    Estimate honest = {.ticks = truth, .bytes = truth, .least = truth / 4},
             liar = {.ticks = truth / 1000, .bytes = 1e15};
    Estimate slow = {.ticks = 1000 * truth, .least = 100 * truth, .bytes = 1000 * truth};

    CHECK(race(host, honest, liar) < 6);
    CHECK(race(host, honest, (Estimate){.ticks = INFINITY, .hope = 0.03, .bytes = 1e15}) < 1.1);
    CHECK(race(host, slow, (Estimate){.ticks = INFINITY, .hope = 0.25, .bytes = truth}) < 8);
    CHECK(race(host, (Estimate){.ticks = truth / 1000, .bytes = truth}, slow) < 1.1);
}

static int64_t ticks_to_count(Host *host, const Family *family)
{
    int64_t start = host_all_ticks(host);

    family_count(host, family);
    return host_all_ticks(host) - start;
}

static void fixing_an_element_costs_no_more(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Kind *kind = all_kinds[seed % kind_count()];
    int side = kind->elements == ELEMENTS_EDGES ? 5 : 7;
    const Graph *graph = shuffled_graph(host, &random, grid_graph(host, side, side + 1));
    Family *family =
        family_of_kind(host, kind->on_complement ? graph_complement(host, graph) : graph, kind, true);

    if (kind->demands == (ASKS_CONNECTED | ASKS_MORE) || seed % 3 == 2)
        family_bound_size(host, family, 0, 5);

    int64_t plain = ticks_to_count(host, announce(host, seed, family));

    family_fix(host, family, (Span){(int[]){random_below(&random, family->element_count)}, 1}, seed % 2);
    CHECK(ticks_to_count(host, family) < 2 * plain + 300000);
}

static void count_family(Host *host, void *family)
{
    family_count(host, family);
}

static void failures_name_the_real_cause(Host *host, int seed)
{
    Family *wide = family_of_graph(host, grid_graph(host, 30, 30), kind_find("connected"));
    Family *weighed = family_of_graph(host, grid_graph(host, 6, 12), kind_find("connected_packing"));
    Random random = random_seeded((uint64_t)seed);
    Amount weights[72];
    TestHost test;

    for (int i = 0; i < 72; i++)
        weights[i] = 500000 + random_below(&random, 1000000);
    family_bound_parts(host, weighed, (PartBounds){4, 4, 16000000, 20000000, weights});
    test_host_init(&test, 20 << 20);
    CHECK(!test_host_run(&test, count_family, wide) && strstr(test.message, "width 3") &&
          strstr(test.notice, "width 3"));
    test_host_init(&test, 20 << 20);
    CHECK(!test_host_run(&test, count_family, weighed) && strstr(test.message, "weights"));
}

const Test planner_tests[] = {
    {"a wrong estimate costs a small factor", a_wrong_estimate_costs_a_small_factor, 12},
    {"fixing an element costs no more", fixing_an_element_costs_no_more, 102},
    {"failures name the real cause", failures_name_the_real_cause, 1},
    {0},
};
