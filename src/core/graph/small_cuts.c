/*
 * Minimal cuts of few edges, by backtracking that is pruned with a maximum flow: by the max-flow min-cut
 * theorem, a cut within the bound parts two sides exactly if the flow between them is within it. The flow is
 * kept up by breadth-first augmenting paths, and undone from a trail.
 *
 * The vertices of a component come in a random order, and a cut belongs to the first one that it parts from
 * all before it. That one starts the *grown* side; those before it are *pinned* to the other. Each neighbor
 * of the grown side is then pinned or taken. In a random order some pinned vertex is soon near every other
 * vertex, so augmenting paths are short. The flow does not show whether the other side is connected, so that
 * is tested apart.
 */
#include "core/graph/cuts.h"

#include "core/base/random.h"
#include "core/base/sort.h"

typedef enum Side {
    OPEN,
    GROWN,
    PINNED,
} Side;

/* All that is needed to go back to a state. */
typedef struct Moment {
    int decided_count, sent_count, flow;
    int next_decided, next_arc; /* the neighbors of the grown side are decided up to here */
} Moment;

typedef struct SmallCuts {
    Stream stream;
    Host *host;
    const Graph *graph;
    int max_size;
    int *distance, *component, component_size, root, first_grown;
    char *side;
    Ints decided;
    Moment now;
    VECTOR(Moment) forks; /* at each, the next neighbor was pinned and is still to be taken */
    signed char *along;   /* by edge: the flow from its source to its target */
    Ints sent;            /* pairs of an edge and what was added to its flow */
    Marks seen;
    int *queue, *came_by;
    Random random;
    Ids found;
} SmallCuts;

static int direction_from(const Graph *graph, int edge, int vertex)
{
    return graph->edges[edge].source == vertex ? 1 : -1;
}

/*
 * Augments along the path that `came_by` records. Flow goes from the grown side to the pinned one, so `sign`
 * is -1 for a search that starts at a pinned vertex.
 */
static void send_back_from(SmallCuts *cuts, int end, int start, int sign)
{
    for (int vertex = end; vertex != start; host_tick(cuts->host, 5)) {
        int edge = cuts->came_by[vertex];

        vertex = cuts->graph->edges[edge].source + cuts->graph->edges[edge].target - vertex;
        PUSH(cuts->host, cuts->sent, edge);
        PUSH(cuts->host, cuts->sent, sign * direction_from(cuts->graph, edge, vertex));
        cuts->along[edge] = (signed char)(cuts->along[edge] + LAST(cuts->sent));
        assert(cuts->along[edge] >= -1 && cuts->along[edge] <= 1);
    }
    cuts->now.flow++;
}

/* Adds one path between a vertex that has just got its side and the other side, if there is one. */
static bool augment(SmallCuts *cuts, int start)
{
    const Graph *graph = cuts->graph;
    int sign = cuts->side[start] == GROWN ? 1 : -1, count = 1;

    marks_clear(&cuts->seen);
    cuts->queue[0] = start;
    for (int next = 0; next < count; next++) {
        int vertex = cuts->queue[next];

        for_each_arc (arc, graph, vertex) {
            int head = graph->arc_heads[arc], edge = graph->arc_edges[arc];

            host_tick(cuts->host, 3);
            if (cuts->side[head] == cuts->side[start] ||
                cuts->along[edge] == sign * direction_from(graph, edge, vertex) ||
                !mark_new(&cuts->seen, head))
                continue;
            cuts->came_by[head] = edge;
            if (cuts->side[head] != OPEN) {
                send_back_from(cuts, head, start, sign);
                return true;
            }
            cuts->queue[count++] = head;
        }
    }
    return false;
}

static void put(SmallCuts *cuts, int vertex, Side side)
{
    assert(cuts->side[vertex] == OPEN);
    cuts->side[vertex] = (char)side;
    PUSH(cuts->host, cuts->decided, vertex);
}

/* Returns whether some cut within the bound still parts the two sides. */
static bool decide(SmallCuts *cuts, int vertex, Side side)
{
    put(cuts, vertex, side);
    while (cuts->now.flow <= cuts->max_size)
        if (!augment(cuts, vertex))
            return true;
    return false;
}

static Moment moment_of(const SmallCuts *cuts)
{
    Moment moment = cuts->now;

    moment.decided_count = cuts->decided.count;
    moment.sent_count = cuts->sent.count;
    return moment;
}

static void go_back(SmallCuts *cuts, Moment moment)
{
    while (cuts->decided.count > moment.decided_count)
        cuts->side[POP(cuts->decided)] = OPEN;
    while (cuts->sent.count > moment.sent_count) {
        int change = POP(cuts->sent), edge = POP(cuts->sent);

        cuts->along[edge] = (signed char)(cuts->along[edge] - change);
    }
    cuts->now = moment;
}

/*
 * Lists in `queue` what the first pinned vertex reaches outside the grown side, and returns how many; or 0 if
 * it does not reach every pinned vertex.
 */
