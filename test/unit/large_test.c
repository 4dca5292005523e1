/*
 * Families too large for brute force: the engines against each other, against renumbering, and against
 * formulas.
 */
#include <math.h>

#include "cases.h"
#include "core/circuit/sizes.h"
#include "core/decompose/orders.h"
#include "core/row/measure.h"
#include "core/search/queries.h"
#include "core/tables/table_problem.h"
#include "harness.h"

typedef VECTOR(Edge) Edges;

static const Kind *kind_for(int seed)
{
    return all_kinds[seed % kind_count()];
}

static Natural sum_of_rows(Host *host, const Family *family)
{
    RowStream *rows = family_rows(host, family, ROWS_FEWEST);
    Natural sum = {0}, cardinality = {0};

    for (const Row *row; (row = rows->next(rows));) {
        row_cardinality(host, row, &cardinality);
        natural_add(host, &sum, limbs_of(&cardinality));
    }
    return sum;
}

static void engines_agree(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Kind *kind = kind_for(seed);
    int size = kind->elements == ELEMENTS_EDGES ? 11 + seed % 3 : 20 + seed % 7;
    const Graph *graph = random_graph(host, &random, size, (2.5 + random_fraction(&random)) / size);
    Family *family = family_of_kind(host, kind->on_complement ? graph_complement(host, graph) : graph, kind,
                                    seed / kind_count() % 2);

    if (seed % 4 == 0)
        family_bound_size(host, family, 3, 3 + seed % 5);

    Natural count = family_count(host, announce(host, seed, family));
    CHECK(are_equal(count, sum_of_rows(host, family)));
    /* Its cache would outgrow the memory on the densest families of edges. */
    CHECK(family->element_count > 27 || are_equal(count, count_by(host, "cached_search", family)));
}

/* Graphs with many cut vertices and clique separators, and long cycles between them. */
static void convex_sets_factor_alike(Host *host, int seed)
{
    static const char *const kinds[] = {"geodesic_convex", "monophonic_convex", "metric"};
    static const char *const factoring[] = {"blocks", "atoms", "hull_search"};
    Random random = random_seeded((uint64_t)seed);
    Edges edges = {0};
    int size = 2;

    for (PUSH(host, edges, (Edge){0, 1}); size < 24 + seed % 16;) {
        Edge base = edges.at[random_below(&random, edges.count)];
        int length = 1 + random_below(&random, 2) * random_below(&random, 5), last = base.source;

        for (int i = 0; i < length; last = size++, i++)
            PUSH(host, edges, (Edge){last, size});
        if (random_below(&random, 8))
            PUSH(host, edges, (Edge){base.target, last});
        if (random_below(&random, 3) == 0)
            PUSH(host, edges, (Edge){last - 1 - random_below(&random, MIN(last, 3)), last});
    }

    const Family *family = announce(host, seed,
                                    family_of_graph(host, graph_from_edges(host, size, edges.at, edges.count),
                                                    kind_find(kinds[seed % 3])));
    Natural count = count_by(host, "cached_search", family);
    Answer answer;

    for (int i = 0; i < 3; i++)
        CHECK(!ask_method(method_named(factoring[i]), (Task){host, family, &count_question}, &answer) ||
              are_equal(answer.count, count));
}

/*
 * Networks of several words of vertices, with long chains between their junctions, and some of those fixed.
 */
static void hulls_and_rules_agree(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    int size = 10 + seed % 7;
    const Graph *junctions = random_graph(host, &random, size, 3.0 / size);
    Edges edges = {0};

    for (int i = 0; i < junctions->edge_count; i++) {
        int last = junctions->edges[i].source;

        for (int left = random_below(&random, 7); left > 0; left--, last = size++)
            PUSH(host, edges, (Edge){last, size});
        PUSH(host, edges, edge_between(junctions->edges[i].target, last));
    }

    Family *family = family_of_graph(host, graph_from_edges(host, size, edges.at, edges.count),
                                     kind_find("geodesic_convex"));

    for (int i = 0; i < seed % 5; i++)
        family_fix(host, family, (Span){(int[]){random_below(&random, size)}, 1}, i % 2);
    announce(host, seed, family);
    CHECK(are_equal(count_by(host, "hull_search", family), count_by(host, "cached_search", family)));
}

