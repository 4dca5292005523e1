/*
 * The propagator of a simple path or cycle: degree constraints, subtour elimination and reachability, as for
 * the circuit constraint of constraint programming, but a route need not visit every vertex. It keeps no
 * state between calls.
 *
 * The present edges form *pieces* of the route. One of them grows, and from its *tip* all else that must be
 * on the route has to stay within reach. So the search for a path between two terminals meets no dead end, as
 * in the flashlight method of Read and Tarjan.
 *
 * In a digraph a vertex is also entered at most once and left at most once, and a piece grows at its head.
 */
#include "core/kinds/routes/route.h"

#include "core/base/union_find.h"
#include "core/search/spread.h"

typedef struct Router {
    Propagator propagator;
    const Graph *graph;
    bool is_cycle;
    Span terminals;
    const bool *is_terminal;
    int *degree, *piece; /* by vertex; only those of `touched` are set */
    char *used_ways;     /* likewise, in a digraph: a bit for each Way in which it can take no further edge */
    Ints touched;        /* the terminals, and the ends of present edges */
    int piece_count;     /* a terminal on no edge is one too */
    bool is_closed;      /* there is a cycle */
    Spread spread, from_end;
    Ints kept;
} Router;

static int most_edges_at(const Router *self, int vertex)
{
    return self->is_terminal[vertex] && !self->is_cycle ? 1 : 2;
}

static void touch(Router *self, Host *host, int vertex)
{
    if (self->piece[vertex] < 0) {
        PUSH(host, self->touched, self->piece[vertex] = vertex);
        self->piece_count++;
    }
}

static bool runs_with_route(const Router *self, int edge)
{
    Edge ends = graph_oriented(self->graph, edge);

    return !(self->used_ways[ends.source] & 1 << ALONG) && !(self->used_ways[ends.target] & 1 << AGAINST);
}

static void use_ways(Router *self, int tail, int head)
{
    if (self->graph->is_directed && tail >= 0)
        self->used_ways[tail] |= 1 << ALONG;
    if (self->graph->is_directed && head >= 0)
        self->used_ways[head] |= 1 << AGAINST;
}

/* False if a vertex is on too many edges. */
static bool find_pieces(Router *self, const Search *search)
{
    bool fits = true;

    for (; self->touched.count; self->touched.count--) {
        self->piece[LAST(self->touched)] = -1;
        self->degree[LAST(self->touched)] = 0;
        self->used_ways[LAST(self->touched)] = 0;
    }
    self->piece_count = 0;
    self->is_closed = false;
    for (int i = 0; i < self->terminals.count; i++)
        touch(self, search->host, self->terminals.at[i]);
    if (!self->is_cycle && self->terminals.count > 0)
        use_ways(self, self->terminals.count > 1 ? self->terminals.at[1] : -1, self->terminals.at[0]);
    for (int i = 0; i < search->present_count; i++, host_tick(search->host, 12)) {
        Edge edge = graph_oriented(self->graph, search->present[i]);

        fits &= runs_with_route(self, search->present[i]);
        use_ways(self, edge.source, edge.target);
        touch(self, search->host, edge.source);
        touch(self, search->host, edge.target);
        fits &= ++self->degree[edge.source] <= most_edges_at(self, edge.source);
        fits &= ++self->degree[edge.target] <= most_edges_at(self, edge.target);
        if (unite(self->piece, edge.source, edge.target))
            self->piece_count--;
        else
            self->is_closed = true;
    }
    return fits;
}

/*
 * Drops the open edges at a vertex that would pass a degree bound, or close a cycle too soon. Returns how
 * many are left, and sets `last` to one of those.
 */
static int trim_edges_at(Router *self, Search *search, int vertex, int *last)
{
    int count = 0;

    for_each_arc (arc, self->graph, vertex) {
        int edge = self->graph->arc_edges[arc], head = self->graph->arc_heads[arc];

        if (!is_open(search, edge))
            continue;
        if (self->degree[vertex] == most_edges_at(self, vertex) ||
            self->degree[head] == most_edges_at(self, head) || !runs_with_route(self, edge) ||
            (self->piece[head] >= 0 && find_root(self->piece, head) == find_root(self->piece, vertex) &&
             (!self->is_cycle || self->piece_count > 1))) {
            search_decide(search, edge, false);
        } else {
            *last = edge;
            count++;
        }
    }
    host_tick(search->host, 3 * (int64_t)graph_degree(self->graph, vertex));
    return count;
}

