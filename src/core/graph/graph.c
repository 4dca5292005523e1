/* Building the adjacency arrays by counting sort, derived graphs, and look-ups by binary search. */
#include "core/graph/graph.h"

#include <inttypes.h>

#include "core/base/bits.h"
#include "core/base/limits.h"
#include "core/base/sort.h"
#include "core/base/text.h"
#include "core/graph/lookalikes.h"

const char ADVICE_ON_EDGE_IDS[] =
    "Give each edge an id of its own. Without that column the edges are numbered anew, as wc_edges() shows.";

void graph_check_size(Host *host, int64_t vertex_count, int64_t edge_count)
{
    if (vertex_count > MAX_VERTICES || edge_count > MAX_EDGES)
        host_fail(host, FAIL_LIMIT, "Work on a part of the graph.",
                  "a graph of %" PRId64 " vertices and %" PRId64 " edges is past the limit of %d and %d",
                  vertex_count, edge_count, MAX_VERTICES, MAX_EDGES);
}

static int64_t *ids_from_one(Host *host, int count)
{
    int64_t *ids = NEW_ARRAY(host, int64_t, count);

    for (int i = 0; i < count; i++) {
        ids[i] = i + 1;
        host_tick(host, 1);
    }
    return ids;
}

void graph_fail_shared_id(Host *host, int64_t id)
{
    host_fail(host, FAIL_ARGUMENT, ADVICE_ON_EDGE_IDS, "edge id %" PRId64 " is on two different edges", id);
}

static void number_by_id(Host *host, Graph *graph, const int64_t *ids)
{
    int count = graph->edge_count;
    Edge *edges = NEW_ARRAY(host, Edge, count);
    int64_t *sorted_ids = NEW_ARRAY(host, int64_t, count);
    int *order = ints_ascending(host, count);

    sort_by_key(host, order, count, ids);
    for (int i = 0; i < count; i++, host_tick(host, 5)) {
        edges[i] = graph->edges[order[i]];
        sorted_ids[i] = ids[order[i]];
        if (i > 0 && sorted_ids[i - 1] == sorted_ids[i])
            graph_fail_shared_id(host, sorted_ids[i]);
    }
    graph->edges = edges;
    graph->edge_ids = sorted_ids;
    host_release(host, order);
}

static bool labels_spell_ids(Host *host, const Graph *graph)
{
    int64_t spelled;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++, host_tick(host, 10))
        if (!text_to_integer(interned_key(graph->labels, vertex), &spelled) ||
            spelled != graph->vertex_ids[vertex])
            return false;
    return true;
}

static void split_off_directions(Host *host, Graph *graph)
{
    Edge *edges = NEW_ARRAY(host, Edge, graph->edge_count);
    bool *is_reversed = NEW_ARRAY(host, bool, graph->edge_count);

    for (int i = 0; i < graph->edge_count; i++, host_tick(host, 1)) {
        edges[i] = edge_between(graph->edges[i].source, graph->edges[i].target);
        is_reversed[i] = graph->edges[i].source > graph->edges[i].target;
    }
    graph->edges = edges;
    graph->is_reversed = is_reversed;
}

Graph *graph_unopened(Host *host, EdgeList list)
{
    graph_check_size(host, list.vertex_count, list.edge_count);

    Graph *graph = NEW(host, Graph);

    *graph = (Graph){
        .vertex_count = list.vertex_count,
        .edge_count = list.edge_count,
        .vertex_ids = list.vertex_ids ? list.vertex_ids : ids_from_one(host, list.vertex_count),
        .edges = list.edges,
        .is_directed = list.is_directed,
        .labels = list.labels,
        .edge_labels = list.edge_labels,
    };
    for (int i = 0; i < list.edge_count; i++, host_tick(host, 1))
        graph->pair_count += i == 0 || edge_key(list.edges[i - 1]) != edge_key(list.edges[i]);
    if (list.edge_ids)
        number_by_id(host, graph, list.edge_ids);
    else
        graph->edge_ids = ids_from_one(host, list.edge_count);
    if (list.is_directed)
        split_off_directions(host, graph);
    graph->labels_spell_ids = graph->labels && labels_spell_ids(host, graph);
    return graph;
}

static bool edges_ascend(Host *host, const Edge *edges, int count)
{
    for (int i = 1; i < count; i++, host_tick(host, 1))
        if (edge_key(edges[i - 1]) > edge_key(edges[i]))
            return false;
    return true;
}

