/*
 * Spanning trees, at any width. Counts come from Kirchhoff's matrix-tree theorem (laplacian.h), and samples
 * from Wilson's algorithm of loop-erased random walks. Terminals and included edges are first contracted, and
 * excluded edges deleted; so a forest with one terminal in each tree is a spanning tree too.
 */
#include "core/methods/registry.h"

#include "core/base/sort.h"
#include "core/base/union_find.h"
#include "core/kinds/registry.h"
#include "core/kinds/trees/laplacian.h"

#define TICKS_PER_VERTEX_SAMPLED 200
#define MOST_TICKS_PER_VERTEX_TRIED 1000

/* The graph after contraction and deletion. */
typedef struct Network {
    const Graph *graph; /* NULL if there is no member */
    int *element_of;    /* by its edge */
    Ints included;
    Laplacian *laplacian;
} Network;

static bool suits(const Task *task)
{
    return (task->traits.kind == &spanning_tree_kind ||
            (task->traits.kind == &spanning_forest_kind && task->family->terms.at[0].terminals.count > 0));
}

/*
 * Numbers the contracted vertices, and returns how many there are; 0 if the included edges cannot all be
 * present.
 */
static int contract(const Task *task, const char *fixings, int *cluster, Ints *included)
{
    const Graph *graph = task->family->graph;
    Span terminals = task->family->terms.at[0].terminals;
    int count = 0;

    for (int i = 0; i < terminals.count; i++)
        cluster[terminals.at[i]] = terminals.at[0];
    for (int edge = 0; edge < graph->edge_count; edge++, host_tick(task->host, 3)) {
        if (!(fixings[edge] & FIXED_PRESENT))
            continue;
        if (fixings[edge] == FIXED_BOTH_WAYS ||
            !unite(cluster, graph->edges[edge].source, graph->edges[edge].target))
            return 0;
        PUSH(task->host, *included, edge);
    }
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        cluster[vertex] = cluster[vertex] == vertex ? count++ : cluster[cluster[vertex]];
    return count;
}

static Network *network_of(const Task *task)
{
    Host *host = task->host;
    const Graph *graph = task->family->graph;
    const char *fixings = family_fixings(host, task->family);
    Network *network = NEW(host, Network);
    int *cluster = ints_ascending(host, graph->vertex_count),
        count = contract(task, fixings, cluster, &network->included);
    int *joined = ints_ascending(host, count), components = count, size = network->included.count + count - 1;
    int64_t *keys = NEW_ARRAY(host, int64_t, graph->edge_count);
    Ints kept = {0};

    for (int edge = 0; edge < graph->edge_count && count > 0; edge++, host_tick(host, 10)) {
        Edge ends = edge_between(cluster[graph->edges[edge].source], cluster[graph->edges[edge].target]);

        keys[edge] = edge_key(ends);
        if (fixings[edge] == UNFIXED && ends.source != ends.target) {
            PUSH(host, kept, edge);
            components -= unite(joined, ends.source, ends.target);
        }
    }
    if (components != 1 || size < task->family->min_size || size > task->family->max_size)
        return network;

    Edge *edges = NEW_ARRAY(host, Edge, kept.count);

    sort_by_key(host, kept.at, kept.count, keys);
    for (int i = 0; i < kept.count; i++)
        edges[i] = (Edge){(int)(keys[kept.at[i]] >> 32), (int)(uint32_t)keys[kept.at[i]]};
    network->graph = graph_from_list(host, (EdgeList){count, kept.count, .edges = edges});
    network->element_of = kept.at;
    return network;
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

    walker->found.count = 0;
    for (int i = 0; i < walker->network->included.count; i++)
        PUSH(walker->host, walker->found, walker->network->included.at[i]);
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        walker->is_in_tree[vertex] = vertex == walker->root;
    for (int start = 0; start < graph->vertex_count; start++) {
        for (int at = start; !walker->is_in_tree[at];
             at = graph->arc_heads[walker->way_out[at]], host_tick(walker->host, 5))
            walker->way_out[at] = graph->first_arc[at] +
                                  (int)random_exactly_below(&walker->random, (Wide)graph_degree(graph, at));
        for (int at = start; !walker->is_in_tree[at]; at = graph->arc_heads[walker->way_out[at]]) {
            walker->is_in_tree[at] = true;
            PUSH(walker->host, walker->found,
                 walker->network->element_of[graph->arc_edges[walker->way_out[at]]]);
        }
    }
    assert(walker->found.count == walker->network->included.count + graph->vertex_count - 1);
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
                       graph_hubs_first(task->host, network->graph)[0]};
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
    Network *network = network_of(task);
    const Graph *graph = network->graph;
    Estimate estimate = {.ticks = 1, .advice = "Work on a part of the graph.", .prepared = network};

    (void)rival;
    if (graph && task->question == &sample_question) {
        estimate.ticks = ticks_of_samples(task, network);
        estimate.perseveres = true;
    } else if (graph) {
        double primes =
            1 + (graph->vertex_count - 1) * log2(MAX(1.5 * graph->edge_count / graph->vertex_count, 1)) / 61;

        network->laplacian = laplacian_new(task->host, graph);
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
        conductances[edge] = task->odds[network->element_of[edge]];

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
