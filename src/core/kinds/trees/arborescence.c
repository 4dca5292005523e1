/*
 * The propagator of arborescences and branchings: each vertex chooses at most one parent, and there is no
 * cycle (feedback/no_cycle.c). All that must be in a tree stays within reach of the roots, so there is no
 * dead end, as in the method of Gabow and Myers. Where no cycle is possible each vertex chooses freely, and
 * that is one row.
 */
#include "core/kinds/trees/arborescence.h"

#include "core/kinds/feedback/feedback.h"

typedef struct Arborist {
    Propagator propagator;
    Propagator *no_cycle;
    const Graph *graph;
    Span terminals, named_roots;
    bool spans, is_one_tree;
    const bool *is_terminal;
    Flood flood;
    int top; /* without named roots: the highest known vertex of the one tree, or -1 */
} Arborist;

/* -1 if there is none. */
static int find_arc_in(const Arborist *self, const Search *search, int vertex,
                       bool (*is_so)(const Search *, int))
{
    host_tick(search->host, 2 + hop_count(self->graph, AGAINST, vertex));
    for_each_hop (hop, self->graph, AGAINST, vertex)
        if (is_so(search, hop.edge))
            return hop.edge;
    return -1;
}

static bool drop_arcs_in(const Arborist *self, Search *search, int vertex, int except)
{
    host_tick(search->host, 2 + hop_count(self->graph, AGAINST, vertex));
    for_each_hop (hop, self->graph, AGAINST, vertex)
        if (hop.edge != except && !search_decide(search, hop.edge, false))
            return false;
    return true;
}

/* If any vertex reaches all, then so does the last from which a search had to start anew. */
static int find_mother(Arborist *self, const Search *search)
{
    int mother = -1;

    flood_from(&self->flood, search, (Span){0}, THROUGH_OPEN_TOO);
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++)
        if (!is_flooded(&self->flood, vertex))
            flood_also_from(&self->flood, search, (Span){(int[]){mother = vertex}, 1}, THROUGH_OPEN_TOO);
    return mother;
}

/* Empty unless they are settled. */
static Span find_roots(Arborist *self, const Search *search)
{
    self->top = -1;
    if (self->named_roots.count > 0 || !self->is_one_tree)
        return self->named_roots;
    if (self->spans)
        self->top = find_mother(self, search);
    else if (search->present_count > 0)
        self->top = graph_oriented(self->graph, search->present[0]).source;
    for (int arc; self->top >= 0 && (arc = find_arc_in(self, search, self->top, is_present)) >= 0;)
        self->top = graph_oriented(self->graph, arc).source;
    return (Span){&self->top, self->top >= 0 && find_arc_in(self, search, self->top, is_open) < 0};
}

static bool reaches_what_it_must(const Arborist *self, const Search *search)
{
    for (int i = 0; i < self->terminals.count; i++)
        if (!is_flooded(&self->flood, self->terminals.at[i]))
            return false;
    for (int i = 0; i < search->present_count; i++, host_tick(search->host, 2))
        if (!is_flooded(&self->flood, graph_oriented(self->graph, search->present[i]).target))
            return false;
    return !self->spans || self->flood.count == self->graph->vertex_count;
}

/* Takes the only arc into a vertex that needs one, and so on up. One branch for each would take quadratic
 * time. */
static void take_only_ways_in(const Arborist *self, Search *search, int vertex)
{
    for (int open_count = 1; open_count == 1;) {
        Hop only = {0};

        open_count = 0;
        for_each_hop (hop, self->graph, AGAINST, vertex) {
            open_count += is_open(search, hop.edge);
            only = is_open(search, hop.edge) ? hop : only;
        }
        host_tick(search->host, 2 + hop_count(self->graph, AGAINST, vertex));
        if (open_count == 1)
            search_decide(search, only.edge, true);
        vertex = only.end;
    }
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Arborist *self = (Arborist *)propagator;

    for (int i = 0; i < self->named_roots.count; i++)
        if (!drop_arcs_in(self, search, self->named_roots.at[i], -1))
            return false;
    for (int i = since.present_count; i < search->present_count; i++)
        if (!drop_arcs_in(self, search, graph_oriented(self->graph, search->present[i]).target,
                          search->present[i]))
            return false;
    if (!self->no_cycle->propagate(self->no_cycle, search, since))
        return false;

    Span roots = find_roots(self, search);

    if (self->spans && self->top >= 0)
        roots.count = 1;
    if (roots.count == 0)
        return !self->spans;
    flood_from(&self->flood, search, roots, THROUGH_OPEN_TOO);
    for (int i = search->open_count - 1; i >= 0; i--, host_tick(search->host, 2))
        if (!is_flooded(&self->flood, graph_oriented(self->graph, search->order[i]).source))
            search_decide(search, search->order[i], false);
    if (!reaches_what_it_must(self, search))
        return false;
    for (int i = 0, count = search->present_count; i < count + self->terminals.count && !self->spans; i++)
        take_only_ways_in(self, search,
                          i < count ? graph_oriented(self->graph, search->present[i]).source
                                    : self->terminals.at[i - count]);
    return true;
}

static void describe_parent(const Arborist *self, Search *search, Rules *rules, int vertex)
{
    Span in = hop_edges(self->graph, AGAINST, vertex), out = hop_edges(self->graph, ALONG, vertex);
    bool needs_parent = self->spans || self->is_terminal[vertex];

    search_add_rule(search, rules, (Span){0}, in, quota_between(needs_parent, 1));
    for (int i = 0; i < out.count && self->is_one_tree && !needs_parent; i++)
        search_add_rule(search, rules, (Span){out.at + i, 1}, in, quota_between(1, UNBOUNDED));
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Arborist *self = (Arborist *)propagator;

    if (find_roots(self, search).count == 0 && self->is_one_tree)
        return self->top < 0 && search->open_count <= 1;
    if (!self->no_cycle->describe(self->no_cycle, search, rules))
        return false;
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++)
        if (find_arc_in(self, search, vertex, is_open) >= 0)
            describe_parent(self, search, rules, vertex);
    return true;
}

/* The root is settled first. */
static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    Arborist *self = (Arborist *)propagator;

    if (find_roots(self, search).count > 0 || !self->is_one_tree)
        self->no_cycle->advise(self->no_cycle, search, advice);
    else if (self->top >= 0)
        PUSH(search->host, advice->elements, find_arc_in(self, search, self->top, is_open));
    else
        APPEND(search->host, advice->elements, search->order, search->open_count);
}

Propagator *arborescence_propagator_new(Host *host, const Term *term)
{
    Arborist *self = NEW(host, Arborist);
    bool is_forest = term->kind == &directed_spanning_forest_kind;

    *self = (Arborist){
        .propagator = {propagate, describe, advise},
        .no_cycle = no_cycle_propagator_new(host, term),
        .graph = term->graph,
        .terminals = term->terminals,
        .named_roots = arborescence_roots(term),
        .spans = is_forest ? term->terminals.count > 0 : term->kind == &directed_spanning_tree_kind,
        .is_one_tree = !is_forest,
        .is_terminal = term_terminal_flags(host, term),
        .flood = flood_new(host, term, ALONG),
    };
    return &self->propagator;
}