/* The edges in (source, target, id) order; NULL if that is their own. */
static int *order_by_ends(Host *host, const Edge *edges, int count)
{
    if (edges_ascend(host, edges, count))
        return NULL;

    int *order = ints_ascending(host, count);
    int64_t *keys = NEW_ARRAY(host, int64_t, count);

    for (int i = 0; i < count; i++, host_tick(host, 1))
        keys[i] = edge_key(edges[i]);
    sort_by_key(host, order, count, keys);
    host_release(host, keys);
    return order;
}

static const Graph *without_parallels(Host *host, const Graph *graph)
{
    Graph *simple = graph_from_edges(host, graph->vertex_count, graph->edges, graph->edge_count);

    simple->vertex_ids = graph->vertex_ids;
    simple->labels = graph->labels;
    simple->labels_spell_ids = graph->labels_spell_ids;
    return simple;
}

static Hops hops_of(Host *host, const Graph *graph, bool is_backward)
{
    int *first = NEW_ZEROED(host, int, graph->vertex_count + 2), count = 0;
    int *ends = NEW_ARRAY(host, int, graph->edge_count + 1),
        *edges = NEW_ARRAY(host, int, graph->edge_count + 1);

    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        for_each_arc (arc, graph, vertex) {
            ends[count] = graph->arc_heads[arc];
            edges[count] = graph->arc_edges[arc];
            count += (graph->is_reversed[edges[count]] != (ends[count] < vertex)) == is_backward;
        }
        first[vertex + 1] = count;
        host_tick(host, 1 + graph_degree(graph, vertex));
    }
    return (Hops){first, ends, edges};
}

static Graph *add_arcs(Host *host, Graph *graph)
{
    int edge_count = graph->edge_count, *order = order_by_ends(host, graph->edges, edge_count);
    int *first = NEW_ZEROED(host, int, graph->vertex_count + 2);
    int *heads = NEW_ARRAY(host, int, 2 * edge_count), *arc_edges = NEW_ARRAY(host, int, 2 * edge_count);

    /* A counting sort, with the offset of two that groups_seal() explains. */
    for (int i = 0; i < edge_count; i++, host_tick(host, 3)) {
        assert(graph->edges[i].source >= 0 && graph->edges[i].source < graph->edges[i].target &&
               graph->edges[i].target < graph->vertex_count);
        first[graph->edges[i].source + 2]++;
        first[graph->edges[i].target + 2]++;
    }
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        first[vertex + 2] += first[vertex + 1];
    graph->pair_count = 0;
    for (int i = 0, before = -1; i < edge_count; i++, host_tick(host, 6)) {
        int number = order ? order[i] : i;
        Edge edge = graph->edges[number];
        int out = first[edge.source + 1]++, back = first[edge.target + 1]++;

        graph->pair_count += before < 0 || edge_key(graph->edges[before]) != edge_key(edge);
        before = number;
        heads[out] = edge.target;
        heads[back] = edge.source;
        arc_edges[out] = arc_edges[back] = number;
    }
    host_release(host, order);
    graph->first_arc = first;
    graph->arc_heads = heads;
    graph->arc_edges = arc_edges;
    for (int way = 0; way < 2; way++)
        graph->hops[way] = graph->is_directed ? hops_of(host, graph, way) : (Hops){first, heads, arc_edges};
    graph->simple = graph_has_parallels(graph) ? without_parallels(host, graph) : graph;
    return graph;
}

const Graph *graph_opened(Host *host, const Graph *graph)
{
    if (graph->first_arc)
        return graph;

    Graph *opened = NEW(host, Graph);

    *opened = *graph;
    return add_arcs(host, opened);
}

Graph *graph_from_list(Host *host, EdgeList list)
{
    return add_arcs(host, graph_unopened(host, list));
}

const Edge *graph_oriented_edges(Host *host, const Graph *graph)
{
    if (!graph->is_directed)
        return graph->edges;

    Edge *edges = NEW_ARRAY(host, Edge, graph->edge_count);

    for (int i = 0; i < graph->edge_count; i++, host_tick(host, 1))
        edges[i] = graph_oriented(graph, i);
    return edges;
}

