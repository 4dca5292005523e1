/*
 * Lazy generation of cycle constraints. Propagation searches the graph for a forbidden cycle through each new
 * vertex. Rules and advice come from the core: the 2-core of the present and open vertices, from which
 * simplicial vertices are peeled too where triangles are allowed. Its chordless cycles become noncovers, if
 * they can be listed in time.
 */
#include "core/kinds/forests/cycle_free.h"

#include "core/base/sort.h"
#include "core/graph/paths.h"

static int count_usable_neighbors(const CycleFree *self, Search *search, int vertex)
{
    int count = 0;

    for_each_neighbor (neighbor, self->graph, vertex)
        count += cycle_free_uses(self, search, neighbor);
    host_tick(search->host, 2 + 2 * (int64_t)graph_degree(self->graph, vertex));
    return count;
}

static bool is_on_cycle(CycleFree *self, Search *search, int vertex)
{
    return count_usable_neighbors(self, search, vertex) > 1 && self->closes_cycle(self, search, vertex);
}

/* Rules out only the open vertices next to a new one. Any other fails at once when it is tried. */
static bool propagate_each(Propagator *propagator, Search *search, SearchMark since)
{
    CycleFree *self = (CycleFree *)propagator;
    int count = search->present_count;
    bool holds = true;

    self->uses_open = false;
    /* The new vertices come in one at a time, so that each is checked against a set that is a member. */
    for (int i = since.present_count; i < count; i++)
        search->is_present[search->present[i]] = false;
    for (int i = since.present_count; i < count; i++) {
        holds = holds && !is_on_cycle(self, search, search->present[i]);
        search->is_present[search->present[i]] = true;
    }
    for (int i = since.present_count; i < count && holds; i++)
        for_each_neighbor (neighbor, self->graph, search->present[i])
            if (is_open(search, neighbor) && is_on_cycle(self, search, neighbor))
                search_decide(search, neighbor, false);
    return holds;
}

static bool may_block(Propagator *propagator, Search *search, int vertex)
{
    CycleFree *self = (CycleFree *)propagator;

    self->uses_open = true;
    return is_on_cycle(self, search, vertex);
}

/* Degrees in the core are in `scratch`, and a vertex that has left it has 0. */
static bool is_in_core(const CycleFree *self, const Search *search, int vertex)
{
    return cycle_free_uses(self, search, vertex) && self->scratch[vertex] > 0;
}

/* Where triangles are allowed, a vertex whose neighbors are a clique is on no forbidden cycle either. */
static bool is_on_no_cycle(CycleFree *self, Search *search, int vertex)
{
    int degree = self->scratch[vertex];

    if (degree <= 1 || self->forbids(3))
        return degree <= 1;
    host_tick(search->host, graph_degree(self->graph, vertex));
    marks_clear(&self->near);
    for_each_neighbor (neighbor, self->graph, vertex)
        if (is_in_core(self, search, neighbor))
            set_mark(&self->near, neighbor);
    for_each_neighbor (neighbor, self->graph, vertex) {
        int shared = 0;

        if (!is_marked(&self->near, neighbor))
            continue;
        if (self->scratch[neighbor] < degree)
            return false;
        for_each_neighbor (other, self->graph, neighbor)
            shared += is_marked(&self->near, other);
        host_tick(search->host, graph_degree(self->graph, neighbor));
        if (shared < degree - 1)
            return false;
    }
    return true;
}

static int usable_vertex(const Search *search, int number)
{
    return number < search->open_count ? search->order[number] : search->present[number - search->open_count];
}

/* One round. The neighbors of what leaves the core wait for the next, so a hub is looked at once a round. */
static void peel_pending(CycleFree *self, Search *search)
{
    Ints *pending = &self->pending;
    int count = pending->count;

    copy_bytes(self->queue, pending->at, (size_t)count * sizeof(int));
    pending->count = 0;
    marks_clear(&self->seen);
    for (int i = 0; i < count; i++, host_tick(search->host, 4)) {
        int vertex = self->queue[i];

        if (self->scratch[vertex] == 0 || !is_on_no_cycle(self, search, vertex))
            continue;
        self->scratch[vertex] = 0;
        for_each_neighbor (neighbor, self->graph, vertex)
            if (is_in_core(self, search, neighbor) && --self->scratch[neighbor] > 0 &&
                mark_new(&self->seen, neighbor))
                PUSH(search->host, *pending, neighbor);
        host_tick(search->host, 2 * (int64_t)graph_degree(self->graph, vertex));
    }
}

/* Lists in `queue` the present and open vertices that may be on a forbidden cycle. */
static int find_core(CycleFree *self, Search *search)
{
    int count = search->open_count + search->present_count, kept = 0;
    Ints *pending = &self->pending;

    assert(pending->count == 0);
    self->uses_open = true;
    for (int i = 0; i < count; i++) {
        PUSH(search->host, *pending, usable_vertex(search, i));
        self->scratch[LAST(*pending)] = count_usable_neighbors(self, search, LAST(*pending));
    }
    while (pending->count)
        peel_pending(self, search);
    for (int i = 0; i < count; i++)
        if (self->scratch[usable_vertex(search, i)] > 0)
            self->queue[kept++] = usable_vertex(search, i);
    return kept;
}

