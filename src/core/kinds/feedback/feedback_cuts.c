/*
 * The inequalities of feedback sets, for branch and cut: no cycle is whole. With what the point lacks of an
 * element as its length, a broken one is a cycle shorter than 1, which Dijkstra's algorithm finds. In an
 * undirected graph the cycle closes between two branches of the tree of shortest paths.
 */
#include <math.h>

#include "core/kinds/feedback/feedback.h"
#include "core/optimize/cutting.h"

#define SHORT_ENOUGH 0.99
#define LEAST_LENGTH 1e-5 /* so that of equal cycles it finds one with few elements */

typedef struct FeedbackCuts {
    Cuts cuts;
    const Graph *graph;
    bool on_edges;
    double *distances; /* by vertex, as are the next three */
    int *came_from, *came_by, *branch;
    Marks is_reached, is_covered;
    Heap heap;
} FeedbackCuts;

typedef struct Closing {
    double length;
    int ends[2], edge;
} Closing;

static double length_of(const CutPool *pool, int element)
{
    return MAX(1 - pool->point[element], 0) + LEAST_LENGTH;
}

static void follow_hop(FeedbackCuts *self, CutPool *pool, int root, int vertex, Hop hop, Closing *best)
{
    int element = self->on_edges ? hop.edge : hop.end;
    double length = self->distances[vertex] + length_of(pool, element);
    bool is_new = !is_marked(&self->is_reached, hop.end);

    if (self->graph->is_directed
            ? hop.end == root
            : !is_new && hop.end != root && vertex != root && self->branch[hop.end] != self->branch[vertex]) {
        double whole = self->graph->is_directed
                           ? length
                           : self->distances[vertex] + self->distances[hop.end] + length_of(pool, root);

        if (whole < best->length)
            *best = (Closing){whole, {vertex, hop.end}, hop.edge};
    }
    if (length >= best->length || (!is_new && length >= self->distances[hop.end]))
        return;
    set_mark(&self->is_reached, hop.end);
    self->distances[hop.end] = length;
    self->came_from[hop.end] = vertex;
    self->came_by[hop.end] = element;
    self->branch[hop.end] = vertex == root ? hop.end : self->branch[vertex];
    heap_push(pool->host, &self->heap, length, hop.end);
}

static void cut_cycle_through(FeedbackCuts *self, CutPool *pool, int root)
{
    Closing best = {SHORT_ENOUGH, .edge = -1};

    marks_clear(&self->is_reached);
    set_mark(&self->is_reached, root);
    self->heap.count = 0;
    for (heap_push(pool->host, &self->heap, self->distances[root] = 0, root); self->heap.count;) {
        HeapEntry next = heap_pop(&self->heap);

        if ((self->graph->is_directed ? next.key : 2 * next.key - length_of(pool, next.item)) >= best.length)
            break;
        if (next.key > self->distances[next.item])
            continue;
        for_each_hop (hop, self->graph, ALONG, next.item)
            follow_hop(self, pool, root, next.item, hop, &best);
        host_tick(pool->host, 10 + 2 * (int64_t)hop_count(self->graph, ALONG, next.item));
    }
    if (best.edge < 0)
        return;
    cut_add_element(pool, self->on_edges ? best.edge : root, 1);
    for (int side = 0; side < 2; side++) {
        for (int vertex = best.ends[side]; vertex != root; vertex = self->came_from[vertex]) {
            cut_add_element(pool, self->came_by[vertex], 1);
            set_mark(&self->is_covered, vertex);
        }
    }
    cut_close(pool, -INFINITY, pool->draft.count - 1);
}

/* A vertex on a cycle of this round gets no search of its own, which would mostly find that again. */
static void separate(Cuts *cuts, CutPool *pool)
{
    FeedbackCuts *self = (FeedbackCuts *)cuts;

    marks_clear(&self->is_covered);
    for (int vertex = 0; vertex < self->graph->vertex_count && !pool->is_oriented; vertex++)
        if (!is_marked(&self->is_covered, vertex) &&
            (self->on_edges || length_of(pool, vertex) < SHORT_ENOUGH))
            cut_cycle_through(self, pool, vertex);
}

Cuts *feedback_cuts(Host *host, const Term *term)
{
    const Graph *graph = term->kind->is_directed ? term->given : term->graph;
    int count = graph->vertex_count;
    FeedbackCuts *self = NEW(host, FeedbackCuts);

    *self = (FeedbackCuts){{.separate = separate},
                           graph,
                           term->kind->elements == ELEMENTS_EDGES,
                           NEW_ARRAY(host, double, count),
                           NEW_ARRAY(host, int, count),
                           NEW_ARRAY(host, int, count),
                           NEW_ARRAY(host, int, count),
                           marks_new(host, count),
                           marks_new(host, count)};
    return &self->cuts;
}