/* Elements past the first 63, and size bounds that keep the rows few. */
static void engines_agree_on_small_sets(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Kind *kind = kind_for(seed);
    const Graph *graph = shuffled_graph(host, &random, narrow_graph(host, &random, 66 + seed % 20, 4, 3));
    Family *family = family_of_kind(host, kind->on_complement ? graph_complement(host, graph) : graph, kind,
                                    seed / kind_count() % 2);

    family_bound_size(host, family, seed % 3, kind->demands == ASKS_CONNECTED ? 9 : 3);
    CHECK(are_equal(family_count(host, announce(host, seed, family)), sum_of_rows(host, family)));
}

/* On graphs large enough for counts past 2^64, and narrow enough for tables. */
static void clusters_agree_with_tables(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = shuffled_graph(host, &random, narrow_graph(host, &random, 1500, 4, 2.5));
    Family *family = family_of_graph(
        host, graph, kind_for(seed)->locality & BY_COMPONENT ? kind_for(seed) : kind_find("forest"));
    Answer tallied, by_tables;

    if (seed % 3 == 2)
        family = family_intersect(host, family, family_of_graph(host, graph, kind_find("connected")));
    family_bound_size(host, family, 0, 8 - seed % 4);

    CHECK(ask_method(method_named("clusters"), (Task){host, family, &frequencies_question}, &tallied));
    CHECK(ask_method(method_named("tables"), (Task){host, family, &frequencies_question}, &by_tables));
    CHECK(are_equal(count_by(host, "clusters", family), count_by(host, "tables", family)));
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        CHECK(are_equal(tallied.frequencies[vertex], by_tables.frequencies[vertex]));
}

static void renumbering_keeps_the_count(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Kind *kind = kind_for(seed)->fewest_terminals ? all_kinds[0] : kind_for(seed);
    bool has_tables = kind->new_tracker || kind->write_rules;
    const Graph *graph = narrow_graph(
        host, &random, 30 + random_below(&random, has_tables && !kind->on_complement ? 271 : 15), 6, 3.5);
    const Family *family = announce(host, seed, family_of_graph(host, graph, kind));

    CHECK(are_equal(family_count(host, family),
                    family_count(host, family_of_graph(host, shuffled_graph(host, &random, graph), kind))));
}

static void both_ways_to_sizes_agree(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Kind *kind = kind_for(seed);
    int size = (kind->new_tracker || kind->write_rules) && !kind->on_complement
                   ? seed % 68 * 3 + kind->fewest_terminals
                   : seed % 10;
    const Family *family = announce(
        host, seed,
        family_of_kind(host, narrow_graph(host, &random, size, 4, 3), kind, seed / kind_count() % 2));
    const Circuit *circuit = family_answer((Task){host, family, &circuit_question}).circuit;
    if (circuit->root == NODE_EMPTY)
        return;

    const NodeCounts *counts = circuit_count_nodes(host, circuit);
    Polynomial a = sizes_by_multiplying(host, circuit, counts),
               b = sizes_by_evaluating(host, circuit, counts);
    Natural sum = {0};

    CHECK(a.low == b.low && a.high == b.high);
    for (int degree = a.low; degree <= a.high; degree++) {
        CHECK(limbs_compare(polynomial_coefficient(&a, degree), polynomial_coefficient(&b, degree)) == 0);
        natural_add(host, &sum, polynomial_coefficient(&a, degree));
    }
    CHECK(are_equal(sum, family_count(host, family)));
}

/* The largest forests of a graph this size are too rare for the search to find within the bound. */
static void rare_members_are_listed_soon(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    Family *family =
        family_of_graph(host, shuffled_graph(host, &random, grid_graph(host, 4, 40)), kind_find("forest"));
    Search *judge = search_new(host, family_copy(host, family));
    int largest = family_answer((Task){host, family, &sizes_question}).sizes.high;

    family_bound_size(host, family, largest, INT64_MAX);

    Stream *sets =
        rows_expand(host, family_answer((Task){host, family, &rows_question, .effort = ROWS_SOON}).rows);

    for (int i = 0; i < 10; i++) {
        const Ids *set = sets->next(sets);
        int64_t ids[160];

        for (int j = 0; j < set->count; j++)
            ids[j] = family->ids[set->at[j]];
        CHECK(set->count == largest && search_has_member(judge, ids, largest));
    }
    CHECK(host_all_ticks(host) < 300000000);
}

