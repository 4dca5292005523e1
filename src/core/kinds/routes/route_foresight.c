/*
 * Drops the states of a route that are hopeless under a bound on length or cost. Each loose end must still
 * get to another one, or to a terminal that no edge has met, and that costs at least their distance.
 */
#include <math.h>

#include "core/base/heap.h"
#include "core/kinds/routes/route_tracker.h"

enum {
    MOST_FORESEEN = 700 /* vertices, for a matrix of their distances */
};

typedef struct RouteForesight {
    Foresight foresight;
    const RouteTracker *route;
    Host *host;
    Sum sum;
    /* A row is filled once it is needed. Nothing is allocated then, since the run's memory may go before
     * this. */
    double *distances;
    bool *is_measured;
    Heap heap;
} RouteForesight;

/* Dijkstra's algorithm on the skeleton. */
static const double *distances_from(RouteForesight *self, int source)
{
    const Graph *graph = self->route->tracker.graph;
    double *distances = self->distances + (size_t)source * (size_t)graph->vertex_count;

    if (self->is_measured[source])
        return distances;
    self->heap.count = 0;
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        distances[vertex] = (double)self->sum.most + 1;
    for (heap_push(self->host, &self->heap, distances[source] = 0, source); self->heap.count;) {
        HeapEntry next = heap_pop(&self->heap);

        for_each_arc (arc, graph, next.item) {
            double distance = next.key + (double)sum_weight(&self->sum, graph->arc_edges[arc]);

            if (distance < distances[graph->arc_heads[arc]])
                heap_push(self->host, &self->heap, distances[graph->arc_heads[arc]] = distance,
                          graph->arc_heads[arc]);
        }
    }
    self->is_measured[source] = true;
    return distances;
}

/* Each way serves two ends, and they are those of one piece only if that closes the cycle. */
static double least_to_come(Foresight *foresight, const Mask *choice)
{
    RouteForesight *self = (RouteForesight *)foresight;
    const RouteTracker *route = self->route;
    const TableStep *step = route->tracker.step;
    const Mask *own = choice + route->tracker.offset;
    Mask scope = step->scope & ~(step->forgotten < 0 ? 0 : bit_at(step->forgotten));
    Mask unused = labels_class(own, route->label_words, 0), stops = route->is_cycle ? 0 : route->terminals;
    int vertices[66], slots[66], count = 0;
    double twice = 0;

    if (*own == FINISHED)
        return 0;
    for_each_bit (slot, scope & ~labels_class(own, route->label_words, INSIDE) & ~(unused ^ stops)) {
        slots[count] = slot;
        vertices[count++] = step->vertex_in[slot];
    }
    for_each_bit (end, route->ends_to_come) {
        slots[count] = -1;
        vertices[count++] = route->ends.at[end];
    }
    for (int i = 0; i < count; i++) {
        int mate = slots[i] < 0 || count == 2 ? 0 : label_of(own, slots[i]);
        const double *distances = distances_from(self, vertices[i]);
        double least = INFINITY;

        for (int j = 0; j < count; j++)
            if (j != i && (slots[j] + 1 != mate || mate == 0))
                least = MIN(least, distances[vertices[j]]);
        twice += least;
    }
    host_tick(self->host, 4 + count * count / 2);
    return twice / 2;
}

Foresight *route_foresight_new(const Tracker *tracker, Host *host, const Sum *sum)
{
    const RouteTracker *route = (const RouteTracker *)tracker;
    int count = tracker->graph->vertex_count;

    if (route->free_ends > 0 || count > MOST_FORESEEN)
        return NULL;

    RouteForesight *self = NEW(host, RouteForesight);

    *self = (RouteForesight){{least_to_come},
                             route,
                             host,
                             *sum,
                             NEW_ARRAY(host, double, count *count),
                             NEW_ZEROED(host, bool, count)};
    RESERVE(host, self->heap, 1);
    return &self->foresight;
}
