/*
 * A union-find with rollback (union by size, no path compression) follows the edges as they are drawn, so
 * that a draw ends as soon as a cluster is too heavy. That watches one bound; a finished set is checked
 * against all.
 */
#include "core/conditions/parts_judge.h"

#include "core/base/union_find.h"

typedef struct Cluster {
    int parent, size;
    Amount weight;
} Cluster;

typedef struct PartsJudge {
    SetJudge judge;
    Host *host;
    const Family *family;
    Amount max_weight; /* of the bounds whose weights the clusters have */
    Cluster *clusters;
    int *attached, count; /* for each edge so far, the root that it put below another; or -1 */
    int *part;
    Amount *part_weights;
} PartsJudge;

static inline int root_of(const Cluster *clusters, int vertex)
{
    while (clusters[vertex].parent != vertex)
        vertex = clusters[vertex].parent;
    return vertex;
}

static bool may_grow(SetJudge *judge, Span edges, int first_new)
{
    PartsJudge *self = (PartsJudge *)judge;
    Cluster *clusters = self->clusters;

    while (self->count > first_new) {
        int root = self->attached[--self->count];

        if (root >= 0) {
            assert(clusters[clusters[root].parent].size > clusters[root].size);
            clusters[clusters[root].parent].size -= clusters[root].size;
            clusters[clusters[root].parent].weight -= clusters[root].weight;
            clusters[root].parent = root;
        }
    }
    for (; self->count < edges.count; host_tick(self->host, 4)) {
        Edge edge = self->family->graph->edges[edges.at[self->count]];
        int a = root_of(clusters, edge.source), b = root_of(clusters, edge.target);
        int smaller = clusters[a].size < clusters[b].size ? a : b, larger = a + b - smaller;

        if (a != b && clusters[a].weight + clusters[b].weight > self->max_weight)
            return false;
        self->attached[self->count++] = a == b ? -1 : smaller;
        if (a != b) {
            clusters[smaller].parent = larger;
            clusters[larger].size += clusters[smaller].size;
            clusters[larger].weight += clusters[smaller].weight;
        }
    }
    return true;
}

static bool accepts(SetJudge *judge, Span edges)
{
    PartsJudge *self = (PartsJudge *)judge;
    const Graph *graph = self->family->graph;
    int *part = self->part;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        part[vertex] = vertex;
    for (int i = 0; i < edges.count; i++)
        unite(part, graph->edges[edges.at[i]].source, graph->edges[edges.at[i]].target);
    flatten_roots(part, graph->vertex_count);
    for (int i = 0; i < family_part_bounds(self->family).count; i++) {
        const PartBounds *bounds = &family_part_bounds(self->family).at[i];

        host_tick(self->host, 3 * (int64_t)edges.count + graph->vertex_count);
        for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
            self->part_weights[vertex] = 0;
            self->part_weights[part[vertex]] += part_weight(bounds, vertex);
        }
        for (int vertex = 0; vertex < graph->vertex_count; vertex++)
            if (part[vertex] == vertex && (self->part_weights[vertex] < bounds->min_weight ||
                                           self->part_weights[vertex] > bounds->max_weight))
                return false;
    }
    return true;
}

SetJudge *parts_judge_new(Host *host, const Family *family)
{
    PartsJudge *self = NEW(host, PartsJudge);
    int size = family->graph->vertex_count;
    PartBounds watched = {.max_weight = NO_MAX_WEIGHT};

    /* The greatest bound mostly belongs to the most telling weights, such as populations. */
    for (const PartBounds *bounds = family_part_bounds(family).at;
         bounds < family_part_bounds(family).at + family_part_bounds(family).count; bounds++)
        if (bounds->max_weight < NO_MAX_WEIGHT && weights_only_add(bounds, size) &&
            (watched.max_weight == NO_MAX_WEIGHT || bounds->max_weight > watched.max_weight))
            watched = *bounds;
    *self = (PartsJudge){{may_grow, accepts},
                         host,
                         family,
                         watched.max_weight,
                         NEW_ARRAY(host, Cluster, size),
                         NEW_ARRAY(host, int, family->element_count),
                         0,
                         NEW_ARRAY(host, int, size),
                         NEW_ARRAY(host, Amount, size)};
    for (int vertex = 0; vertex < size; vertex++)
        self->clusters[vertex] = (Cluster){vertex, 1, part_weight(&watched, vertex)};
    return &self->judge;
}
