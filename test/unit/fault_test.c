/* Every allocation and every poll fails in turn. The sanitizers see whether each failure is clean. */
#include "cases.h"
#include "core/conditions/gates.h"
#include "core/conditions/nested.h"
#include "core/conditions/parts.h"
#include "core/conditions/sums.h"
#include "core/conditions/unions.h"
#include "core/draw/dot.h"
#include "core/family/family_io.h"
#include "core/graph/builder.h"
#include "core/graph/cuts.h"
#include "core/graph/partitions.h"
#include "core/graph/paths.h"
#include "core/row/measure.h"
#include "core/row/row_io.h"
#include "core/search/queries.h"
#include "core/search/rows.h"
#include "directed_oracle.h"
#include "harness.h"

enum {
    STRIDE = 8 /* so many seeds share the allocations out */
};

static void drain(Stream *stream)
{
    for (int count = 0; count < 20 && stream->next(stream);)
        count++;
}

static void use_family(Host *host, void *argument)
{
    const Kind *kind = argument;
    Random random = random_seeded(7);
    const Graph *graph = random_graph(host, &random, 7, 0.45);
    Family *family = family_of_kind(
        host, kind->is_directed ? two_way_graph(host, &random, graph, 0.7) : graph, kind, true);
    Text text = {.host = host};
    Writer writer = writer_open(host);
    double halves[32];
    Amount weights[32];

    for (int i = 0; i < 32; i++)
        halves[i] = 0.5;
    family_bound_size(host, family, 0, 5);
    if (family_has_packings(family))
        family_bound_parts(host, family, (PartBounds){2, UNBOUNDED, 1, 4, NULL});
    for (int i = 0; i < 32; i++)
        weights[i] = i % 3;
    if (kind->most_terminals) {
        family_bound_sum(host, family, (Sum){weights, 1, 5});
        family = family_except(
            host, family,
            family_of_graph(host, graph_undirected(host, family_given(family)),
                            kind_find(family->elements == ELEMENTS_EDGES ? "matching" : "clique")));
    }
    family_print(&text, family);

    family_write(&writer, family_parse(host, text_string(&text)));
    family = family_open(host, family_unpack(host, writer.bytes.at, (size_t)writer.bytes.count));
    drain(rows_expand(host, family_rows(host, family, ROWS_FEWEST)));
    family_count(host, family);
    family_split(host, family, 2);
    family_probability(host, family, halves);
    if (kind->is_closed_under_supersets)
        drain(family_answer(
                  (Task){host, family_of_kind(host, family_given(family), kind, true), &minimal_question})
                  .sets);
    if (kind->closure == CLOSED_UNDER_SUBSETS && !kind->most_terminals)
        drain(family_answer((Task){host, family, &maximal_question}).sets);
    family_answer((Task){host, family, &sizes_question});
    family_answer((Task){host, family, &frequencies_question});
    drain(family_answer((Task){host, family, &sample_question, 20, 1}).sets);
    drain(family_best(host, family, halves, 20));
}

static void use_graph_and_row(Host *host, void *argument)
{
    const char *names[] = {"a", "b", "c", "d", "B"};
    GraphBuilder builder = {0};
    Natural index = {0};
    Ids nth = {0};

    (void)argument;
    for (int i = 0; i < 5; i++)
        builder_add(host, &builder, key_text(names[i]), key_text(names[(i + 1) % 5]), key_integer(9 - i));

    const Graph *graph = graph_from_list(host, builder_finish(host, &builder, &(TableFacts){0}));
    Row row = row_parse(host, "[all{1} if(2)atmost(1){3,4,5}]");

    drain(chordless_paths(host, graph, 0, 3, UNBOUNDED));
    drain(geodesics(host, graph, -1, -1, UNBOUNDED));
    drain(chordless_cycles(host, graph, UNBOUNDED));
    drain(triangles(host, graph_complement(host, graph)));
    drain(minimal_cuts(host, graph));
    drain(small_minimal_cuts(host, graph, 2));
    drain(separators(host, graph, 2));
    drain(components_of(host, graph, NULL));
    drain(partition_coarsenings(host, graph, (int[]){0, 0, 1, 2, 0}));
    drain(rows_expand(host, row_slices(host, &row, 2, 3)));
    row_count_by_size(host, &row);
    row_nth(host, &row, &index, &nth);
    row_pattern(host, &row, graph->vertex_ids, graph->vertex_count);
    dot_of_row(host, graph, &row);
}

