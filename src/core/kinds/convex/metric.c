/*
 * Metric sets (paper, 5.2), which induce isometric subgraphs: with two vertices, some shortest path between
 * them. By induction on the distance it is enough that one of each two has a neighbor in the set that is
 * nearer to the other.
 */
#include "core/base/sort.h"
#include "core/kinds/convex/convex.h"
#include "core/kinds/registry.h"

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Convex *self = (Convex *)propagator;

    (void)since;
    for (int i = 0; i < search->present_count; i++) {
        if (!convex_cast_shadow(self, search, search->present[i], false) ||
            self->distance[search->present[0]] < 0)
            return false;
        if (i == 0)
            search_keep_only(search, (Span){self->order, self->reached});
    }
    return true;
}

static void describe_pair(Convex *self, Search *search, int source, int target, Rules *rules)
{
    int count = 0;

    if (self->distance[target] == 1)
        return;
    for_each_neighbor (neighbor, self->graph, target)
        if (self->distance[target] > 0 && convex_is_nearer(self, neighbor, target))
            self->scratch[count++] = neighbor;
    search_add_rule(search, rules, (Span){(int[]){source, target}, 2}, (Span){self->scratch, count},
                    quota_between(1, UNBOUNDED));
    host_tick(search->host, 50 + graph_degree(self->graph, target));
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Convex *self = (Convex *)propagator;
    int count = search->present_count + search->open_count, *vertices = self->queue;

    if ((double)count * search->open_count * 30 > (double)(search->deadline - host_ticks(search->host)))
        return false;
    memcpy(vertices, search->present, (size_t)search->present_count * sizeof(int));
    memcpy(vertices + search->present_count, search->order, (size_t)search->open_count * sizeof(int));
    sort_by_key(search->host, vertices + search->present_count, search->open_count, NULL);
    for (int i = 0; i < count && !search_is_late(search); i++) {
        convex_search_from(self, search, vertices[i]);
        for (int j = i + 1; j < count; j++)
            describe_pair(self, search, vertices[i], vertices[j], rules);
    }
    return !search_is_late(search);
}

static Propagator *new_propagator(Host *host, const Term *term)
{
    Propagator *propagator = &convex_new(host, term->graph, NULL)->propagator;

    propagator->propagate = propagate;
    propagator->describe = describe;
    return propagator;
}

const Kind metric_kind = {
    .name = "metric",
    .description = "some shortest path between each two vertices of the set lies in it",
    .elements = ELEMENTS_VERTICES,
    .demands = ASKS_CONNECTED | ASKS_MORE,
    .locality = BY_BLOCK,
    .new_propagator = new_propagator,
};