static void check_decomposition(const Graph *graph, const Decomposition *tree)
{
    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        Span scope = decomposition_scope(tree, vertex);
        Mask slots = bit_at(tree->slot[vertex]);

        for (int i = 0; i < scope.count; i++) {
            CHECK(tree->place[scope.at[i]] > tree->place[vertex] &&
                  !(slots & bit_at(tree->slot[scope.at[i]])));
            slots |= bit_at(tree->slot[scope.at[i]]);
        }
        CHECK(highest_bit(slots) <= tree->width);
        for_each_neighbor (neighbor, graph, vertex)
            CHECK(tree->place[neighbor] < tree->place[vertex] || (slots & bit_at(tree->slot[neighbor])));
    }
}

/* A steep cost model makes the search try every heuristic; the trees that it finds must all count alike. */
static void every_decomposition_counts_alike(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Kind *kind = kind_for(seed);
    const Graph *graph = seed % 2 ? shuffled_graph(host, &random, grid_graph(host, 4, 5 + seed % 3))
                                  : random_graph(host, &random, 24, 0.13);
    const Family *family = family_of_kind(host, graph, kind, seed / kind_count() % 2);
    TableProblem *problem = kind->on_complement ? NULL : table_problem_new(host, family);
    Natural count = {0};

    if (!problem)
        return;
    problem->tree = decompose(host, graph, (Growth){.detail = 3}, 1e4 * (1 << seed % 10));
    check_decomposition(graph, problem->tree);
    tables_count(host, problem, &count);
    CHECK(are_equal(count, family_count(host, family)));
}

static Natural count_kind(Host *host, const Graph *graph, const char *kind)
{
    return family_count(host, family_of_graph(host, graph, kind_find(kind)));
}

static void paths_follow_their_formulas(Host *host, int seed)
{
    (void)seed;
    /* Fibonacci's 102nd number, and n(n + 1)/2 + 1. */
    CHECK(
        natural_is(host, count_kind(host, grid_graph(host, 1, 100), "independent"), "927372692193078999176"));
    CHECK(natural_is(host, count_kind(host, grid_graph(host, 1, 250000), "connected"), "31250125001"));
    CHECK(natural_is(host, count_kind(host, grid_graph(host, 1, 100), "geodesic_convex"), "5051"));
    CHECK(natural_is(host, count_kind(host, grid_graph(host, 1, 100), "metric"), "5051"));
}

/* Three paths of 80 inner vertices between two ends: long cycles, which must split as whole blocks. */
static void long_cycles_take_few_rows(Host *host, int seed)
{
    const char *kinds[] = {"forest", "connected_packing"};
    Edges edges = {0};

    for (int vertex = 2; vertex < 242; vertex++) {
        PUSH(host, edges, (Edge){vertex % 80 == 2 ? 0 : vertex - 1, vertex});
        if (vertex % 80 == 1)
            PUSH(host, edges, (Edge){1, vertex});
    }

    const Family *family =
        family_of_graph(host, graph_from_edges(host, 242, edges.at, edges.count), kind_find(kinds[seed % 2]));
    RowStream *rows = family_rows(host, family, ROWS_FEWEST);
    int count = 0;

    while (rows->next(rows))
        CHECK(++count <= 12);
    CHECK(are_equal(sum_of_rows(host, family), family_count(host, family)));
}

static void the_trees_of_a_cycle_are_one_row(Host *host, int seed)
{
    int size = 3 + 50 * seed;
    Edges edges = {0};

    for (int vertex = 0; vertex < size; vertex++)
        PUSH(host, edges, edge_between(vertex, (vertex + 1) % size));

    const Family *family =
        family_of_graph(host, graph_from_edges(host, size, edges.at, size), kind_find("spanning_tree"));
    RowStream *rows = family_answer((Task){host, family, &rows_question, .effort = ROWS_FEWEST}).rows;
    const Row *row = rows->next(rows);

    CHECK(row->blocks.count == 1 && quota_is(row->blocks.at[0].quota, size - 1, size - 1) &&
          !rows->next(rows));
}

static void the_determinant_agrees_with_tables(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = shuffled_graph(host, &random, narrow_graph(host, &random, 40 + seed, 4, 7));
    const Family *family = announce(
        host, seed,
        family_of_kind(host, graph, kind_find(seed % 2 ? "spanning_forest" : "spanning_tree"), true));
    Answer by_matrix, by_tables;

    CHECK(ask_method(method_named("determinant"), (Task){host, family, &frequencies_question}, &by_matrix));
    CHECK(ask_method(method_named("tables"), (Task){host, family, &frequencies_question}, &by_tables));
    Natural count = count_by(host, "tables", family);

    CHECK(count.count > 0 && are_equal(count_by(host, "determinant", family), count));
    for (int edge = 0; edge < graph->edge_count; edge++)
        CHECK(are_equal(by_matrix.frequencies[edge], by_tables.frequencies[edge]));
}

