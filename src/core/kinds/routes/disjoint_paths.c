/*
 * Suurballe's algorithm: a flow of two units by successive shortest paths. Each vertex is an arc of capacity
 * 1, from node 2v to node 2v + 1. The second search may undo steps of the first, whose distances keep its
 * costs from being negative.
 */
#include "core/kinds/routes/disjoint_paths.h"

#include "core/base/bits.h"
#include "core/base/heap.h"

/* Arcs 2i and 2i + 1 are opposite, and just one of them has room. */
typedef struct UnitArc {
    int head, next, edge;
    bool has_room;
    Score cost;
} UnitArc;

typedef struct UnitFlow {
    Host *host;
    int source, sink; /* the last two nodes */
    VECTOR(UnitArc) arcs;
    int *first_arc, *came_by;
    Score *distances, *potentials;
    Heap heap;
} UnitFlow;

static void add_arc(UnitFlow *self, int tail, int head, Score cost, int edge)
{
    PUSH(self->host, self->arcs, (UnitArc){head, self->first_arc[tail], edge, true, cost});
    PUSH(self->host, self->arcs, (UnitArc){tail, self->first_arc[head], edge, false, -cost});
    self->first_arc[tail] = self->arcs.count - 2;
    self->first_arc[head] = self->arcs.count - 1;
    host_tick(self->host, 4);
}

static bool send_unit(UnitFlow *self)
{
    Score *distances = self->distances;

    for (int node = 0; node <= self->sink; node++)
        distances[node] = NO_WAY;
    self->heap.count = 0;
    heap_push(self->host, &self->heap, exact_key(distances[self->source] = 0), self->source);
    while (self->heap.count && self->heap.at[0].item != self->sink) {
        HeapEntry next = heap_pop(&self->heap);

        for (int arc = next.key == exact_key(distances[next.item]) ? self->first_arc[next.item] : -1;
             arc >= 0; arc = self->arcs.at[arc].next) {
            const UnitArc *own = &self->arcs.at[arc];
            Score distance =
                distances[next.item] + own->cost + self->potentials[next.item] - self->potentials[own->head];

            host_tick(self->host, 2);
            if (own->has_room && distance < distances[own->head]) {
                self->came_by[own->head] = arc;
                heap_push(self->host, &self->heap, exact_key(distances[own->head] = distance), own->head);
            }
        }
    }
    for (int node = self->sink; self->heap.count && node != self->source;
         node = self->arcs.at[self->came_by[node] ^ 1].head) {
        self->arcs.at[self->came_by[node]].has_room = false;
        self->arcs.at[self->came_by[node] ^ 1].has_room = true;
    }
    for (int node = 0; node <= self->sink; node++)
        self->potentials[node] += MIN(distances[node], distances[self->sink]);
    return self->heap.count > 0;
}

/* Takes one unit out again. */
static Score read_path(UnitFlow *self, Ints *edges)
{
    Score cost = 0;

    for (int node = self->source, arc; node != self->sink; node = self->arcs.at[arc].head) {
        for (arc = self->first_arc[node]; arc % 2 || self->arcs.at[arc].has_room; host_tick(self->host, 1))
            arc = self->arcs.at[arc].next;
        self->arcs.at[arc].has_room = true;
        cost += self->arcs.at[arc].cost;
        if (self->arcs.at[arc].edge >= 0)
            PUSH(self->host, *edges, self->arcs.at[arc].edge);
    }
    return cost;
}

Score cheapest_disjoint_paths(Host *host, const Graph *graph, const Score *costs, Edge from, Edge to,
                              Ints *edges)
{
    MemoryMark mark = host_mark(host);
    int nodes = 2 * graph->vertex_count + 2;
    UnitFlow self = {host,
                     nodes - 2,
                     nodes - 1,
                     .first_arc = ints_filled(host, nodes, -1),
                     NEW_ARRAY(host, int, nodes),
                     NEW_ARRAY(host, Score, nodes),
                     NEW_ZEROED(host, Score, nodes)};
    Score cost = 0;

    for (int side = 0; side <= 1; side++) {
        add_arc(&self, self.source, 2 * (side ? from.source : from.target) + 1, 0, -1);
        add_arc(&self, 2 * (side ? to.source : to.target), self.sink, 0, -1);
    }
    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        if (vertex != from.source && vertex != from.target && vertex != to.source && vertex != to.target)
            add_arc(&self, 2 * vertex, 2 * vertex + 1, 0, -1);
        for_each_arc (arc, graph, vertex)
            if (costs[graph->arc_edges[arc]] < NO_WAY)
                add_arc(&self, 2 * vertex + 1, 2 * graph->arc_heads[arc], costs[graph->arc_edges[arc]],
                        graph->arc_edges[arc]);
    }
    for (int unit = 0; unit < 2 && cost == 0; unit++)
        cost = send_unit(&self) ? 0 : NO_WAY;
    for (int unit = 0; unit < 2 && cost < NO_WAY; unit++)
        cost += read_path(&self, edges);
    host_release_since(host, mark);
    return cost;
}
