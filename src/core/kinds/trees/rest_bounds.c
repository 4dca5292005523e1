#include "core/kinds/trees/rest_bounds.h"

#include "core/base/bits.h"
#include "core/kinds/connected/ascent.h"

#define NOT_YET (-1)

typedef struct Recorder {
    RestBounds found;
    Ascent ascent;
    Span terminals;
    int *terminal_at, turn;
    Score *paid; /* by terminal */
    Score tree_cost;
} Recorder;

static Score *discount_at(const Recorder *self, int vertex, int number)
{
    return &self->found.discounts[(size_t)vertex * (size_t)self->terminals.count + (size_t)number]
                .at[self->turn];
}

/* A terminal's cuts are nested. */
static void take_vertex(void *owner, int terminal, int vertex)
{
    Recorder *self = owner;
    Score *discount = discount_at(self, vertex, self->terminal_at[terminal]);

    *discount = *discount == NOT_YET ? self->paid[self->terminal_at[terminal]] : *discount;
}

static void take_cut(void *owner, int terminal, Score amount, Span arcs)
{
    Recorder *self = owner;

    (void)arcs;
    self->paid[self->terminal_at[terminal]] += amount;
}

static void keep_better_tree(Recorder *self)
{
    Ints arcs = {0};
    Score cost = 0;

    ascent_tree(&self->ascent, &arcs);
    for (int i = 0; i < arcs.count; i++) {
        cost += self->ascent.costs[arcs.at[i]];
        arcs.at[i] = self->ascent.graph->arc_edges[arcs.at[i]];
    }
    if (self->turn == 0 || cost < self->tree_cost) {
        self->found.tree = arcs;
        self->tree_cost = cost;
    }
}

static void ascend_from(Recorder *self, int root, Score *distances)
{
    int count = self->ascent.graph->vertex_count;

    self->ascent.root = self->terminals.at[root];
    memset(self->paid, 0, (size_t)self->terminals.count * sizeof(Score));

    Score bound = ascent_bound(&self->ascent, PRICELESS);

    self->found.bound = MAX(self->found.bound, bound);
    ascent_distances(&self->ascent, true, MOST_SCORE, distances);
    for (int vertex = 0; vertex < count; vertex++, host_tick(self->ascent.host, self->terminals.count)) {
        self->found.rests[vertex].at[self->turn] = bound + distances[vertex];
        for (int i = 0; i < self->terminals.count; i++)
            if (i == root || *discount_at(self, vertex, i) == NOT_YET)
                *discount_at(self, vertex, i) = i == root ? 4 * MOST_SCORE : self->paid[i];
    }
}

RestBounds rest_bounds(Host *host, const Graph *graph, Span terminals, const Score *arc_costs)
{
    int count = graph->vertex_count;
    size_t pairs = (size_t)count * (size_t)terminals.count;
    Recorder self = {{0, NEW_ARRAY(host, ByRoot, count), NEW_ARRAY(host, ByRoot, pairs)},
                     ascent_new(host, graph),
                     terminals,
                     ints_filled(host, count, -1),
                     .paid = NEW_ARRAY(host, Score, terminals.count)};
    Score *distances = NEW_ARRAY(host, Score, count);

    memset(self.found.discounts, NOT_YET, pairs * sizeof(ByRoot));
    memset(self.ascent.prizes, 0, (size_t)count * sizeof(Score));
    self.ascent.watcher = &(AscentWatcher){&self, take_cut, take_vertex};
    for (int i = 0; i < terminals.count; i++) {
        self.terminal_at[terminals.at[i]] = i;
        self.ascent.prizes[terminals.at[i]] = PRICELESS;
    }
    copy_bytes(self.ascent.costs, arc_costs, 2 * (size_t)graph->edge_count * sizeof(Score));
    for (; self.turn < ROOTS && self.found.bound < PRICELESS; self.turn++) {
        ascend_from(&self, self.turn * (terminals.count - 1) / (ROOTS - 1), distances);
        if (self.found.bound < PRICELESS)
            keep_better_tree(&self);
    }
    return self.found;
}
