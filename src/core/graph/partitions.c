/*
 * Minimal connected coarsenings by backtracking with binary partition, and a test of minimality on each
 * result. There is no bound on the delay.
 *
 * A coarsening merges parts into groups. If a group is disconnected, each of its pieces must gain a
 * neighboring group: the search tries each in turn, and keeps apart those that it has tried. That meets every
 * finest coarsening once, among others; a second search inside the one found tells whether it is finest.
 */
#include "core/graph/partitions.h"

#include "core/base/groups.h"
#include "core/base/marks.h"
#include "core/base/union_find.h"

int *partition_of_edges(Host *host, const Graph *graph, const Ints *edges)
{
    int *part = ints_ascending(host, graph->vertex_count);

    for (int i = 0; i < edges->count; i++) {
        unite(part, graph->edges[edges->at[i]].source, graph->edges[edges->at[i]].target);
        host_tick(host, 10);
    }
    flatten_roots(part, graph->vertex_count);
    return part;
}

typedef struct ComponentList {
    Stream stream;
    Host *host;
    Groups by_root;
    int next, end;
    Ids found;
} ComponentList;

static const Ids *next_component(Stream *stream)
{
    ComponentList *list = (ComponentList *)stream;

    for (list->found.count = 0; list->found.count == 0 && list->next < list->end; list->next++) {
        for (int i = 0; i < group_size(&list->by_root, list->next); i++)
            PUSH(list->host, list->found, group_items(&list->by_root, list->next)[i]);
        host_tick(list->host, 2 + list->found.count);
    }
    return list->found.count ? &list->found : NULL;
}

Stream *components_of(Host *host, const Graph *graph, const bool *kept)
{
    ComponentList *list = NEW(host, ComponentList);
    int *root = ints_ascending(host, graph->vertex_count);

    *list = (ComponentList){.stream = {next_component}, .host = host, .end = graph->vertex_count};
    for (int i = 0; i < graph->edge_count; i++, host_tick(host, 5))
        if (!kept || (kept[graph->edges[i].source] && kept[graph->edges[i].target]))
            unite(root, graph->edges[i].source, graph->edges[i].target);
    flatten_roots(root, graph->vertex_count);
    groups_reset(host, &list->by_root, graph->vertex_count);
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        if (!kept || kept[vertex])
            groups_add(host, &list->by_root, root[vertex], vertex);
    groups_seal(host, &list->by_root);
    host_release(host, root);
    return &list->stream;
}

void partition_refinement(Host *host, const Graph *graph, const int *part, Ids *edges)
{
    edges->count = 0;
    for (int edge = 0; edge < graph->edge_count; edge++) {
        if (part[graph->edges[edge].source] == part[graph->edges[edge].target])
            PUSH(host, *edges, edge);
        host_tick(host, 2);
    }
}

/* The decision to put the groups at the two ends of an edge together, or else to keep them apart. */
typedef struct Merge {
    Edge edge;
    bool together;
} Merge;

typedef struct Merger {
    Host *host;
    const Graph *graph;
    const int *part;
    const int *within; /* if not NULL, only vertices that it puts together may merge */
    VECTOR(Merge) merges;
    int *parent, *group, *piece;
    Marks marks, apart;
} Merger;

static void find_groups(Merger *merger)
{
    const Graph *graph = merger->graph;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        merger->parent[vertex] = vertex;
    for (int i = 0; i < merger->merges.count; i++) {
        Merge merge = merger->merges.at[i];

        if (merge.together)
            unite(merger->parent, merger->part[merge.edge.source], merger->part[merge.edge.target]);
    }
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        merger->group[vertex] = find_root(merger->parent, merger->part[vertex]);
    host_tick(merger->host, 5 * (int64_t)graph->vertex_count);
}

/* Marks, in `apart`, the groups that must stay apart from `group`. */
static void find_apart(Merger *merger, int group)
{
    marks_clear(&merger->apart);
    for (int i = 0; i < merger->merges.count; i++) {
        Merge merge = merger->merges.at[i];
        int a = merger->group[merge.edge.source], b = merger->group[merge.edge.target];

        if (!merge.together && (a == group || b == group))
            set_mark(&merger->apart, a + b - group);
    }
}

