/* Look-ups by direction, a digraph's reverse and skeleton, and its condensation in topological order. */
#include "core/graph/direction.h"

#include "core/graph/strong_components.h"

void append_hop_ends(Host *host, const Graph *graph, Way way, int vertex, Ints *ends)
{
    int before = -1;

    for_each_hop (hop, graph, way, vertex) {
        if (hop.end != before)
            PUSH(host, *ends, hop.end);
        before = hop.end;
    }
    host_tick(host, 2 + hop_count(graph, way, vertex));
}

Span graph_edges_from(const Graph *graph, int tail, int head)
{
    const Hops *hops = &graph->hops[ALONG];
    int first = hops->first[tail], stop = hops->first[tail + 1], count = 0;

    for (int last = stop; first < last;) {
        int middle = first + (last - first) / 2;

        if (hops->ends[middle] < head)
            first = middle + 1;
        else
            last = middle;
    }
    while (first + count < stop && hops->ends[first + count] == head)
        count++;
    return (Span){hops->edges + first, count};
}

Graph *graph_reversed(Host *host, const Graph *graph)
{
    Graph turned = *graph;
    bool *is_reversed = NEW_ARRAY(host, bool, graph->edge_count);

    for (int edge = 0; edge < graph->edge_count; edge++, host_tick(host, 1))
        is_reversed[edge] = !graph->is_reversed[edge];
    turned.is_reversed = is_reversed;
    return graph_unopened(host, edge_list_of_graph(host, &turned));
}

Graph *graph_undirected(Host *host, const Graph *graph)
{
    Graph skeleton = *graph;

    skeleton.is_directed = false;
    return graph_unopened(host, edge_list_of_graph(host, &skeleton));
}

int *graph_strong_components(Host *host, const Graph *graph, int *order)
{
    const Hops *hops = &graph->hops[ALONG];
    Groups heads = {{(int *)hops->first, graph->vertex_count + 2}, {(int *)hops->ends}};

    return strong_components(host, &heads, graph->vertex_count, order);
}

Stream *strong_components_in_order(Host *host, const Graph *graph)
{
    int count = graph->vertex_count, *order = NEW_ARRAY(host, int, count);
    const int *least = graph_strong_components(host, graph, order);
    SetList components = {{order, count, count}};

    for (int end = 1; end <= count; end++, host_tick(host, 2))
        if (end == count || least[order[end]] != least[order[end - 1]])
            PUSH(host, components.ends, end);
    return set_list_stream(host, components, NULL);
}

const Graph *graph_require_direction(Host *host, const Graph *graph, bool is_directed, const char *user)
{
    if (is_directed && !graph->is_directed)
        host_fail(host, FAIL_ARGUMENT,
                  "wc_digraph() reads each row as an arc from source to target. To go both ways, list both.",
                  "%s needs a directed graph, but this one is undirected", user);
    if (!is_directed && graph->is_directed)
        host_fail(
            host, FAIL_ARGUMENT,
            "To ignore the directions, use wc_undirected(graph). wc_directed_kinds() lists the kinds that "
            "follow them.",
            "%s needs an undirected graph, but this one is directed", user);
    return graph;
}
