/*
 * The directed cut formulation of Steiner trees, as Koch and Martin solve it. The edges of a member lead away
 * from a root, so some arc enters each set that has a terminal and not the root. In a tree each vertex is
 * entered at most once, and must be entered to be left; and a cheapest tree has no dead end.
 *
 * The program starts with the cuts of a dual ascent. Further ones are minimum cuts next to a terminal,
 * several in a row: each is filled up, and the flow goes on to the next (nested cuts).
 */
#include <math.h>

#include "core/kinds/connected/ascent.h"
#include "core/kinds/connected/joining_cuts.h"
#include "core/optimize/flow_network.h"

#define WORTH_CUTTING 1e-3
#define LEAST_COST_SHARE 0.01 /* for rounding: what an arc costs if the point has it whole */

enum {
    MOST_NESTED = 8
};

/* As in an Ascent, an arc of a vertex leads into it. */
typedef struct ArcCuts {
    Cuts cuts;
    const Graph *graph;
    bool is_tree, has_no_dead_ends;
    int root, turn;
    bool *is_terminal, *may_be_leaf;
    int *columns;  /* by arc; -1 where it goes against a digraph */
    int *in_flow;  /* by arc: its number in the network, or -1 */
    double *loads; /* by vertex: the sum of its arcs */
    Ascent ascent;
    FlowNetwork network;
    CutPool *pool;
    Ints tree, set;
} ArcCuts;

static bool is_usable(const ArcCuts *self, int arc)
{
    return self->columns[arc] >= 0 && !self->pool->is_retired[self->columns[arc]];
}

static double share_of_arc(const ArcCuts *self, int arc)
{
    return self->columns[arc] < 0 ? 0 : self->pool->point[self->columns[arc]];
}

static void add_arc(ArcCuts *self, int arc, double factor)
{
    if (is_usable(self, arc))
        cut_add_column(self->pool, self->columns[arc], factor);
}

static void add_arcs_at(ArcCuts *self, int vertex, Way way, double factor)
{
    for_each_arc (arc, self->graph, vertex)
        add_arc(self, way == AGAINST ? arc : self->ascent.reverse[arc], factor);
}

static void take_ascent_cut(void *owner, int terminal, Score amount, Span arcs)
{
    ArcCuts *self = owner;

    (void)terminal;
    (void)amount;
    for (int i = 0; i < arcs.count; i++)
        add_arc(self, arcs.at[i], 1);
    cut_close(self->pool, 1, INFINITY);
}

static void start(Cuts *cuts, CutPool *pool, Probe *probe)
{
    ArcCuts *self = (ArcCuts *)cuts;
    const Graph *graph = self->graph;

    /* Another kind has oriented the edges. */
    self->pool =
        graph->is_directed == pool->is_oriented || cuts->orients_edges != pool->is_oriented ? NULL : pool;
    if (!self->pool)
        return;
    self->has_no_dead_ends = self->is_tree && probe->may_dominate;
    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        self->may_be_leaf[vertex] = self->is_terminal[vertex];
        self->ascent.prizes[vertex] = self->is_terminal[vertex] ? PRICELESS : 0;
        for_each_arc (arc, graph, vertex) {
            int edge = graph->arc_edges[arc];
            bool is_along = graph_oriented(graph, edge).target == vertex;

            self->columns[arc] = is_along ? edge : graph->is_directed ? -1 : edge + graph->edge_count;
            self->may_be_leaf[vertex] |= is_present(probe->search, edge);
            self->has_no_dead_ends &= probe->scores[edge] <= 0;
            self->ascent.costs[arc] = is_usable(self, arc) ? MAX(-probe->scores[edge], 0) : PRICELESS;
        }
        if (self->is_tree && self->is_terminal[vertex]) {
            add_arcs_at(self, vertex, AGAINST, 1);
            cut_close(pool, vertex != self->root, vertex != self->root);
        }
    }
    self->ascent.root = self->root;
    self->ascent.watcher = &(AscentWatcher){self, take_ascent_cut};
    ascent_bound(&self->ascent, PRICELESS);
    self->ascent.watcher = NULL;
}

static void cut_at_vertex(ArcCuts *self, int vertex)
{
    double load = self->loads[vertex], leaving = 0;

    if (load > 1 + WORTH_CUTTING) {
        add_arcs_at(self, vertex, AGAINST, 1);
        cut_close(self->pool, -INFINITY, 1);
    }
    for_each_arc (arc, self->graph, vertex) {
        int out = self->ascent.reverse[arc];

        leaving += share_of_arc(self, out);
        if (vertex != self->root &&
            share_of_arc(self, out) + share_of_arc(self, arc) > load + WORTH_CUTTING) {
            add_arcs_at(self, vertex, AGAINST, 1);
            add_arc(self, arc, -1);
            add_arc(self, out, -1);
            cut_close(self->pool, 0, INFINITY);
        }
    }
    if (self->has_no_dead_ends && !self->may_be_leaf[vertex] && leaving < load - WORTH_CUTTING) {
        add_arcs_at(self, vertex, ALONG, 1);
        add_arcs_at(self, vertex, AGAINST, -1);
        cut_close(self->pool, 0, INFINITY);
    }
}

