/*
 * Branch and bound on graphs that are large enough for all its reductions, against tables; and under a time
 * limit.
 */
#include "cases.h"
#include "core/conditions/sums.h"
#include "core/kinds/routes/route.h"
#include "core/methods/best/branching.h"
#include "core/optimize/scores.h"
#include "core/search/search.h"
#include "harness.h"

/*
 * In quarters, so that sums are exact; in one style they lie 2^36 apart. `sign` is that of the weights which
 * make the family hard.
 */
static double *random_weights(Host *host, Random *random, int count, int sign)
{
    double *weights = NEW_ARRAY(host, double, count);
    int style = random_below(random, 5);

    for (int i = 0; i < count; i++) {
        double styles[] = {1, 1 + random_below(random, 3), random_below(random, 400) / 4.0,
                           random_below(random, 400) / 4.0 - 10, random_below(random, 20) / 4.0};

        weights[i] = ldexp(sign ? sign * styles[style] : random_below(random, 100) - 65,
                           style == 4 ? 12 * random_below(random, 4) : 0);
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
    switch (random_below(random, 5)) {
    case 0:
        family_fix(host, family, (Span){elements, 1}, true);
        family_fix(host, family, (Span){elements + 1, 1}, false);
        break;
    case 1:
        family_bound_size(host, family, 0, count / 3);
        break;
    case 2:
        family_bound_sum(host, family, (Sum){costs, count / 2, 4 * (Amount)count});
        break;
    case 3:
        family_bound_size(host, family, count / 5, count / 2);
        __attribute__((fallthrough));
    default:
        family_bound_sum(host, family, (Sum){costs, 0, count});
    }
}

typedef struct NarrowCase {
    const char *kind;
    int size, sign;
} NarrowCase;

/* Each kind that has a relaxation, and each that has cuts, at a size that it solves soon. */
static const NarrowCase BOUNDED[] = {
    {"independent", 220, 1},    {"vertex_cover", 150, -1}, {"bipartite", 40, 1},
    {"forest", 42, 1},          {"clique", 90, 1},         {"dominating", 110, -1},
    {"triangle_free", 80, 1},   {"connected", 110, 0},     {"linking_vertices", 70, -1},
    {"linking_edges", 30, -1},  {"steiner_tree", 30, -1},  {"simple_path", 40, -1},
    {"spanning_forest", 15, 1}, {"matching", 150, 1},      {"perfect_matching", 40, -1},
    {"simple_cycle", 15, -1}};
static const NarrowCase CUT[] = {
    {"simple_cycle", 30, 0},   {"simple_cycle", 40, -1},     {"simple_cycle", 25, 1},
    {"simple_path", 30, 0},    {"steiner_tree", 25, -1},     {"steiner_tree", 15, 0},
    {"spanning_tree", 20, -1}, {"linking_edges", 20, -1},    {"connected", 40, 0},
    {"connected", 30, -1},     {"linking_vertices", 40, -1}, {"forest", 20, 1}};

static Task task_of_case(Host *host, int seed, NarrowCase own, int round, bool has_condition)
{
    Random random = random_seeded((uint64_t)seed);
    int size = has_condition ? MIN(own.size, 26) : own.size;
    const Graph *graph =
        round % 5 == 4 ? grid_graph(host, 5, size / 5) : narrow_graph(host, &random, size, 6, 4 + round % 3);
    Family *family = family_of_kind(host, graph, kind_find(own.kind), true);

    if (has_condition)
        add_condition(host, &random, family);
    return (Task){host, announce(host, seed, family), &best_question, round % 3 == 2 ? 4 : 1,
                  .weights = random_weights(host, &random, family->element_count, own.sign)};
}

static Task narrow_task(Host *host, int seed)
{
    int count = sizeof BOUNDED / sizeof *BOUNDED;

    return task_of_case(host, seed, BOUNDED[seed % count], seed / count, seed / count % 4 == 3);
}

static void check_against_tables(Task task, const char *method)
{
    Answer by_tables, found;

    task.traits = family_traits(task.family);
    CHECK(ask_method(method_named("tables"), task, &by_tables) ||
          ask_method(method_named("cached_search"), task, &by_tables));

    const Ids *expected = by_tables.sets->next(by_tables.sets);

    /* Terminals that lie apart leave it no family to take, and cuts leave alone what is polynomial. */
    if (!ask_method(method_named(method), task, &found)) {
        CHECK(!expected || isfinite(polynomial_ticks(&task)));
        return;
    }
    for (int i = 0; i < task.wanted; i++, expected = by_tables.sets->next(by_tables.sets)) {
        const Ids *set = found.sets->next(found.sets);

        CHECK(!expected == !set);
        if (!set)
            break;
        CHECK(weight_of_member(&task, set) == weight_of_member(&task, expected));
    }
}

static void branching_agrees_with_tables(Host *host, int seed)
{
    check_against_tables(narrow_task(host, seed), "branch_and_bound");
}

static void cutting_agrees_with_tables(Host *host, int seed)
{
    int count = sizeof CUT / sizeof *CUT;

    check_against_tables(task_of_case(host, seed, CUT[seed % count], seed / count, seed / count % 2),
                         "branch_and_cut");
}

static void the_core_holds_the_next_best(Host *host, int seed)
{
    Task task = narrow_task(host, seed);

    task.wanted = 2 + seed % 11;
    check_against_tables(task, "near_best");
}

/* With many terminals, edges that cost nothing, and at times some that are fixed. */
static void steiner_trees_agree_with_tables(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = seed % 3 ? narrow_graph(host, &random, 40, 5, 5) : grid_graph(host, 5, 7);
    double *weights = NEW_ARRAY(host, double, graph->edge_count);
    Ints terminals = {0};

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        if (vertex == 0 || vertex == 30 || random_below(&random, 30) < seed % 13)
            PUSH(host, terminals, vertex);
    for (int edge = 0; edge < graph->edge_count; edge++)
        weights[edge] = ldexp(-(seed / 2 % 2 + random_below(&random, seed % 2 ? 3 : 400)) / 4.0,
                              seed % 11 < 2 ? 12 * random_below(&random, 4) : 0);

    Family *family =
        family_open(host, family_of_term(host, (Term){kind_find(seed % 7 ? "steiner_tree" : "linking_edges"),
                                                      graph, NULL, span_of(&terminals)}));
    Task task = {host, family, &best_question, 1, .weights = weights};

    for (int i = 0; i < 6 && seed % 5 == 0; i++)
        family_fix(host, family, (Span){(int[]){random_below(&random, graph->edge_count)}, 1}, i % 2);
    announce(host, seed, family);
    check_against_tables(task, "steiner_reductions");
    check_against_tables(task, "branch_and_cut");
    if (seed % 5)
        check_against_tables(task, "terminal_sets");
}

/* Held and Karp's recurrence gives the best tour of each set of cities. */
static void cuts_find_the_best_tour(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    int count = 9 + seed % 5;
    const Graph *graph = random_graph(host, &random, count, seed % 3 ? 1 : 0.6);
    double *weights = random_weights(host, &random, graph->edge_count, -1), expected = -INFINITY;
    double *best = NEW_ARRAY(host, double, count << count);

    for (int set = 1; set < 1 << count; set += 2) {
        for (int last = 0; last < count; last++) {
            double *own = &best[set * count + last];

            *own = set == 1 && last == 0 ? 0 : -INFINITY;
            for_each_arc (arc, graph, last)
                if (last > 0 && (set >> last & 1))
                    *own = MAX(*own, best[(set ^ 1 << last) * count + graph->arc_heads[arc]] +
                                         weights[graph->arc_edges[arc]]);
        }
    }
    for_each_arc (arc, graph, 0)
        expected = MAX(expected, best[((1 << count) - 1) * count + graph->arc_heads[arc]] +
                                     weights[graph->arc_edges[arc]]);

    Family *family = family_of_graph(host, graph, kind_find("simple_cycle"));
    Task task = {host, family, &best_question, 1, .weights = weights};
    Answer answer;

    family_bound_size(host, family, count, INT64_MAX);
    announce(host, seed, family);
    CHECK(ask_method(method_named("branch_and_cut"), task, &answer));

    const Ids *set = answer.sets->next(answer.sets);

    CHECK(set ? weight_of_member(&task, set) == expected : isinf(expected));
}

/* There must be more halves than fit a word, or none is ever taken apart. */
static void half_paths_agree_with_the_search(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = random_graph(host, &random, 13, 0.65);
    Family *family = family_open(
        host, family_of_term(host, (Term){kind_find("simple_path"), graph, NULL, {(int[]){2, 7}, seed % 3}}));

    family_bound_size(host, family, seed % 7, 6 + seed % 4 + (seed % 3 == 2));
    CHECK(are_equal(count_by(host, "half_paths", announce(host, seed, family)),
                    count_by(host, "pruned_search", family)));
}

static int size_of_best(Host *host, const Graph *graph, const char *kind, double odd_weight)
{
    double *weights = NEW_ARRAY(host, double, graph->vertex_count);
    Task task = {host, family_of_graph(host, graph, kind_find(kind)), &best_question, 1, .weights = weights};
    Answer answer;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        weights[vertex] = vertex % 2 ? odd_weight : 1000;
    CHECK(ask_method(method_named("branch_and_bound"), task, &answer));
    return (int)(weight_of_member(&task, answer.sets->next(answer.sets)) / 1000);
}

/*
 * Only equal weights get funnels and the reasoning on colors. Weights that differ a little give a set of the
 * same size without those.
 */
static void stronger_bounds_lose_no_set(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    int count = seed % 3 ? 130 : 95;
    const Graph *graph = random_graph(host, &random, count,
                                      seed % 3 == 0   ? 0.12
                                      : seed % 3 == 1 ? 0.3
                                                      : 5.0 / count);
    const Graph *turned = graph_complement(host, graph);
    int size = size_of_best(host, graph, "independent", 1001);

    CHECK(size_of_best(host, graph, "independent", 1000) == size);
    CHECK(size_of_best(host, turned, "clique", 1000) == size);
}

/* Classes of twins, with both sorts; for paths and cycles, with each number of terminals. */
static void merged_routes_agree_with_the_search(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    int count = seed % 2 ? 14 : 140, *class_of = NEW_ARRAY(host, int, count),
        classes = count / (1 + seed % 3);
    const Graph *outline = random_graph(host, &random, classes, (seed % 2 ? 3.5 : 2.5) / classes);
    VECTOR(Edge) edges = {0};

    for (int vertex = 0; vertex < count; vertex++) {
        class_of[vertex] = random_below(&random, classes);
        for (int other = 0; other < vertex; other++)
            if (class_of[other] == class_of[vertex]
                    ? class_of[vertex] % 2
                    : graph_find_edge(outline, class_of[other], class_of[vertex]) >= 0)
                PUSH(host, edges, (Edge){other, vertex});
    }

    bool is_cycle = seed / 6 % 2;
    Term term = {kind_find(is_cycle ? "simple_cycle" : "simple_path"),
                 graph_from_edges(host, count, edges.at, edges.count),
                 NULL,
                 {(int[]){2, 7}, seed / 12 % (3 - is_cycle)}};
    Family *family = family_open(host, family_of_term(host, term));

    family_bound_size(host, family, seed % 5, 5 + seed % 2 * (seed % 4));

    Natural merged = count_by(host, "merged_search", announce(host, seed, family));
    Answer other;

    /* The search leaves cycles alone where simplifying has left too few edges for the bound to matter. */
    CHECK(ask_method(method_named("pruned_search"), (Task){host, family, &count_question}, &other) ||
          (is_cycle && ask_method(method_named("row_sum"), (Task){host, family, &count_question}, &other)));
    CHECK(are_equal(merged, other.count));
}

/* The tables drop states by the distances that are left, and the search prunes by others. */
static void budgets_agree(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = seed % 2 ? grid_graph(host, 4, 6) : narrow_graph(host, &random, 24, 4, 4);
    Family *family =
        family_of_kind(host, graph, kind_find(seed % 4 < 2 ? "simple_path" : "simple_cycle"), seed % 3);
    Amount *costs = NEW_ARRAY(host, Amount, graph->edge_count);

    for (int edge = 0; edge < graph->edge_count; edge++)
        costs[edge] = random_below(&random, 6);
    family_bound_sum(host, family, (Sum){costs, seed % 7, 10 + seed % 23});
    CHECK(are_equal(
        count_by(host, "tables", announce(host, seed, family)),
        count_by(host, is_cycle_kind(family->terms.at[0].kind) && seed % 3 ? "row_sum" : "pruned_search",
                 family)));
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

        CHECK(host_clock(host) < deadline + 1e-3);

        double weight = found.members ? weight_of_member(task, found.members) : -INFINITY;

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

/* No matching of 30 vertices has 18 edges. The linear program sees that, and the search alone never would. */
static void an_infeasible_program_ends_the_search(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    Family *family = family_of_graph(host, random_graph(host, &random, 30, 0.4), kind_find("matching"));
    Task task = {host, family, &best_question, 1,
                 .weights = random_weights(host, &random, family->element_count, seed % 3 - 1)};
    Answer answer;

    family_bound_size(host, family, 18, INT64_MAX);
    CHECK(ask_method(method_named("branch_and_bound"), task, &answer) && !answer.sets->next(answer.sets));
}

const Test optimize_tests[] = {
    {"Steiner trees agree with tables", steiner_trees_agree_with_tables, 150},
    {"branch and cut agrees with tables", cutting_agrees_with_tables, 360},
    {"the core holds the next best sets", the_core_holds_the_next_best, 200},
    {"stronger bounds lose no set", stronger_bounds_lose_no_set, 24},
    {"merged routes agree with the search", merged_routes_agree_with_the_search, 144},
    {"routes under a budget agree", budgets_agree, 120},
    {"cuts find the best tour", cuts_find_the_best_tour, 60},
    {"half paths agree with the search", half_paths_agree_with_the_search, 12},
    {"branch and reduce agrees with tables", branching_agrees_with_tables, 780},
    {"an optimum lies within its bounds at every time limit", bounds_hold_at_every_time_limit, 600},
    {"an infeasible program ends the search", an_infeasible_program_ends_the_search, 9},
    {"more time gives a better set", more_time_gives_a_better_set, 1},
    {"weights that are far apart are not rounded away", far_apart_weights_are_not_rounded_away, 1},
    {0},
};
