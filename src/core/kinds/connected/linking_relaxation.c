/*
 * Each of these problems becomes a prize-collecting Steiner arborescence, which dual ascent bounds
 * (ascent.h). Start from the sum of all positive scores: a member loses the negative scores on its tree, as
 * costs, and the positive ones that it leaves out, as prizes. The reduced costs then fix elements, and the
 * ascent's tree is offered as a member.
 */
#include "core/kinds/connected/linking_relaxation.h"
#include "core/kinds/connected/ascent.h"

typedef struct Joining {
    Relaxation relaxation;
    const Term *term;
    bool is_connected, has_vertices;
    Ascent ascent;
    Score *from_root, *to_terminal;
    bool *was_open; /* at the first call */
    bool has_begun;
    Ints tree, set;
    int *degrees;
    bool ends_at_terminals;
} Joining;

/*
 * Dominance: a best connected set holds each neighbor of positive score. So such a neighbor of a present
 * vertex is present, and all neighbors of such a vertex are absent if the search has made it absent.
 */
static void follow_gains(Joining *self, Probe *probe)
{
    Search *search = probe->search;
    const Graph *graph = self->term->graph;

    self->set.count = 0;
    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        self->was_open[vertex] |= !self->has_begun && is_open(search, vertex);
        if (is_present(search, vertex) ||
            (is_absent(search, vertex) && self->was_open[vertex] && probe->scores[vertex] > 0))
            PUSH(search->host, self->set, vertex);
    }
    self->has_begun = true;
    while (self->set.count) {
        int vertex = POP(self->set);

        for_each_neighbor (neighbor, graph, vertex) {
            if (!is_open(search, neighbor) || (is_present(search, vertex) && probe->scores[neighbor] <= 0))
                continue;
            search_decide(search, neighbor, is_present(search, vertex));
            if (probe->scores[neighbor] > 0)
                PUSH(search->host, self->set, neighbor);
        }
        host_tick(search->host, 3 + graph_degree(graph, vertex));
    }
}

static Score cost_of(const Probe *probe, int element)
{
    return is_open(probe->search, element)      ? MAX(-probe->scores[element], 0)
           : is_present(probe->search, element) ? 0
                                                : PRICELESS;
}

/* Whether an arc of the skeleton, which leads into `vertex`, goes against the directions of a digraph. */
static bool is_wrong_way(const Joining *self, int vertex, int arc)
{
    const Graph *given = self->term->given, *graph = self->term->graph;

    return given->is_directed &&
           (self->has_vertices ? graph_edges_from(given, graph->arc_heads[arc], vertex).count == 0
                               : graph_oriented(given, graph->arc_edges[arc]).target != vertex);
}

static void set_costs_and_prizes(Joining *self, const Probe *probe)
{
    const Graph *graph = self->term->graph;
    const Search *search = probe->search;
    Ascent *ascent = &self->ascent;
    bool is_directed = self->term->kind->is_directed;
    bool joins_all =
        !self->is_connected && self->term->terminals.count <= (is_directed && !self->has_vertices);

    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        bool may_gain = self->is_connected && self->has_vertices && is_open(search, vertex);

        ascent->prizes[vertex] = joins_all ? PRICELESS : may_gain ? MAX(probe->scores[vertex], 0) : 0;
        for_each_arc (arc, graph, vertex)
            ascent->costs[arc] = is_wrong_way(self, vertex, arc) ? PRICELESS
                                 : !self->has_vertices           ? cost_of(probe, graph->arc_edges[arc])
                                 : is_absent(search, graph->arc_heads[arc]) ? PRICELESS
                                                                            : cost_of(probe, vertex);
        host_tick(search->host, 3 + graph_degree(graph, vertex));
    }
    ascent->root = joins_all && graph->vertex_count > 0 ? 0 : -1;
    for (int i = search->present_count - 1; i >= 0 && self->is_connected; i--) {
        Edge ends = self->has_vertices ? (Edge){search->present[i], search->present[i]}
                                       : graph->edges[search->present[i]];

        ascent->prizes[ascent->root = ends.source] = ascent->prizes[ends.target] = PRICELESS;
    }
    for (int i = self->term->terminals.count - 1; i >= 0; i--)
        ascent->prizes[ascent->root = self->term->terminals.at[i]] = PRICELESS;
    if (is_directed && self->term->terminals.count == 0 && self->is_connected)
        ascent->root = -1;
}

