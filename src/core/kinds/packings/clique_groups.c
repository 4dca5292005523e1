/*
 * Enforces the transitivity constraints of clique partitioning without listing them. The components of the
 * present edges are groups, each of which must be a clique; two groups can merge only if all pairs between
 * them are edges that are not absent. Rules are written only once few edges are open.
 */
#include "core/kinds/packings/clique_groups.h"

#include "core/base/groups.h"
#include "core/base/union_find.h"

enum {
    MOST_DESCRIBED = 60
};

typedef struct Merger {
    Propagator propagator;
    const Term *term;
    int *group; /* by vertex: the least of its own */
    Groups members;
    /* By group: its adjacent pairs of vertices with the group being settled; -1 if an edge is absent. */
    int64_t *links;
    Ints met;
} Merger;

static void count_links(Merger *self, const Search *search, int group)
{
    const Graph *graph = self->term->graph;

    for (int i = 0; i < group_size(&self->members, group); i++) {
        int vertex = group_items(&self->members, group)[i];

        for_each_arc (arc, graph, vertex) {
            int other = self->group[graph->arc_heads[arc]];

            if (self->links[other] == 0)
                PUSH(search->host, self->met, other);
            if (is_absent(search, graph->arc_edges[arc]))
                self->links[other] = -1;
            else if (self->links[other] >= 0)
                self->links[other] +=
                    arc == graph->first_arc[vertex] || graph->arc_heads[arc] != graph->arc_heads[arc - 1];
        }
        host_tick(search->host, 3 + 3 * (int64_t)graph_degree(graph, vertex));
    }
}

/* A group has all its edges, and has one to another group only if it could have them all. */
static bool settle_group(Merger *self, Search *search, int group)
{
    const Graph *graph = self->term->graph;
    int64_t size = group_size(&self->members, group);

    assert(self->met.count == 0);
    count_links(self, search, group);

    bool is_clique = self->links[group] == size * (size - 1);

    for (int i = 0; i < size && is_clique; i++) {
        for_each_arc (arc, graph, group_items(&self->members, group)[i]) {
            int other = self->group[graph->arc_heads[arc]];

            if (other == group || self->links[other] < size * group_size(&self->members, other))
                search_decide(search, graph->arc_edges[arc], other == group);
        }
    }
    while (self->met.count)
        self->links[POP(self->met)] = 0;
    return is_clique;
}

static void find_groups(Merger *self, const Search *search)
{
    const Graph *graph = self->term->graph;
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        self->group[vertex] = vertex;
    for (int i = 0; i < search->present_count; i++, host_tick(search->host, 3))
        unite(self->group, graph->edges[search->present[i]].source, graph->edges[search->present[i]].target);
    flatten_roots(self->group, graph->vertex_count);
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Merger *self = (Merger *)propagator;
    const Graph *graph = self->term->graph;

    (void)since;
    find_groups(self, search);
    groups_reset(search->host, &self->members, graph->vertex_count);
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        groups_add(search->host, &self->members, self->group[vertex], vertex);
    groups_seal(search->host, &self->members);
    for (int group = 0; group < graph->vertex_count; group++)
        if (!settle_group(self, search, group))
            return false;
    return true;
}

static Edge groups_of(const Merger *self, int edge)
{
    return edge_between(self->group[self->term->graph->edges[edge].source],
                        self->group[self->term->graph->edges[edge].target]);
}

/* The first open edge between two groups, by its place; or -1. */
static int find_link(const Merger *self, const Search *search, Edge groups)
{
    host_tick(search->host, search->open_count);
    for (int i = 0; i < search->open_count; i++)
        if (edge_key(groups_of(self, search->order[i])) == edge_key(groups))
            return i;
    return -1;
}

/* The rules of clique_packing.c, on the groups. The first edge between two groups stands for the others. */
static void describe_pair(const Merger *self, Search *search, Rules *rules, int i, int j)
{
    Edge a = groups_of(self, search->order[i]), b = groups_of(self, search->order[j]);
    int sides[3] = {search->order[i], search->order[j]};
    int shared = a.source == b.source || a.source == b.target ? a.source : a.target;

    if (edge_key(a) == edge_key(b)) {
        search_add_rule(search, rules, (Span){0}, (Span){sides, 2}, quota_except(1, 2));
    } else if ((shared == b.source || shared == b.target) && find_link(self, search, b) == j) {
        int third =
            find_link(self, search, edge_between(a.source + a.target - shared, b.source + b.target - shared));

        sides[2] = search->order[MAX(third, 0)];
        if (third < 0)
            search_forbid(search, rules, (Span){sides, 2});
        else if (third > j)
            search_add_rule(search, rules, (Span){0}, (Span){sides, 3}, quota_except(2, 3));
    }
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Merger *self = (Merger *)propagator;

    if (search->open_count > MOST_DESCRIBED)
        return false;
    find_groups(self, search);
    for (int i = 0; i < search->open_count; i++)
        if (find_link(self, search, groups_of(self, search->order[i])) == i)
            for (int j = i + 1; j < search->open_count; j++)
                describe_pair(self, search, rules, i, j);
    return true;
}

static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    (void)propagator;
    PUSH(search->host, advice->elements, search->order[0]);
}

Propagator *clique_groups_new(Host *host, const Term *term)
{
    Merger *self = NEW(host, Merger);
    int count = term->graph->vertex_count;

    *self = (Merger){{propagate, describe, advise},
                     term,
                     NEW_ARRAY(host, int, count),
                     .links = NEW_ZEROED(host, int64_t, count)};
    return &self->propagator;
}
