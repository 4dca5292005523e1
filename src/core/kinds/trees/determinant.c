/*
 * Spanning trees, at any width. Counts come from Kirchhoff's matrix-tree theorem (laplacian.h), and samples
 * from Wilson's algorithm of loop-erased random walks. Both hold for digraphs too. They work on the
 * family's network (network.h), in which a forest with one terminal in each tree is a spanning tree.
 */
#include "core/methods/registry.h"

#include "core/base/sort.h"
#include "core/kinds/registry.h"
#include "core/kinds/trees/laplacian.h"
#include "core/kinds/trees/network.h"

#define TICKS_PER_VERTEX_SAMPLED 200
#define MOST_TICKS_PER_VERTEX_TRIED 1000

/* The forests of a digraph with any roots differ in size, and the determinant does not tell those apart. */
static bool suits(const Task *task)
{
    const Kind *kind = task->traits.kind;
    bool has_terminals = kind && task->family->terms.at[0].terminals.count > 0;

    if (kind == &directed_spanning_tree_kind)
        return has_terminals || !(task->traits.conditions & HAS_INCLUDED);
    if (kind == &directed_spanning_forest_kind && !has_terminals)
        return !(task->traits.conditions & HAS_SIZES) &&
               (task->question == &count_question ||
                method_names_question(&determinant_method, task->question));
    return kind == &spanning_tree_kind ||
           (has_terminals && (kind == &spanning_forest_kind || kind == &directed_spanning_forest_kind));
}

typedef struct Walker {
    Stream stream;
    Host *host;
    const Network *network;
    Random random;
    int *way_out; /* by vertex: the arc by which the walk last left it */
    bool *is_in_tree;
    int root;
    Ids found;
} Walker;

/* Only the last way out of each vertex is kept, which erases the loops. */
static const Ids *next_tree(Stream *stream)
{
    Walker *walker = (Walker *)stream;
    const Graph *graph = walker->network->graph;
    const Hops *up = &graph->hops[AGAINST];

    walker->found.count = 0;
    for (int i = 0; i < walker->network->included.count; i++)
        PUSH(walker->host, walker->found, walker->network->included.at[i]);
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        walker->is_in_tree[vertex] = vertex == walker->root;
    for (int start = 0; start < graph->vertex_count; start++) {
        for (int at = start; !walker->is_in_tree[at];
             at = up->ends[walker->way_out[at]], host_tick(walker->host, 5))
            walker->way_out[at] = up->first[at] + (int)random_exactly_below(
                                                      &walker->random, (Wide)hop_count(graph, AGAINST, at));
        for (int at = start; !walker->is_in_tree[at]; at = up->ends[walker->way_out[at]]) {
            int element = walker->network->element_of[up->edges[walker->way_out[at]]];

            walker->is_in_tree[at] = true;
            if (element >= 0)
                PUSH(walker->host, walker->found, element);
        }
    }
    sort_ids(walker->host, walker->found.at, walker->found.count);
    return &walker->found;
}

static Stream *samples_of(const Task *task, const Network *network)
{
    Walker *walker = NEW(task->host, Walker);
    int size = network->graph->vertex_count;

    *walker = (Walker){{next_tree},
                       task->host,
                       network,
                       random_seeded(task->seed),
                       NEW_ARRAY(task->host, int, size),
                       NEW_ARRAY(task->host, bool, size),
                       network->root >= 0 ? network->root : graph_hubs_first(task->host, network->graph)[0]};
    return &walker->stream;
}

typedef struct Trial {
    Task task;
    const Network *network;
} Trial;

static void draw_one(void *argument)
{
    const Trial *trial = argument;
    MemoryMark mark = host_mark(trial->task.host);

    next_tree(samples_of(&trial->task, trial->network));
    host_release_since(trial->task.host, mark);
}

/*
 * A walk along a chain takes the square of its length, so one tree is drawn on trial. That has a fixed seed,
 * so that whether this method wins is independent of the samples that it gives.
 */