/* Advises the open vertex at which the tree branches most. */
static void offer_tree(Joining *self, Probe *probe)
{
    const Search *search = probe->search;
    const Graph *graph = self->term->graph;
    int most = 0;

    ascent_tree(&self->ascent, &self->tree);
    self->set.count = 0;
    APPEND(search->host, self->set, search->present, search->present_count);
    for (int i = 0; i < self->tree.count; i++) {
        int arc = self->tree.at[i], from = graph->arc_heads[arc], to = ascent_arc_end(&self->ascent, arc);
        int element = self->has_vertices ? to : graph->arc_edges[arc];

        if (is_open(search, element) && (self->is_connected || probe->scores[element] <= 0))
            PUSH(search->host, self->set, element);
        self->degrees[to] = 0;
        if (self->has_vertices && is_open(search, from) && ++self->degrees[from] > most) {
            most = self->degrees[from];
            probe->element = from;
            probe->present_first = true;
        }
    }
    for (int i = 0; i < search->open_count && !self->is_connected; i++)
        if (probe->scores[search->order[i]] > 0)
            PUSH(search->host, self->set, search->order[i]);
    probe->offer(probe, span_of(&self->set));
}

/* A lower bound on what a tree through the element costs beyond the dual bound, from reduced costs. */
static Score surcharge_of(const Joining *self, int element)
{
    const Graph *graph = self->term->graph;
    Score least = PRICELESS;

    if (self->has_vertices)
        return self->from_root[element] + self->to_terminal[element];
    for (int side = 0; side <= 1; side++) {
        int to = side ? graph->edges[element].source : graph->edges[element].target;
        int from = side ? graph->edges[element].target : graph->edges[element].source;
        Span edges = graph_edges_between(graph, to, from);
        int arc = (int)(edges.at - graph->arc_edges);

        while (graph->arc_edges[arc] != element)
            arc++;

        least = MIN(least, self->from_root[from] + self->ascent.unpaid[arc] + self->to_terminal[to]);
    }
    return least;
}

/* Whether some best set is a tree whose leaves are all terminals, and elements that gain. */
static bool has_terminal_leaves(const Joining *self, const Probe *probe)
{
    const Search *search = probe->search;

    if (self->ends_at_terminals)
        return true;
    for (int i = 0; i < search->open_count && self->is_connected && !self->has_vertices; i++)
        if (probe->scores[search->order[i]] > 0)
            return false;
    return probe->may_dominate && (self->has_vertices || self->term->terminals.count != 1);
}

/* Reduced-cost fixing. `slack` is the most that a set above the floor can lose beyond the dual bound. */
static void decide_by_surcharges(Joining *self, Probe *probe, Score slack)
{
    Search *search = probe->search;
    bool needs_way_back = self->term->kind->is_directed && self->term->terminals.count == 0;

    assert(slack >= 0);
    ascent_distances(&self->ascent, true, slack, self->from_root);
    if (has_terminal_leaves(self, probe))
        ascent_distances(&self->ascent, false, slack, self->to_terminal);
    else
        memset(self->to_terminal, 0, (size_t)self->term->graph->vertex_count * sizeof(Score));
    for (int i = search->open_count - 1; i >= 0; i--, host_tick(search->host, 10)) {
        int element = search->order[i];
        Score cost = cost_of(probe, element);
        bool must_be_in_tree =
            self->is_connected || cost > (probe->may_dominate && !needs_way_back ? 0 : slack);

        if (must_be_in_tree && surcharge_of(self, element) > slack)
            search_decide(search, element, false);
        else if (self->is_connected && self->has_vertices && self->ascent.unspent[element] > slack)
            search_decide(search, element, true);
    }
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    Joining *self = (Joining *)relaxation;

    if (probe->may_dominate && self->is_connected && self->has_vertices)
        follow_gains(self, probe);
    set_costs_and_prizes(self, probe);

    Score most = probe_plain_bound(probe);

    if (self->ascent.root < 0) {
        probe->offer(probe, (Span){0});
        return most;
    }

    Score loss = ascent_bound(&self->ascent, most - probe->floor - 1);

    if (loss == PRICELESS)
        return NO_SCORE;
    most -= loss;
    if (most > probe->floor)
        offer_tree(self, probe);
    if (most > probe->floor && probe->floor > NO_SCORE)
        decide_by_surcharges(self, probe, MIN(most - probe->floor - 1, PRICELESS / 2));
    return most;
}

static Relaxation *joining_new(Host *host, const Term *term, bool is_connected)
{
    Joining *self = NEW(host, Joining);
    int count = term->graph->vertex_count;

    *self = (Joining){{bound},
                      term,
                      is_connected,
                      term->kind->elements == ELEMENTS_VERTICES,
                      ascent_new(host, term->graph),
                      NEW_ARRAY(host, Score, count),
                      NEW_ARRAY(host, Score, count),
                      NEW_ZEROED(host, bool, count),
                      .degrees = NEW_ZEROED(host, int, count)};
    RESERVE(host, self->tree, 1);
    RESERVE(host, self->set, 1);
    return &self->relaxation;
}

Relaxation *connected_relaxation(Host *host, const Term *term)
{
    return joining_new(host, term, true);
}

Relaxation *path_relaxation(Host *host, const Term *term)
{
    Relaxation *relaxation = joining_new(host, term, true);

    ((Joining *)relaxation)->ends_at_terminals = term->terminals.count == 2;
    return relaxation;
}

Relaxation *linking_relaxation(Host *host, const Term *term)
{
    return joining_new(host, term, false);
}
