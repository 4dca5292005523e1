/*
 * Graphlet counting as a method: connected sets of up to five vertices, by the formulas of shapes.h and
 * five_sets.h, which visit only triangles and what is denser. They give the sets at each vertex, so the sum
 * over the vertices has each set once for each of its own.
 */
#include "core/kinds/connected/five_sets.h"
#include "core/kinds/registry.h"
#include "core/methods/registry.h"

enum {
    SMALLEST = 4, /* below this the walk visits less, since the shapes of four are always counted */
    LARGEST = 5,
    PROBES = 200,
};

static int largest_size(const Family *family)
{
    return MIN(family->max_size, family->element_count);
}

static bool suits(const Task *task)
{
    return task->traits.kind == &connected_kind && largest_size(task->family) >= SMALLEST &&
           largest_size(task->family) <= LARGEST;
}

/* The mean of the square of an edge's triangles, from a few edges. */
static double typical_diamonds(Host *host, const Graph *graph)
{
    int probes = MIN(PROBES, graph->edge_count / 8);
    double sum = 0;

    for (int i = 0; i < probes; i++) {
        Edge edge = graph->edges[(int64_t)graph->edge_count * i / probes];
        bool is_source_smaller = graph_degree(graph, edge.source) < graph_degree(graph, edge.target);
        double triangles = 0;

        for_each_neighbor (third, graph, is_source_smaller ? edge.source : edge.target) {
            triangles += graph_find_edge(graph, third, is_source_smaller ? edge.target : edge.source) >= 0;
            host_tick(host, 5);
        }
        sum += triangles * triangles;
    }
    return sum / MAX(probes, 1);
}

static Estimate estimate(const Task *task, double rival)
{
    const Graph *graph = task->family->graph;
    double wedges = 0, ordered = 0, diamonds = typical_diamonds(task->host, graph) * graph->edge_count;
    Estimate estimate = {.advice = ADVICE_ON_SIZE,
                         .cause = "the number of short paths and of triangles that share an edge"};

    (void)rival;
    for (int i = 0; i < graph->edge_count; i++, host_tick(task->host, 2)) {
        int a = graph_degree(graph, graph->edges[i].source), b = graph_degree(graph, graph->edges[i].target);

        if (MAX(a, b) > MOST_DEGREE_FOR_SHAPES)
            return DECLINED;
        wedges += a + b;
        ordered += MIN(a, b);
    }
    estimate.ticks = 60.0 * (graph->vertex_count + graph->edge_count) + 2 * ordered + diamonds / 10;
    if (largest_size(task->family) == LARGEST)
        estimate.ticks += 150.0 * graph->edge_count +
                          wedges * (2 + 0.3 * graph->edge_count / graph->vertex_count) + 4 * diamonds;
    estimate.least = estimate.ticks / 4;
    return estimate;
}

/* Without the excluded vertices. */
static Ranked rank_by_degree(const Task *task)
{
    const Graph *graph = task->family->graph;
    const char *fixings = family_fixings(task->host, task->family);
    const int *hubs = graph_hubs_first(task->host, graph);
    Ints order = {0};

    for (int i = graph->vertex_count - 1; i >= 0; i--)
        if (fixings[hubs[i]] == UNFIXED)
            PUSH(task->host, order, hubs[i]);
    return ranked_graph(task->host, graph, span_of(&order));
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const Family *family = task->family;
    Ranked graph = rank_by_degree(task);
    ShapeCounter counter = shape_counter_new(host, graph.count, graph.first[graph.count]);
    Natural sizes[LARGEST + 1] = {{0}};

    (void)estimated;
    count_shapes(&counter, &graph);
    natural_set(host, &sizes[0], family->min_size == 0);
    if (task->question == &frequencies_question)
        answer->frequencies = NEW_ZEROED(host, Natural, family->element_count);
    for (int size = MAX(family->min_size, 1); size <= largest_size(family); size++) {
        const SetCount *fives = size == LARGEST ? five_sets_at_each(&counter, &graph) : NULL;
        Wide all = 0;

        for (int vertex = 0; vertex < graph.count; vertex++, host_tick(host, 15)) {
            Wide own = fives ? fives[vertex] : small_sets_at(&counter.vertices[vertex], size);

            all += own;
            if (answer->frequencies)
                natural_add_wide(host, &answer->frequencies[graph.vertices[vertex]], own);
        }
        assert(all % (Wide)size == 0);
        natural_add_wide(host, &sizes[size], all / (Wide)size);
    }
    if (task->question != &frequencies_question)
        answer_from_sizes(task, polynomial_of_naturals(host, sizes, largest_size(family) + 1), answer);
}

const Method formulas_method = {
    .name = "formulas",
    .title = "formulas over small shapes",
    .questions = {&frequencies_question},
    .counts_by_size = true,
    .knows = HAS_EXCLUDED | HAS_SIZES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