static double ticks_of_samples(const Task *task, const Network *network)
{
    double size = network->graph->vertex_count;
    Trial trial = {{task->host}, network};

    if (host_attempt(task->host, MOST_TICKS_PER_VERTEX_TRIED * size, draw_one, &trial) == OUTCOME_DONE)
        return TICKS_PER_VERTEX_SAMPLED * size;
    return MAX(task->wanted, 1) * size * network->graph->edge_count;
}

static Estimate estimate(const Task *task, double rival)
{
    Network *network =
        network_of(task->host, task->family, task->question == &probability_question ? task->odds : NULL);
    const Graph *graph = network->graph;
    Estimate estimate = {.ticks = 1, .advice = "Work on a part of the graph.", .prepared = network};

    (void)rival;
    if (graph && network->has_any_root &&
        (task->question == &sample_question || task->question == &frequencies_question))
        return DECLINED;
    if (graph && task->question == &sample_question) {
        estimate.ticks = ticks_of_samples(task, network);
        estimate.perseveres = true;
    } else if (graph) {
        double primes =
            1 + (graph->vertex_count - 1) * log2(MAX(1.5 * graph->edge_count / graph->vertex_count, 1)) / 61;

        network->laplacian = laplacian_new(task->host, graph, network->root);
        network->laplacian->has_any_root = network->has_any_root;
        estimate.ticks =
            laplacian_ticks(network->laplacian) * (3 + (task->question == &probability_question   ? 0
                                                        : task->question == &frequencies_question ? 3 * primes
                                                                                                  : primes));
    }
    estimate.least = estimate.ticks / 4;
    set_phrase(estimate.cause, "the size of the graph's matrix, and the digits of its determinant");
    return estimate;
}

static Real odds_of(const Task *task, const Network *network)
{
    Real *conductances = NEW_ARRAY(task->host, Real, network->graph->edge_count);

    for (int edge = 0; edge < network->graph->edge_count; edge++)
        conductances[edge] = network->element_of[edge] < 0 ? REAL_ONE : task->odds[network->element_of[edge]];

    Real odds = laplacian_weigh_trees(task->host, network->laplacian, conductances);

    for (int i = 0; i < network->included.count; i++)
        odds = real_times(odds, task->odds[network->included.at[i]]);
    return odds;
}

static void count_trees(const Task *task, const Network *network, Answer *answer)
{
    Host *host = task->host;
    Polynomial counts =
        laplacian_count_trees(host, network->laplacian, task->question == &frequencies_question);

    if (task->question != &frequencies_question) {
        counts.low = counts.high = network->included.count + network->graph->vertex_count - 1;
        answer_from_sizes(task, counts, answer);
        return;
    }
    answer->frequencies = NEW_ZEROED(host, Natural, task->family->element_count);
    for (int i = 0; i < network->included.count; i++)
        natural_copy(host, &answer->frequencies[network->included.at[i]], polynomial_coefficient(&counts, 0));
    for (int edge = 0; edge < network->graph->edge_count; edge++)
        if (network->element_of[edge] >= 0)
            natural_copy(host, &answer->frequencies[network->element_of[edge]],
                         polynomial_coefficient(&counts, edge + 1));
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Network *network = estimated->prepared;

    if (!network->graph) {
        CircuitDraft draft = circuit_draft(task->host, task->family->element_count);

        answer_from_circuit(task, circuit_finish(&draft, NODE_EMPTY), answer);
    } else if (task->question == &sample_question) {
        answer->sets = samples_of(task, network);
    } else if (task->question == &probability_question) {
        answer->odds = odds_of(task, network);
    } else {
        count_trees(task, network, answer);
    }
}

const Method determinant_method = {
    .name = "determinant",
    .title = "a determinant, or random walks for samples",
    .questions = {&frequencies_question, &sample_question, &probability_question},
    .counts_by_size = true,
    .knows = HAS_FIXED | HAS_SIZES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
