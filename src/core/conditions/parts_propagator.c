/*
 * The propagator for bounds on the number and the weights of a packing's parts, as in graph partitioning or
 * districting. It branches by region growing, one part at a time.
 *
 * The components of the present edges are clusters, and every part is a union of those. The components of the
 * present and open edges are regions, and each is a union of parts; its weight bounds their number. One
 * cluster is being grown, and a cluster at the other end of one of its absent edges is barred from its part.
 */

#include "core/base/marks.h"
#include "core/base/union_find.h"
#include "core/conditions/parts.h"
#include "core/search/search.h"

/* Vertices merged along some edges. Totals are kept at each set's root. */
typedef struct Merging {
    int *root, *clusters;
    Amount *weight;
    int count;
} Merging;

typedef struct Parts {
    Propagator propagator;
    const Graph *graph;
    PartBounds bounds;
    bool weights_only_add; /* none is negative, or none matters */
    int *edge_order;       /* breadth first, so that parts are drawn next to each other */
    Merging cluster, region, piece;
    Marks barred, counted;
} Parts;

static void merging_start(const Parts *self, Merging *merging, const Merging *from)
{
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++)
        merging->root[vertex] = from ? from->root[vertex] : vertex;
}

static void merging_finish(const Parts *self, Host *host, Merging *merging)
{
    merging->count = 0;
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++) {
        int root = merging->root[vertex] = merging->root[merging->root[vertex]];

        assert(root <= vertex && merging->root[root] == root);
        if (root == vertex) {
            merging->count++;
            merging->weight[root] = merging->clusters[root] = 0;
        }
        merging->weight[root] += part_weight(&self->bounds, vertex);
        merging->clusters[root] += self->cluster.root[vertex] == vertex;
    }
    host_tick(host, 4 * (int64_t)self->graph->vertex_count + 2 * (int64_t)self->graph->edge_count);
}

static Edge clusters_of(const Parts *self, int edge)
{
    return (Edge){self->cluster.root[self->graph->edges[edge].source],
                  self->cluster.root[self->graph->edges[edge].target]};
}

static void find_clusters(Parts *self, Search *search)
{
    merging_start(self, &self->cluster, NULL);
    for (int i = 0; i < search->present_count; i++) {
        Edge edge = self->graph->edges[search->present[i]];

        unite(self->cluster.root, edge.source, edge.target);
    }
    merging_finish(self, search->host, &self->cluster);
}

/* Merges clusters along the open edges that touch neither `avoided` nor, if given, a `barred` cluster. */
static void merge_open(Parts *self, Search *search, Merging *merging, int avoided, const Marks *barred)
{
    merging_start(self, merging, &self->cluster);
    for (int i = 0; i < search->open_count; i++) {
        Edge ends = clusters_of(self, search->order[i]);

        if (ends.source != avoided && ends.target != avoided &&
            !(barred && (is_marked(barred, ends.source) || is_marked(barred, ends.target))))
            unite(merging->root, ends.source, ends.target);
    }
    merging_finish(self, search->host, merging);
}

/*
 * The cluster being grown, or -1. Sets `edge` to the first open edge that leaves it. `counted` must mark the
 * clusters that have an edge.
 */
static int growing_cluster(const Parts *self, const Search *search, int *edge)
{
    int growing = -1;

    for (int i = 0; i < self->graph->edge_count; i++) {
        Edge ends = clusters_of(self, *edge = self->edge_order[i]);

        if (!is_open(search, *edge) || ends.source == ends.target)
            continue;
        /* A cluster that was begun goes before a lone vertex. */
        if (growing < 0)
            growing = i;
        if (is_marked(&self->counted, ends.source) || is_marked(&self->counted, ends.target))
            return is_marked(&self->counted, ends.source) ? ends.source : ends.target;
    }
    if (growing < 0)
        return -1;
    *edge = self->edge_order[growing];
    return clusters_of(self, *edge).source;
}

static int find_growing(Parts *self, const Search *search, int *edge)
{
    marks_clear(&self->counted);
    for (int i = 0; i < search->present_count; i++)
        set_mark(&self->counted, clusters_of(self, search->present[i]).source);
    return growing_cluster(self, search, edge);
}

/*
 * The fewest parts that the growing cluster's region needs, or -1 if the cluster cannot become a part.
 * Without that cluster the region falls into pieces, and each piece with a barred cluster needs a part of its
 * own.
 */
static int parts_around(Parts *self, Search *search, int growing)
{
    bool weighs = self->weights_only_add && self->bounds.min_weight > 0;
    int needed = 1;

    marks_clear(&self->barred);
    marks_clear(&self->counted);
    merge_open(self, search, &self->piece, growing, NULL);
    for (int edge = 0; edge < self->graph->edge_count; edge++) {
        Edge ends = clusters_of(self, edge);
        int other = ends.source + ends.target - growing;

        if ((ends.source != growing && ends.target != growing) || !is_absent(search, edge) ||
            self->region.root[other] != self->region.root[growing])
            continue;
        set_mark(&self->barred, other);
        needed += other != growing && mark_new(&self->counted, self->piece.root[other]);
        if (weighs && other != growing &&
            self->piece.weight[self->piece.root[other]] < self->bounds.min_weight)
            return -1;
    }
    if (weighs && self->cluster.weight[growing] < self->bounds.min_weight) {
        merge_open(self, search, &self->piece, -1, &self->barred);
        if (self->piece.weight[self->piece.root[growing]] < self->bounds.min_weight)
            return -1;
    }
    return needed;
}

