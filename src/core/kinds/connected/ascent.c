/*
 * Each terminal has the set of the vertices that reach it along saturated arcs, those of reduced cost 0.
 * Raising the dual variable of that set's cut lowers the reduced costs of the arcs into it, until one more is
 * saturated. A terminal stops when the root reaches it or its prize is spent. Small cuts go first, by a lazy
 * priority queue.
 *
 * The tree comes from the shortest-path heuristic (Takahashi and Matsuyama) on the saturated arcs, and strong
 * pruning.
 */
#include "core/kinds/connected/ascent.h"

#include "core/base/bits.h"

Ascent ascent_new(Host *host, const Graph *graph)
{
    int count = graph->vertex_count, arcs = 2 * graph->edge_count,
        *other = ints_filled(host, graph->edge_count, -1);
    Ascent self = {host,
                   graph,
                   NEW_ARRAY(host, int, arcs),
                   NEW_ARRAY(host, Score, arcs),
                   NEW_ARRAY(host, Score, count),
                   -1,
                   NEW_ARRAY(host, Score, arcs),
                   NEW_ARRAY(host, Score, count),
                   .is_inside = marks_new(host, count),
                   marks_new(host, count),
                   marks_new(host, count)};

    for (int arc = 0; arc < arcs; arc++, host_tick(host, 2)) {
        int *first = &other[graph->arc_edges[arc]];

        if (*first >= 0)
            self.reverse[self.reverse[arc] = *first] = arc;
        *first = arc;
    }
    host_release(host, other);
    RESERVE(host, self.stack, count + 1);
    RESERVE(host, self.cut, arcs + 1);
    RESERVE(host, self.heap, 1);
    return self;
}

/* Marks what the root reaches along saturated arcs through this vertex. */
static void join_from(Ascent *self, int first)
{
    set_mark(&self->is_joined, first);
    self->stack.at[0] = first;
    for (self->stack.count = 1; self->stack.count;) {
        int vertex = POP(self->stack);

        for_each_arc (arc, self->graph, vertex)
            if (self->unpaid[self->reverse[arc]] == 0 &&
                mark_new(&self->is_joined, self->graph->arc_heads[arc]))
                self->stack.at[self->stack.count++] = self->graph->arc_heads[arc];
        host_tick(self->host, 3 + graph_degree(self->graph, vertex));
    }
}

/*
 * Adds all that reaches the set along saturated arcs, and lists the other arcs into it in `cut`. False if the
 * set meets what the root reaches, or another growing terminal that the root must reach.
 */
static bool spread(Ascent *self, int terminal)
{
    while (self->stack.count) {
        int vertex = POP(self->stack);

        if (is_marked(&self->is_joined, vertex)) {
            join_from(self, vertex);
            return false;
        }
        if (vertex != terminal && is_marked(&self->is_growing, vertex) && self->prizes[vertex] == PRICELESS)
            return false;
        if (self->watcher && self->watcher->take_vertex)
            self->watcher->take_vertex(self->watcher->owner, terminal, vertex);
        for_each_arc (arc, self->graph, vertex) {
            int from = self->graph->arc_heads[arc];

            if (self->unpaid[arc] == PRICELESS || is_marked(&self->is_inside, from))
                continue;
            if (self->unpaid[arc] > 0) {
                self->cut.at[self->cut.count++] = arc;
                continue;
            }

            set_mark(&self->is_inside, from);
            self->stack.at[self->stack.count++] = from;
        }
        host_tick(self->host, 3 + graph_degree(self->graph, vertex));
    }
    return true;
}

/* Drops the arcs that now lie inside the set, and returns the least reduced cost of the others. */
static Score trim_cut(Ascent *self)
{
    Score least = PRICELESS;
    int kept = 0;

    for (int i = 0; i < self->cut.count; i++) {
        if (!is_marked(&self->is_inside, self->graph->arc_heads[self->cut.at[i]])) {
            self->cut.at[kept++] = self->cut.at[i];
            least = MIN(least, self->unpaid[self->cut.at[i]]);
        }
    }
    host_tick(self->host, 5 + 2 * (int64_t)self->cut.count);
    self->cut.count = kept;
    return least;
}

/* Raises the terminal's cuts while they are about the smallest, and returns what that adds to the bound. */
static Score grow(Ascent *self, int terminal)
{
    Score paid = 0, *unspent = &self->unspent[terminal];

    marks_clear(&self->is_inside);
    set_mark(&self->is_inside, terminal);
    self->stack.at[0] = terminal;
    self->stack.count = 1;
    self->cut.count = 0;
    while (spread(self, terminal)) {
        Score amount = trim_cut(self);

        if (self->heap.count && self->cut.count > 1.25 * self->heap.at[0].key) {
            heap_push(self->host, &self->heap, self->cut.count, terminal);
            return paid;
        }
        amount = MIN(amount, *unspent);
        if (amount == PRICELESS)
            return PRICELESS;
        assert(amount > 0);
        paid += amount;
        if (self->watcher)
            self->watcher->take_cut(self->watcher->owner, terminal, amount, span_of(&self->cut));
        for (int i = 0; i < self->cut.count; i++) {
            int arc = self->cut.at[i], from = self->graph->arc_heads[arc];

            self->unpaid[arc] -= amount;
            assert(self->unpaid[arc] >= 0);
            if (self->unpaid[arc] == 0 && mark_new(&self->is_inside, from))
                self->stack.at[self->stack.count++] = from;
        }
        *unspent -= *unspent == PRICELESS ? 0 : amount;
        if (*unspent == 0)
            return paid;
    }
    clear_mark(&self->is_growing, terminal);
    return paid;
}

