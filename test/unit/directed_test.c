/* Digraphs beyond the reach of brute force: the methods against each other, and against the undirected kinds.
 */
#include "cases.h"
#include "core/kinds/registry.h"
#include "core/plan/scheduler.h"
#include "directed_oracle.h"
#include "harness.h"

#define TICKS_OF_A_METHOD 1e7

typedef struct Asking {
    const Method *method;
    Task task;
    Answer answer;
    bool takes;
} Asking;

static void ask(void *argument)
{
    Asking *asking = argument;
    TaskPlan *plan = plan_new(asking->task, asking->method->name);

    asking->takes = plan_favorite(plan) && plan_run(plan, &asking->answer);
}

/* False if it does not take the task, or is slow. */
static bool answers_soon(const Method *method, Task task, Answer *answer)
{
    Asking asking = {method, task};
    bool is_done = host_attempt(task.host, TICKS_OF_A_METHOD, ask, &asking) == OUTCOME_DONE;

    *answer = asking.answer;
    return is_done && asking.takes;
}

static double weight_of(const Task *task, const Ids *set)
{
    double weight = set ? 0 : -INFINITY;

    for (int i = 0; set && i < set->count; i++)
        weight += task->weights[set->at[i]];
    return weight;
}

static Family *middling_family(Host *host, Random *random, const Kind *kind)
{
    const Graph *skeleton =
        shuffled_graph(host, random, narrow_graph(host, random, 14 + random_below(random, 16), 4, 4));
    const Graph *graph = random_below(random, 2)
                             ? two_way_graph(host, random, skeleton, 0.75)
                             : oriented_graph(host, random, skeleton, random_below(random, 2) ? 1 : 0.6);
    int count = kind->fewest_terminals + random_below(random, MIN(kind->most_terminals, 4) + 1);
    int64_t ids[5];
    Term term = {kind, graph};

    for (int i = 0; i < count; i++)
        ids[i] = 1 + random_below(random, graph->vertex_count);
    term_set_terminals(host, &term, ids, count);

    Family *family = family_open(host, family_of_term(host, term));

    if (random_below(random, 4) == 0)
        family_bound_size(host, family, 0, 3 + random_below(random, 8));
    return family;
}

static void methods_agree(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Family *family =
        announce(host, seed, middling_family(host, &random, directed_kinds[seed % directed_kind_count()]));
    Natural count = count_by(host, "tables", family);
    double *weights = NEW_ARRAY(host, double, family->element_count), best[4];
    Task task = {host, family, &best_question, 4, .weights = weights};
    int lightest = -10 * random_below(&random, 3);
    Answer answer;

    for (int element = 0; element < family->element_count; element++)
        weights[element] = lightest + random_below(&random, 20);
    CHECK(ask_method(method_named("tables"), task, &answer));
    for (int i = 0; i < task.wanted; i++)
        best[i] = i > 0 && isinf(best[i - 1]) ? -INFINITY : weight_of(&task, answer.sets->next(answer.sets));
    for (const Method *const *method = all_methods; *method; method++) {
        MemoryMark mark = host_mark(host);

        if (answers_soon(*method, (Task){host, family, &count_question}, &answer))
            CHECK(limbs_compare(limbs_of(&answer.count), limbs_of(&count)) == 0);
        if (method_names_question(*method, &best_question) && answers_soon(*method, task, &answer))
            for (int i = 0; i < task.wanted && (i == 0 || isfinite(best[i - 1])); i++)
                CHECK(weight_of(&task, answer.sets->next(answer.sets)) == best[i]);
        host_release_since(host, mark);
    }
}

static double chance_of(Host *host, const Family *family)
{
    double *chances = NEW_ARRAY(host, double, family->element_count);

    for (int element = 0; element < family->element_count; element++)
        chances[element] = 0.75;
    return family_probability(host, family, chances);
}

static void two_way_streets_are_undirected(Host *host, int seed)
{
    static const Kind *const kinds[] = {&simple_path_kind, &spanning_forest_kind, &linking_vertices_kind,
                                        &dominating_kind};
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = shuffled_graph(
        host, &random, seed % 2 ? grid_graph(host, 3, 7) : narrow_graph(host, &random, 25, 3, 4));
    const Graph *digraph = two_way_graph(host, &random, graph, 1);

    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        Natural count = family_count(host, family_of_kind(host, graph, kinds[i], true));
        Natural directed =
            family_count(host, announce(host, seed, family_of_kind(host, digraph, kinds[i], true)));

        CHECK(limbs_compare(limbs_of(&count), limbs_of(&directed)) == 0);
    }
    CHECK(fabs(chance_of(host, family_of_kind(host, graph, &linking_edges_kind, true)) -
               chance_of(host, family_of_kind(host, digraph, &linking_edges_kind, true))) < 1e-14);
}

/* The search walls itself in at once, and the part behind the wall has millions of paths. */
static void a_walled_in_search_gets_out(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = two_way_graph(host, &random, grid_graph(host, 12, 12), 1);
    Family *family = family_open(
        host, family_of_term(host, (Term){&directed_path_kind, graph, NULL, {(int[]){12, 0}, 2}}));
    RowStream *rows = family_rows(host, family, ROWS_SOON);
    int64_t start = host_ticks(host);

    for (int i = 0; i < 200; i++)
        CHECK(rows->next(rows));
    CHECK(host_ticks(host) - start < 20000000);
}

const Test directed_tests[] = {
    {"the methods agree on digraphs", methods_agree, 280},
    {"two-way streets give what undirected ones do", two_way_streets_are_undirected, 20},
    {"a search that is walled in gets out", a_walled_in_search_gets_out, 1},
    {0},
};