static void use_formulas(Host *host, void *argument)
{
    const Family *rules = dimacs_parse(host, "c 1 a\nc 2 b\np cnf 4 3\n1 2 3 0 -1 4 0 2 -3 -4 0");
    Family *family = family_intersect(
        host, rules, family_of_formula(host, formula_parse(host, "(a & c) | atleast(2, b, d, !e)")));
    const Family *families[] = {family, family_not(host, family), family_extremes(host, family, false),
                                family_projected(host, rules, (Span){(int[]){0, 2}, 2})};

    (void)argument;
    for (int i = 0; i < 4; i++) {
        Text text = {.host = host};

        family_print(&text, families[i]);
        family_count(host, family_parse(host, text_string(&text)));
        drain(family_answer((Task){host, families[i], &maximal_question}).sets);
    }
}

static void count_wide_graph(Host *host, void *argument)
{
    Natural count = family_count(host, family_of_graph(host, grid_graph(host, 8, 8), kind_find("connected")));

    (void)argument;
    CHECK(natural_is(host, count, "51016818604894743")); /* OEIS A059525, and the empty set */
}

static void fail_allocations(void (*work)(Host *, void *), void *argument, int first)
{
    TestHost test;

    for (int64_t nth = first;; nth += STRIDE) {
        test_host_init(&test, SIZE_MAX);
        test.allocations_left = nth;
        if (test_host_run(&test, work, argument))
            break;
        CHECK(test.code == FAIL_OUT_OF_MEMORY && test.allocations_left == 0);
    }
    CHECK(test.allocations_left > 0 && test.host.allocation_count > 50);
}

static void allocations_fail_cleanly(Host *host, int seed)
{
    (void)host;
    if (seed >= STRIDE)
        return;
    for (const Kind *const *kind = all_kinds; *kind; kind++)
        fail_allocations(use_family, (void *)*kind, 1 + seed);
    for (const Kind *const *kind = directed_kinds; *kind; kind++)
        fail_allocations(use_family, (void *)*kind, 1 + seed);
    fail_allocations(use_graph_and_row, NULL, 1 + seed);
    fail_allocations(use_formulas, NULL, 1 + seed);
}

static void cancels_are_clean(Host *host, int seed)
{
    TestHost test;

    (void)host;
    test_host_init(&test, SIZE_MAX);
    test.polls_left = 1 + seed % 60;
    CHECK(!test_host_run(&test, count_wide_graph, NULL) && strcmp(test.message, "cancelled") == 0);
}

static void count_small_grid(Host *host, void *argument)
{
    Natural count = family_count(host, family_of_graph(host, grid_graph(host, 5, 5), kind_find("forest")));

    (void)argument;
    CHECK(natural_is(host, count, "15530700")); /* by visiting every set */
}

/* Under any limit the answer is the right one or the error, whichever method ran out on the way. */
static void any_memory_limit_is_safe(Host *host, int seed)
{
    TestHost test;

    (void)host;
    test_host_init(&test, 2000 + 700 * (size_t)seed);
    CHECK(test_host_run(&test, count_small_grid, NULL) || (test.code == FAIL_MEMORY_LIMIT && seed < 190));
}

const Test fault_tests[] = {
    {"each allocation fails cleanly", allocations_fail_cleanly, STRIDE},
    {"a cancel at any poll is clean", cancels_are_clean, 60},
    {"any memory limit gives the count or the error", any_memory_limit_is_safe, 200},
    {0},
};