/*
 * False if more ends are stuck than a path may have. Sets `forced` to an edge that a loose end must take, if
 * any.
 */
static bool trim_edges(Router *self, Search *search, int *forced)
{
    int free_ends = self->is_cycle ? 0 : 2 - self->terminals.count, unless_free = -1;

    for (int i = 0; i < self->touched.count; i++) {
        int vertex = self->touched.at[i], last = -1, left = trim_edges_at(self, search, vertex, &last);

        if (self->degree[vertex] == most_edges_at(self, vertex))
            continue;
        if (left == 0 && (self->is_terminal[vertex] || --free_ends < 0))
            return false;
        if (left == 1)
            *(self->is_terminal[vertex] ? forced : &unless_free) = last;
    }
    if (free_ends == 0 && *forced < 0)
        *forced = unless_free;
    return true;
}

/* The loose ends of the growing piece; of a cycle only one, since it must reach the other. */
static Span find_tips(Router *self, int tips[2])
{
    assert(self->touched.count > 0);

    int count = 0, growing = find_root(self->piece, self->touched.at[0]);

    for (int i = self->touched.count - 1; i >= 0 && count < 2 - self->is_cycle; i--) {
        int vertex = self->touched.at[i];

        if (self->degree[vertex] < most_edges_at(self, vertex) && find_root(self->piece, vertex) == growing &&
            !(self->is_cycle && (self->used_ways[vertex] & 1 << ALONG)))
            tips[count++] = vertex;
    }
    return (Span){tips, count};
}

/* Whether the cheapest ways to one end of an edge and on from its other end leave room for it. */
static bool fits_between(const Spread *to, const Spread *onward, Edge edge, double room)
{
    for (int turn = to->graph->is_directed; turn < 2; turn++, edge = (Edge){edge.target, edge.source})
        if (is_marked(&to->is_reached, edge.source) && is_marked(&onward->is_reached, edge.target) &&
            to->cost[edge.source] + onward->cost[edge.target] <= room)
            return true;
    return false;
}

/*
 * Before any edge is present, a bounded route from one terminal to another, or back to the same, can use only
 * the edges of a short enough walk between them. Later this would double the cost of each step.
 */
static void keep_between_terminals(Router *self, Search *search, Budget budget)
{
    Span ends = self->terminals;

    if (search->present_count > 0 || ends.count < 2 - self->is_cycle ||
        (!budget.costs && budget.most >= self->graph->vertex_count && !self->graph->is_directed))
        return;
    spread_from(&self->spread, search, (Span){ends.at, 1}, budget);
    spread_from(&self->from_end, search, (Span){ends.at + !self->is_cycle, 1}, budget);
    for (int i = search->open_count - 1; i >= 0; i--, host_tick(search->host, 3)) {
        int edge = search->order[i];

        if (!fits_between(&self->spread, &self->from_end, graph_oriented(self->graph, edge),
                          budget.most - (budget.costs ? budget.costs[edge] : 1)))
            search_decide(search, edge, false);
    }
}

/*
 * Drops the edges that the tips cannot reach within the budget. False if another piece or end is out of
 * reach.
 */
static bool keep_within_reach(Router *self, Search *search)
{
    int tips[2], growing = find_root(self->piece, self->touched.at[0]);
    Budget budget = search_budget_left(search);
    const Spread *spread = &self->spread;

    spread_from(&self->spread, search, find_tips(self, tips), budget);
    for (int i = 0; i < self->touched.count; i++) {
        int vertex = self->touched.at[i];

        if (!is_marked(&spread->is_reached, vertex) &&
            (self->degree[vertex] < most_edges_at(self, vertex) || find_root(self->piece, vertex) != growing))
            return false;
    }
    self->kept.count = 0;
    for (int i = 0; i < spread->reached.count; i++) {
        for_each_arc (arc, self->graph, spread->reached.at[i])
            if (self->graph->arc_heads[arc] > spread->reached.at[i] &&
                is_marked(&spread->is_reached, self->graph->arc_heads[arc]))
                PUSH(search->host, self->kept, self->graph->arc_edges[arc]);
    }
    search_keep_only(search, span_of(&self->kept));
    keep_between_terminals(self, search, budget);
    return true;
}

/*
 * Takes the edge. On a cycle, or a path with both ends given, the route cannot stop at a new vertex, so it
 * also follows any chain of those that have one way on. One propagation for each edge would take quadratic
 * time.
 */