EdgeList edge_list_of_graph(Host *host, const Graph *graph)
{
    EdgeList list = {
        graph->vertex_count, graph->edge_count,  graph->vertex_ids, graph_oriented_edges(host, graph), NULL,
        graph->labels,       graph->edge_labels, graph->is_directed};

    if (!graph_has_own_edge_ids(host, graph))
        return list;

    int *order = order_by_ends(host, list.edges, list.edge_count);

    list.edge_ids = graph->edge_ids;
    if (!order)
        return list;

    Edge *edges = NEW_ARRAY(host, Edge, graph->edge_count);
    int64_t *ids = NEW_ARRAY(host, int64_t, graph->edge_count);

    for (int i = 0; i < graph->edge_count; i++, host_tick(host, 4)) {
        edges[i] = list.edges[order[i]];
        ids[i] = graph->edge_ids[order[i]];
    }
    host_release(host, order);
    list.edges = edges;
    list.edge_ids = ids;
    return list;
}

Graph *graph_from_edges(Host *host, int vertex_count, const Edge *edges, int edge_count)
{
    int64_t *keys = NEW_ARRAY(host, int64_t, edge_count);

    for (int i = 0; i < edge_count; i++, host_tick(host, 1))
        keys[i] = edge_key(edges[i]);
    int count = sort_distinct_ids(host, keys, edge_count);
    Edge *distinct = NEW_ARRAY(host, Edge, count);

    for (int i = 0; i < count; i++, host_tick(host, 1))
        distinct[i] = (Edge){(int)(keys[i] >> 32), (int)(keys[i] & INT32_MAX)};
    host_release(host, keys);
    return graph_from_list(host, (EdgeList){vertex_count, count, .edges = distinct});
}

/* Costs the degrees of the vertices, and not the size of the graph. */
Graph *graph_induced(Host *host, const Graph *graph, Span vertices)
{
    bool is_large = vertices.count > graph->vertex_count / 16;
    int *number = is_large ? ints_filled(host, graph->vertex_count, -1) : NULL;
    Interner numbers = {0};
    VECTOR(Edge) edges = {0};

    for (int i = 0; i < vertices.count; i++) {
        if (is_large)
            number[vertices.at[i]] = i;
        else
            intern(host, &numbers, vertices.at + i, sizeof(int));
    }
    for (int i = 0; i < vertices.count; i++) {
        int degree = graph_degree(graph, vertices.at[i]);

        for (int j = 0; degree > 4 * vertices.count && j < i; j++)
            if (graph_find_edge(graph, vertices.at[j], vertices.at[i]) >= 0)
                PUSH(host, edges, (Edge){j, i});
        for (int arc = 0; degree <= 4 * vertices.count && arc < degree; arc++) {
            const int *head = graph->arc_heads + graph->first_arc[vertices.at[i]] + arc;
            int j = is_large ? number[*head] : intern_find(&numbers, head, sizeof *head);

            if (j >= 0 && j < i)
                PUSH(host, edges, (Edge){j, i});
        }
        host_tick(host, 4 + 4 * (int64_t)MIN(degree, 4 * vertices.count));
    }

    Graph *induced = graph_from_edges(host, vertices.count, edges.at, edges.count);

    host_release(host, edges.at);
    host_release(host, number);
    intern_release(host, &numbers);
    return induced;
}

Graph *graph_complement(Host *host, const Graph *graph)
{
    enum {
        BYTES_PER_EDGE = sizeof(Edge) + sizeof(int64_t) + 4 * sizeof(int)
    };
    int size = graph->vertex_count, count = 0;
    int64_t missing = graph_missing_pairs(graph);

    host_begin(host, text_printf(host, "the complement graph, with %" PRId64 " edges,", missing), 0);
    host_require_memory(host, (double)missing * BYTES_PER_EDGE);
    host_begin(host, "making the complement graph", 0);
    graph_check_size(host, size, missing);

    Edge *edges = NEW_ARRAY(host, Edge, missing);
    int *adjacent_to = ints_filled(host, size, -1);

    for (int source = 0; source < size; source++) {
        for_each_neighbor (target, graph, source)
            adjacent_to[target] = source;
        for (int target = source + 1; target < size; target++)
            if (adjacent_to[target] != source)
                edges[count++] = (Edge){source, target};
        host_tick(host, size);
    }
    assert(count == missing);
    return graph_from_list(host, (EdgeList){size, count, graph->vertex_ids, edges, NULL, graph->labels});
}

