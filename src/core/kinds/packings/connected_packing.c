/*
 * Packings of connected sets (paper, 9.2 and 10.3): the edge sets that miss no cycle by just one edge. They
 * are the flats of the graphic matroid, and the complements of the multicuts. The search contracts the
 * present edges to clusters, and lists the chordless cycles among those once few are left.
 */
#include "core/base/groups.h"
#include "core/base/marks.h"
#include "core/base/union_find.h"
#include "core/graph/paths.h"
#include "core/kinds/connected/linking.h"
#include "core/kinds/registry.h"

typedef struct Packings {
    Propagator propagator;
    const Graph *graph;
    int *cluster, *region, *scratch;
    Groups by_lesser_end; /* the edges between clusters */
    Marks barred;
} Packings;

static Edge clusters_of(const Packings *self, int edge)
{
    return edge_between(self->cluster[self->graph->edges[edge].source],
                        self->cluster[self->graph->edges[edge].target]);
}

static void merge_along(const Graph *graph, Host *host, int *root, const int *edges, int count)
{
    for (int i = 0; i < count; i++, host_tick(host, 5))
        unite(root, graph->edges[edges[i]].source, graph->edges[edges[i]].target);
    flatten_roots(root, graph->vertex_count);
    host_tick(host, 2 * (int64_t)graph->vertex_count);
}

static void find_clusters(Packings *self, Search *search)
{
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++)
        self->cluster[vertex] = vertex;
    merge_along(self->graph, search->host, self->cluster, search->present, search->present_count);
}

/* Edges between the same two clusters are all present or all absent. */
static void cut_parallels(Packings *self, Search *search, int cluster)
{
    const int *edges = group_items(&self->by_lesser_end, cluster);
    int count = group_size(&self->by_lesser_end, cluster);

    marks_clear(&self->barred);
    for (int i = 0; i < count; i++)
        if (is_absent(search, edges[i]))
            set_mark(&self->barred, clusters_of(self, edges[i]).target);
    for (int i = 0; i < count; i++)
        if (is_marked(&self->barred, clusters_of(self, edges[i]).target))
            search_decide(search, edges[i], false);
    host_tick(search->host, 2 + 4 * (int64_t)count);
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Packings *self = (Packings *)propagator;

    (void)since;
    find_clusters(self, search);
    groups_reset(search->host, &self->by_lesser_end, self->graph->vertex_count);
    for (int edge = 0; edge < self->graph->edge_count; edge++) {
        Edge ends = clusters_of(self, edge);

        if (ends.source != ends.target)
            groups_add(search->host, &self->by_lesser_end, ends.source, edge);
        else if (!search_decide(search, edge, true))
            return false;
    }
    groups_seal(search->host, &self->by_lesser_end);
    for (int cluster = 0; cluster < self->graph->vertex_count; cluster++)
        if (group_size(&self->by_lesser_end, cluster) > 1)
            cut_parallels(self, search, cluster);
    return true;
}

/* The graph of the clusters. An absent edge matters only where open ones could join its ends. */
static const Graph *contracted_graph(Packings *self, Search *search)
{
    const Graph *graph = self->graph;
    VECTOR(Edge) edges = {0};

    find_clusters(self, search);
    memcpy(self->region, self->cluster, (size_t)graph->vertex_count * sizeof(int));
    merge_along(graph, search->host, self->region, search->order, search->open_count);
    for (int edge = 0; edge < graph->edge_count; edge++, host_tick(search->host, 4))
        if (!is_present(search, edge) &&
            self->region[graph->edges[edge].source] == self->region[graph->edges[edge].target])
            PUSH(search->host, edges, clusters_of(self, edge));
    return graph_from_edges(search->host, graph->vertex_count, edges.at, edges.count);
}