/* Its 161,700 triangles are too many to list, and none of them matters. */
static void a_large_clique_is_one_chordal_row(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    RowStream *rows = family_rows(
        host, family_of_graph(host, random_graph(host, &random, 100, 1), kind_find("chordal")), ROWS_FEWEST);
    const Row *row = rows->next(rows);

    CHECK(row->blocks.count == 1 && quota_is(row->blocks.at[0].quota, 0, 100) && !rows->next(rows));
}

/*
 * The independent sets of a path of 200 are about 2^139. On three vertices far apart, each pattern has
 * the chance that the counts of the restricted families give. 24.3 is chi-square's 99.9% at 7 degrees.
 */
static void samples_are_uniform_past_a_word(Host *host, int seed)
{
    enum {
        DRAWS = 8000
    };
    const int watched[3] = {0, 100, 198};
    const Family *family = family_of_graph(host, grid_graph(host, 1, 200), kind_find("independent"));
    Stream *samples = family_answer((Task){host, family, &sample_question, 1000000, (uint64_t)seed}).sets;
    Natural all = family_count(host, family);
    double hits[8] = {0}, statistic = 0;

    for (int draw = 0; draw < DRAWS; draw++) {
        const Ids *set = samples->next(samples);
        int pattern = 0;

        for (int i = 1; i < set->count; i++)
            CHECK(set->at[i] > set->at[i - 1] + 1);
        for (int i = 0; i < 3; i++)
            pattern |= (ids_find(set->at, set->count, watched[i]) >= 0) << i;
        hits[pattern]++;
    }
    for (int pattern = 0; pattern < 8; pattern++) {
        Family *part = family_copy(host, family);

        for (int i = 0; i < 3; i++)
            family_fix(host, part, (Span){&watched[i], 1}, (pattern >> i) & 1);

        Natural count = family_count(host, part);
        double expected = DRAWS * real_to_double(real_of_limbs(limbs_of(&count))) /
                          real_to_double(real_of_limbs(limbs_of(&all)));

        statistic += pow(hits[pattern] - expected, 2) / expected;
    }
    CHECK(statistic < 24.3);
}

/* Work is counted in ticks, so this does not depend on the machine. The bound is under a second. */
static void first_rows_come_soon(Host *host, int seed)
{
    const Kind *kind = kind_for(seed);
    int side = kind->on_complement ? 10 : 30;
    RowStream *rows =
        family_answer(
            (Task){host, family_of_kind(host, grid_graph(host, side, side), kind, seed / kind_count() % 2),
                   &rows_question, .effort = ROWS_FEWEST})
            .rows;
    int count = 0;

    while (count < 10 && rows->next(rows))
        count++;
    CHECK(count ==
          (strcmp(kind->name, "bipartite") == 0 || strcmp(kind->name, "triangle_free") == 0 ? 1 : 10));
    CHECK(host_all_ticks(host) < 300000000 && host->memory_used < 64 << 20);
}

const Test large_tests[] = {
    {"convex sets factor alike at blocks and at cliques", convex_sets_factor_alike, 300},
    {"convex sets are the same by hulls and by rules", hulls_and_rules_agree, 40},
    {"rows, search and tables agree", engines_agree, 170},
    {"the engines agree on small sets of large graphs", engines_agree_on_small_sets, 56},
    {"a tally of connected sets agrees with tables", clusters_agree_with_tables, 17},
    {"renumbering keeps the count", renumbering_keeps_the_count, 170},
    {"both ways to count by size agree", both_ways_to_sizes_agree, 68},
    {"rare members are listed soon", rare_members_are_listed_soon, 1},
    {"every decomposition counts alike", every_decomposition_counts_alike, 170},
    {"paths follow their formulas", paths_follow_their_formulas, 1},
    {"long cycles take few rows", long_cycles_take_few_rows, 2},
    {"the spanning trees of a cycle are one row", the_trees_of_a_cycle_are_one_row, 4},
    {"the determinant agrees with tables", the_determinant_agrees_with_tables, 30},
    {"a large clique is one chordal row", a_large_clique_is_one_chordal_row, 1},
    {"samples are uniform past 2^64", samples_are_uniform_past_a_word, 1},
    {"the first rows of a large grid come soon", first_rows_come_soon, 56},
    {0},
};
