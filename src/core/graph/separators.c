/*
 * Minimal vertex separators, as minimal cuts (cut_search.h) of the digraph in which each vertex is an arc
 * from its *entry* to its *exit*, and only those arcs can be cut.
 *
 * Without terminals, a separator belongs to the first source that it lacks, its *root*, and to the first that
 * it parts from that. It is minimal among all if each part of the rest is next to all of it.
 */
#include "core/base/sort.h"
#include "core/graph/cut_search.h"
#include "core/graph/cuts.h"

typedef struct Separators {
    Stream stream;
    Host *host;
    const Graph *graph;
    CutSearch *search;
    int max_size;
    bool has_terminals;
    Sources sources;
    int root; /* its place among the sources */
    Ints starts, reached;
    Marks is_taken, is_next_to_part;
    Ids found;
} Separators;

static int entry_of(int vertex)
{
    return 2 * vertex;
}

static int exit_of(int vertex)
{
    return 2 * vertex + 1;
}

static CutSearch *search_of_split_graph(Host *host, const Graph *graph, int max_size)
{
    VECTOR(Edge) arcs = {0};
    Ints heads = {0};

    graph_check_size(host, 2 * (int64_t)graph->vertex_count,
                     graph->vertex_count + 2 * (int64_t)graph->edge_count);
    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        heads.count = 0;
        append_hop_ends(host, graph, ALONG, vertex, &heads);
        PUSH(host, arcs, (Edge){entry_of(vertex), exit_of(vertex)});
        for (int i = 0; i < heads.count; i++)
            PUSH(host, arcs, (Edge){exit_of(vertex), entry_of(heads.at[i])});
    }
    const Graph *split = graph_from_list(
        host, (EdgeList){2 * graph->vertex_count, arcs.count, .edges = arcs.at, .is_directed = true});
    bool *is_firm = NEW_ARRAY(host, bool, arcs.count);

    for (int arc = 0; arc < arcs.count; arc++)
        is_firm[arc] = graph_oriented(split, arc).source % 2;
    return cut_search_new(host, split, is_firm, max_size >= graph->vertex_count ? arcs.count : max_size);
}

/* Returns how many of `found` are next to the part of a vertex. */
static int take_part(Separators *self, int start)
{
    int next_to = 0;

    marks_clear(&self->is_next_to_part);
    for (PUSH(self->host, self->reached, start); self->reached.count;) {
        int vertex = POP(self->reached);

        for_each_neighbor (neighbor, self->graph, vertex) {
            if (mark_new(&self->is_taken, neighbor))
                PUSH(self->host, self->reached, neighbor);
            else if (ids_find(self->found.at, self->found.count, neighbor) >= 0)
                next_to += mark_new(&self->is_next_to_part, neighbor);
        }
        host_tick(self->host, 2 + 3 * (int64_t)graph_degree(self->graph, vertex));
    }
    return next_to;
}

/* The parts of the component without `found`; -1 if `wants_full` and one is not next to all of that. */
static int count_parts(Separators *self, bool wants_full)
{
    int parts = 0;

    marks_clear(&self->is_taken);
    for (int i = 0; i < self->found.count; i++)
        set_mark(&self->is_taken, (int)self->found.at[i]);
    for (int i = 0; i < self->sources.size; i++) {
        if (!mark_new(&self->is_taken, self->sources.component[i]))
            continue;
        if (take_part(self, self->sources.component[i]) < self->found.count && wants_full)
            return -1;
        parts++;
    }
    return parts;
}

/* No minimal separator has more sources than some that are a separator already. */
static bool move_to_next_root(Separators *self)
{
    Sources *sources = &self->sources;

    self->found.count = 0;
    for (int i = 0; i < self->root; i++)
        PUSH(self->host, self->found, sources->component[i]);
    sort_ids(self->host, self->found.at, self->found.count);
    if (self->root + 2 < sources->size && self->root < self->max_size && count_parts(self, false) == 1) {
        sources->next = ++self->root + 1;
        return true;
    }
    self->root = 0;
    return sources_enter_next_component(sources);
}

/* A source before the root is cut: its entry is grown, and its exit pinned. One after it is cut or stays with
 * it. */
static bool start_from_next_source(Separators *self)
{
    Sources *sources = &self->sources;

    while (sources->next >= sources->size)
        if (!move_to_next_root(self))
            return false;
    if (sources->next == self->root + 1) {
        cut_search_aim(self->search, entry_of(sources->component[self->root]));
        for (self->starts.count = 0; self->starts.count < self->root;) {
            cut_search_pin(self->search, exit_of(sources->component[self->starts.count]));
            PUSH(self->host, self->starts, entry_of(sources->component[self->starts.count]));
        }
    } else {
        cut_search_pin(self->search, exit_of(sources->component[sources->next - 1]));
    }
    self->starts.count = self->root;
    PUSH(self->host, self->starts, exit_of(sources->component[sources->next++]));
    cut_search_start(self->search, span_of(&self->starts));
    return true;
}

static const Ids *next_separator(Stream *stream)
{
    Separators *self = (Separators *)stream;

    do {
        while (!cut_search_next(self->search))
            if (self->has_terminals || !start_from_next_source(self))
                return NULL;
        self->found.count = 0;
        for (int i = 0; i < self->sources.size; i++, host_tick(self->host, 2)) {
            int vertex = self->sources.component[i];

            if (is_grown(self->search, entry_of(vertex)) && !is_grown(self->search, exit_of(vertex)))
                PUSH(self->host, self->found, vertex);
        }
        sort_ids(self->host, self->found.at, self->found.count);
    } while (!self->has_terminals && count_parts(self, true) < 0);
    return &self->found;
}

Stream *separators(Host *host, const Graph *graph, int max_size)
{
    Separators *self = NEW(host, Separators);

    *self = (Separators){{next_separator},
                         host,
                         graph,
                         search_of_split_graph(host, graph, max_size),
                         max_size,
                         .sources = sources_new(host, graph),
                         .is_taken = marks_new(host, graph->vertex_count),
                         marks_new(host, graph->vertex_count)};
    return &self->stream;
}

Stream *separators_between(Host *host, const Graph *graph, int max_size, int source, int target)
{
    Separators *self = (Separators *)separators(host, graph, max_size);

    self->has_terminals = true;
    self->sources.size = graph_search(host, graph, source, self->sources.distance, self->sources.component);
    cut_search_aim(self->search, entry_of(target));
    cut_search_start(self->search, (Span){(int[]){exit_of(source)}, 1});
    return &self->stream;
}
