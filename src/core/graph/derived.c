/* The line graph and the subdivision of a graph. */
#include "core/graph/derived.h"

#include <inttypes.h>

#include "core/base/sort.h"
#include "core/base/text.h"
#include "core/graph/direction.h"
#include "core/graph/keys.h"

typedef VECTOR(Edge) Edges;

static void check_line_graph_size(Host *host, const Graph *graph)
{
    int64_t count = 0;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++, host_tick(host, 2))
        count += (int64_t)hop_count(graph, AGAINST, vertex) *
                 (hop_count(graph, ALONG, vertex) - !graph->is_directed);
    graph_check_size(host, graph->edge_count, graph->is_directed ? count : count / 2);
}

EdgeList line_graph(Host *host, const Graph *graph)
{
    Edges edges = {0};
    Ids next = {0};

    check_line_graph_size(host, graph);
    for (int edge = 0; edge < graph->edge_count; edge++) {
        Edge ends = graph_oriented(graph, edge);

        next.count = 0;
        for (int i = graph->is_directed; i < 2; i++) {
            for_each_hop (hop, graph, ALONG, i ? ends.target : ends.source)
                if (graph->is_directed || hop.edge > edge)
                    PUSH(host, next, hop.edge);
            host_tick(host, 2 + hop_count(graph, ALONG, i ? ends.target : ends.source));
        }
        next.count = sort_distinct_ids(host, next.at, next.count);
        for (int i = 0; i < next.count; i++)
            PUSH(host, edges, (Edge){edge, (int)next.at[i]});
    }
    return (EdgeList){graph->edge_count,
                      edges.count,
                      graph->edge_ids,
                      edges.at,
                      .labels = graph->edge_labels,
                      .is_directed = graph->is_directed};
}

/* Parallel edges without labels are told apart by their ids. */
static const Interner *labels_of_both(Host *host, const Graph *graph)
{
    Interner *labels = NEW(host, Interner);

    intern_reserve(host, labels);
    for (int number = 0; number < graph->vertex_count + graph->edge_count; number++, host_tick(host, 100)) {
        MemoryMark mark = host_mark(host);
        int edge = number - graph->vertex_count;
        const char *label = edge < 0 ? graph_label(host, graph, number) : graph_edge_label(host, graph, edge);

        if (edge >= 0 && !graph->edge_labels &&
            graph_edges_from(graph, graph_oriented(graph, edge).source, graph_oriented(graph, edge).target)
                    .count > 1)
            label = text_printf(host, "%s (%" PRId64 ")", label, graph->edge_ids[edge]);
        if (intern_string(host, labels, label) != number)
            host_fail(host, FAIL_ARGUMENT,
                      "Give the edges keys of their own, as with 'SELECT ''link '' || id AS id, ...'.",
                      "the label \"%s\" of an edge is also that of a vertex or of another edge",
                      label_shown(host, label));
        host_release_since(host, mark);
    }
    return labels;
}

EdgeList subdivided_graph(Host *host, const Graph *graph)
{
    int count = graph->vertex_count;
    int64_t last = count ? graph->vertex_ids[count - 1] : 0;
    Edges edges = {0};
    Ids ids = {0};

    graph_check_size(host, (int64_t)count + graph->edge_count, 2 * (int64_t)graph->edge_count);
    if (last > INT64_MAX - graph->edge_count)
        host_fail(host, FAIL_LIMIT, "Use smaller ids for the vertices.",
                  "no ids are left for the edges after vertex %" PRId64, last);
    APPEND(host, ids, graph->vertex_ids, count);
    for (int vertex = 0; vertex < count; vertex++) {
        Span own = hop_edges(graph, ALONG, vertex);
        int *ascending = ints_filled(host, own.count, 0);

        copy_bytes(ascending, own.at, (size_t)own.count * sizeof *ascending);
        sort_by_key(host, ascending, own.count, NULL);
        for (int i = 0; i < own.count; i++)
            PUSH(host, edges, (Edge){vertex, count + ascending[i]});
        host_release(host, ascending);
    }
    for (int edge = 0; edge < graph->edge_count; edge++, host_tick(host, 3)) {
        PUSH(host, ids, last + edge + 1);
        if (graph->is_directed)
            PUSH(host, edges, (Edge){count + edge, graph_oriented(graph, edge).target});
    }
    return (EdgeList){ids.count,
                      edges.count,
                      ids.at,
                      edges.at,
                      .labels = labels_of_both(host, graph),
                      .is_directed = graph->is_directed};
}
