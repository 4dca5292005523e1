/*
 * Node-separator inequalities, as Fischetti and others use them: a set that holds two vertices and joins them
 * has a vertex of each separator between them. They need no variable for an edge. A separator is a minimum
 * cut in the network where each vertex is an arc, from its *entry* to its *exit*.
 *
 * They are strong only where one of the two vertices is sure, so the first branches look for such a root. But
 * a connected set that cannot meet a target on one side of a separator must cross it, wherever its root is.
 */
#include <math.h>

#include "core/conditions/registry.h"
#include "core/kinds/connected/joining_cuts.h"
#include "core/optimize/flow_network.h"

#define WORTH_CUTTING 1e-2

typedef struct SeparatorCuts {
    Cuts cuts;
    const Graph *graph;
    bool joins_all; /* and not just the terminals */
    const bool *is_terminal;
    FlowNetwork network;
    Marks is_border, is_beyond, is_done;
    Ints queue;
    Heap heaviest;
    int root;
    Sums targets;     /* the bounds that the empty set breaks */
    bool *is_no_leaf; /* by vertex, of any best set */
} SeparatorCuts;

static int entry_of(int vertex)
{
    return 2 * vertex;
}

static int exit_of(int vertex)
{
    return 2 * vertex + 1;
}

static bool may_be_dropped(const Sums *sums, const Extent *extents, int vertex)
{
    for (int i = 0; i < sums->count; i++) {
        Amount weight = sum_weight(&sums->at[i], vertex);

        if (weight > 0 ? sums->at[i].least > extents[i].lightest
                       : weight < 0 && sums->at[i].most < extents[i].heaviest)
            return false;
    }
    return true;
}

static void start(Cuts *cuts, CutPool *pool, Probe *probe)
{
    SeparatorCuts *self = (SeparatorCuts *)cuts;
    const Family *family = probe->search->family;
    Sums sums = family_sums_and_sizes(pool->host, family);
    Extent *extents = NEW_ARRAY(pool->host, Extent, sums.count);
    bool may_dominate = probe->wants_one && self->joins_all && family->terms.count == 1 &&
                        has_only(family_traits(family), HAS_FIXED | HAS_SIZES | HAS_SUMS);

    for (int i = 0; i < sums.count; i++) {
        extents[i] = sum_extent(&sums.at[i], family->element_count);
        if (sums.at[i].least > 0 && self->joins_all)
            PUSH(pool->host, self->targets, sums.at[i]);
    }
    self->is_no_leaf = NEW_ARRAY(pool->host, bool, family->element_count);
    for (int vertex = 0; vertex < family->element_count; vertex++)
        self->is_no_leaf[vertex] = may_dominate && probe->scores[vertex] < 0 &&
                                   !is_present(probe->search, vertex) &&
                                   may_be_dropped(&sums, extents, vertex);
}

/* A vertex that is no leaf has two neighbors: so one besides any other. */
static void cut_leaves(SeparatorCuts *self, CutPool *pool)
{
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++) {
        double around = 0, largest = pool->point[vertex];
        int spared = vertex;

        if (!self->is_no_leaf[vertex] || pool->point[vertex] < WORTH_CUTTING)
            continue;
        for_each_neighbor (neighbor, self->graph, vertex) {
            around += pool->point[neighbor];
            spared = pool->point[neighbor] > largest ? neighbor : spared;
            largest = MAX(largest, pool->point[neighbor]);
        }
        if (around - largest > pool->point[vertex] - WORTH_CUTTING)
            continue;
        for_each_neighbor (neighbor, self->graph, vertex)
            cut_add_element(pool, neighbor, 1);
        cut_add_element(pool, vertex, -1);
        cut_add_element(pool, spared, -1);
        cut_close(pool, 0, INFINITY);
    }
}

static bool misses_target(const SeparatorCuts *self, const CutPool *pool)
{
    for (int i = 0; i < self->targets.count; i++, host_tick(pool->host, self->graph->vertex_count)) {
        Amount most = 0;

        for (int vertex = 0; vertex < self->graph->vertex_count; vertex++)
            if (!is_marked(&self->is_beyond, vertex) && !pool->is_retired[vertex])
                most += MAX(sum_weight(&self->targets.at[i], vertex), 0);
        if (most < self->targets.at[i].least)
            return true;
    }
    return false;
}

