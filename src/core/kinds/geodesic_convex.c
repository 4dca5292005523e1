/* Geodesically convex sets (paper, 5.1): with two vertices, every shortest path between them. */
#include "core/kinds/convex.h"

/* From each new vertex, whatever lies one step nearer than a present vertex is on a geodesic to it. */
static bool close(Convex *self, Search *search, int first_new)
{
    for (int next = MAX(first_new, 1); next < search->present_count; next++) {
        if (search_slack(search) < 0)
            return false;
        convex_search_from(self, search, search->present[next]);
        for (int i = 0; i < search->present_count; i++) {
            int vertex = search->present[i];

            if (convex_is_too_far(self, vertex))
                return false;
            host_tick(search->host, 2 + graph_degree(self->graph, vertex));
            for_each_neighbor (neighbor, self->graph, vertex)
                if (convex_is_nearer(self, neighbor, vertex) && !search_decide(search, neighbor, true))
                    return false;
        }
    }
    return true;
}

static Propagator *new_propagator(Host *host, const Graph *graph)
{
    return &convex_new(host, graph, close)->propagator;
}

const Kind geodesic_convex_kind = {
    .name = "geodesic_convex",
    .description = "every shortest path between two vertices of the set lies in it",
    .elements = ELEMENTS_VERTICES,
    .closure = CLOSED_UNDER_INTERSECTION,
    .new_propagator = new_propagator,
};
