/*
 * The reachability test is a bidirectional breadth-first search, balanced by the arcs that each side has
 * scanned. Unlike the usual one, only the forward side finds paths; the backward side is there to run out
 * early when the goals are cut off.
 */
#include "core/graph/trail.h"

Trail trail_new(Host *host, const Graph *graph)
{
    return (Trail){
        .host = host,
        .graph = graph,
        .touches = NEW_ZEROED(host, int, graph->vertex_count),
        .seen = marks_new(host, graph->vertex_count),
        .seen_from_goals = marks_new(host, graph->vertex_count),
        .back_queue = NEW_ARRAY(host, int, graph->vertex_count),
        .queue = NEW_ARRAY(host, int, graph->vertex_count),
        .came_from = NEW_ARRAY(host, int, graph->vertex_count),
        .next_on_way = NEW_ARRAY(host, int, graph->vertex_count),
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
    assert(trail->touches[vertex] == (trail->vertices.count > 0)); /* so the path stays chordless */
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

/* The backward search. It is settled, and stops, once it has reached the start. */
typedef struct Doubt {
    int64_t credit; /* the arcs that it may scan before it is ahead of the forward search */
    int next_goal, next, reached;
    bool is_settled;
} Doubt;

static bool is_cut_off(Trail *trail, Doubt *doubt, int start, Goals goals, int floor)
{
    while (!doubt->is_settled && doubt->credit > 0) {
        if (doubt->next == doubt->reached) {
            if (doubt->next_goal == goals.candidates.count)
                return true;

            int goal = goals.candidates.at[doubt->next_goal++];

            doubt->credit--;
            if (trail->touches[goal] == goals.touches && mark_new(&trail->seen_from_goals, goal))
                trail->back_queue[doubt->reached++] = goal;
            continue;
        }

        int vertex = trail->back_queue[doubt->next], degree = graph_degree(trail->graph, vertex);

        if (degree > doubt->credit)
            break;
        doubt->credit -= degree;
        doubt->next++;
        for_each_neighbor (neighbor, trail->graph, vertex) {
            doubt->is_settled |= neighbor == start;
            if (neighbor > floor && trail->touches[neighbor] == 0 &&
                mark_new(&trail->seen_from_goals, neighbor))
                trail->back_queue[doubt->reached++] = neighbor;
        }
    }
    return false;
}

static bool take_way(Trail *trail, int start, int last, int goal)
{
    for (int next = goal; next != start; next = last, last = trail->came_from[last])
        trail->next_on_way[last] = next;
    trail->way_on = trail->next_on_way[start];
    return true;
}

bool trail_can_reach(Trail *trail, int start, Goals goals, int floor, int length)
{
    enum {
        HEAD_START = 64 /* arcs; most searches are over by then */
    };
    Doubt doubt = {.credit = -HEAD_START};
    int reached = 1;

    if (start == LAST(trail->untried).favorite) {
        trail->way_on = trail->next_on_way[start];
        return true;
    }
    if (goals.candidates.count == 0)
        return false;
    marks_clear(&trail->seen);
    marks_clear(&trail->seen_from_goals);
    trail->queue[0] = trail->came_from[start] = start;
    for (int next = 0; length > 0 && next < reached; length--) {
        for (int level_end = reached; next < level_end; next++) {
            int degree = graph_degree(trail->graph, trail->queue[next]);

            doubt.credit += degree;
            if (doubt.credit > 0 && is_cut_off(trail, &doubt, start, goals, floor))
                return false;
            host_tick(trail->host, 2 + degree);
            for_each_neighbor (neighbor, trail->graph, trail->queue[next]) {

                if (is_marked(goals.marks, neighbor) && trail->touches[neighbor] == goals.touches &&
                    neighbor >= goals.candidates.at[0])
                    return take_way(trail, start, trail->queue[next], neighbor);
                if (neighbor > floor && trail->touches[neighbor] == 0 && mark_new(&trail->seen, neighbor)) {
                    trail->came_from[neighbor] = trail->queue[next];
                    trail->queue[reached++] = neighbor;
                }
            }
        }
    }
    return false;
}
