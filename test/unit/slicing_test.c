/* Slices of a family, as pieces for people and as the planner's way to stay within memory. */
#include "cases.h"
#include "core/methods/count/slices.h"
#include "core/plan/scheduler.h"
#include "harness.h"

static void slices_make_up_the_family(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    int most = 1 + random_below(&made.random, 9);
    Families pieces = family_slices(host, made.family, most);
    Ids found = {0};

    CHECK(pieces.count <= most);
    for (int i = 0; i < pieces.count; i++) {
        Ids members = masks_of_stream(host, rows_expand(host, family_rows(host, pieces.at[i], ROWS_SOON)));
        Answer answer;

        CHECK(!ask_method(method_named("tables"), (Task){host, pieces.at[i], &count_question}, &answer) ||
              limbs_are(limbs_of(&answer.count), (uint64_t)members.count));
        APPEND(host, found, members.at, members.count);
    }
    CHECK(same_sets(host, found, made.members));
}

/* A sparse random graph has its cost in the few bags around its core. */
static const Family *tangled_family(Host *host, int seed)
{
    static const struct {
        const char *kind;
        int size;
    } cases[] = {{"connected", 48},   {"dominating", 56}, {"forest", 54},
                 {"independent", 90}, {"bipartite", 48},  {"matching", 70}};
    Random random = random_seeded((uint64_t)seed);
    int size = cases[seed % 6].size;
    VECTOR(Edge) edges = {0};

    for (int vertex = 0; vertex < size; vertex++) {
        PUSH(host, edges, edge_between(vertex, (vertex + 1) % size));
        PUSH(host, edges, edge_between(vertex, (vertex + 1 + random_below(&random, size - 1)) % size));
    }
    return announce(host, seed,
                    family_of_graph(host, graph_from_edges(host, size, edges.at, edges.count),
                                    kind_find(cases[seed % 6].kind)));
}

static double ticks_by_tables(Host *host, const Family *family, Natural *total)
{
    int64_t start = host_all_ticks(host);
    Answer answer;

    CHECK(ask_method(method_named("tables"), (Task){host, family, &count_question}, &answer));
    natural_add(host, total, limbs_of(&answer.count));
    return (double)(host_all_ticks(host) - start);
}

/* An edge does not share out the states of a bag as a vertex does, so there the sum grows more. */
static void slices_are_cheaper_to_count(Host *host, int seed)
{
    const Family *family = tangled_family(host, seed);
    Families pieces = family_slices(host, family, 16);
    Natural count = {0}, total = {0};
    double whole = ticks_by_tables(host, family, &count), all = 0;
    int dear_pieces = 0;

    CHECK(pieces.count == 16);
    for (int i = 0; i < pieces.count; i++) {
        double ticks = ticks_by_tables(host, pieces.at[i], &total);

        dear_pieces += ticks > whole / 2;
        all += ticks;
    }
    /* Each piece looks for a decomposition of its own, and one may have bad luck. */
    CHECK(family->elements == ELEMENTS_EDGES || dear_pieces <= 1);
    CHECK(all < (family->elements == ELEMENTS_EDGES ? 10 : 4) * whole &&
          limbs_compare(limbs_of(&total), limbs_of(&count)) == 0);
}

static bool is_answered_by(Task task, const char *method, Answer *answer)
{
    return plan_run(plan_new(task, method), answer);
}

static void slices_fit_where_the_whole_does_not(Host *host, int seed)
{
    Task task = {host, tangled_family(host, seed), seed / 6 % 2 ? &frequencies_question : &count_question};
    Answer expected, answer;
    size_t room = 128 << 20;

    host->memory_limit *= 4;
    CHECK(is_answered_by(task, "tables", &expected));
    do {
        host->memory_limit = host->memory_used + (room /= 2);
    } while (is_answered_by(task, "tables", &answer));
    host->memory_limit = host->memory_used + room / 2;
    CHECK(is_answered_by(task, seed % 2 ? "slicing" : NULL, &answer));
    CHECK(task.question != &count_question ||
          limbs_compare(limbs_of(&answer.count), limbs_of(&expected.count)) == 0);
    for (int element = 0; task.question == &frequencies_question && element < task.family->element_count;
         element++)
        CHECK(limbs_compare(limbs_of(&answer.frequencies[element]),
                            limbs_of(&expected.frequencies[element])) == 0);
}

const Test slicing_tests[] = {
    {"slices make up the family", slices_make_up_the_family, 3000},
    {"slices are cheaper to count", slices_are_cheaper_to_count, 6},
    {"slices fit where the whole does not", slices_fit_where_the_whole_does_not, 12},
    {0},
};