Score ascent_bound(Ascent *self, Score enough)
{
    Score bound = 0;

    assert(self->root >= 0 && self->root < self->graph->vertex_count);
    copy_bytes(self->unpaid, self->costs, 2 * (size_t)self->graph->edge_count * sizeof(Score));
    copy_bytes(self->unspent, self->prizes, (size_t)self->graph->vertex_count * sizeof(Score));
    marks_clear(&self->is_joined);
    marks_clear(&self->is_growing);
    join_from(self, self->root);
    self->heap.count = 0;
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++) {
        if (self->prizes[vertex] > 0 && !is_marked(&self->is_joined, vertex)) {
            set_mark(&self->is_growing, vertex);
            heap_push(self->host, &self->heap, 0, vertex);
        }
    }
    while (self->heap.count && bound <= enough) {
        int terminal = heap_pop(&self->heap).item;
        Score paid = is_marked(&self->is_joined, terminal) ? 0 : grow(self, terminal);

        if (paid == PRICELESS)
            return PRICELESS;
        bound += paid;
    }
    return bound;
}

void ascent_distances(Ascent *self, bool from_root, Score most, Score *distances)
{
    self->heap.count = 0;
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++) {
        distances[vertex] = (from_root ? vertex == self->root : self->prizes[vertex] > 0) ? 0 : PRICELESS;
        if (distances[vertex] == 0)
            heap_push(self->host, &self->heap, 0, vertex);
    }
    while (self->heap.count) {
        HeapEntry nearest = heap_pop(&self->heap);

        if (nearest.key > (double)distances[nearest.item])
            continue;
        for_each_arc (arc, self->graph, nearest.item) {
            int next = self->graph->arc_heads[arc];
            Score distance = distances[nearest.item] + self->unpaid[from_root ? self->reverse[arc] : arc];

            if (distance <= most && distance < distances[next]) {
                distances[next] = distance;
                heap_push(self->host, &self->heap, (double)distance, next);
            }
        }
        host_tick(self->host, 10 + graph_degree(self->graph, nearest.item));
    }
}

/* Adds the way to each terminal that is nearest to the tree so far. */
static void join_nearest(Ascent *self, Score *distances, int *arc_into, Ints *arcs)
{
    while (self->heap.count) {
        HeapEntry nearest = heap_pop(&self->heap);
        int vertex = nearest.item;

        if (nearest.key > (double)distances[vertex])
            continue;
        self->stack.count = 0;
        for (int on = vertex; self->prizes[vertex] > 0 && mark_new(&self->is_inside, on);
             on = self->graph->arc_heads[arc_into[on]])
            self->stack.at[self->stack.count++] = on;
        while (self->stack.count) {
            PUSH(self->host, *arcs, arc_into[LAST(self->stack)]);
            distances[LAST(self->stack)] = 0;
            heap_push(self->host, &self->heap, 0, POP(self->stack));
        }
        for_each_arc (arc, self->graph, vertex) {
            int next = self->graph->arc_heads[arc], out = self->reverse[arc];

            if (self->unpaid[out] == 0 && distances[vertex] + self->costs[out] < distances[next]) {
                distances[next] = distances[vertex] + self->costs[out];
                arc_into[next] = out;
                heap_push(self->host, &self->heap, (double)distances[next], next);
            }
        }
        host_tick(self->host, 10 + graph_degree(self->graph, vertex));
    }
}

/* Cuts off each branch that costs more than it gains. */
static void prune(Ascent *self, Score *worth, Ints *arcs)
{
    int kept = 0;

    memcpy(worth, self->prizes, (size_t)self->graph->vertex_count * sizeof *worth);
    for (int i = arcs->count - 1; i >= 0; i--) {
        Score *own = &worth[ascent_arc_end(self, arcs->at[i])],
              *above = &worth[self->graph->arc_heads[arcs->at[i]]];

        *own -= self->costs[arcs->at[i]];
        *above = MIN(*above + MAX(*own, 0), PRICELESS);
    }
    for (int i = 0; i < arcs->count; i++) {
        Score *own = &worth[ascent_arc_end(self, arcs->at[i])];

        *own = worth[self->graph->arc_heads[arcs->at[i]]] > 0 ? *own : 0;
        if (*own > 0)
            arcs->at[kept++] = arcs->at[i];
    }
    arcs->count = kept;
}

void ascent_tree(Ascent *self, Ints *arcs)
{
    int count = self->graph->vertex_count, *arc_into = NEW_ARRAY(self->host, int, count);
    Score *distances = NEW_ARRAY(self->host, Score, count);

    for (int vertex = 0; vertex < count; vertex++)
        distances[vertex] = vertex == self->root ? 0 : PRICELESS;
    arcs->count = self->heap.count = 0;
    marks_clear(&self->is_inside);
    set_mark(&self->is_inside, self->root);
    heap_push(self->host, &self->heap, 0, self->root);
    join_nearest(self, distances, arc_into, arcs);
    prune(self, distances, arcs);
    host_release(self->host, arc_into);
    host_release(self->host, distances);
}