/* The last arc from `a` to `b`, or -1. */
static inline int find_arc(const Graph *graph, int a, int b)
{
    assert(graph->first_arc && a >= 0 && a < graph->vertex_count);

    int arc = graph->first_arc[a], left = graph_degree(graph, a);

    if (left == 0)
        return -1;
    for (; left > 1; left -= left / 2)
        arc += graph->arc_heads[arc + left / 2] <= b ? left / 2 : 0;
    return graph->arc_heads[arc] == b ? arc : -1;
}

int graph_find_edge(const Graph *graph, int a, int b)
{
    int arc = find_arc(graph, a, b);

    return arc < 0 ? -1 : graph->arc_edges[arc];
}

Span graph_edges_between(const Graph *graph, int a, int b)
{
    int end = find_arc(graph, a, b) + 1, first = end;

    while (first > graph->first_arc[a] && graph->arc_heads[first - 1] == b)
        first--;
    return (Span){graph->arc_edges + first, end - first};
}

int graph_find_label(const Graph *graph, const char *label)
{
    int64_t id;

    if (graph->labels && !graph->labels_spell_ids)
        return intern_find(graph->labels, label, strlen(label));
    return text_to_integer(label, &id) ? ids_find(graph->vertex_ids, graph->vertex_count, id) : -1;
}

int graph_require_vertex(Host *host, const Graph *graph, int64_t id)
{
    int vertex = ids_find(graph->vertex_ids, graph->vertex_count, id);

    if (vertex < 0)
        host_fail(host, FAIL_ARGUMENT, "wc_vertices() lists the vertices; wc_ids() turns labels into ids.",
                  "the graph has no vertex %" PRId64, id);
    return vertex;
}

int graph_require_label(Host *host, const Graph *graph, const char *label)
{
    int vertex = graph_find_label(graph, label);

    if (vertex < 0)
        host_fail(host, FAIL_ARGUMENT,
                  hint_at_nearest(host, graph->labels, label,
                                  "wc_vertices() lists the labels; letter case and spaces count."),
                  "the graph has no vertex labelled \"%s\"", text_excerpt(host, label));
    return vertex;
}

const char *graph_label(Host *host, const Graph *graph, int vertex)
{
    if (graph->labels)
        return interned_key(graph->labels, vertex);
    return text_printf(host, "%" PRId64, graph->vertex_ids[vertex]);
}

const char *graph_ends_label(Host *host, const Graph *graph, Edge ends)
{
    return text_printf(host, "%s %s %s", graph_label(host, graph, ends.source),
                       graph->is_directed ? "->" : "--", graph_label(host, graph, ends.target));
}

const char *graph_edge_label(Host *host, const Graph *graph, int edge)
{
    return graph->edge_labels ? interned_key(graph->edge_labels, edge)
                              : graph_ends_label(host, graph, graph_oriented(graph, edge));
}

bool graph_same_vertices(const Graph *a, const Graph *b)
{
    bool has_names = a->labels && !a->labels_spell_ids;

    if (a->vertex_count != b->vertex_count || has_names != (b->labels && !b->labels_spell_ids))
        return false;
    for (int vertex = 0; vertex < a->vertex_count; vertex++)
        if (a->vertex_ids[vertex] != b->vertex_ids[vertex] ||
            (has_names && strcmp(interned_key(a->labels, vertex), interned_key(b->labels, vertex)) != 0))
            return false;
    return true;
}

bool graph_same_edges(const Graph *a, const Graph *b)
{
    size_t count = (size_t)a->edge_count;

    return graph_same_vertices(a, b) && a->edge_count == b->edge_count &&
           (count == 0 || (memcmp(a->edges, b->edges, count * sizeof(Edge)) == 0 &&
                           memcmp(a->edge_ids, b->edge_ids, count * sizeof(int64_t)) == 0));
}

bool graph_equals(const Graph *a, const Graph *b)
{
    return a == b ||
           (a->is_directed == b->is_directed && graph_same_edges(a, b) &&
            (!a->is_directed || memcmp(a->is_reversed, b->is_reversed, (size_t)a->edge_count) == 0));
}

bool graph_has_own_edge_ids(Host *host, const Graph *graph)
{
    int count = graph->edge_count;

    if (count > 0 && (graph->edge_ids[0] != 1 || graph->edge_ids[count - 1] != count))
        return true;
    for (int i = 1; i < count; i++, host_tick(host, 1))
        if (edge_key(graph_oriented(graph, i - 1)) > edge_key(graph_oriented(graph, i)))
            return true;
    return false;
}
