/*
 * Chordless (induced) cycles by backtracking over chordless paths, pruned by a reachability test; and
 * triangles by orienting the edges, as in Chiba and Nishizeki's bound by arboricity.
 *
 * A chordless cycle is its least vertex, a neighbor of it, and a chordless path from there to a greater
 * neighbor. Those greater neighbors are the goals. Once an inner vertex of the path is next to a goal, ending
 * there later would leave a chord, so that goal is lost.
 */
#include "core/base/sort.h"
#include "core/graph/paths.h"
#include "core/graph/trail.h"

typedef struct Cycles {
    Stream stream;
    Trail trail;
    int least, max_length;
    Marks around_least;
    Goals goals;         /* of the trail's second vertex */
    const int *original; /* by vertex, if the graph is renumbered */
    Ids found, turned;
} Cycles;

/* The neighbors of the least vertex that are greater than the second, and that only the least one touches. */
static Goals goals_after(const Cycles *cycles, int second)
{
    const Graph *graph = cycles->trail.graph;
    int first = (int)(graph_edges_between(graph, cycles->least, second).at - graph->arc_edges) + 1;

    return (Goals){
        {graph->arc_heads + first, graph->first_arc[cycles->least + 1] - first}, &cycles->around_least, 1};
}

static bool leads_to_cycle(Cycles *cycles, int vertex)
{
    Trail *trail = &cycles->trail;
    int length = trail->vertices.count;

    if (trail->touches[vertex] != 1)
        return false;
    if (length == 1)
        cycles->goals = goals_after(cycles, vertex);
    return trail_can_reach(trail, vertex, cycles->goals, cycles->least, cycles->max_length - length - 1);
}

static bool closes_cycle(const Cycles *cycles, int vertex)
{
    const Trail *trail = &cycles->trail;

    return trail->vertices.count > 1 && vertex > trail->vertices.at[1] && trail->touches[vertex] == 2 &&
           is_marked(&cycles->around_least, vertex);
}

/* The cycle in the graph's own numbers, from its least vertex toward the lesser neighbor. */
static const Ids *in_original_numbers(Cycles *cycles)
{
    int64_t *found = cycles->found.at;
    int count = cycles->found.count, first = 0;

    for (int i = 0; i < count; i++) {
        found[i] = cycles->original[found[i]];
        first = found[i] < found[first] ? i : first;
    }

    int step = found[(first + 1) % count] < found[(first + count - 1) % count] ? 1 : count - 1;

    cycles->turned.count = 0;
    for (int i = 0, at = first; i < count; i++, at = (at + step) % count)
        PUSH(cycles->trail.host, cycles->turned, found[at]);
    return &cycles->turned;
}

static const Ids *next_cycle(Stream *stream)
{
    Cycles *cycles = (Cycles *)stream;
    Trail *trail = &cycles->trail;

    for (;;) {
        if (trail->vertices.count == 0) {
            if (++cycles->least == trail->graph->vertex_count)
                return NULL;
            trail_push(trail, cycles->least);
            marks_clear(&cycles->around_least);
            for_each_neighbor (neighbor, trail->graph, cycles->least)
                set_mark(&cycles->around_least, neighbor);
        }

        int vertex = trail_next_neighbor(trail);

        if (vertex < 0) {
            trail_pop(trail);
        } else if (closes_cycle(cycles, vertex)) {
            cycles->found.count = 0;
            for (int i = 0; i < trail->vertices.count; i++)
                PUSH(trail->host, cycles->found, trail->vertices.at[i]);
            PUSH(trail->host, cycles->found, vertex);
            return cycles->original ? in_original_numbers(cycles) : &cycles->found;
        } else if (vertex > cycles->least && leads_to_cycle(cycles, vertex)) {
            trail_push(trail, vertex);
        }
    }
}

/* A step onto a hub costs its degree. So hubs become the least vertices, which are stepped on once. */
static const Graph *with_hubs_first(Host *host, const Graph *graph, const int **original)
{
    enum {
        HUB_DEGREE = 64
    };
    int vertex = 0;

    while (vertex < graph->vertex_count && graph_degree(graph, vertex) < HUB_DEGREE)
        vertex++;
    if (vertex == graph->vertex_count)
        return graph;
    *original = graph_hubs_first(host, graph);
    return graph_induced(host, graph, (Span){*original, graph->vertex_count});
}

Stream *chordless_cycles(Host *host, const Graph *graph, int max_length)
{
    Cycles *cycles = NEW(host, Cycles);
    const int *original = NULL;

    graph = with_hubs_first(host, graph, &original);

    *cycles = (Cycles){
        .stream = {next_cycle},
        .trail = trail_new(host, graph),
        .least = -1,
        .original = original,
        .max_length = max_length,
        .around_least = marks_new(host, graph->vertex_count),
    };
    return &cycles->stream;
}

/*
 * Each edge points to the end that comes later in a degeneracy order, so out-degrees are small. A triangle is
 * found once, from its apex: the corner that points to both others.
 */
typedef struct Triangles {
    Stream stream;
    Host *host;
    int vertex_count, *first_out, *heads;
    int apex, *follows; /* follows[v] == apex if the apex points to v */
    int arc, second_arc, second_end;
    int64_t corners[3];
    Ids found;
} Triangles;

static const Ids *next_triangle(Stream *stream)
{
    Triangles *list = (Triangles *)stream;

    for (;;) {
        while (list->second_arc < list->second_end) {
            int third = list->heads[list->second_arc++];

            if (list->follows[third] == list->apex) {
                memcpy(list->corners, (int64_t[]){list->apex, list->heads[list->arc], third},
                       sizeof list->corners);
                sort_ids(list->host, list->corners, 3);
                return &list->found;
            }
        }
        if (++list->arc == list->first_out[list->vertex_count])
            return NULL;
        while (list->arc == list->first_out[list->apex + 1]) {
            list->apex++;
            for (int arc = list->arc; arc < list->first_out[list->apex + 1]; arc++)
                list->follows[list->heads[arc]] = list->apex;
        }
        list->second_arc = list->first_out[list->heads[list->arc]];
        list->second_end = list->first_out[list->heads[list->arc] + 1];
        host_tick(list->host, 4 + list->second_end - list->second_arc);
    }
}

Stream *triangles(Host *host, const Graph *graph)
{
    int size = graph->vertex_count, count = 0;
    Triangles *list = NEW(host, Triangles);
    int *order = graph_degeneracy_order(host, graph), *place = NEW_ARRAY(host, int, size);

    *list = (Triangles){
        .stream = {next_triangle},
        .host = host,
        .vertex_count = size,
        .first_out = NEW_ZEROED(host, int, size + 1),
        .heads = NEW_ARRAY(host, int, graph->edge_count),
        .apex = -1,
        .follows = ints_filled(host, size, -1),
        .arc = -1,
        .found = {list->corners, 3, 3},
    };
    for (int i = 0; i < size; i++)
        place[order[i]] = i;
    for (int vertex = 0; vertex < size; vertex++) {
        for_each_neighbor (neighbor, graph, vertex)
            if (place[neighbor] > place[vertex])
                list->heads[count++] = neighbor;
        list->first_out[vertex + 1] = count;
        host_tick(host, 2 + graph_degree(graph, vertex));
    }
    host_release(host, order);
    host_release(host, place);
    return &list->stream;
}
