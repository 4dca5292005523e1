/*
 * The inequalities of a cycle, for branch and cut. A path between two terminals is a cycle too, with a
 * *closing* edge that is always present. A vertex's *load* is the sum of its edges, which is 2 on the cycle.
 *
 * A cycle that has vertices on both sides of a cut crosses it twice: those are the subtour inequalities of
 * Dantzig, Fulkerson and Johnson. And it crosses any cut an even number of times, which gives the blossom
 * inequalities. Their cuts come from a Gomory-Hu tree, after Letchford, Reinelt and Theis.
 */
#include <math.h>

#include "core/base/groups.h"
#include "core/kinds/routes/route.h"
#include "core/kinds/routes/tour_search.h"
#include "core/optimize/cutting.h"
#include "core/optimize/flow_network.h"

#define WORTH_CUTTING 1e-3

typedef struct CycleCuts {
    Cuts cuts;
    const Term *term;
    const Graph *graph;
    Edge closing;           /* from the end to the start; -1 for a cycle */
    bool *is_sure, is_tour; /* by vertex: on every member; all are */
    double *loads;
    FlowNetwork network;
    Ints support; /* the edges that the point has a share of */
    Marks is_done;
    int *tree_parent;
    Groups live; /* by vertex: its edges that were not retired when the pool had so many columns */
    int live_count;
    TourSearch *tours;
} CycleCuts;

static bool is_end(const CycleCuts *self, int vertex)
{
    return vertex == self->closing.source || vertex == self->closing.target;
}

/* Without the closing edge. */
static void add_load(CycleCuts *self, CutPool *pool, int vertex, double factor)
{
    for_each_arc (arc, self->graph, vertex)
        cut_add_element(pool, self->graph->arc_edges[arc], factor);
}

static void add_degree_rows(CycleCuts *self, CutPool *pool, int vertex)
{
    int most = 2 - is_end(self, vertex),
        surplus = (vertex == self->closing.target) - (vertex == self->closing.source);

    add_load(self, pool, vertex, 1);
    if (self->is_sure[vertex])
        cut_close(pool, most, most);
    else
        cut_close_lasting(pool, -INFINITY, most);
    if (!self->graph->is_directed)
        return;
    for (Way way = ALONG; way <= AGAINST; way++)
        for_each_hop (hop, self->graph, way, vertex)
            cut_add_element(pool, hop.edge, way == ALONG ? 1 : -1);
    cut_close(pool, surplus, surplus);
}

static void start(Cuts *cuts, CutPool *pool, Probe *probe)
{
    CycleCuts *self = (CycleCuts *)cuts;
    int count = self->graph->vertex_count,
        shortest = probe->search->family->min_size + (self->closing.source >= 0);

    for (int vertex = 0; vertex < count; vertex++) {
        self->is_sure[vertex] |= shortest >= count;
        add_degree_rows(self, pool, vertex);
    }
    for (int edge = 0; edge < self->graph->edge_count && self->term->terminals.count == 0 && shortest < 2;
         edge++)
        cut_add_element(pool, edge, 1);
    if (pool->draft.count > 0)
        cut_close_lasting(pool, 2, INFINITY);
    self->is_tour = !memchr(self->is_sure, false, (size_t)count);
    if (self->is_tour &&
        (self->tours = tour_search_new(pool->host, self->graph, self->closing, probe->scores)))
        tour_search_offer(self->tours, probe, NULL);
}

static void round_to_tour(Cuts *cuts, const CutPool *pool, Probe *probe)
{
    if (((CycleCuts *)cuts)->tours)
        tour_search_offer(((CycleCuts *)cuts)->tours, probe, pool);
}

static void list_live_edges(CycleCuts *self, const CutPool *pool)
{
    groups_reset(pool->host, &self->live, self->graph->vertex_count);
    for (int edge = 0; edge < pool->element_count; edge++) {
        if (pool->is_oriented || !pool->is_retired[edge]) {
            groups_add(pool->host, &self->live, self->graph->edges[edge].source, edge);
            groups_add(pool->host, &self->live, self->graph->edges[edge].target, edge);
        }
    }
    groups_seal(pool->host, &self->live);
    self->live_count = pool->live.count;
}

/* Returns the vertex with the greatest load, a sure one if it can. */
static int read_support(CycleCuts *self, const CutPool *pool)
{
    const Graph *graph = self->graph;
    int anchor = 0;

    self->support.count = 0;
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        self->loads[vertex] = is_end(self, vertex);
    for (int edge = 0; edge < graph->edge_count; edge++) {
        if (share_of_element(pool, edge) > NO_FLOW) {
            PUSH(pool->host, self->support, edge);
            self->loads[graph->edges[edge].source] += share_of_element(pool, edge);
            self->loads[graph->edges[edge].target] += share_of_element(pool, edge);
        }
    }
    host_tick(pool->host, graph->edge_count);
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        if (self->loads[vertex] + self->is_sure[vertex] > self->loads[anchor] + self->is_sure[anchor])
            anchor = vertex;
    return anchor;
}

