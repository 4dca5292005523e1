/*
 * Minimal cuts of few edges, or between two vertices (cut_search.h). Without those, a cut belongs to the
 * first source that it parts from all before it.
 */
#include "core/base/sort.h"
#include "core/graph/cut_search.h"
#include "core/graph/cuts.h"

typedef struct SmallCuts {
    Stream stream;
    Host *host;
    CutSearch *search;
    Sources sources;
    bool has_terminals;
    Ids found;
} SmallCuts;

static bool start_from_next_source(SmallCuts *self)
{
    Sources *sources = &self->sources;

    while (sources->next >= sources->size)
        if (!sources_enter_next_component(sources))
            return false;
    (sources->next == 1 ? cut_search_aim : cut_search_pin)(self->search,
                                                           sources->component[sources->next - 1]);
    cut_search_start(self->search, (Span){sources->component + sources->next++, 1});
    return true;
}

static const Ids *next_cut(Stream *stream)
{
    SmallCuts *self = (SmallCuts *)stream;
    const Sources *sources = &self->sources;

    while (!cut_search_next(self->search))
        if (self->has_terminals || !start_from_next_source(self))
            return NULL;
    bool wants_grown = sources->graph->is_directed || is_grown(self->search, sources->least);

    self->found.count = 0;
    for (int i = 0; i < sources->size; i++, host_tick(self->host, 2))
        if (is_grown(self->search, sources->component[i]) == wants_grown)
            PUSH(self->host, self->found, sources->component[i]);
    sort_distinct_ids(self->host, self->found.at, self->found.count);
    return &self->found;
}

static SmallCuts *small_cuts_new(Host *host, const Graph *graph, int max_size)
{
    SmallCuts *self = NEW(host, SmallCuts);

    *self =
        (SmallCuts){{next_cut}, host, cut_search_new(host, graph, NULL, max_size), sources_new(host, graph)};
    return self;
}

Stream *small_minimal_cuts(Host *host, const Graph *graph, int max_size)
{
    return max_size >= graph->edge_count ? minimal_cuts(host, graph)
                                         : &small_cuts_new(host, graph, max_size)->stream;
}

static bool reaches(Host *host, const Graph *graph, int source, int target)
{
    Marks is_reached = marks_new(host, graph->vertex_count);
    Ints reached = {0};

    set_mark(&is_reached, source);
    for (PUSH(host, reached, source); reached.count; host_tick(host, 5)) {
        int vertex = POP(reached);

        for_each_hop (hop, graph, ALONG, vertex)
            if (mark_new(&is_reached, hop.end))
                PUSH(host, reached, hop.end);
    }
    return is_marked(&is_reached, target);
}

Stream *minimal_cuts_between(Host *host, const Graph *graph, int max_size, int source, int target)
{
    SmallCuts *self = small_cuts_new(host, graph, max_size);
    Sources *sources = &self->sources;

    self->has_terminals = true;
    sources->size = graph_search(host, graph, source, sources->distance, sources->component);
    while (sources->distance[sources->least] < 0)
        sources->least++;
    cut_search_aim(self->search, target);
    if (reaches(host, graph, source, target))
        cut_search_start(self->search, (Span){&source, 1});
    return &self->stream;
}