static int reach_from_pinned(SmallCuts *cuts)
{
    int count = 1, missed = cuts->first_grown;

    for (int i = 0; i < cuts->decided.count; i++)
        missed += cuts->side[cuts->decided.at[i]] == PINNED;
    marks_clear(&cuts->seen);
    set_mark(&cuts->seen, cuts->queue[0] = cuts->component[0]);
    for (int next = 0; next < count; next++) {
        missed -= cuts->side[cuts->queue[next]] == PINNED;
        for_each_neighbor (neighbor, cuts->graph, cuts->queue[next])
            if (cuts->side[neighbor] != GROWN && mark_new(&cuts->seen, neighbor))
                cuts->queue[count++] = neighbor;
        host_tick(cuts->host, 2 + graph_degree(cuts->graph, cuts->queue[next]));
    }
    return missed ? 0 : count;
}

/* An open neighbor of the grown side, or -1. */
static int next_neighbor(SmallCuts *cuts)
{
    for (Moment *now = &cuts->now; now->next_decided < cuts->decided.count;
         now->next_decided++, now->next_arc = 0) {
        int vertex = cuts->decided.at[now->next_decided];
        const int *heads = cuts->graph->arc_heads + cuts->graph->first_arc[vertex];

        for (; cuts->side[vertex] == GROWN && now->next_arc < graph_degree(cuts->graph, vertex);
             now->next_arc++)
            if (cuts->side[heads[now->next_arc]] == OPEN)
                return heads[now->next_arc];
        host_tick(cuts->host, 2 + now->next_arc);
    }
    return -1;
}

/* Decides all that is next to the grown side, each time pinning it if that can be. */
static void descend(SmallCuts *cuts)
{
    for (int vertex; (vertex = next_neighbor(cuts)) >= 0;) {
        Moment before = moment_of(cuts);

        if (decide(cuts, vertex, PINNED)) {
            PUSH(cuts->host, cuts->forks, before);
        } else {
            /* Every cut within the bound has it on the grown side, so the greatest flow stays as it is. */
            go_back(cuts, before);
            put(cuts, vertex, GROWN);
        }
    }
}

static bool enter_next_component(SmallCuts *cuts)
{
    while (cuts->root < cuts->graph->vertex_count && cuts->distance[cuts->root] >= 0)
        cuts->root++;
    if (cuts->root == cuts->graph->vertex_count)
        return false;
    cuts->component_size = graph_search(cuts->host, cuts->graph, cuts->root, cuts->distance, cuts->component);
    for (int i = 1; i < cuts->component_size; i++, host_tick(cuts->host, 5)) {
        int other = random_below(&cuts->random, i + 1), vertex = cuts->component[i];

        cuts->component[i] = cuts->component[other];
        cuts->component[other] = vertex;
    }
    cuts->first_grown = 0;
    return true;
}

/* Goes on to the next state that a cut within the bound may follow from. False at the end. */
static bool next_start(SmallCuts *cuts)
{
    while (cuts->forks.count) {
        go_back(cuts, POP(cuts->forks));
        if (decide(cuts, next_neighbor(cuts), GROWN) && reach_from_pinned(cuts))
            return true;
    }
    for (;;) {
        go_back(cuts, (Moment){0});
        if (cuts->first_grown + 1 >= cuts->component_size) {
            if (!enter_next_component(cuts))
                return false;
            continue;
        }
        cuts->side[cuts->component[cuts->first_grown++]] = PINNED;
        if (decide(cuts, cuts->component[cuts->first_grown], GROWN))
            return true;
    }
}

static const Ids *next_cut(Stream *stream)
{
    SmallCuts *cuts = (SmallCuts *)stream;

    do {
        if (!next_start(cuts))
            return NULL;
        descend(cuts);
    } while (!reach_from_pinned(cuts));
    cuts->found.count = 0;
    for (int i = 0; i < cuts->component_size; i++, host_tick(cuts->host, 2))
        if ((cuts->side[cuts->component[i]] == GROWN) == (cuts->side[cuts->root] == GROWN))
            PUSH(cuts->host, cuts->found, cuts->component[i]);
    sort_distinct_ids(cuts->host, cuts->found.at, cuts->found.count);
    return &cuts->found;
}

Stream *small_minimal_cuts(Host *host, const Graph *graph, int max_size)
{
    if (max_size >= graph->edge_count)
        return minimal_cuts(host, graph);

    SmallCuts *cuts = NEW(host, SmallCuts);
    int size = graph->vertex_count;

    *cuts = (SmallCuts){
        .stream = {next_cut},
        .host = host,
        .graph = graph,
        .max_size = max_size,
        .distance = ints_filled(host, size, -1),
        .component = NEW_ARRAY(host, int, size),
        .side = NEW_ZEROED(host, char, size),
        .along = NEW_ZEROED(host, signed char, graph->edge_count),
        .seen = marks_new(host, size),
        .queue = NEW_ARRAY(host, int, size),
        .came_by = NEW_ARRAY(host, int, size),
        .random = random_seeded(1),
    };
    return &cuts->stream;
}