static int ends_inside(const CycleCuts *self, Edge edge)
{
    return edge.source < 0 ? -1
                           : is_marked(&self->network.is_inside, edge.source) +
                                 is_marked(&self->network.is_inside, edge.target);
}

/* Adds the edges that have so many ends in the network's side. Returns whether the closing edge is one. */
static bool add_edges(CycleCuts *self, CutPool *pool, int wanted)
{
    const Graph *graph = self->graph;

    for (int i = 0; i < (wanted ? self->network.side.count : graph->vertex_count); i++) {
        int vertex = wanted ? self->network.side.at[i] : i;

        if (!wanted && is_marked(&self->network.is_inside, vertex))
            continue;
        for (int j = 0; j < group_size(&self->live, vertex); j++) {
            int edge = group_items(&self->live, vertex)[j];

            if ((wanted == 1 || graph->edges[edge].source == vertex) &&
                ends_inside(self, graph->edges[edge]) == wanted)
                cut_add_element(pool, edge, 1);
        }
        host_tick(pool->host, 2 * (int64_t)group_size(&self->live, vertex));
    }
    return ends_inside(self, self->closing) == wanted;
}

/*
 * Adds the edges across the cut, and returns what they lack of its whole load. On a tour the degrees say the
 * same by the edges within the smaller side, which in a dense graph are fewer.
 */
static double add_crossings(CycleCuts *self, CutPool *pool)
{
    int inside = self->network.side.count, outside = self->graph->vertex_count - inside;

    if (!self->is_tour || self->live.items.count < 12 * (int64_t)self->graph->vertex_count)
        return add_edges(self, pool, 1);

    int first = pool->draft.count, has_closing = add_edges(self, pool, inside <= outside ? 2 : 0);

    for (int i = first; i < pool->draft.count; i++)
        pool->draft.at[i].factor = -2;
    return 2 * (MIN(inside, outside) - has_closing);
}

static void cut_subtours(CycleCuts *self, CutPool *pool, int anchor)
{
    FlowNetwork *network = &self->network;

    flow_network_clear(network);
    for (int i = 0; i < self->support.count; i++) {
        Edge ends = self->graph->edges[self->support.at[i]];
        double share = share_of_element(pool, self->support.at[i]);

        flow_network_add(network, ends.source, ends.target, share, share);
    }
    if (self->closing.source >= 0)
        flow_network_add(network, self->closing.source, self->closing.target, 1, 1);
    set_mark(&network->is_sink, anchor);
    marks_clear(&self->is_done);
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++) {
        double wanted = self->loads[vertex] + self->loads[anchor] - 2 - WORTH_CUTTING;

        if (vertex == anchor || is_marked(&self->is_done, vertex) || wanted <= 0)
            continue;
        flow_network_drain(network);
        if (flow_network_send(network, vertex, wanted) <= 0) {
            if (wanted > 2 - 2 * WORTH_CUTTING)
                set_mark(&network->is_sink, vertex);
            continue;
        }

        double least = 2 * (self->is_sure[vertex] + self->is_sure[anchor] - 1) - add_crossings(self, pool);

        if (!self->is_sure[vertex])
            add_load(self, pool, vertex, -1);
        if (!self->is_sure[anchor])
            add_load(self, pool, anchor, -1);
        cut_close(pool, least, INFINITY);
        for (int i = 0; i < network->side.count; i++)
            set_mark(&self->is_done, network->side.at[i]);
    }
}

/*
 * The *teeth* are an odd number of the edges across the cut, and a cycle cannot have just those. They are the
 * ones that are over a half, give or take the one that is nearest to it.
 */
