/* The basic traversals of graph.h: breadth-first search, components by union-find, and core decomposition. */
#include "core/base/bits.h"
#include "core/base/sort.h"
#include "core/base/union_find.h"
#include "core/graph/graph.h"

int graph_search_within(Host *host, const Graph *graph, int source, int radius, int *distance, int *order)
{
    int reached = 1;

    distance[source] = 0;
    order[0] = source;
    for (int next = 0; next < reached && distance[order[next]] < radius; next++) {
        int vertex = order[next];

        for_each_neighbor (neighbor, graph, vertex) {
            if (distance[neighbor] == -1) {
                distance[neighbor] = distance[vertex] + 1;
                order[reached++] = neighbor;
            }
        }
        host_tick(host, 2 + graph_degree(graph, vertex));
    }
    return reached;
}

int *graph_components(Host *host, const Graph *graph)
{
    int *root = ints_ascending(host, graph->vertex_count);

    for (int i = 0; i < graph->edge_count; i++, host_tick(host, 5))
        unite(root, graph->edges[i].source, graph->edges[i].target);
    flatten_roots(root, graph->vertex_count);
    return root;
}

/* Batagelj and Zaversnik's core decomposition: `order` stays sorted by the degree that is left. */
int *graph_degeneracy_order(Host *host, const Graph *graph)
{
    assert(!graph_has_parallels(graph));

    int size = graph->vertex_count;
    int *order = ints_ascending(host, size);
    MemoryMark mark = host_mark(host);
    int64_t *degree = NEW_ARRAY(host, int64_t, size);
    int *place = NEW_ARRAY(host, int, size), *first_of_degree = NEW_ZEROED(host, int, size + 1);

    for (int vertex = 0; vertex < size; vertex++)
        degree[vertex] = graph_degree(graph, vertex);
    sort_by_key(host, order, size, degree);
    for (int i = size - 1; i >= 0; i--) {
        place[order[i]] = i;
        first_of_degree[degree[order[i]]] = i;
        host_tick(host, 3);
    }
    /* A vertex that loses a neighbor moves to the front of its degree's run, which then starts behind it. */
    for (int i = 0; i < size; i++) {
        int vertex = order[i];

        for_each_neighbor (neighbor, graph, vertex) {
            if (degree[neighbor] <= degree[vertex])
                continue;

            int front = first_of_degree[degree[neighbor]]++, displaced = order[front];

            assert(front > i && degree[displaced] == degree[neighbor]);
            order[place[neighbor]] = displaced;
            place[displaced] = place[neighbor];
            order[front] = neighbor;
            place[neighbor] = front;
            if (degree[order[front - 1]] != --degree[neighbor])
                first_of_degree[degree[neighbor]] = front;
        }
        host_tick(host, 2 + 4 * (int64_t)graph_degree(graph, vertex));
    }
    host_release_since(host, mark);
    return order;
}

int *graph_hubs_first(Host *host, const Graph *graph)
{
    int *order = ints_ascending(host, graph->vertex_count);
    int64_t *rank = NEW_ARRAY(host, int64_t, graph->vertex_count);

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        rank[vertex] = graph->vertex_count - graph_degree(graph, vertex);
    sort_by_key(host, order, graph->vertex_count, rank);
    host_release(host, rank);
    return order;
}