/* A vertex that its group does not connect to the group's least vertex, or -1. */
static int stray_vertex(Merger *merger)
{
    const Graph *graph = merger->graph;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        merger->piece[vertex] = vertex;
    for (int i = 0; i < graph->edge_count; i++) {
        if (merger->group[graph->edges[i].source] == merger->group[graph->edges[i].target])
            unite(merger->piece, graph->edges[i].source, graph->edges[i].target);
        host_tick(merger->host, 5);
    }
    marks_clear(&merger->marks);
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        if (merger->piece[vertex] == vertex && !mark_new(&merger->marks, merger->group[vertex]))
            return vertex;
    return -1;
}

/* Merges the stray vertex's group with one that lies on a shortest open way to the rest of its group. */
static bool merge_toward_group(Merger *merger, int stray)
{
    const Graph *graph = merger->graph;
    int group = merger->group[stray], count = 1;
    int *queue = merger->parent;

    find_apart(merger, group);
    marks_clear(&merger->marks);
    set_mark(&merger->marks, stray);
    queue[0] = stray;

    Edge *exit = NEW_ARRAY(merger->host, Edge, graph->vertex_count); /* where each way left the piece */
    bool merged = false;

    for (int next = 0; next < count && !merged; next++) {
        int vertex = queue[next];

        for_each_neighbor (neighbor, graph, vertex) {
            if (is_marked(&merger->apart, merger->group[neighbor]) ||
                (merger->within && merger->within[neighbor] != merger->within[stray]) ||
                !mark_new(&merger->marks, neighbor))
                continue;
            exit[neighbor] = merger->group[vertex] == group ? (Edge){vertex, neighbor} : exit[vertex];
            queue[count++] = neighbor;
            if (!merged && merger->group[neighbor] == group && find_root(merger->piece, neighbor) != stray) {
                PUSH(merger->host, merger->merges, (Merge){exit[neighbor], true});
                merged = true;
            }
        }
        host_tick(merger->host, 2 + 3 * (int64_t)graph_degree(graph, vertex));
    }
    host_release(merger->host, exit);
    return merged;
}

static bool reverse_last_merge(Merger *merger)
{
    while (merger->merges.count && !LAST(merger->merges).together)
        merger->merges.count--;
    if (merger->merges.count)
        LAST(merger->merges).together = false;
    return merger->merges.count > 0;
}

/* Goes on from the present merges to the first connected packing, which it leaves in `group`. */
static bool find_packing(Merger *merger)
{
    for (;;) {
        find_groups(merger);

        int stray = stray_vertex(merger);

        if (stray < 0)
            return true;
        if (!merge_toward_group(merger, stray) && !reverse_last_merge(merger))
            return false;
    }
}

typedef struct Coarsenings {
    Stream stream;
    Merger outer, inner;
    bool started;
    Ids found;
} Coarsenings;

/* The inner search meets every finest coarsening within the packing. So it must find that and no other. */
static bool is_finest(Coarsenings *list)
{
    Merger *inner = &list->inner;

    inner->merges.count = 0;
    if (!find_packing(inner))
        return false;
    for (int vertex = 0; vertex < inner->graph->vertex_count; vertex++)
        if (inner->group[vertex] != list->outer.group[vertex])
            return false;
    return !(reverse_last_merge(inner) && find_packing(inner));
}

static const Ids *next_coarsening(Stream *stream)
{
    Coarsenings *list = (Coarsenings *)stream;
    Merger *outer = &list->outer;

    do {
        if ((list->started && !reverse_last_merge(outer)) || !find_packing(outer))
            return NULL;
        list->started = true;
    } while (!is_finest(list));
    partition_refinement(outer->host, outer->graph, outer->group, &list->found);
    return &list->found;
}

static Merger merger_new(Host *host, const Graph *graph, const int *part, const int *within)
{
    int size = graph->vertex_count;

    return (Merger){
        .host = host,
        .graph = graph,
        .part = part,
        .within = within,
        .parent = NEW_ARRAY(host, int, size),
        .group = NEW_ARRAY(host, int, size),
        .piece = NEW_ARRAY(host, int, size),
        .marks = marks_new(host, size),
        .apart = marks_new(host, size),
    };
}

Stream *partition_coarsenings(Host *host, const Graph *graph, const int *part)
{
    Coarsenings *list = NEW(host, Coarsenings);

    list->stream.next = next_coarsening;
    list->outer = merger_new(host, graph, part, NULL);
    list->inner = merger_new(host, graph, part, list->outer.group);
    return &list->stream;
}
