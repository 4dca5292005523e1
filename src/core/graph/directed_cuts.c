/*
 * The minimal sets of arcs without which some vertex no longer reaches one that it did. Each parts the tail
 * of its least arc from the head, so those are fixed as *inside* and *outside*, and the search branches on
 * the vertices of a shortest way around. Every such way costs the cut an arc, so small cuts make a small
 * search. A cut is minimal among all if, without it, its tails reach each other and so do its heads. There is
 * no bound on the delay.
 */
#include "core/base/sort.h"
#include "core/graph/cuts.h"
#include "core/graph/direction.h"

typedef enum Status {
    INSIDE = ALONG, /* the way in which cut arcs leave it */
    OUTSIDE = AGAINST,
    UNPLACED,
} Status;

typedef struct Placement {
    int vertex;
    int cut_size; /* before it */
} Placement;

typedef struct ArcCutter {
    Stream stream;
    Host *host;
    const Graph *graph;
    int max_size, least_arc;
    const int *component;
    char *status;
    VECTOR(Placement) placed; /* the ends of the least arc, and then the branches: each inside first */
    Ints cut, reached;
    Marks is_reached;
    int *first_step; /* by vertex: the first unplaced one on the way to it */
    Ids side;
} ArcCutter;

/* The tails of a minimal cut lie in one strong component, and so do its heads. */
static bool goes_with_least_arc(const ArcCutter *self, int edge)
{
    Edge arc = graph_oriented(self->graph, edge), least = graph_oriented(self->graph, self->least_arc);

    return edge >= self->least_arc && self->component[arc.source] == self->component[least.source] &&
           self->component[arc.target] == self->component[least.target];
}

/* False if the cut gets too large, or gets an arc that it cannot have. */
static bool place(ArcCutter *self, int vertex, Status status)
{
    bool fits = true;

    PUSH(self->host, self->placed, (Placement){vertex, self->cut.count});
    self->status[vertex] = (char)status;
    for_each_hop (hop, self->graph, status, vertex) {
        if (self->status[hop.end] == !status) {
            PUSH(self->host, self->cut, hop.edge);
            fits &= goes_with_least_arc(self, hop.edge);
        }
    }
    host_tick(self->host, 5 + hop_count(self->graph, (Way)status, vertex));
    return fits && self->cut.count <= self->max_size;
}

/* Goes on to the next branch, or to the next least arc. False at the end. */
static bool backtrack(ArcCutter *self)
{
    while (self->placed.count > 0) {
        Placement last = POP(self->placed);
        bool has_other_side = self->placed.count >= 2 && self->status[last.vertex] == INSIDE;

        self->status[last.vertex] = UNPLACED;
        self->cut.count = last.cut_size;
        if (has_other_side && place(self, last.vertex, OUTSIDE))
            return true;
    }
    return false;
}

static void start_search(ArcCutter *self)
{
    marks_clear(&self->is_reached);
    self->reached.count = 0;
}

static void reach(ArcCutter *self, int vertex)
{
    if (mark_new(&self->is_reached, vertex))
        PUSH(self->host, self->reached, vertex);
}

/* The first vertex of a shortest way around the cut; or -1, and then `reached` is the side. */
static int find_way_around(ArcCutter *self)
{
    start_search(self);
    for (int i = 0; i < self->placed.count; i++)
        if (self->status[self->placed.at[i].vertex] == INSIDE)
            reach(self, self->placed.at[i].vertex);
    for (int next = 0; next < self->reached.count; next++) {
        int vertex = self->reached.at[next];
        bool is_inside = self->status[vertex] == INSIDE;

        host_tick(self->host, 3 + 2 * (int64_t)hop_count(self->graph, ALONG, vertex));
        for_each_hop (hop, self->graph, ALONG, vertex) {
            if (self->status[hop.end] == OUTSIDE && !is_inside)
                return self->first_step[vertex];
            if (self->status[hop.end] == UNPLACED && !is_marked(&self->is_reached, hop.end)) {
                self->first_step[hop.end] = is_inside ? hop.end : self->first_step[vertex];
                reach(self, hop.end);
            }
        }
    }
    return -1;
}

static int end_of(const ArcCutter *self, int edge, Status status)
{
    return status == INSIDE ? graph_oriented(self->graph, edge).source
                            : graph_oriented(self->graph, edge).target;
}

/* Whether, without the cut, one of its ends on a side reaches all the others; or is reached by them. */
static bool links_ends(ArcCutter *self, Status status, Way way)
{
    int next = 0;

    start_search(self);
    reach(self, end_of(self, self->least_arc, status));
    for (int i = 0; i < self->cut.count; i++) {
        for (; !is_marked(&self->is_reached, end_of(self, self->cut.at[i], status)); next++) {
            if (next == self->reached.count)
                return false;

            int vertex = self->reached.at[next];

            for_each_hop (hop, self->graph, way, vertex)
                if (self->status[vertex] != (char)way || self->status[hop.end] != !way)
                    reach(self, hop.end);
            host_tick(self->host, 3 + 2 * (int64_t)hop_count(self->graph, way, vertex));
        }
    }
    return true;
}

static bool start_at_next_arc(ArcCutter *self)
{
    while (self->least_arc + 1 < self->graph->edge_count) {
        Edge arc = graph_oriented(self->graph, ++self->least_arc);

        place(self, arc.source, INSIDE);
        if (place(self, arc.target, OUTSIDE))
            return true;
        backtrack(self);
    }
    return false;
}

static const Ids *next_side(Stream *stream)
{
    ArcCutter *self = (ArcCutter *)stream;

    while (backtrack(self) || start_at_next_arc(self)) {
        int vertex = find_way_around(self);

        while (vertex >= 0 && place(self, vertex, INSIDE))
            vertex = find_way_around(self);
        self->side.count = 0;
        for (int i = 0; vertex < 0 && i < self->reached.count; i++)
            PUSH(self->host, self->side, self->reached.at[i]);
        if (vertex < 0 && links_ends(self, INSIDE, AGAINST) && links_ends(self, OUTSIDE, ALONG) &&
            links_ends(self, OUTSIDE, AGAINST)) {
            sort_ids(self->host, self->side.at, self->side.count);
            return &self->side;
        }
    }
    return NULL;
}

Stream *minimal_directed_cuts(Host *host, const Graph *graph, int max_size)
{
    ArcCutter *self = NEW(host, ArcCutter);
    int size = graph->vertex_count;

    *self = (ArcCutter){{next_side},
                        host,
                        graph,
                        max_size,
                        -1,
                        graph_strong_components(host, graph, NULL),
                        memset(NEW_ARRAY(host, char, size), UNPLACED, (size_t)size),
                        .is_reached = marks_new(host, size),
                        NEW_ARRAY(host, int, size)};
    return &self->stream;
}
