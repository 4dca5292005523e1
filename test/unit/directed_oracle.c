#include "directed_oracle.h"

#include "core/graph/builder.h"
#include "harness.h"

enum {
    MOST_VERTICES = 16
};

int directed_kind_count(void)
{
    int count = 0;

    while (directed_kinds[count])
        count++;
    return count;
}

static GraphBuilder with_vertices_of(Host *host, const Graph *graph)
{
    GraphBuilder builder = {.is_directed = true};

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        builder_add(host, &builder, key_integer(vertex + 1), (Key){0}, (Key){0});
    return builder;
}

Graph *oriented_graph(Host *host, Random *random, const Graph *graph, double ascending)
{
    GraphBuilder builder = with_vertices_of(host, graph);
    int turn = graph->vertex_count ? random_below(random, graph->vertex_count) : 0;

    for (int edge = 0; edge < graph->edge_count; edge++) {
        int ends[] = {graph->edges[edge].source, graph->edges[edge].target};
        bool turns = (random_fraction(random) >= ascending) != (ends[0] < turn && ends[1] >= turn);

        builder_add(host, &builder, key_integer(ends[turns] + 1), key_integer(ends[!turns] + 1),
                    key_integer(graph->edge_ids[edge]));
    }
    return graph_from_list(host, builder_finish(host, &builder, NULL));
}

Graph *two_way_graph(Host *host, Random *random, const Graph *graph, double chance)
{
    GraphBuilder builder = with_vertices_of(host, graph);

    for (int i = 0; i < 2 * graph->edge_count; i++) {
        int ends[] = {graph->edges[i / 2].source, graph->edges[i / 2].target};

        if (random_fraction(random) < chance)
            builder_add(host, &builder, key_integer(ends[i % 2] + 1), key_integer(ends[!(i % 2)] + 1),
                        (Key){0});
    }
    return graph_from_list(host, builder_finish(host, &builder, NULL));
}

/* What some arcs make of all the vertices. */
typedef struct Subgraph {
    Mask next[MOST_VERTICES], beyond[MOST_VERTICES]; /* by one arc; by one or more */
    Mask entered, left, entered_twice, left_twice;
    bool has_cycle;
} Subgraph;

static Subgraph subgraph_of(const Graph *graph, Mask vertices, Mask arcs)
{
    Subgraph made = {0};

    for (int edge = 0; edge < graph->edge_count; edge++) {
        Edge arc = graph_oriented(graph, edge);

        if (!(arcs & bit_at(edge)) || !is_subset(bit_at(arc.source) | bit_at(arc.target), vertices))
            continue;
        made.beyond[arc.source] = made.next[arc.source] |= bit_at(arc.target);
        made.entered_twice |= made.entered & bit_at(arc.target);
        made.left_twice |= made.left & bit_at(arc.source);
        made.entered |= bit_at(arc.target);
        made.left |= bit_at(arc.source);
    }
    for (int middle = 0; middle < graph->vertex_count; middle++)
        for (int from = 0; from < graph->vertex_count; from++)
            made.beyond[from] |= made.beyond[from] & bit_at(middle) ? made.beyond[middle] : 0;
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        made.has_cycle |= (made.beyond[vertex] & bit_at(vertex)) != 0;
    return made;
}

static bool reaches(const Subgraph *subgraph, int from, Mask vertices)
{
    return is_subset(vertices, subgraph->beyond[from] | bit_at(from));
}

static bool is_strong(const Subgraph *subgraph, Mask vertices)
{
    for_each_bit (vertex, vertices)
        if (!reaches(subgraph, vertex, vertices))
            return false;
    return true;
}

static bool is(const Kind *kind, const char *name)
{
    return strcmp(kind->name, name) == 0;
}

static Mask mask_of(Span vertices)
{
    Mask mask = 0;

    for (int i = 0; i < vertices.count; i++)
        mask |= bit_at(vertices.at[i]);
    return mask;
}

static bool vertices_are(const Graph *graph, const Subgraph *whole, const Kind *kind, Span terminals,
                         Mask set)
{
    Mask all = bits_through(graph->vertex_count - 1), next = 0, after = 0, before = 0, others_after = 0;

    for_each_bit (vertex, set) {
        next |= whole->next[vertex];
        after |= whole->beyond[vertex];
        others_after |= whole->beyond[vertex] & ~bit_at(vertex);
    }
    for_each_bit (vertex, all)
        before |= whole->beyond[vertex] & set ? bit_at(vertex) : 0;
    if (is(kind, "successor_closed") || is(kind, "order_convex"))
        return is_subset(after & (is(kind, "order_convex") ? before : all), set);
    if (is(kind, "antichain"))
        return !(others_after & set);
    if (is(kind, "dominating"))
        return (set | next) == all;

    Subgraph induced = subgraph_of(graph, set, ~(Mask)0);

    if (is(kind, "linking_vertices"))
        return is_subset(mask_of(terminals), set) && reaches(&induced, terminals.at[0], mask_of(terminals));
    return is(kind, "acyclic") ? !induced.has_cycle : is_strong(&induced, set);
}

static bool arcs_are(const Graph *graph, const Kind *kind, Span terminals, Mask arcs)
{
    Mask all = bits_through(graph->vertex_count - 1), named = mask_of(terminals);
    Subgraph made = subgraph_of(graph, all, arcs);
    Mask used = made.entered | made.left, first = terminals.count ? bit_at(terminals.at[0]) : 0;
    Mask roots = (is(kind, "steiner_tree")  ? used | named
                  : is(kind, "simple_path") ? used
                                            : all) &
                 ~made.entered;
    bool is_branching = !made.has_cycle && !made.entered_twice;
    bool is_tree = is_branching && count_bits(roots) == 1 && is_subset(first, roots);

    if (is(kind, "simple_path"))
        return is_tree && !made.left_twice &&
               (terminals.count < 2 || (used & ~made.left) == bit_at(terminals.at[1]));
    if (is(kind, "simple_cycle"))
        return arcs && is_subset(named, used) && is_strong(&made, used) &&
               count_bits(arcs) == count_bits(used);
    if (is(kind, "acyclic_edges"))
        return !made.has_cycle;
    if (is(kind, "spanning_forest"))
        return is_branching && (!named || roots == named);
    if (is(kind, "spanning_tree") || is(kind, "steiner_tree"))
        return is_tree || (is(kind, "steiner_tree") && !(used | named));
    CHECK(is(kind, "linking_edges"));
    return named ? reaches(&made, terminals.at[0], terminals.count > 1 ? named : all) : is_strong(&made, all);
}

Ids directed_oracle_members(Host *host, const Graph *graph, const Kind *kind, Span terminals)
{
    CHECK(graph->vertex_count <= MOST_VERTICES);

    Subgraph whole = subgraph_of(graph, ~(Mask)0, ~(Mask)0);
    bool on_arcs = kind->elements == ELEMENTS_EDGES;
    Ids members = {0};

    for (Mask set = 0; set < bit_at(on_arcs ? graph->edge_count : graph->vertex_count); set++)
        if (on_arcs ? arcs_are(graph, kind, terminals, set)
                    : vertices_are(graph, &whole, kind, terminals, set))
            PUSH(host, members, (int64_t)set);
    return members;
}