static void cut_forbidden_edges(Parts *self, Search *search)
{
    for (int i = search->open_count - 1; i >= 0; i--) {
        Edge ends = clusters_of(self, search->order[i]);
        Amount merged = self->cluster.weight[ends.source] + self->cluster.weight[ends.target];

        if (ends.source != ends.target && (self->cluster.count == self->bounds.min_parts ||
                                           (self->weights_only_add && merged > self->bounds.max_weight)))
            search_decide(search, search->order[i], false);
    }
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Parts *self = (Parts *)propagator;
    int64_t fewest = 0, most = 0;
    int edge;

    (void)since;
    find_clusters(self, search);
    cut_forbidden_edges(self, search);
    merge_open(self, search, &self->region, -1, NULL);

    int growing = find_growing(self, search, &edge);
    int around = growing < 0 ? 1 : parts_around(self, search, growing);

    for (int vertex = 0; vertex < self->graph->vertex_count && around > 0; vertex++) {
        if (self->region.root[vertex] != vertex)
            continue;

        Quota parts =
            parts_for_weight(&self->bounds, self->region.weight[vertex], self->region.clusters[vertex]);

        if (growing >= 0 && self->region.root[growing] == vertex)
            parts.least = MAX(parts.least, around);
        if (quota_is_empty(parts))
            return false;
        fewest += parts.least;
        most += parts.most;
    }
    return around > 0 && fewest <= self->bounds.max_parts && most >= self->bounds.min_parts;
}

/*
 * Whether all that is left to ask is how many of the open edges are present, and which counts those are. That
 * is so if the weights fit whatever happens, and either the number of parts does too, or each open edge
 * joins two parts into one.
 */
static bool comes_to_quota(Parts *self, Search *search, Quota *quota)
{
    if (!self->weights_only_add)
        return false;
    find_clusters(self, search);
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++)
        if (self->cluster.weight[self->cluster.root[vertex]] < self->bounds.min_weight)
            return false;
    merge_open(self, search, &self->region, -1, NULL);
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++)
        if (self->region.weight[self->region.root[vertex]] > self->bounds.max_weight)
            return false;
    *quota = quota_between(0, UNBOUNDED);
    if (self->cluster.count <= self->bounds.max_parts && self->region.count >= self->bounds.min_parts)
        return true;
    *quota = quota_between(MAX(self->cluster.count - self->bounds.max_parts, 0),
                           self->cluster.count - self->bounds.min_parts);
    return search->open_count == self->cluster.count - self->region.count;
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Quota quota;

    if (!comes_to_quota((Parts *)propagator, search, &quota))
        return false;
    search_add_rule(search, rules, (Span){0}, (Span){search->order, search->open_count}, quota);
    return true;
}

static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    Parts *self = (Parts *)propagator;
    Quota quota;
    int edge;

    if (comes_to_quota(self, search, &quota))
        return;
    find_clusters(self, search);
    if (find_growing(self, search, &edge) >= 0) {
        PUSH(search->host, advice->elements, edge);
        advice->present_first = true;
    }
}

static Merging merging_new(Host *host, int size)
{
    return (Merging){NEW_ARRAY(host, int, size), NEW_ARRAY(host, int, size), NEW_ARRAY(host, Amount, size),
                     0};
}

static int *edges_breadth_first(Host *host, const Graph *graph)
{
    int *edges = NEW_ARRAY(host, int, graph->edge_count), edge_count = 0, reached = 0;
    int *distance = ints_filled(host, graph->vertex_count, -1),
        *order = NEW_ARRAY(host, int, graph->vertex_count);
    const int *by_degeneracy = graph_degeneracy_order(host, graph->simple);

    for (int i = 0; i < graph->vertex_count; i++)
        if (distance[by_degeneracy[i]] < 0)
            reached += graph_search(host, graph, by_degeneracy[i], distance, order + reached);
    for (int i = 0; i < reached; i++) {
        distance[order[i]] = -1;
        for_each_arc (arc, graph, order[i])
            if (distance[graph->arc_heads[arc]] >= 0)
                edges[edge_count++] = graph->arc_edges[arc];
        host_tick(host, 2 + graph_degree(graph, order[i]));
    }
    return edges;
}

Propagator *parts_propagator_new(Host *host, const Family *family, const void *own)
{
    const Graph *graph = family->graph;
    const PartBounds *bounds = own;
    Parts *self = NEW(host, Parts);
    int size = graph->vertex_count;

    *self = (Parts){
        .propagator = {propagate, describe, advise, .leads = true},
        .graph = graph,
        .bounds = *bounds,
        .weights_only_add = weights_only_add(bounds, size),
        .edge_order = edges_breadth_first(host, graph),
        .cluster = merging_new(host, size),
        .region = merging_new(host, size),
        .piece = merging_new(host, size),
        .barred = marks_new(host, size),
        .counted = marks_new(host, size),
    };
    return &self->propagator;
}
