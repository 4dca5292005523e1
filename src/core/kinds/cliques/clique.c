/*
 * Cliques: the independent sets of the complement (paper, 8.3). The complement of a large sparse graph is
 * never made. The search takes the first vertex in a degeneracy order, which leaves few candidates, and
 * writes rules only for the missing edges among those.
 */
#include "core/base/sort.h"
#include "core/kinds/cliques/relaxations.h"
#include "core/kinds/registry.h"
#include "core/search/search.h"

enum {
    MOST_DESCRIBED = 400
};

static void forbid_pairs(Host *host, const Graph *graph, Span vertices, Rules *rules)
{
    for (int i = 0; i < vertices.count; i++) {
        for (int j = i + 1; j < vertices.count; j++)
            if (graph_find_edge(graph, vertices.at[i], vertices.at[j]) < 0)
                rules_forbid(host, rules, (Span){(int[]){vertices.at[i], vertices.at[j]}, 2});
        host_tick(host, 10 * (int64_t)vertices.count);
    }
}

static bool write_rules(Host *host, const Term *term, Rules *rules)
{
    const Graph *graph = term->graph;
    int64_t pairs = (int64_t)graph->vertex_count * (graph->vertex_count - 1) / 2;

    if (pairs > 2 * (int64_t)graph->edge_count)
        return false;
    forbid_pairs(host, graph, (Span){ints_ascending(host, graph->vertex_count), graph->vertex_count}, rules);
    return true;
}

typedef struct Cliques {
    Propagator propagator;
    const Graph *graph;
    int *starts, cursor;
    Ints open;
} Cliques;

static void keep_neighbors(const Graph *graph, Search *search, int vertex)
{
    if (graph_degree(graph, vertex) <= 8 * search->open_count) {
        search_keep_only(search, graph_neighbors(graph, vertex));
        return;
    }
    for (int i = search->open_count - 1; i >= 0; i--)
        if (graph_find_edge(graph, vertex, search->order[i]) < 0)
            search_decide(search, search->order[i], false);
}

static bool is_adjacent_to_present(const Graph *graph, Search *search, int vertex, int count)
{
    host_tick(search->host, 10 + 10 * (int64_t)count);
    for (int i = 0; i < count; i++)
        if (graph_find_edge(graph, vertex, search->present[i]) < 0)
            return false;
    return true;
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    const Graph *graph = ((Cliques *)propagator)->graph;

    for (int i = since.present_count; i < search->present_count; i++) {
        if (!is_adjacent_to_present(graph, search, search->present[i], i))
            return false;
        keep_neighbors(graph, search, search->present[i]);
    }
    return true;
}

static bool is_worth_describing(const Search *search)
{
    return search->open_count <= (search->present_count ? MOST_DESCRIBED : 8);
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Cliques *self = (Cliques *)propagator;

    if (!is_worth_describing(search))
        return false;
    self->open.count = 0;
    APPEND(search->host, self->open, search->order, search->open_count);
    sort_by_key(search->host, self->open.at, self->open.count, NULL);
    forbid_pairs(search->host, self->graph, span_of(&self->open), rules);
    return true;
}

static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    Cliques *self = (Cliques *)propagator;
    int vertex = search->present_count ? -1 : search_next_open(search, self->starts, &self->cursor);

    for (int i = 0; i < search->open_count && vertex < 0; i++) {
        for (int j = 0; j < i; j++)
            vertex = graph_find_edge(self->graph, search->order[i], search->order[j]) < 0 ? search->order[i]
                                                                                          : vertex;
        host_tick(search->host, 10 * (int64_t)i);
    }
    if (vertex >= 0) {
        PUSH(search->host, advice->elements, vertex);
        advice->present_first = true;
    }
}

static bool may_block(Propagator *propagator, Search *search, int vertex)
{
    const Graph *graph = ((Cliques *)propagator)->graph;

    if (!is_adjacent_to_present(graph, search, vertex, search->present_count))
        return true;
    for (int i = 0; i < search->open_count; i++, host_tick(search->host, 10))
        if (graph_find_edge(graph, vertex, search->order[i]) < 0)
            return true;
    return false;
}

static Propagator *new_propagator(Host *host, const Term *term)
{
    const Graph *graph = term->graph;
    Cliques *self = NEW(host, Cliques);

    self->propagator = (Propagator){
        propagate,    describe, advise, may_block, .only_neighbors = graph, .fits_each_open = true,
        .leads = true};
    self->graph = graph;
    self->starts = graph_degeneracy_order(host, graph);
    return &self->propagator;
}

const Kind clique_kind = {
    .name = "clique",
    .description = "every two vertices of the set are adjacent",
    .elements = ELEMENTS_VERTICES,
    .closure = CLOSED_UNDER_SUBSETS,
    .demands = ASKS_CONNECTED | ASKS_COMPLETE,
    .locality = BY_SUBGRAPH,
    .write_rules = write_rules,
    .new_propagator = new_propagator,
    .new_relaxation = clique_relaxation,
};