/* Returns an edge for each one of the contracted graph, and ties its parallels to it. */
static const int *choose_representatives(Packings *self, Search *search, const Graph *contracted,
                                         Rules *rules)
{
    int *representative = ints_filled(search->host, contracted->edge_count, -1);

    for (int edge = 0; edge < self->graph->edge_count; edge++, host_tick(search->host, 10)) {
        Edge ends = clusters_of(self, edge);
        int image = is_present(search, edge) ? -1 : graph_find_edge(contracted, ends.source, ends.target);

        if (image >= 0 && representative[image] < 0)
            representative[image] = edge;
        else if (image >= 0)
            search_add_rule(search, rules, (Span){0}, (Span){(int[]){representative[image], edge}, 2},
                            quota_except(1, 2));
    }
    return representative;
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Packings *self = (Packings *)propagator;
    MemoryMark mark = host_mark(search->host);
    const Graph *contracted = contracted_graph(self, search);
    const int *representative = choose_representatives(self, search, contracted, rules);
    Stream *cycles = chordless_cycles(search->host, contracted, UNBOUNDED);
    const Ids *cycle;

    while ((cycle = cycles->next(cycles)) && !search_is_late(search)) {
        for (int i = 0; i < cycle->count; i++)
            self->scratch[i] = representative[graph_find_edge(contracted, (int)cycle->at[i],
                                                              (int)cycle->at[(i + 1) % cycle->count])];
        search_add_rule(search, rules, (Span){0}, (Span){self->scratch, cycle->count},
                        quota_except(cycle->count - 1, cycle->count));
        search_charge_for_cycle(search);
    }
    host_release_since(search->host, mark);
    return !cycle;
}

/* The open edges that may be on a cycle. The one between the best-connected clusters goes first. */
static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    Packings *self = (Packings *)propagator;
    MemoryMark mark = host_mark(search->host);
    const Graph *contracted = contracted_graph(self, search);
    int size = contracted->vertex_count, *degree = self->scratch, *peeled = self->region, count = 0, best = 0;

    for (int vertex = 0; vertex < size; vertex++)
        if ((degree[vertex] = graph_degree(contracted, vertex)) == 1)
            peeled[count++] = vertex;
    for (int next = 0; next < count; next++)
        for_each_neighbor (neighbor, contracted, peeled[next])
            if (--degree[neighbor] == 1)
                peeled[count++] = neighbor;
    for (int edge = 0; edge < self->graph->edge_count; edge++, host_tick(search->host, 4)) {
        Edge ends = clusters_of(self, edge);

        if (!is_open(search, edge) || degree[ends.source] < 2 || degree[ends.target] < 2)
            continue;
        PUSH(search->host, advice->elements, edge);
        if (degree[ends.source] + degree[ends.target] > best) {
            best = degree[ends.source] + degree[ends.target];
            LAST(advice->elements) = advice->elements.at[0];
            advice->elements.at[0] = edge;
        }
    }
    host_release_since(search->host, mark);
}

static Propagator *new_propagator(Host *host, const Term *term)
{
    const Graph *graph = term->graph;
    Packings *self = NEW(host, Packings);

    *self = (Packings){
        .propagator = {propagate, describe, advise},
        .graph = graph,
        .cluster = NEW_ARRAY(host, int, graph->vertex_count),
        .region = NEW_ARRAY(host, int, graph->vertex_count),
        .scratch = NEW_ARRAY(host, int, graph->vertex_count),
        .barred = marks_new(host, graph->vertex_count),
    };
    return &self->propagator;
}

/* The choice says which slots will share a part. The state labels them by what is connected so far. */

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    (void)host;
    tracker->words = label_words(tree->width + 1);
}

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    int introduced = tracker->step->introduced;

    (void)choice;
    label_toggle(own, introduced, introduced + 1);
    for_each_bit (slot, mates & tracker->around_introduced)
        labels_merge(own, tracker->words, introduced, slot);
    return true;
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    (void)choice;
    for_each_bit (slot, labels_followers(other, tracker->words))
        labels_merge(own, tracker->words, slot, label_of(other, slot) - 1);
    return true;
}

/* A component may end only if it is its whole part. */
static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    (void)choice;
    assert(labels_are_canonical(own, tracker->words, tracker->step->scope));
    return labels_remove(own, tracker->words, tracker->step->forgotten) || !has_several_bits(mates);
}

static Tracker *new_tracker(Host *host, const Term *term)
{
    Tracker *tracker = NEW(host, Tracker);

    *tracker = (Tracker){
        start, NULL, introduce, join, NULL, forget, .graph = term->graph, .labels_components = true};
    tracker->growth = (Growth){.detail = 0.6, .detail_relief = 0.35};
    return tracker;
}

static Penalty *new_penalty(Host *host, const Term *term)
{
    return linking_penalty_new(host, term, (Linking){.is_packing = true});
}

const Kind connected_packing_kind = {
    .name = "connected_packing",
    .description = "a partition of the vertices into connected parts, as the edges inside its parts",
    .elements = ELEMENTS_EDGES,
    .closure = CLOSED_UNDER_INTERSECTION,
    .demands = ASKS_PARTITION | ASKS_CONNECTED,
    .new_propagator = new_propagator,
    .new_tracker = new_tracker,
    .new_penalty = new_penalty,
};
