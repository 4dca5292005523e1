/*
 * Backtracking that is pruned with a maximum flow: by the max-flow min-cut theorem, a cut within the bound
 * parts two sides exactly if the flow between them is within it. The flow is kept up by breadth-first
 * augmenting paths, and undone from a trail.
 *
 * Each neighbor of the grown side is pinned, and later taken. The flow does not show whether what is pinned
 * still reaches the sink, so that is tested apart.
 */
#include "core/graph/cut_search.h"

#include "core/base/marks.h"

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

struct CutSearch {
    Host *host;
    const Graph *graph;
    const bool *is_firm;
    int max_size;

    char *side;
    Ints pinned; /* for good; the first is the sink */
    Ints decided;
    Moment now;
    VECTOR(Moment) forks; /* at each, the next neighbor was pinned and is still to be taken */
    bool is_at_start;

    signed char *along; /* by edge: the flow from its source to its target */
    Ints sent;          /* pairs of an edge and what was added to its flow */
    Marks seen;
    int *queue, *came_by;
};

static int direction_from(const Graph *graph, int edge, int vertex)
{
    return graph->edges[edge].source == vertex ? 1 : -1;
}

/*
 * Augments along the path that `came_by` records. Flow goes from the grown side to the pinned one, so `sign`
 * is -1 for a search that starts at a pinned vertex.
 */
static void send_back_from(CutSearch *self, int end, int start, int sign)
{
    for (int vertex = end; vertex != start; host_tick(self->host, 5)) {
        int edge = self->came_by[vertex];

        vertex = self->graph->edges[edge].source + self->graph->edges[edge].target - vertex;
        PUSH(self->host, self->sent, edge);
        PUSH(self->host, self->sent, sign * direction_from(self->graph, edge, vertex));
        self->along[edge] = (signed char)(self->along[edge] + LAST(self->sent));
        assert(self->along[edge] >= -2 && self->along[edge] <= 2);
    }
    self->now.flow++;
}

/* Against its direction, an edge can only give back what it carries. */
static bool has_room(const CutSearch *self, int edge, int direction)
{
    if (self->graph->is_directed && direction != (self->graph->is_reversed[edge] ? -1 : 1))
        return self->along[edge] != 0;
    return self->along[edge] != direction || (self->is_firm && self->is_firm[edge]);
}

/* Adds one path between a vertex that has just got its side and the other side, if there is one. */
static bool augment(CutSearch *self, int start)
{
    const Graph *graph = self->graph;
    int sign = self->side[start] == GROWN ? 1 : -1, count = 1;

    marks_clear(&self->seen);
    self->queue[0] = start;
    for (int next = 0; next < count; next++) {
        int vertex = self->queue[next];

        for_each_arc (arc, graph, vertex) {
            int head = graph->arc_heads[arc], edge = graph->arc_edges[arc];

            host_tick(self->host, 3);
            if (self->side[head] == self->side[start] ||
                !has_room(self, edge, sign * direction_from(graph, edge, vertex)) ||
                !mark_new(&self->seen, head))
                continue;
            self->came_by[head] = edge;
            if (self->side[head] != OPEN) {
                send_back_from(self, head, start, sign);
                return true;
            }
            self->queue[count++] = head;
        }
    }
    return false;
}

static void put(CutSearch *self, int vertex, Side side)
{
    assert(self->side[vertex] == OPEN);
    self->side[vertex] = (char)side;
    PUSH(self->host, self->decided, vertex);
}

/* Returns whether some cut within the bound still parts the two sides. */
static bool decide(CutSearch *self, int vertex, Side side)
{
    put(self, vertex, side);
    if (self->is_firm)
        for_each_hop (hop, self->graph, side == GROWN ? ALONG : AGAINST, vertex)
            if (self->is_firm[hop.edge] && self->side[hop.end] == (side == GROWN ? PINNED : GROWN))
                return false;
    if (self->max_size >= self->graph->edge_count)
        return true;
    while (self->now.flow <= self->max_size)
        if (!augment(self, vertex))
            return true;
    return false;
}

static Moment moment_of(const CutSearch *self)
{
    Moment moment = self->now;

    moment.decided_count = self->decided.count;
    moment.sent_count = self->sent.count;
    return moment;
}

static void go_back(CutSearch *self, Moment moment)
{
    while (self->decided.count > moment.decided_count)
        self->side[POP(self->decided)] = OPEN;
    while (self->sent.count > moment.sent_count) {
        int change = POP(self->sent), edge = POP(self->sent);

        self->along[edge] = (signed char)(self->along[edge] - change);
    }
    self->now = moment;
}

