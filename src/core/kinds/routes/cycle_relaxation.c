/*
 * The cheapest cycle through an edge is that edge and a shortest way back. It is sought through a present
 * edge; or else through each edge at a terminal, or each edge at all, without those that were tried. That is
 * exact where no edge gains, for up to one terminal or one path of present edges.
 */
#include "core/base/heap.h"
#include "core/base/marks.h"
#include "core/graph/direction.h"
#include "core/kinds/routes/route.h"
#include "core/optimize/relaxation.h"

typedef struct Rounder {
    Relaxation relaxation;
    const Term *term;
    Score *costs; /* by vertex */
    int *came_by;
    Marks is_reached, is_tried; /* the second by edge */
    Heap heap;
    Score least;
    Ints cheapest; /* in the order of travel */
} Rounder;

static Score cost_of(const Probe *probe, int edge)
{
    return is_present(probe->search, edge) ? 0 : MAX(-probe->scores[edge], 0);
}

static void reach(Rounder *self, Host *host, int vertex, Score cost, int edge)
{
    if (cost >= self->least || (!mark_new(&self->is_reached, vertex) && cost >= self->costs[vertex]))
        return;
    self->costs[vertex] = cost;
    self->came_by[vertex] = edge;
    heap_push(host, &self->heap, exact_key(cost), vertex);
}

/* Dijkstra's algorithm, against the arcs, so that the way back is read off along them. */
static void try_edge(Rounder *self, const Probe *probe, int edge)
{
    const Graph *graph = self->term->graph;
    Host *host = probe->search->host;
    Edge ends = graph_oriented(graph, edge);

    if (is_absent(probe->search, edge))
        return;
    set_mark(&self->is_tried, edge);
    marks_clear(&self->is_reached);
    self->heap.count = 0;
    for (reach(self, host, ends.source, cost_of(probe, edge), edge); self->heap.count;) {
        HeapEntry next = heap_pop(&self->heap);

        if (next.item == ends.target) {
            self->least = self->costs[ends.target];
            self->cheapest.count = 0;
            PUSH(host, self->cheapest, edge);
            for (int at = ends.target; at != ends.source; host_tick(host, 2)) {
                PUSH(host, self->cheapest, self->came_by[at]);
                at = graph->edges[LAST(self->cheapest)].source + graph->edges[LAST(self->cheapest)].target -
                     at;
            }
            return;
        }
        if (next.key != exact_key(self->costs[next.item]))
            continue;
        for_each_hop (hop, graph, AGAINST, next.item)
            if (!is_absent(probe->search, hop.edge) && !is_marked(&self->is_tried, hop.edge))
                reach(self, host, hop.end, self->costs[next.item] + cost_of(probe, hop.edge), hop.edge);
        host_tick(host, 10 + 2 * (int64_t)hop_count(graph, AGAINST, next.item));
    }
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    Rounder *self = (Rounder *)relaxation;
    const Search *search = probe->search;
    Score plain = probe_plain_bound(probe);
    Span edges = search->present_count ? (Span){search->present, 1}
                 : self->term->terminals.count
                     ? hop_edges(self->term->graph, ALONG, self->term->terminals.at[0])
                     : (Span){search->order, search->open_count};

    marks_clear(&self->is_tried);
    self->cheapest.count = 0;
    self->least = plain - probe->floor;
    for (int i = 0; i < edges.count; i++, host_tick(search->host, 5))
        try_edge(self, probe, edges.at[i]);
    if (self->cheapest.count == 0)
        return NO_SCORE;
    probe->offer(probe, span_of(&self->cheapest));
    return plain - self->least;
}

Relaxation *cycle_relaxation(Host *host, const Term *term)
{
    Rounder *self = NEW(host, Rounder);
    int count = term->graph->vertex_count;

    *self = (Rounder){{bound},
                      term,
                      NEW_ARRAY(host, Score, count),
                      NEW_ARRAY(host, int, count),
                      marks_new(host, count),
                      marks_new(host, term->graph->edge_count)};
    RESERVE(host, self->heap, 1);
    RESERVE(host, self->cheapest, 1);
    return &self->relaxation;
}
