/*
 * Chordless (induced) paths and geodesics (shortest paths), both by backtracking that extends a path at its
 * tip (paper, 4.1 and 4.2). A chordless path toward a target takes a step only if a reachability test shows
 * that it can be finished, which is known as flashlight search. Geodesics follow the layers of a
 * breadth-first search.
 */
#include "core/graph/paths.h"

#include "core/graph/direction.h"
#include "core/graph/trail.h"

typedef struct Paths Paths;

struct Paths {
    Stream stream;
    Trail trail;
    bool (*may_extend)(Paths *paths, int vertex);
    int start, last_start, goal, max_length;
    bool reversed;  /* only the target was given, so paths grow from it */
    bool both_ways; /* no end was given, so each path is met from both of its ends */
    Marks goals;
    /* For geodesics. The distances are from the goal if there is one, else from the start. */
    const Graph *given; /* with its directions */
    int *distance, *reached, reached_count;
    Ids found;
};

static bool extends_chordless(Paths *paths, int vertex)
{
    Trail *trail = &paths->trail;

    if (trail->touches[vertex] != 1)
        return false;
    if (paths->goal < 0 || vertex == paths->goal)
        return true;
    /* A tip next to the goal must step onto it. */
    return trail->touches[paths->goal] == 0 &&
           trail_can_reach(trail, vertex, (Goals){{&paths->goal, 1}, &paths->goals, 0}, -1,
                           paths->max_length - trail->vertices.count);
}

static bool extends_geodesic(Paths *paths, int vertex)
{
    int tip = LAST(paths->trail.vertices), from_tip = paths->distance[tip];

    if (paths->given->is_directed &&
        graph_edges_from(paths->given, paths->reversed ? vertex : tip, paths->reversed ? tip : vertex)
                .count == 0)
        return false;
    if (paths->goal < 0)
        return paths->distance[vertex] == from_tip + 1;
    return from_tip > 0 && from_tip <= paths->max_length && paths->distance[vertex] == from_tip - 1;
}

/* Searches no farther than the longest path wanted, so that short geodesics cost only their surroundings. */
static void measure_distances(Paths *paths, int origin)
{
    const Graph *graph = paths->given;
    Way way = paths->goal >= 0 || paths->reversed ? AGAINST : ALONG;

    for (int i = 0; i < paths->reached_count; i++)
        paths->distance[paths->reached[i]] = -1;
    paths->distance[origin] = 0;
    paths->reached[0] = origin;
    paths->reached_count = 1;
    for (int next = 0; next < paths->reached_count; next++) {
        int vertex = paths->reached[next];

        if (paths->distance[vertex] >= paths->max_length)
            break;
        for_each_hop (hop, graph, way, vertex) {
            if (paths->distance[hop.end] < 0) {
                paths->distance[hop.end] = paths->distance[vertex] + 1;
                paths->reached[paths->reached_count++] = hop.end;
            }
        }
        host_tick(paths->trail.host, 2 + graph_degree(graph, vertex));
    }
}

static const Ids *report(Paths *paths)
{
    const Ints *vertices = &paths->trail.vertices;

    paths->found.count = 0;
    for (int i = 0; i < vertices->count; i++)
        PUSH(paths->trail.host, paths->found, vertices->at[paths->reversed ? vertices->count - 1 - i : i]);
    return &paths->found;
}

static const Ids *next_path(Stream *stream)
{
    Paths *paths = (Paths *)stream;
    Trail *trail = &paths->trail;

    for (;;) {
        if (trail->vertices.count == 0) {
            if (paths->start == paths->last_start)
                return NULL;
            trail_push(trail, ++paths->start);
            if (paths->distance)
                measure_distances(paths, paths->goal < 0 ? paths->start : paths->goal);
        }

        bool is_finished = trail->vertices.count > paths->max_length || LAST(trail->vertices) == paths->goal;
        int vertex = is_finished ? -1 : trail_next_neighbor(trail);

        if (vertex < 0) {
            trail_pop(trail);
        } else if (paths->may_extend(paths, vertex)) {
            trail_push(trail, vertex);
            if (paths->goal >= 0 ? vertex == paths->goal : !paths->both_ways || vertex > paths->start)
                return report(paths);
        }
    }
}

static Paths *paths_new(Host *host, const Graph *graph, int source, int target, int max_length)
{
    Paths *paths = NEW(host, Paths);
    int start = source >= 0 ? source : target;

    *paths = (Paths){
        .stream = {next_path},
        .trail = trail_new(host, graph),
        .start = start < 0 ? -1 : start - 1,
        .last_start = start < 0 ? graph->vertex_count - 1 : start,
        .goal = source >= 0 ? target : -1,
        .max_length = max_length,
        .reversed = source < 0 && target >= 0,
        .both_ways = start < 0,
        .goals = marks_new(host, graph->vertex_count),
    };
    if (paths->goal >= 0)
        set_mark(&paths->goals, paths->goal);
    return paths;
}

Stream *chordless_paths(Host *host, const Graph *graph, int source, int target, int max_length)
{
    Paths *paths = paths_new(host, graph, source, target, max_length);

    paths->may_extend = extends_chordless;
    return &paths->stream;
}

Stream *geodesics(Host *host, const Graph *graph, int source, int target, int max_length)
{
    Paths *paths = paths_new(host, graph->simple, source, target, max_length);

    paths->given = graph;
    paths->both_ways &= !graph->is_directed;
    paths->may_extend = extends_geodesic;
    paths->distance = ints_filled(host, graph->vertex_count, -1);
    paths->reached = NEW_ARRAY(host, int, graph->vertex_count);
    return &paths->stream;
}
