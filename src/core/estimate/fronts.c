/*
 * A greedy order like King's for the profile of a sparse matrix. The other variants are the sweeps of
 * decompose/sweep.c. A family without a graph is ordered on the incidence graph of its rules.
 */
#include "core/estimate/fronts.h"

#include "core/base/heap.h"
#include "core/decompose/orders.h"

/* Next is always the vertex that adds the fewest others to the front, and of those the one longest in it. */
static int *order_greedily(Host *host, const Graph *graph)
{
    int size = graph->vertex_count, count = 0, seen = 0;
    int *order = NEW_ARRAY(host, int, size);
    MemoryMark mark = host_mark(host);
    const int *starts = graph_degeneracy_order(host, graph);
    int *unseen_around = NEW_ARRAY(host, int, size), *seen_at = ints_filled(host, size, -1);
    bool *is_placed = NEW_ZEROED(host, bool, size);
    Heap front = {0};

    for (int vertex = 0; vertex < size; vertex++)
        unseen_around[vertex] = graph_degree(graph, vertex);
    for (const int *start = starts; count < size;) {
        int vertex = front.count ? heap_pop(&front).item : *start++;

        host_tick(host, 20);
        if (is_placed[vertex])
            continue;
        is_placed[order[count++] = vertex] = true;
        for (int i = -1; i < graph_degree(graph, vertex); i++) {
            int newcomer = i < 0 ? vertex : graph_neighbors(graph, vertex).at[i];

            if (seen_at[newcomer] >= 0)
                continue;
            seen_at[newcomer] = seen++;
            heap_push(host, &front, unseen_around[newcomer] + (double)seen_at[newcomer] / size, newcomer);
            for_each_neighbor (other, graph, newcomer) {
                unseen_around[other]--;
                if (seen_at[other] >= 0 && !is_placed[other])
                    heap_push(host, &front, unseen_around[other] + (double)seen_at[other] / size, other);
            }
        }
    }
    host_release_since(host, mark);
    return order;
}

int *order_with_short_front(Host *host, const Graph *graph, int variant)
{
    Random random = random_seeded((uint64_t)variant);

    assert(variant >= 0 && variant < FRONT_VARIANTS);
    return variant ? order_by_sweep(host, graph, variant - 1, &random) : order_greedily(host, graph);
}

/* Each rule is a vertex of its own after the elements, and is next to its elements. */
static const Graph *graph_of_rules(Host *host, const Family *family)
{
    VECTOR(Edge) edges = {0};

    for (int number = 0; number < family->rules.all.count; number++) {
        Span elements = rule_elements(&family->rules, &family->rules.all.at[number]);

        for (int i = 0; i < elements.count; i++, host_tick(host, 2))
            PUSH(host, edges, (Edge){elements.at[i], family->element_count + number});
    }
    return graph_from_edges(host, family->element_count + family->rules.all.count, edges.at, edges.count);
}

int *elements_with_short_front(Host *host, const Family *family)
{
    int *elements = NEW_ARRAY(host, int, family->element_count), count = 0;
    MemoryMark mark = host_mark(host);
    const Graph *graph = family->graph ? family->graph : graph_of_rules(host, family);
    const int *order = order_greedily(host, graph->simple);
    bool *is_placed = NEW_ZEROED(host, bool, graph->vertex_count);

    for (const int *vertex = order; vertex < order + graph->vertex_count; vertex++) {
        is_placed[*vertex] = true;
        if (family->elements != ELEMENTS_EDGES && *vertex < family->element_count)
            elements[count++] = *vertex;
        for_each_arc (arc, graph, *vertex)
            if (family->elements == ELEMENTS_EDGES && !is_placed[graph->arc_heads[arc]])
                elements[count++] = graph->arc_edges[arc];
        host_tick(host, 2 + graph_degree(graph, *vertex));
    }
    assert(count == family->element_count);
    host_release_since(host, mark);
    return elements;
}
