/*
 * Takes out the fixed elements by propagation, complements if need be, and orients the graph by degeneracy.
 */
#include "core/kinds/cliques/clique_graph.h"

#include "core/kinds/registry.h"
#include "core/search/search.h"

#define MOST_MISSING_PAIRS 2e5

bool has_clique_graph(const Task *task)
{
    const Graph *graph = task->family->graph;

    return task->traits.kind == &clique_kind ||
           (task->traits.kind == &independent_kind &&
            (double)graph_missing_pairs(graph) < MOST_MISSING_PAIRS + 8.0 * graph->pair_count);
}

CliqueGraph clique_graph_of(const Task *task)
{
    Host *host = task->host;
    const Graph *graph = task->family->graph->simple;
    const int *elements = NULL;
    CliqueGraph self = {0};

    if (task->traits.conditions & HAS_FIXED) {
        const Search *search = search_new(host, task->family);

        self.is_empty = search->is_empty;
        APPEND(host, self.sure, search->present, search->present_count);
        elements = search->order;
        graph = graph_induced(host, graph, (Span){elements, self.is_empty ? 0 : search->open_count});
    }
    if (task->traits.kind == &independent_kind)
        graph = graph_complement(host, graph);

    int *order = graph_degeneracy_order(host, graph);

    self.ranked = ranked_graph(host, graph, (Span){order, graph->vertex_count});
    for (int i = 0; elements && i < graph->vertex_count; i++)
        order[i] = elements[order[i]];
    return self;
}
