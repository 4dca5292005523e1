/*
 * A breadth-first search starts at every neighbor of the region at once, and searches merge as they meet.
 * Once only one is left, all that is unseen is part of it. So the cost is mostly that of a thin ring.
 */
#include "core/kinds/trees/surroundings.h"

#include "core/base/bits.h"

Surroundings surroundings_new(Host *host, const Graph *graph, const bool *is_counted)
{
    int count = graph->vertex_count;

    return (Surroundings){host,
                          graph,
                          is_counted,
                          marks_new(host, count),
                          NEW_ARRAY(host, int, count),
                          NEW_ARRAY(host, int, count),
                          NEW_ARRAY(host, int, count),
                          NEW_ARRAY(host, int, count)};
}

static void start_component(Surroundings *self, int vertex)
{
    set_mark(&self->is_seen, self->parent[vertex] = vertex);
    self->counted[vertex] = self->is_counted[vertex];
    self->unexplored[vertex] = 1;
}

static inline bool merge(Surroundings *self, int a, int b)
{
    a = find_root(self->parent, a);
    b = find_root(self->parent, b);
    if (a == b)
        return false;
    self->counted[self->parent[b] = a] += self->counted[b];
    self->unexplored[a] += self->unexplored[b];
    return true;
}

void surroundings_explore(Surroundings *self, Span region, const Marks *is_in_region, int total)
{
    int end = 0, next = 0;

    marks_clear(&self->is_seen);
    for (int i = 0; i < region.count; i++, host_tick(self->host, 5)) {
        total -= self->is_counted[region.at[i]];
        for_each_neighbor (neighbor, self->graph, region.at[i])
            if (!is_marked(is_in_region, neighbor) && !is_marked(&self->is_seen, neighbor))
                start_component(self, self->queue[end++] = neighbor);
    }
    for (int searches = end; searches > 1; next++, host_tick(self->host, 8)) {
        int root = find_root(self->parent, self->queue[next]);

        for_each_neighbor (neighbor, self->graph, self->queue[next]) {
            if (is_marked(is_in_region, neighbor))
                continue;
            if (!is_marked(&self->is_seen, neighbor)) {
                start_component(self, self->queue[end++] = neighbor);
                searches++;
            }
            searches -= merge(self, root, neighbor);
        }
        searches -= --self->unexplored[root] == 0;
    }
    for (int i = 0; i < end; i++)
        total -= self->is_counted[self->queue[i]];
    if (next < end)
        self->counted[find_root(self->parent, self->queue[next])] += total;
}

void surroundings_give_back(Surroundings *self, int vertex)
{
    start_component(self, vertex);
    for_each_neighbor (neighbor, self->graph, vertex)
        if (is_marked(&self->is_seen, neighbor))
            merge(self, neighbor, vertex);
    host_tick(self->host, 2 + 2 * (int64_t)graph_degree(self->graph, vertex));
}
