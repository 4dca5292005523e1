#include "core/kinds/cycle_free.h"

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
static bool propagate(Propagator *propagator, Search *search, SearchMark since)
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

/* Lists in `queue` the present and open vertices that may be on a cycle, with their degrees in `scratch`. */
static int find_core(CycleFree *self, Search *search)
{
    int count = search->open_count + search->present_count, peeled = 0, *degree = self->scratch, kept = 0;

    self->uses_open = true;
    for (int i = 0; i < count; i++) {
        int vertex = i < search->open_count ? search->order[i] : search->present[i - search->open_count];

        degree[vertex] = count_usable_neighbors(self, search, vertex);
        if (degree[vertex] <= 1)
            self->queue[peeled++] = vertex;
    }
    for (int next = 0; next < peeled; next++) {
        for_each_neighbor (neighbor, self->graph, self->queue[next])
            if (cycle_free_uses(self, search, neighbor) && --degree[neighbor] == 1)
                self->queue[peeled++] = neighbor;
        host_tick(search->host, 2 + graph_degree(self->graph, self->queue[next]));
    }
    for (int i = 0; i < count; i++) {
        int vertex = i < search->open_count ? search->order[i] : search->present[i - search->open_count];

        if (degree[vertex] > 1)
            self->queue[kept++] = vertex;
    }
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
    return graph_from_sorted(search->host, size, NULL, edges.at, edges.count, NULL);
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

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    CycleFree *self = (CycleFree *)propagator;
    Host *host = search->host;
    MemoryMark mark = host_mark(host);
    const Graph *core = core_graph(self, search, find_core(self, search));
    Stream *cycles =
        is_harmless(self, host, core) ? NULL : chordless_cycles(host, core, search->family->max_size);
    const Ids *cycle = NULL;

    while (cycles && (cycle = cycles->next(cycles)) && !search_is_late(search)) {
        for (int i = 0; i < cycle->count; i++)
            self->scratch[i] = self->queue[cycle->at[i]];
        if (self->forbids(cycle->count))
            search_forbid(search, rules, (Span){self->scratch, cycle->count});
        host_tick(host, 100); /* the cost that the rule brings later */
    }
    host_release_since(host, mark);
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
        .propagator = {propagate, describe, advise, may_block, false},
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
