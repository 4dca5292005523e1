/*
 * Bounds on a route by shortest paths. Its terminals and present edges are *pieces*, and the two ends of a
 * path count as one. The route must get from one piece to another and back: without directions by two
 * disjoint paths, which is a minimum-cost flow. A lone piece needs one path between its ends; and without any
 * edge, each is tried in turn.
 *
 * That is exact where no edge gains and there are at most two pieces; in a digraph, one.
 */
#include "core/base/heap.h"
#include "core/base/marks.h"
#include "core/base/union_find.h"
#include "core/kinds/connected/linking_relaxation.h"
#include "core/kinds/routes/disjoint_paths.h"
#include "core/kinds/routes/route.h"

typedef struct RouteBounder {
    Relaxation relaxation;
    const Term *term;
    Relaxation *by_ascent; /* for a path; it also fixes edges */
    Host *host;
    /* By vertex. */
    Score *costs;
    int *came_by, *piece;
    int *taken; /* the edges that it has in its piece; in a digraph, a bit for each Way */
    Marks is_reached, is_touched;
    Marks is_barred; /* by edge */
    Heap heap;
    Ints touched, path, cheapest;
} RouteBounder;

static Score cost_of(const Probe *probe, int edge)
{
    return is_present(probe->search, edge) ? 0 : MAX(-probe->scores[edge], 0);
}

/* Dijkstra's algorithm, against the arcs. Appends the path, unless it costs `limit` or more. `from` may be
 * -1. */
static Score find_path(RouteBounder *self, const Probe *probe, int from, int to, Score limit)
{
    const Graph *graph = self->term->graph;

    marks_clear(&self->is_reached);
    set_mark(&self->is_reached, to);
    self->heap.count = 0;
    for (heap_push(self->host, &self->heap, exact_key(self->costs[to] = 0), to); self->heap.count;) {
        HeapEntry next = heap_pop(&self->heap);

        for (int at = from; next.item == from && at != to; host_tick(self->host, 2)) {
            PUSH(self->host, self->path, self->came_by[at]);
            at = graph->edges[LAST(self->path)].source + graph->edges[LAST(self->path)].target - at;
        }
        if (next.item == from)
            return self->costs[from];
        if (next.key != exact_key(self->costs[next.item]))
            continue;
        for_each_hop (hop, graph, AGAINST, next.item) {
            Score cost = self->costs[next.item] + cost_of(probe, hop.edge);

            if (cost < limit && !is_absent(probe->search, hop.edge) &&
                !is_marked(&self->is_barred, hop.edge) &&
                (mark_new(&self->is_reached, hop.end) || cost < self->costs[hop.end])) {
                self->came_by[hop.end] = hop.edge;
                heap_push(self->host, &self->heap, exact_key(self->costs[hop.end] = cost), hop.end);
            }
        }
        host_tick(self->host, 10 + 2 * (int64_t)hop_count(graph, AGAINST, next.item));
    }
    return limit;
}

/* The cheapest cycle through one of some edges. Those that were tried are left out of the later ones. */
static Score try_edges(RouteBounder *self, const Probe *probe, Span edges, Score limit)
{
    self->cheapest.count = 0;
    for (int i = 0; i < edges.count; i++, host_tick(self->host, 5)) {
        Edge ends = graph_oriented(self->term->graph, edges.at[i]);
        Score own = cost_of(probe, edges.at[i]);

        set_mark(&self->is_barred, edges.at[i]);
        self->path.count = 0;
        if (is_absent(probe->search, edges.at[i]) || own >= limit)
            continue;
        PUSH(self->host, self->path, edges.at[i]);
        limit = own + find_path(self, probe, ends.target, ends.source, limit - own);
        if (self->path.count > 1) {
            self->cheapest.count = 0;
            APPEND(self->host, self->cheapest, self->path.at, self->path.count);
        }
    }
    self->path.count = 0;
    APPEND(self->host, self->path, self->cheapest.at, self->cheapest.count);
    return limit;
}

static void touch(RouteBounder *self, int vertex)
{
    if (mark_new(&self->is_touched, vertex)) {
        PUSH(self->host, self->touched, self->piece[vertex] = vertex);
        self->taken[vertex] = 0;
    }
}

static void join(RouteBounder *self, Edge ends)
{
    touch(self, ends.source);
    touch(self, ends.target);
    unite(self->piece, ends.source, ends.target);
    self->taken[ends.source]++;
    self->taken[ends.target] += self->term->graph->is_directed ? 2 : 1;
}

/* Returns how many there are. */
static int find_pieces(RouteBounder *self, const Search *search)
{
    Span terminals = self->term->terminals;
    int count = 0;

    marks_clear(&self->is_touched);
    self->touched.count = 0;
    for (int i = 0; i < terminals.count; i++)
        touch(self, terminals.at[i]);
    if (self->by_ascent)
        join(self, (Edge){terminals.at[1], terminals.at[0]});
    for (int i = 0; i < search->present_count; i++, host_tick(self->host, 8))
        join(self, graph_oriented(self->term->graph, search->present[i]));
    for (int i = 0; i < self->touched.count; i++)
        count += self->piece[self->touched.at[i]] == self->touched.at[i];
    return count;
}