static void cut_parity(CycleCuts *self, CutPool *pool)
{
    int teeth = ends_inside(self, self->closing) == 1, turned = -1;
    double doubts = 0, largest = -1;

    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < self->network.side.count; i++) {
            for (int arc = self->network.first_arc[self->network.side.at[i]]; arc >= 0;
                 arc = self->network.arcs.at[arc].next) {
                int edge = self->support.at[arc / 2];
                bool is_tooth = share_of_element(pool, edge) > 0.5;

                if (is_marked(&self->network.is_inside, self->network.arcs.at[arc].head))
                    continue;
                if (pass == 1 && is_tooth != (edge == turned))
                    cut_add_element(pool, edge, -2);
                if (pass == 1)
                    continue;
                teeth += is_tooth;
                doubts += self->network.arcs.at[arc].capacity;
                turned = self->network.arcs.at[arc].capacity > largest ? edge : turned;
                largest = MAX(largest, self->network.arcs.at[arc].capacity);
            }
        }
        host_tick(pool->host, 4 * (int64_t)self->network.side.count);
        if (pass == 0 && doubts + (teeth % 2 ? 0 : 1 - 2 * largest) > 1 - 10 * WORTH_CUTTING)
            return;
        turned = teeth % 2 ? -1 : turned;
    }

    int has_closing = ends_inside(self, self->closing) == 1,
        own_teeth = pool->draft.count / (1 + pool->is_oriented);

    cut_close(pool, 1 - own_teeth + has_closing - add_crossings(self, pool), INFINITY);
}

static void take_side(CycleCuts *self, int vertex)
{
    marks_clear(&self->network.is_inside);
    set_mark(&self->network.is_inside, vertex);
    self->network.side.at[0] = vertex;
    self->network.side.count = 1;
}

/* Gusfield's way to the cuts of a Gomory-Hu tree, in one component of the fractional edges. */
static void cut_within_component(CycleCuts *self, CutPool *pool, Span vertices)
{
    FlowNetwork *network = &self->network;

    for (int i = 0; i < vertices.count; i++)
        self->tree_parent[vertices.at[i]] = vertices.at[0];
    for (int i = 1; i < vertices.count; i++) {
        int vertex = vertices.at[i], sink = self->tree_parent[vertex];

        marks_clear(&network->is_sink);
        set_mark(&network->is_sink, sink);
        flow_network_drain(network);
        if (flow_network_send(network, vertex, 1 - 10 * WORTH_CUTTING) <= 0)
            continue;
        for (int j = 0; j < network->side.count; j++)
            if (self->tree_parent[network->side.at[j]] == sink)
                self->tree_parent[network->side.at[j]] = vertex;
        if (network->side.count > 1)
            cut_parity(self, pool);
    }
}

static void cut_blossoms(CycleCuts *self, CutPool *pool)
{
    FlowNetwork *network = &self->network;
    Ints component = {0};
    int before = pool->added;

    flow_network_clear(network);
    for (int i = 0; i < self->support.count; i++) {
        Edge ends = self->graph->edges[self->support.at[i]];
        double share = share_of_element(pool, self->support.at[i]), doubt = MIN(share, 1 - share);

        flow_network_add(network, ends.source, ends.target, doubt, doubt);
    }
    for (int vertex = 0; vertex < self->graph->vertex_count && !self->is_tour; vertex++) {
        take_side(self, vertex);
        cut_parity(self, pool);
    }

    bool has_dead_ends = pool->added > before;

    marks_clear(&self->is_done);
    for (int vertex = 0; vertex < self->graph->vertex_count && !has_dead_ends; vertex++) {
        if (is_marked(&self->is_done, vertex))
            continue;
        marks_clear(&network->is_sink);
        flow_network_drain(network);
        flow_network_send(network, vertex, 1);
        component.count = 0;
        APPEND(pool->host, component, network->side.at, network->side.count);
        for (int i = 0; i < component.count; i++)
            set_mark(&self->is_done, component.at[i]);
        cut_parity(self, pool);
        cut_within_component(self, pool, span_of(&component));
    }
    host_release(pool->host, component.at);
}

static void separate(Cuts *cuts, CutPool *pool)
{
    CycleCuts *self = (CycleCuts *)cuts;
    int before = pool->added;

    if (self->live_count != pool->live.count || self->live.starts.count == 0)
        list_live_edges(self, pool);
    cut_subtours(self, pool, read_support(self, pool));
    if (pool->added == before || !self->is_tour)
        cut_blossoms(self, pool);
}

Cuts *route_cuts_new(Host *host, const Term *term, bool is_cycle)
{
    const Graph *graph = term->graph;
    int count = graph->vertex_count;

    if (count == 0 || (!is_cycle && (term->terminals.count < 2 || route_ends_at_start(term->terminals))))
        return NULL;

    CycleCuts *self = NEW(host, CycleCuts);

    *self = (CycleCuts){{start, separate, round_to_tour},
                        term,
                        graph,
                        is_cycle ? (Edge){-1, -1} : (Edge){term->terminals.at[1], term->terminals.at[0]},
                        term_terminal_flags(host, term),
                        .loads = NEW_ARRAY(host, double, count),
                        flow_network_new(host, count),
                        .is_done = marks_new(host, count),
                        NEW_ARRAY(host, int, count)};
    self->cuts.first = term->kind->new_relaxation(host, term);
    return &self->cuts;
}
