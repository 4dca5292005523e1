/* Geodesically convex sets (paper, 5.1): with two vertices, every shortest path between them. */
#include "core/kinds/convex/convex.h"
#include "core/kinds/convex/gluing.h"
#include "core/kinds/registry.h"

/*
 * The geodesic hull. Seen from a new vertex, each neighbor of a present vertex that is one step nearer lies
 * on a geodesic between them. Only vertices with a neighbor outside the set, its rim, can bring any; so the
 * others are dropped from the list as they are found.
 */
static bool close(Convex *self, Search *search, int first_new)
{
    int *rim = self->queue, rim_count = 0, listed = 0;

    for (int next = MAX(first_new, 1); next < search->present_count; next++) {
        int kept = 0;

        if (search_slack(search) < 0)
            return false;
        convex_search_from(self, search, search->present[next]);
        for (int i = 0; i < rim_count || listed < search->present_count; i++) {
            int vertex = i < rim_count ? rim[i] : search->present[listed++], outside = 0;

            if (convex_is_too_far(self, vertex))
                return false;
            host_tick(search->host, 2 + graph_degree(self->graph, vertex));
            for_each_neighbor (neighbor, self->graph, vertex) {
                if (is_present(search, neighbor))
                    continue;
                if (!convex_is_nearer(self, neighbor, vertex))
                    outside++;
                else if (!search_decide(search, neighbor, true))
                    return false;
            }
            rim[kept] = vertex;
            kept += outside > 0;
        }
        rim_count = kept;
    }
    return true;
}

static Propagator *new_propagator(Host *host, const Term *term)
{
    return &convex_new(host, term->graph, close)->propagator;
}

static const int *distances_from(Atom *piece, int source)
{
    int size = piece->graph->vertex_count;

    if (!piece->of_piece)
        piece->of_piece = NEW_ZEROED(piece->host, int *, size);

    int **known = piece->of_piece;

    if (!known[source]) {
        known[source] = ints_filled(piece->host, 2 * (int64_t)size, -1);
        graph_search(piece->host, piece->graph, source, known[source], known[source] + size);
    }
    return known[source];
}

static int distance_between(Atom *piece, Span some, Span others)
{
    int least = INT32_MAX;

    for (int i = 0; i < some.count; i++)
        for (int j = 0; j < others.count; j++)
            least = MIN(least, distances_from(piece, some.at[i])[others.at[j]]);
    host_tick(piece->host, 2 * (int64_t)some.count * others.count);
    return least;
}

/* A member reaches a port if it is no farther from it than from the nearest held vertex of the separator. */
static bool reaches(Atom *piece, Port port)
{
    for (int i = 0; i < piece->members.count; i++)
        if (distances_from(piece, port.vertex)[piece->members.at[i]] <=
            distance_between(piece, port.held, (Span){piece->members.at + i, 1}))
            return true;
    return false;
}

static bool passes(Atom *piece, Port a, Port b)
{
    return distances_from(piece, a.vertex)[b.vertex] <= distance_between(piece, a.held, b.held);
}

const Gluing geodesic_gluing = {.reaches = reaches, .passes = passes};

const Kind geodesic_convex_kind = {
    .name = "geodesic_convex",
    .description = "every shortest path between two vertices of the set lies in it",
    .elements = ELEMENTS_VERTICES,
    .closure = CLOSED_UNDER_INTERSECTION,
    .demands = ASKS_NO_DETOUR | ASKS_MORE,
    .locality = BY_BLOCK,
    .new_propagator = new_propagator,
};