static void take_forced(Router *self, Search *search, int edge)
{
    Edge ends = graph_oriented(self->graph, edge);
    Way way = self->piece[ends.source] < 0 ? AGAINST : ALONG;
    int tip = way == ALONG ? ends.target : ends.source, before = ends.source + ends.target - tip;
    bool must_go_on = self->is_cycle || self->terminals.count == 2;

    assert(is_open(search, edge) && (self->piece[ends.source] >= 0 || self->piece[ends.target] >= 0));
    search_decide(search, edge, true);
    while (must_go_on && self->piece[tip] < 0) {
        int open_count = 0;
        Hop next = {0};

        for_each_hop (hop, self->graph, way, tip) {
            if (is_open(search, hop.edge) &&
                !(hop.end == before && self->graph->is_directed && self->piece[before] < 0)) {
                open_count++;
                next = hop;
            }
        }
        host_tick(search->host, 3 * (int64_t)graph_degree(self->graph, tip));
        if (open_count != 1)
            return;
        search_decide(search, next.edge, true);
        before = tip;
        tip = next.end;
    }
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Router *self = (Router *)propagator;
    int forced = -1;

    (void)since;
    if (route_ends_at_start(self->terminals) || !find_pieces(self, search) ||
        (self->is_closed && (!self->is_cycle || self->piece_count > 1)) || !trim_edges(self, search, &forced))
        return false;
    if (forced >= 0 && is_open(search, forced))
        take_forced(self, search, forced);
    if (forced >= 0)
        return is_present(search, forced);
    if (search->open_count == 0)
        return search->present_count > 0 && self->piece_count == 1;
    return self->touched.count == 0 || keep_within_reach(self, search);
}

/* A path with a free end may take any one of the edges there, if those are the last that are open. */
static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Router *self = (Router *)propagator;
    int tips[2], last;

    find_pieces(self, search);
    if (self->is_cycle || self->piece_count != 1)
        return false;

    Span ends = find_tips(self, tips);

    for (int i = 0; i < ends.count; i++) {
        if (trim_edges_at(self, search, ends.at[i], &last) == search->open_count) {
            search_add_rule(search, rules, (Span){0}, (Span){search->order, search->open_count},
                            quota_between(search->present_count == 0, 1));
            return true;
        }
    }
    return false;
}

/* An edge at a tip, if there is one. Parallel edges are twins. */
static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    Router *self = (Router *)propagator;
    int tips[2], edge = search->order[0];

    find_pieces(self, search);

    Span ends = self->touched.count ? find_tips(self, tips) : (Span){0};

    for (int i = 0; i < ends.count && !trim_edges_at(self, search, ends.at[i], &edge); i++)
        ;

    Span parallels = graph_edges_from(self->graph, graph_oriented(self->graph, edge).source,
                                      graph_oriented(self->graph, edge).target);

    advice->present_first = true;
    PUSH(search->host, advice->elements, edge);
    for (int i = 0; i < parallels.count && search->takes_twins; i++)
        if (parallels.at[i] != edge && is_open(search, parallels.at[i]))
            PUSH(search->host, advice->elements, parallels.at[i]);
    for (int count = 0; count <= 1 + self->is_cycle && advice->elements.count > 1; count++)
        advise_choice(advice, count, count);
}

Propagator *route_propagator_new(Host *host, const Term *term, bool is_cycle)
{
    Router *self = NEW(host, Router);

    *self = (Router){
        .propagator = {propagate, describe, advise, .leads = true},
        .graph = term->graph,
        .is_cycle = is_cycle,
        .terminals = term->terminals,
        .is_terminal = term_terminal_flags(host, term),
        .degree = NEW_ZEROED(host, int, term->graph->vertex_count),
        .piece = ints_filled(host, term->graph->vertex_count, -1),
        .used_ways = NEW_ZEROED(host, char, term->graph->vertex_count),
        .spread = spread_new(host, term->graph),
        .from_end = term->terminals.count ? spread_new(host, term->graph) : (Spread){0},
    };
    /* A path with no terminal grows at both of its ends. */
    if (is_cycle || term->terminals.count > 0)
        self->spread.hops = term->graph->hops[ALONG];
    self->from_end.hops = term->graph->hops[AGAINST];
    RESERVE(host, self->touched, 1);
    RESERVE(host, self->kept, 1);
    return &self->propagator;
}