static bool all_pinned_reach_sink(CutSearch *self)
{
    int count = 1, missed = self->pinned.count;

    for (int i = 0; i < self->decided.count; i++)
        missed += self->side[self->decided.at[i]] == PINNED;
    marks_clear(&self->seen);
    set_mark(&self->seen, self->queue[0] = self->pinned.at[0]);
    for (int next = 0; next < count && missed; next++) {
        missed -= self->side[self->queue[next]] == PINNED;
        for_each_hop (hop, self->graph, AGAINST, self->queue[next])
            if (self->side[hop.end] != GROWN && mark_new(&self->seen, hop.end))
                self->queue[count++] = hop.end;
        host_tick(self->host, 2 + graph_degree(self->graph, self->queue[next]));
    }
    return missed == 0;
}

/* An open neighbor of the grown side, or -1. */
static int next_neighbor(CutSearch *self)
{
    for (Moment *now = &self->now; now->next_decided < self->decided.count;
         now->next_decided++, now->next_arc = 0) {
        int vertex = self->decided.at[now->next_decided];
        const int *heads = self->graph->hops[ALONG].ends + self->graph->hops[ALONG].first[vertex];

        for (; self->side[vertex] == GROWN && now->next_arc < hop_count(self->graph, ALONG, vertex);
             now->next_arc++)
            if (self->side[heads[now->next_arc]] == OPEN)
                return heads[now->next_arc];
        host_tick(self->host, 2 + now->next_arc);
    }
    return -1;
}

/* Decides all that is next to the grown side, each time pinning it if that can be. */
static void descend(CutSearch *self)
{
    for (int vertex; (vertex = next_neighbor(self)) >= 0;) {
        Moment before = moment_of(self);

        if (decide(self, vertex, PINNED)) {
            PUSH(self->host, self->forks, before);
        } else {
            /* Every cut within the bound has it on the grown side, so the greatest flow stays as it is. */
            go_back(self, before);
            put(self, vertex, GROWN);
        }
    }
}

CutSearch *cut_search_new(Host *host, const Graph *graph, const bool *is_firm, int max_size)
{
    CutSearch *self = NEW(host, CutSearch);
    int size = graph->vertex_count;

    *self = (CutSearch){host,
                        graph,
                        is_firm,
                        max_size,
                        NEW_ZEROED(host, char, size),
                        .along = NEW_ZEROED(host, signed char, graph->edge_count),
                        .seen = marks_new(host, size),
                        NEW_ARRAY(host, int, size),
                        NEW_ARRAY(host, int, size)};
    return self;
}

void cut_search_aim(CutSearch *self, int sink)
{
    go_back(self, (Moment){0});
    while (self->pinned.count)
        self->side[POP(self->pinned)] = OPEN;
    cut_search_pin(self, sink);
}

void cut_search_pin(CutSearch *self, int vertex)
{
    go_back(self, (Moment){0});
    self->side[vertex] = PINNED;
    PUSH(self->host, self->pinned, vertex);
}

void cut_search_start(CutSearch *self, Span sources)
{
    go_back(self, (Moment){0});
    self->forks.count = 0;
    self->is_at_start = true;
    for (int i = 0; i < sources.count && self->is_at_start; i++)
        self->is_at_start = decide(self, sources.at[i], GROWN);
}

/* Goes on to the next state that a cut within the bound may follow from. */
static bool take_next_fork(CutSearch *self)
{
    while (self->forks.count) {
        go_back(self, POP(self->forks));
        if (decide(self, next_neighbor(self), GROWN) && all_pinned_reach_sink(self))
            return true;
    }
    return false;
}

bool cut_search_next(CutSearch *self)
{
    while (self->is_at_start || take_next_fork(self)) {
        self->is_at_start = false;
        descend(self);
        if (all_pinned_reach_sink(self))
            return true;
    }
    return false;
}

bool is_grown(const CutSearch *self, int vertex)
{
    return self->side[vertex] == GROWN;
}

Sources sources_new(Host *host, const Graph *graph)
{
    return (Sources){host, graph, ints_filled(host, graph->vertex_count, -1),
                     NEW_ARRAY(host, int, graph->vertex_count), .random = random_seeded(1)};
}

bool sources_enter_next_component(Sources *self)
{
    while (self->least < self->graph->vertex_count && self->distance[self->least] >= 0)
        self->least++;
    if (self->least == self->graph->vertex_count)
        return false;
    self->size = graph_search(self->host, self->graph, self->least, self->distance, self->component);
    for (int i = 1; i < self->size; i++, host_tick(self->host, 5)) {
        int other = random_below(&self->random, i + 1), vertex = self->component[i];

        self->component[i] = self->component[other];
        self->component[other] = vertex;
    }
    self->next = 1;
    return true;
}
