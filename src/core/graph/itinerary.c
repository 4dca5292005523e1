/* The ends of the edges are sorted by vertex, so that a binary search finds the way on from each. */
#include "core/graph/itinerary.h"

#include "core/base/sort.h"
#include "core/base/text.h"

static const char HINT[] =
    "Members of the kinds simple_path and simple_cycle are routes. wc_names() shows the ends of any edges.";

/* End 2i is the tail of edge i, and end 2i + 1 its head. */
typedef struct RouteEnds {
    Host *host;
    const Graph *graph;
    int count;
    int *vertex_of; /* by end */
    int *order;     /* the ends by their vertex, and then by the vertex across */
} RouteEnds;

static RouteEnds sorted_ends(Host *host, const Graph *graph, Span edges)
{
    RouteEnds self = {host, graph, 2 * edges.count, NEW_ARRAY(host, int, 2 * edges.count),
                      ints_ascending(host, 2 * edges.count)};
    int64_t *keys = NEW_ARRAY(host, int64_t, self.count);

    for (int end = 0; end < self.count; end++, host_tick(host, 2)) {
        Edge edge = graph_oriented(graph, edges.at[end / 2]);

        edge = end % 2 ? (Edge){edge.target, edge.source} : edge;
        self.vertex_of[end] = edge.source;
        keys[end] = edge_key(edge);
    }
    sort_by_key(host, self.order, self.count, keys);
    return self;
}

static Span ends_at(const RouteEnds *self, int vertex)
{
    int first = 0, count = 0;

    for (int last = self->count; first < last;) {
        int middle = first + (last - first) / 2;

        if (self->vertex_of[self->order[middle]] < vertex)
            first = middle + 1;
        else
            last = middle;
    }
    while (first + count < self->count && self->vertex_of[self->order[first + count]] == vertex)
        count++;
    host_tick(self->host, 20);
    return (Span){self->order + first, count};
}

static _Noreturn void fail_at(const RouteEnds *self, const char *cause, int vertex)
{
    host_fail(self->host, FAIL_ARGUMENT, HINT, "the set is no route: %s vertex %s", cause,
              text_excerpt(self->host, graph_label(self->host, self->graph, vertex)));
}

/* Returns whether no vertex is on just one edge. */
static bool check_degrees(const RouteEnds *self)
{
    bool is_closed = true;

    for (int place = 0; place < self->count;) {
        int vertex = self->vertex_of[self->order[place]];
        Span ends = ends_at(self, vertex);

        if (ends.count > 2)
            fail_at(self, "it branches at", vertex);
        if (ends.count == 2 && self->graph->is_directed && ends.at[0] % 2 == ends.at[1] % 2)
            fail_at(self, "two arcs run against each other at", vertex);
        is_closed &= ends.count == 2;
        place += ends.count;
    }
    return is_closed;
}

/* The end by which the route leaves a vertex, not back over the end `entered`; or -1. */
static int way_on(const RouteEnds *self, int vertex, int entered)
{
    Span ends = ends_at(self, vertex);

    for (int i = 0; i < ends.count; i++)
        if (ends.at[i] != entered && !(self->graph->is_directed && ends.at[i] % 2))
            return ends.at[i];
    return -1;
}

static bool can_start(const RouteEnds *self, int vertex, bool is_closed)
{
    return ends_at(self, vertex).count == 1 + is_closed && way_on(self, vertex, -1) >= 0;
}

Itinerary itinerary_of(Host *host, const Graph *graph, Span edges, int start, Span preferred)
{
    if (edges.count == 0)
        host_fail(host, FAIL_ARGUMENT, HINT, "the set is no route: it is empty");

    RouteEnds self = sorted_ends(host, graph, edges);
    bool is_closed = check_degrees(&self);
    Itinerary route = {0};

    if (start >= 0 && !can_start(&self, start, is_closed))
        host_fail(host, FAIL_ARGUMENT,
                  "A cycle can start at any of its vertices, and a path at an end; in a digraph, only at the "
                  "one that "
                  "its arcs lead away from.",
                  "the route cannot start at vertex %s", text_excerpt(host, graph_label(host, graph, start)));
    for (int i = 0; start < 0; i++) {
        int vertex = i < preferred.count ? preferred.at[i] : self.vertex_of[self.order[i - preferred.count]];

        start = can_start(&self, vertex, is_closed) ? vertex : -1;
    }
    PUSH(host, route.vertices, start);
    for (int end = way_on(&self, start, -1); end >= 0;) {
        PUSH(host, route.edges, edges.at[end / 2]);
        PUSH(host, route.vertices, self.vertex_of[end ^ 1]);
        end = LAST(route.vertices) == start ? -1 : way_on(&self, LAST(route.vertices), end ^ 1);
    }
    if (route.edges.count < edges.count)
        fail_at(&self, "it has several pieces, and the first ends at", LAST(route.vertices));
    return route;
}
