/*
 * On a tree, work and memory go with the size. Work is counted in ticks, so this does not depend on the
 * machine.
 */
#include "cases.h"
#include "core/plan/scheduler.h"
#include "harness.h"

enum {
    VERTICES = 20000,
    /* What is quadratic needs several times this at that size. */
    TICKS_PER_VERTEX = 8000,
    BYTES_PER_VERTEX = 2000,
    SHAPES = 4,
};

/* A path, a shuffled one, a star, and a tree in which each vertex hangs from any earlier one. */
static const Graph *tree_of_shape(Host *host, Random *random, int shape, int size)
{
    Edge *edges = NEW_ARRAY(host, Edge, size);

    for (int vertex = 1; vertex < size; vertex++)
        edges[vertex - 1] = (Edge){shape < 2    ? vertex - 1
                                   : shape == 2 ? 0
                                                : random_below(random, vertex),
                                   vertex};

    const Graph *tree = graph_from_edges(host, size, edges, size - 1);

    return shape == 1 ? shuffled_graph(host, random, tree) : tree;
}

static void take_first(void *argument)
{
    const Task *task = argument;
    MemoryMark mark = host_mark(task->host);
    Answer answer = family_answer(*task);

    if (answer.rows)
        answer.rows->next(answer.rows);
    else
        answer.sets->next(answer.sets);
    host_release_since(task->host, mark);
}

/* The packings of the complement have as many elements as there are pairs. */
static void first_answers_take_linear_work(Host *host, int seed)
{
    static const Question *const questions[] = {&rows_question, &sample_question, &best_question};
    Random random = random_seeded((uint64_t)seed);
    const Kind *kind = all_kinds[seed % kind_count()];
    int round = seed / kind_count();

    if (kind->on_complement)
        return;

    const Family *family =
        announce(host, seed,
                 family_of_kind(host, tree_of_shape(host, &random, round % SHAPES, VERTICES), kind,
                                (round + round / SHAPES) % 2 == 0));
    double *weights = NEW_ARRAY(host, double, family->element_count);

    for (int element = 0; element < family->element_count; element++)
        weights[element] = round % 2 ? random_below(&random, 100) - 30 : 1;
    host->memory_limit = host->memory_used + (size_t)VERTICES * BYTES_PER_VERTEX;
    for (size_t i = 0; i < sizeof questions / sizeof *questions; i++) {
        Task task = {host, family, questions[i], 1, 1, weights, .effort = ROWS_FEWEST};

        CHECK(host_attempt(host, (double)VERTICES * TICKS_PER_VERTEX, take_first, &task) == OUTCOME_DONE);
    }
}

/* A hub with some triangles and many lone edges, which no graph within reach of brute force has. */
static void packings_at_a_hub_follow_their_formula(Host *host, int seed)
{
    enum {
        LEAVES = 90
    };
    int pairs = seed % 8;
    VECTOR(Edge) edges = {0};

    for (int leaf = 1; leaf <= LEAVES; leaf++)
        PUSH(host, edges, (Edge){0, leaf});
    for (int pair = 0; pair < pairs; pair++)
        PUSH(host, edges, (Edge){11 * pair + 1, 11 * pair + 5});

    const Family *family = family_of_graph(host, graph_from_edges(host, LEAVES + 1, edges.at, edges.count),
                                           kind_find("clique_packing"));
    /*
     * The hub is alone or with a lone leaf, and each pair is joined or not; or it takes one or both of a
     * pair.
     */
    uint64_t expected = ((uint64_t)(1 + LEAVES - 2 * pairs) << pairs) + ((uint64_t)(3 * pairs) << pairs >> 1);
    Natural count = count_by(host, "row_sum", family);

    CHECK(limbs_are(limbs_of(&count), expected));
}

const Test growth_tests[] = {
    {"the first row, a sample and the best set of a tree take linear work", first_answers_take_linear_work,
     112},
    {"the clique packings at a hub follow their formula", packings_at_a_hub_follow_their_formula, 8},
    {0},
};
