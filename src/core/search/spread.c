/* Dijkstra's algorithm from several sources, cut off at the budget. Stale heap entries are skipped. */
#include "core/search/spread.h"

Spread spread_new(Host *host, const Graph *graph)
{
    Spread spread = {graph,
                     {graph->first_arc, graph->arc_heads, graph->arc_edges},
                     marks_new(host, graph->vertex_count),
                     .cost = NEW_ARRAY(host, double, graph->vertex_count),
                     .before = NEW_ARRAY(host, int, graph->vertex_count)};

    RESERVE(host, spread.reached, 1);
    RESERVE(host, spread.heap, 1);
    return spread;
}

static inline void reach(Spread *spread, Host *host, int vertex, int from, double cost)
{
    if (!mark_new(&spread->is_reached, vertex) && cost >= spread->cost[vertex])
        return;
    spread->cost[vertex] = cost;
    spread->before[vertex] = from;
    heap_push(host, &spread->heap, cost, vertex);
}

void spread_from(Spread *spread, Search *search, Span sources, Budget budget)
{
    const Hops *hops = &spread->hops;
    bool on_edges = search->family->elements == ELEMENTS_EDGES;

    marks_clear(&spread->is_reached);
    spread->reached.count = spread->heap.count = 0;
    for (int i = 0; i < sources.count; i++)
        reach(spread, search->host, sources.at[i], -1, 0);
    while (spread->heap.count) {
        HeapEntry next = heap_pop(&spread->heap);

        if (next.key > spread->cost[next.item])
            continue;
        PUSH(search->host, spread->reached, next.item);
        for (int hop = hops->first[next.item]; hop < hops->first[next.item + 1]; hop++) {
            int head = hops->ends[hop], element = on_edges ? hops->edges[hop] : head;
            double cost = next.key + (!is_open(search, element) ? 0
                                      : budget.costs            ? budget.costs[element]
                                                                : 1);

            if (is_open(search, element)
                    ? cost <= budget.most
                    : is_present(search, element) && !(on_edges && spread->before[next.item] < 0))
                reach(spread, search->host, head, next.item, cost);
        }
        host_tick(search->host, 3 * (int64_t)graph_degree(spread->graph, next.item));
    }
}
