/* The planner's recovery from wrong estimates, on methods made for the purpose; and what it tells people. */
#include "cases.h"
#include "core/conditions/parts.h"
#include "core/plan/scheduler.h"
#include "core/search/search.h"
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
    CHECK(race(host, liar, (Estimate){.ticks = INFINITY, .hope = 0.25, .bytes = truth}) < 7);
}

/* As a condition that is added later would be: only a method that leaves all to an engine may take it. */
static void an_unknown_condition_is_refused(Host *host, int seed)
{
    Task task = {host, family_case(host, seed).family};
    unsigned unknown = HAS_CONDITION_AT(MOST_CONDITIONS - 1);

    task.traits = family_traits(task.family);
    task.traits.conditions |= unknown;
    task.odds = NEW_ZEROED(host, Real, task.family->element_count);
    for (const Question *const *question = all_questions; (task.question = *question); question++)
        for (const Method *const *method = all_methods; *method; method++)
            CHECK(!method_takes(*method, &task) || ((*method)->knows & unknown));
}

static void spend_ticks(void *host)
{
    for (int i = 0; i < 1000; i++)
        host_tick(host, 1000);
}

static double spend_in_pause(void *host)
{
    spend_ticks(host);
    return 1e5;
}

static void paused_work_does_not_see_its_pauses(Host *host, int seed)
{
    (void)seed;
    CHECK(host_attempt_with_pauses(host, 1e5, spend_ticks, spend_in_pause, host) == OUTCOME_DONE);
    CHECK(host_ticks(host) == 1000000 && host_all_ticks(host) >= 8000000);
}

/*
 * The search finds some of the ways to cut a square into five equal parts, and is then so slow that a circuit
 * gives the others. There are 4006 (OEIS A172477).
 */
static void a_listing_that_changes_method_has_each_set_once(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    Family *family = family_of_graph(host, shuffled_graph(host, &random, grid_graph(host, 5, 5)),
                                     kind_find("connected_packing"));
    Interner seen = {0};
    int count = 0;

    family_bound_parts(host, family, (PartBounds){5, 5, 5, 5});

    Stream *sets =
        rows_expand(host, family_answer((Task){host, family, &rows_question, .effort = ROWS_SOON}).rows);
    Search *judge = search_new(host, family);

    for (const Ids *set; (set = sets->next(sets)); count++) {
        int edges[40];

        for (int i = 0; i < set->count; i++)
            edges[i] = (int)set->at[i];
        CHECK(search_accepts_exactly(judge, (Span){edges, set->count}));
        CHECK(intern(host, &seen, edges, (size_t)set->count * sizeof(int)) == count);
    }
    CHECK(count == 4006);
}

/*
 * It is far heavier than all the rest together, so the best sets are those of the graph without its vertex.
 */
static void a_huge_penalty_does_not_stop_branching(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    Family *family = family_of_graph(host, random_graph(host, &random, 30, 0.2), kind_find("independent"));
    double weights[30];
    Task task = {host, family, &best_question, 1 + seed % 3, .weights = weights};
    Answer by_branching, by_tables;

    for (int vertex = 0; vertex < 30; vertex++)
        weights[vertex] = vertex % 11 == 5 ? -pow(10, 9 + vertex + seed) : 1 + random_fraction(&random);
    CHECK(ask_method(method_named("branch_and_bound"), task, &by_branching));
    CHECK(ask_method(method_named("tables"), task, &by_tables));
    for (int i = 0; i < task.wanted; i++)
        CHECK(mask_of_ids(by_branching.sets->next(by_branching.sets)) ==
              mask_of_ids(by_tables.sets->next(by_tables.sets)));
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
    {"a method is refused a condition that it does not know", an_unknown_condition_is_refused, 300},
    {"paused work does not see its pauses", paused_work_does_not_see_its_pauses, 1},
    {"a listing that changes method has each set once", a_listing_that_changes_method_has_each_set_once, 4},
    {"a huge penalty does not stop branching", a_huge_penalty_does_not_stop_branching, 12},
    {"fixing an element costs no more", fixing_an_element_costs_no_more, 102},
    {"failures name the real cause", failures_name_the_real_cause, 1},
    {0},
};
