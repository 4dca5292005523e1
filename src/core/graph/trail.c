#include "core/graph/trail.h"

Trail trail_new(Host *host, const Graph *graph)
{
    return (Trail){
        .host = host,
        .graph = graph,
        .touches = NEW_ZEROED(host, int, graph->vertex_count),
        .seen = marks_new(host, graph->vertex_count),
        .queue = NEW_ARRAY(host, int, graph->vertex_count),
        .first_step = NEW_ARRAY(host, int, graph->vertex_count),
        .way_on = -1,
    };
}

static void touch(Trail *trail, int vertex, int change)
{
    trail->touches[vertex] += change;
    for_each_neighbor (neighbor, trail->graph, vertex)
        trail->touches[neighbor] += change;
    host_tick(trail->host, 4 + graph_degree(trail->graph, vertex));
}

void trail_push(Trail *trail, int vertex)
{
    PUSH(trail->host, trail->vertices, vertex);
    PUSH(trail->host, trail->untried, (Untried){trail->way_on, -1});
    trail->way_on = -1;
    touch(trail, vertex, 1);
}

void trail_pop(Trail *trail)
{
    trail->untried.count--;
    touch(trail, POP(trail->vertices), -1);
}

int trail_next_neighbor(Trail *trail)
{
    const Graph *graph = trail->graph;
    Untried *untried = &LAST(trail->untried);
    int tip = LAST(trail->vertices);

    host_tick(trail->host, 2);
    if (untried->next_arc < 0) {
        untried->next_arc = graph->first_arc[tip];
        if (untried->favorite >= 0)
            return untried->favorite;
    }
    while (untried->next_arc < graph->first_arc[tip + 1]) {
        int neighbor = graph->arc_heads[untried->next_arc++];

        if (neighbor != untried->favorite)
            return neighbor;
    }
    return -1;
}

bool trail_can_reach(Trail *trail, int start, const Marks *goals, int floor, int length)
{
    int reached = 1;

    marks_clear(&trail->seen);
    trail->queue[0] = start;
    for (int next = 0; length > 0 && next < reached; length--) {
        for (int level_end = reached; next < level_end; next++) {
            host_tick(trail->host, 2 + graph_degree(trail->graph, trail->queue[next]));
            for_each_neighbor (neighbor, trail->graph, trail->queue[next]) {
                int step = next == 0 ? neighbor : trail->first_step[next];

                if (is_marked(goals, neighbor)) {
                    trail->way_on = step;
                    return true;
                }
                if (neighbor > floor && trail->touches[neighbor] == 0 && mark_new(&trail->seen, neighbor)) {
                    trail->first_step[reached] = step;
                    trail->queue[reached++] = neighbor;
                }
            }
        }
    }
    return false;
}