/* Where the route enters a piece, and where it leaves. Its edges are barred from the way between. */
static Edge take_piece(RouteBounder *self, const Search *search, int root)
{
    Edge ends = {-1, -1};

    for (int i = 0; i < self->touched.count; i++) {
        int vertex = self->touched.at[i], taken = self->taken[vertex];

        if (find_root(self->piece, vertex) != root || taken == 2 + self->term->graph->is_directed)
            continue;
        if (taken != 1 || (!self->term->graph->is_directed && ends.source >= 0))
            ends.target = vertex;
        if (taken != 2 && ends.source < 0)
            ends.source = vertex;
    }
    for (int i = 0; i < search->present_count; i++, host_tick(self->host, 4))
        if (find_root(self->piece, self->term->graph->edges[search->present[i]].source) == root)
            set_mark(&self->is_barred, search->present[i]);
    return ends;
}

static Score link_two_pieces(RouteBounder *self, const Probe *probe, Edge first, Edge second, Score limit)
{
    const Graph *graph = self->term->graph;

    if (graph->is_directed) {
        Score there = find_path(self, probe, first.target, second.source, limit);

        return there < limit ? there + find_path(self, probe, second.target, first.source, limit - there)
                             : limit;
    }

    Score *costs = NEW_ARRAY(self->host, Score, graph->edge_count);

    for (int edge = 0; edge < graph->edge_count; edge++)
        costs[edge] = is_absent(probe->search, edge) || is_marked(&self->is_barred, edge)
                          ? NO_WAY
                          : cost_of(probe, edge);

    Score cost = cheapest_disjoint_paths(self->host, graph, costs, first, second, &self->path);

    host_release(self->host, costs);
    return MIN(cost, limit);
}

static Score cheapest_rest(RouteBounder *self, const Probe *probe, Score limit)
{
    const Search *search = probe->search;

    marks_clear(&self->is_barred);
    self->path.count = 0;
    if (self->touched.count == 0)
        return try_edges(self, probe, (Span){search->order, search->open_count}, limit);

    int root = find_root(self->piece, self->touched.at[0]);
    Edge ends = take_piece(self, search, root);

    for (int i = self->touched.count - 1; i > 0; i--)
        if (find_root(self->piece, self->touched.at[i]) != root)
            return link_two_pieces(self, probe, ends,
                                   take_piece(self, search, find_root(self->piece, self->touched.at[i])),
                                   limit);
    return self->touched.count == 1 ? try_edges(self, probe, hop_edges(self->term->graph, ALONG, root), limit)
                                    : find_path(self, probe, ends.target, ends.source, limit);
}

/* Drops the edges that are too dear, or too far from the route, for any that is above the floor. */
static void keep_nearby(RouteBounder *self, Probe *probe, Score limit)
{
    Search *search = probe->search;

    marks_clear(&self->is_barred);
    if (self->touched.count > 0)
        find_path(self, probe, -1, self->touched.at[0], limit);
    for (int i = search->open_count - 1; i >= 0; i--, host_tick(self->host, 3)) {
        int edge = search->order[i], head = graph_oriented(self->term->graph, edge).target;
        Score onward = self->touched.count == 0             ? 0
                       : is_marked(&self->is_reached, head) ? self->costs[head]
                                                            : limit;

        if (onward + cost_of(probe, edge) >= limit)
            search_decide(search, edge, false);
    }
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    RouteBounder *self = (RouteBounder *)relaxation;
    const Search *search = probe->search;

    if (find_pieces(self, search) != 2 && self->by_ascent)
        return self->by_ascent->bound(self->by_ascent, probe);

    Score plain = probe_plain_bound(probe), limit = MIN(plain - probe->floor, NO_WAY),
          cost = cheapest_rest(self, probe, limit);

    if (cost >= limit)
        return NO_SCORE;
    /* Two paths of a digraph may share edges. */
    marks_clear(&self->is_barred);
    self->cheapest.count = 0;
    APPEND(self->host, self->cheapest, search->present, search->present_count);
    for (int i = 0; i < self->path.count; i++)
        if (is_open(search, self->path.at[i]) && mark_new(&self->is_barred, self->path.at[i]))
            PUSH(self->host, self->cheapest, self->path.at[i]);
    probe->offer(probe, span_of(&self->cheapest));
    if (probe->is_global && probe->floor > NO_SCORE && !self->by_ascent)
        keep_nearby(self, probe, plain - probe->floor);
    return plain - cost;
}

Relaxation *route_relaxation(Host *host, const Term *term)
{
    int count = term->graph->vertex_count;
    Relaxation *by_ascent = is_cycle_kind(term->kind) ? NULL : path_relaxation(host, term);

    if (by_ascent && (term->terminals.count < 2 || route_ends_at_start(term->terminals)))
        return by_ascent;

    RouteBounder *self = NEW(host, RouteBounder);

    *self = (RouteBounder){{bound},
                           term,
                           by_ascent,
                           host,
                           NEW_ARRAY(host, Score, count),
                           NEW_ARRAY(host, int, count),
                           NEW_ARRAY(host, int, count),
                           NEW_ARRAY(host, int, count),
                           marks_new(host, count),
                           marks_new(host, count),
                           marks_new(host, term->graph->edge_count)};
    RESERVE(host, self->heap, 1);
    RESERVE(host, self->touched, 1);
    RESERVE(host, self->path, 1);
    RESERVE(host, self->cheapest, 1);
    return &self->relaxation;
}
