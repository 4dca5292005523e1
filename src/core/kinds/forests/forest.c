/*
 * Induced forests (paper, 6): the sets that hold no chordless cycle, and the complements of the feedback
 * vertex sets.
 */
#include "core/kinds/connected/linking.h"
#include "core/kinds/feedback/feedback.h"
#include "core/kinds/forests/cycle_free.h"
#include "core/kinds/forests/relaxations.h"
#include "core/kinds/registry.h"

static bool forbids(int length)
{
    (void)length;
    return true;
}

/* Searches from all neighbors at once; two searches that meet close a cycle. */
static bool closes_cycle(CycleFree *self, Search *search, int vertex)
{
    int count = 0, *origin = self->scratch;

    marks_clear(&self->seen);
    for_each_neighbor (neighbor, self->graph, vertex) {
        if (cycle_free_uses(self, search, neighbor)) {
            set_mark(&self->seen, neighbor);
            origin[neighbor] = self->queue[count++] = neighbor;
        }
    }
    for (int next = 0; next < count; next++) {
        int from = self->queue[next];

        host_tick(search->host, 2 + 2 * (int64_t)graph_degree(self->graph, from));
        for_each_neighbor (to, self->graph, from) {
            if (to == vertex || !cycle_free_uses(self, search, to))
                continue;
            if (mark_new(&self->seen, to)) {
                origin[to] = origin[from];
                self->queue[count++] = to;
            } else if (origin[to] != origin[from]) {
                return true;
            }
        }
    }
    return false;
}

static Propagator *new_propagator(Host *host, const Term *term)
{
    return cycle_free_new(host, term->graph, forbids, closes_cycle);
}

/*
 * The state labels the present slots by their tree. Each edge is added once, in the first table that has it.
 */
typedef struct ForestTracker {
    Tracker tracker;
    bool *is_added; /* by edge */
    Mask new_edges; /* of the step's new vertex */
} ForestTracker;

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    tracker->words = label_words(tree->width + 1);
    ((ForestTracker *)tracker)->is_added = NEW_ZEROED(host, bool, tracker->graph->edge_count);
}

static void prepare(Tracker *tracker, Extent *tally)
{
    ForestTracker *self = (ForestTracker *)tracker;
    int introduced = tracker->step->introduced;

    (void)tally;
    self->new_edges = 0;
    for_each_bit (slot, introduced < 0 ? 0 : tracker->around_introduced) {
        bool *is_added = &self->is_added[step_edge(tracker->step, tracker->graph, introduced, slot)];

        self->new_edges |= *is_added ? 0 : bit_at(slot);
        *is_added = true;
    }
}

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    int introduced = tracker->step->introduced;

    (void)choice;
    if (mates)
        label_toggle(own, introduced, introduced + 1);
    for_each_bit (slot, mates & ((const ForestTracker *)tracker)->new_edges)
        if (!labels_merge(own, tracker->words, introduced, slot))
            return false;
    return true;
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    (void)choice;
    for_each_bit (slot, labels_followers(other, tracker->words))
        if (!labels_merge(own, tracker->words, slot, label_of(other, slot) - 1))
            return false;
    return true;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    (void)choice;
    assert(!mates || labels_are_canonical(own, tracker->words, mates));
    if (mates)
        labels_remove(own, tracker->words, tracker->step->forgotten);
    return true;
}

static Tracker *new_tracker(Host *host, const Term *term)
{
    ForestTracker *self = NEW(host, ForestTracker);

    self->tracker = (Tracker){start, prepare, introduce, join, NULL, forget, .graph = term->graph};
    self->tracker.growth = (Growth){.choice_relief = 0.05, .detail = 0.8, .detail_relief = 0.3};
    return &self->tracker;
}

static Penalty *new_penalty(Host *host, const Term *term)
{
    return linking_penalty_new(host, term, (Linking){JOINS_NOTHING, .is_acyclic = true});
}

const Kind forest_kind = {
    .name = "forest",
    .description = "the set induces no cycle",
    .elements = ELEMENTS_VERTICES,
    .closure = CLOSED_UNDER_SUBSETS,
    .demands = ASKS_MORE,
    .locality = BY_SUBGRAPH | BY_COMPONENT | BY_BLOCK,
    .new_propagator = new_propagator,
    .new_tracker = new_tracker,
    .new_relaxation = forest_relaxation,
    .new_cuts = feedback_cuts,
    .new_penalty = new_penalty,
};
