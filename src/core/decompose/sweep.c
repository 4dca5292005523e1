/*
 * A linear order of small vertex separation (pathwidth), from breadth-first distances, akin to the level
 * orderings that reduce a sparse matrix's profile. Repeated searches find two pseudo-peripheral *landmarks*,
 * and a third to one side.
 *
 * Two landmarks give each vertex a position: its distance from one, less that from the other. Sorting by it
 * moves a front across the graph. With landmarks at neighboring corners of a mesh the front is a connected
 * line, which has far fewer states than the diagonal that a single breadth-first search gives.
 */
#include <math.h>

#include "core/base/sort.h"
#include "core/decompose/orders.h"

typedef struct Sweep {
    Host *host;
    const Graph *graph;
    int *degree;       /* within the 2-core */
    int *distances[3]; /* from each landmark; -2 outside the core */
    int *reached;
    int64_t *keys;
} Sweep;

/* Trees that hang off the graph go first, and cost nothing. Returns how many vertices they have. */
static int peel_trees(Sweep *sweep, int *order)
{
    const Graph *graph = sweep->graph;
    int count = 0;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        sweep->degree[vertex] = graph_degree(graph, vertex);
        if (sweep->degree[vertex] <= 1)
            order[count++] = vertex;
    }
    for (int next = 0; next < count; next++) {
        for (int i = 0; i < 3; i++)
            sweep->distances[i][order[next]] = -2;
        for_each_neighbor (neighbor, graph, order[next])
            if (--sweep->degree[neighbor] == 1)
                order[count++] = neighbor;
        host_tick(sweep->host, 10);
    }
    return count;
}

static void measure_from(Sweep *sweep, int landmark, int vertex, Span component)
{
    for (int i = 0; i < component.count; i++)
        sweep->distances[landmark][component.at[i]] = -1;
    graph_search(sweep->host, sweep->graph, vertex, sweep->distances[landmark], sweep->reached);
}

/* The vertex farthest from both of two landmarks; of those, one of the least degree. */
static int farthest(const Sweep *sweep, int first, int second, Span component)
{
    int best = component.at[0];
    int64_t best_score = INT64_MIN;

    for (int i = 0; i < component.count; i++) {
        int vertex = component.at[i];
        int64_t score =
            ((int64_t)MIN(sweep->distances[first][vertex], sweep->distances[second][vertex]) << 32) -
            sweep->degree[vertex];

        if (score > best_score) {
            best = vertex;
            best_score = score;
        }
    }
    return best;
}

/*
 * The third landmark: the vertex farthest from the other two. In a long mesh that is no corner, so later
 * variants take a random vertex of the least degree.
 */
static int side_landmark(const Sweep *sweep, Span component, int variant, Random *random)
{
    int best = farthest(sweep, 0, 1, component), ties = 0;

    for (int i = 0; variant >= 2 && i < component.count; i++) {
        int vertex = component.at[i];

        if (sweep->distances[0][vertex] == 0 || sweep->distances[1][vertex] == 0)
            continue;
        ties = sweep->degree[vertex] < sweep->degree[best] ? 0 : ties;
        if (sweep->degree[vertex] <= sweep->degree[best] && random_below(random, ++ties) == 0)
            best = vertex;
    }
    return best;
}

static void sweep_component(Sweep *sweep, int *vertices, int count, int variant, Random *random)
{
    Span component = {vertices, count};

    measure_from(sweep, 0, vertices[random_below(random, count)], component);
    measure_from(sweep, 0, farthest(sweep, 0, 0, component), component);
    measure_from(sweep, 1, farthest(sweep, 0, 0, component), component);
    measure_from(sweep, 2, side_landmark(sweep, component, variant, random), component);

    const int *from = sweep->distances[variant % 2],
              *to = sweep->distances[variant % 5 == 4 ? !(variant % 2) : 2];

    for (int i = 0; i < count; i++)
        sweep->keys[vertices[i]] =
            (int64_t)(count + from[vertices[i]] - to[vertices[i]]) * count + sweep->distances[2][vertices[i]];
    sort_by_key(sweep->host, vertices, count, sweep->keys);
}

int *order_by_sweep(Host *host, const Graph *graph, int variant, Random *random)
{
    int size = graph->vertex_count, *order = NEW_ARRAY(host, int, size);
    MemoryMark mark = host_mark(host);
    Sweep sweep = {
        .host = host,
        .graph = graph,
        .degree = NEW_ARRAY(host, int, size),
        .distances = {ints_filled(host, size, -1), ints_filled(host, size, -1), ints_filled(host, size, -1)},
        .reached = NEW_ARRAY(host, int, size),
        .keys = NEW_ARRAY(host, int64_t, size),
    };
    int placed = peel_trees(&sweep, order);

    for (int vertex = 0; vertex < size; vertex++) {
        if (sweep.distances[0][vertex] != -1)
            continue;

        int count = graph_search(host, graph, vertex, sweep.distances[0], order + placed);

        sweep_component(&sweep, order + placed, count, variant, random);
        placed += count;
    }
    assert(placed == size);
    host_release_since(host, mark);
    return order;
}

/* The sum of 2 to the size of each front. A vertex is in the fronts from its own turn to its last neighbor's.
 */
static double cost_of_turns(Host *host, const Graph *graph, const int *turns)
{
    int *changes = ints_filled(host, graph->vertex_count, 0), front = 0;
    double cost = 0;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        int last = turns[vertex];

        for_each_neighbor (neighbor, graph, vertex)
            last = MAX(last, turns[neighbor]);
        changes[turns[vertex]]++;
        changes[last]--;
        host_tick(host, 10 + graph_degree(graph, vertex));
    }
    for (int turn = 0; turn < graph->vertex_count; turn++)
        cost += exp2(front += changes[turn]);
    return cost;
}

Turns narrowest_sweep(Host *host, const Graph *graph)
{
    enum {
        VARIANTS = 12
    };
    int count = graph->vertex_count, *best = ints_ascending(host, count),
        *turns = NEW_ARRAY(host, int, count);
    MemoryMark mark = host_mark(host);
    double least = cost_of_turns(host, graph, best);
    Random random = random_seeded(1);

    for (int variant = 0; variant < VARIANTS; variant++, host_release_since(host, mark)) {
        const int *order = order_by_sweep(host, graph, variant, &random);

        for (int i = 0; order && i < count; i++)
            turns[order[i]] = count - 1 - i;
        double cost = order ? cost_of_turns(host, graph, turns) : INFINITY;

        if (cost < least) {
            least = cost;
            copy_bytes(best, turns, (size_t)count * sizeof *best);
        }
    }
    return (Turns){best, log2(least / MAX(count, 1))};
}