/* The flow goes against the arcs, to the root. */
static void build_network(SeparatorCuts *self, const CutPool *pool)
{
    flow_network_clear(&self->network);
    set_mark(&self->network.is_sink, entry_of(self->root));
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++) {
        if (pool->point[vertex] <= NO_FLOW)
            continue;
        flow_network_add(&self->network, entry_of(vertex), exit_of(vertex), pool->point[vertex], 0);
        for_each_hop (hop, self->graph, AGAINST, vertex)
            if (pool->point[hop.end] > NO_FLOW)
                flow_network_add(&self->network, exit_of(vertex), entry_of(hop.end), 2, 0);
    }
}

/* Of the neighbors of the cut's side, those that the root can get to are a minimal separator. */
static void add_separator(SeparatorCuts *self, CutPool *pool)
{
    const FlowNetwork *network = &self->network;

    marks_clear(&self->is_border);
    for (int i = 0; i < network->side.count; i++) {
        if (network->side.at[i] % 2 == 0)
            continue;
        set_mark(&self->is_done, network->side.at[i] / 2);
        for_each_hop (hop, self->graph, AGAINST, network->side.at[i] / 2)
            if (!is_marked(&network->is_inside, exit_of(hop.end)))
                set_mark(&self->is_border, hop.end);
    }
    marks_clear(&self->is_beyond);
    set_mark(&self->is_beyond, self->root);
    self->queue.count = 0;
    for (PUSH(pool->host, self->queue, self->root); self->queue.count;) {
        int vertex = POP(self->queue);

        for_each_hop (hop, self->graph, ALONG, vertex) {
            if (pool->is_retired[hop.end] || !mark_new(&self->is_beyond, hop.end))
                continue;
            if (is_marked(&self->is_border, hop.end))
                cut_add_element(pool, hop.end, 1);
            else
                PUSH(pool->host, self->queue, hop.end);
        }
        host_tick(pool->host, 3 + hop_count(self->graph, ALONG, vertex));
    }
}

static void separate(Cuts *cuts, CutPool *pool)
{
    SeparatorCuts *self = (SeparatorCuts *)cuts;
    const double *point = pool->point;

    for (int vertex = 0; vertex < self->graph->vertex_count && self->joins_all; vertex++)
        if (point[vertex] > point[self->root] + NO_FLOW)
            self->root = vertex;

    double doubt = self->targets.count ? 0 : 1 - point[self->root];

    cut_leaves(self, pool);
    build_network(self, pool);
    marks_clear(&self->is_done);
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++)
        if ((self->joins_all || self->is_terminal[vertex]) && vertex != self->root &&
            point[vertex] > doubt + WORTH_CUTTING)
            heap_push(pool->host, &self->heaviest, -point[vertex], vertex);
    while (self->heaviest.count) {
        int vertex = heap_pop(&self->heaviest).item;

        if (is_marked(&self->is_done, vertex))
            continue;
        flow_network_drain(&self->network);
        /* The later vertices ask for no more, so they need only get as far as this one. */
        if (flow_network_send(&self->network, exit_of(vertex), point[vertex] - doubt - WORTH_CUTTING) <= 0) {
            set_mark(&self->network.is_sink, exit_of(vertex));
            continue;
        }
        add_separator(self, pool);
        cut_add_element(pool, vertex, -1);

        bool needs_root = !misses_target(self, pool);

        cut_add_element(pool, self->root, -needs_root);
        cut_close(pool, -needs_root, INFINITY);
    }
}

/* The root is the vertex with the most of the point in and around it. */
static int advise(Cuts *cuts, const CutPool *pool, const Search *search)
{
    SeparatorCuts *self = (SeparatorCuts *)cuts;
    double most = -1;
    int best = -1;

    for (int i = 0; i < search->open_count && search->present_count == 0; i++) {
        double worth = 1;

        for_each_hop (hop, self->graph, ALONG, search->order[i])
            worth += pool->point[hop.end];
        worth *= pool->point[search->order[i]];
        best = worth > most ? search->order[i] : best;
        most = MAX(most, worth);
    }
    return best;
}

Cuts *separator_cuts(Host *host, const Term *term)
{
    const Graph *graph = term->kind->is_directed ? term->given : term->graph;
    int count = graph->vertex_count;
    bool joins_all = term->kind->demands & ASKS_CONNECTED;

    if (count == 0 || (!joins_all && term->terminals.count < 2))
        return NULL;

    SeparatorCuts *self = NEW(host, SeparatorCuts);

    *self =
        (SeparatorCuts){{start, separate, .advise = advise, .first = term->kind->new_relaxation(host, term)},
                        graph,
                        joins_all,
                        term_terminal_flags(host, term),
                        flow_network_new(host, 2 * count),
                        marks_new(host, count),
                        marks_new(host, count),
                        marks_new(host, count),
                        .root = joins_all ? 0 : term->terminals.at[0]};
    return &self->cuts;
}