/* The graph on the core, in which vertex i is queue[i]. */
static const Graph *core_graph(CycleFree *self, Search *search, int size)
{
    VECTOR(Edge) edges = {0};

    sort_by_key(search->host, self->queue, size, NULL);
    marks_clear(&self->seen);
    for (int i = 0; i < size; i++) {
        set_mark(&self->seen, self->queue[i]);
        self->scratch[self->queue[i]] = i;
    }
    for (int i = 0; i < size; i++) {
        for_each_neighbor (neighbor, self->graph, self->queue[i])
            if (neighbor > self->queue[i] && is_marked(&self->seen, neighbor))
                PUSH(search->host, edges, (Edge){i, self->scratch[neighbor]});
        host_tick(search->host, 2 + graph_degree(self->graph, self->queue[i]));
    }
    return graph_from_list(search->host, (EdgeList){size, edges.count, .edges = edges.at});
}

/* Whether every cycle is even, which spares listing them where only odd ones are forbidden. */
static bool is_bipartite(Host *host, const Graph *graph)
{
    int *distance = ints_filled(host, graph->vertex_count, -1),
        *order = NEW_ARRAY(host, int, graph->vertex_count);

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        if (distance[vertex] < 0)
            graph_search(host, graph, vertex, distance, order);
    for (int i = 0; i < graph->edge_count; i++)
        if (distance[graph->edges[i].source] == distance[graph->edges[i].target])
            return false;
    return true;
}

static bool is_harmless(const CycleFree *self, Host *host, const Graph *core)
{
    return !self->forbids(4) && is_bipartite(host, core);
}

/*
 * A search from each vertex of a large set would be quadratic, so with nothing open it is judged as a whole.
 */
static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    CycleFree *self = (CycleFree *)propagator;
    int arrived = search->present_count - since.present_count;

    if (search->open_count > 0 || arrived < 4 + search->present_count / 4)
        return propagate_each(propagator, search, since);

    int size = find_core(self, search);
    MemoryMark mark = host_mark(search->host);
    bool holds =
        size == 0 || (!self->forbids(4) && is_harmless(self, search->host, core_graph(self, search, size)));

    host_release_since(search->host, mark);
    return holds;
}

/*
 * Whether listing would run out of time again: no vertex of the last core that did is absent, so all its
 * cycles are still there, and the budget is hardly greater.
 */
static bool would_be_late_again(const CycleFree *self, Search *search, int64_t ticks)
{
    for (int i = 0; i < self->late_core.count; i++)
        if (is_absent(search, self->late_core.at[i]))
            return false;
    return self->late_core.count && ticks <= self->late_ticks + self->late_ticks / 8;
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    CycleFree *self = (CycleFree *)propagator;
    Host *host = search->host;
    int64_t ticks = search->deadline - host_ticks(host);

    if (would_be_late_again(self, search, ticks)) {
        search_make_late(search);
        return false;
    }

    int size = find_core(self, search);
    MemoryMark mark = host_mark(host);
    const Graph *core = core_graph(self, search, size);
    Stream *cycles =
        is_harmless(self, host, core) ? NULL : chordless_cycles(host, core, search->family->max_size);
    const Ids *cycle = NULL;

    while (cycles && (cycle = cycles->next(cycles)) && !search_is_late(search)) {
        for (int i = 0; i < cycle->count; i++)
            self->scratch[i] = self->queue[cycle->at[i]];
        if (self->forbids(cycle->count)) {
            search_forbid(search, rules, (Span){self->scratch, cycle->count});
            search_charge_for_cycle(search);
        }
    }
    host_release_since(host, mark);
    if (cycle) {
        self->late_core.count = 0;
        APPEND(host, self->late_core, self->queue, size);
        self->late_ticks = ticks;
    }
    return !cycle;
}

static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    CycleFree *self = (CycleFree *)propagator;
    int size = find_core(self, search), best_degree = 0;

    for (int i = 0; i < size; i++) {
        int vertex = self->queue[i];

        if (!is_open(search, vertex))
            continue;
        PUSH(search->host, advice->elements, vertex);
        if (self->scratch[vertex] > best_degree) {
            best_degree = self->scratch[vertex];
            LAST(advice->elements) = advice->elements.at[0];
            advice->elements.at[0] = vertex;
        }
    }
    if (!self->forbids(4)) {
        MemoryMark mark = host_mark(search->host);

        if (is_harmless(self, search->host, core_graph(self, search, size)))
            advice->elements.count = 0;
        host_release_since(search->host, mark);
    }
}

Propagator *cycle_free_new(Host *host, const Graph *graph, bool (*forbids)(int length),
                           bool (*closes_cycle)(CycleFree *self, Search *search, int vertex))
{
    CycleFree *self = NEW(host, CycleFree);

    *self = (CycleFree){
        .propagator = {propagate, describe, advise, may_block},
        .graph = graph,
        .forbids = forbids,
        .closes_cycle = closes_cycle,
        .seen = marks_new(host, graph->vertex_count),
        .near = marks_new(host, graph->vertex_count),
        .queue = NEW_ARRAY(host, int, graph->vertex_count),
        .scratch = NEW_ARRAY(host, int, graph->vertex_count),
    };
    return &self->propagator;
}