/* The flow goes against the arcs, from a vertex to the root. */
static void build_network(ArcCuts *self)
{
    flow_network_clear(&self->network);
    set_mark(&self->network.is_sink, self->root);
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++) {
        self->loads[vertex] = 0;
        for_each_arc (arc, self->graph, vertex) {
            self->loads[vertex] += share_of_arc(self, arc);
            self->in_flow[arc] = is_usable(self, arc)
                                     ? flow_network_add(&self->network, vertex, self->graph->arc_heads[arc],
                                                        share_of_arc(self, arc), 0)
                                     : -1;
        }
    }
}

/* Returns whether all the flow got through. */
static bool cut_around(ArcCuts *self, int vertex)
{
    FlowNetwork *network = &self->network;
    double wanted = (self->is_terminal[vertex] ? 1 : self->loads[vertex]) - 2 * WORTH_CUTTING;
    int found = 0;

    flow_network_drain(network);
    for (; found < MOST_NESTED && (wanted = flow_network_send(network, vertex, wanted)) > 0; found++) {
        for (int i = 0; i < network->side.count; i++) {
            for_each_arc (arc, self->graph, network->side.at[i]) {
                if (self->in_flow[arc] >= 0 && !is_marked(&network->is_inside, self->graph->arc_heads[arc])) {
                    add_arc(self, arc, 1);
                    flow_network_widen(network, self->in_flow[arc], 1);
                }
            }
            host_tick(network->host, graph_degree(self->graph, network->side.at[i]));
        }
        if (!self->is_terminal[vertex])
            add_arcs_at(self, vertex, AGAINST, -1);
        if (!cut_close(self->pool, self->is_terminal[vertex], INFINITY))
            return false;
    }
    return found == 0;
}

static void separate(Cuts *cuts, CutPool *pool)
{
    ArcCuts *self = (ArcCuts *)cuts;
    int count = self->graph->vertex_count;

    if (!self->pool)
        return;
    build_network(self);
    for (int vertex = 0; vertex < count && self->is_tree; vertex++)
        cut_at_vertex(self, vertex);

    int before = pool->added;

    self->turn = (int)(hash_word(1, (uint64_t)self->turn + (uint64_t)before) % (uint64_t)count);
    /* A terminal becomes a sink in any case, so that no two give the same cut. */
    for (int i = 0; i < count; i++) {
        int vertex = (self->turn + i) % count;

        if (self->is_terminal[vertex] && vertex != self->root) {
            cut_around(self, vertex);
            set_mark(&self->network.is_sink, vertex);
        }
    }
    for (int vertex = 0; vertex < count && self->is_tree && pool->added < before + 1; vertex++)
        if (!self->is_terminal[vertex] && self->loads[vertex] > 0.5 && cut_around(self, vertex) &&
            self->loads[vertex] > 1 - WORTH_CUTTING)
            set_mark(&self->network.is_sink, vertex);
}

/* The shortest-path heuristic, where an arc is the cheaper the more of it the point has. */
static void round_to_tree(Cuts *cuts, const CutPool *pool, Probe *probe)
{
    ArcCuts *self = (ArcCuts *)cuts;
    const Graph *graph = self->graph;

    if (!self->pool)
        return;
    for (int arc = 0; arc < 2 * graph->edge_count; arc++, host_tick(pool->host, 3)) {
        int edge = graph->arc_edges[arc];
        double share = MAX(1 - share_of_element(pool, edge), 0) + LEAST_COST_SHARE;

        self->ascent.unpaid[arc] = self->columns[arc] < 0 || is_absent(probe->search, edge) ? PRICELESS : 0;
        self->ascent.costs[arc] = (Score)ceil(share * (double)MAX(-probe->scores[edge], 0));
    }
    ascent_tree(&self->ascent, &self->tree);
    self->set.count = 0;
    for (int i = 0; i < self->tree.count; i++)
        PUSH(pool->host, self->set, graph->arc_edges[self->tree.at[i]]);
    probe->offer(probe, span_of(&self->set));
}

static Cuts *arc_cuts_new(Host *host, const Term *term, bool is_tree, bool joins_all)
{
    const Graph *graph = term->graph;
    int count = graph->vertex_count;

    if (count == 0 || (term->terminals.count == 0 && (graph->is_directed || !joins_all)))
        return NULL;

    ArcCuts *self = NEW(host, ArcCuts);

    *self = (ArcCuts){{start, separate, round_to_tree, .orients_edges = !graph->is_directed},
                      graph,
                      is_tree,
                      .root = term->terminals.count ? term->terminals.at[0] : 0,
                      .is_terminal = term_terminal_flags(host, term),
                      NEW_ARRAY(host, bool, count),
                      NEW_ARRAY(host, int, 2 * graph->edge_count),
                      NEW_ARRAY(host, int, 2 * graph->edge_count),
                      NEW_ARRAY(host, double, count),
                      ascent_new(host, graph),
                      flow_network_new(host, count)};
    if (joins_all)
        memset(self->is_terminal, true, (size_t)count);
    else
        self->cuts.first = term->kind->new_relaxation(host, term);
    return &self->cuts;
}

Cuts *tree_cuts(Host *host, const Term *term)
{
    return arc_cuts_new(host, term, true, term->kind->most_terminals <= 1);
}

Cuts *linking_edge_cuts(Host *host, const Term *term)
{
    return arc_cuts_new(host, term, false, term->terminals.count == term->graph->is_directed);
}
