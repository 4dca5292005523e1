/*
 * Induced bipartite subgraphs (paper, 6.2): the sets that hold no odd chordless cycle, and the complements of
 * the odd cycle transversals. Tables keep components with parities, not 2-colorings, so each set counts once.
 */
#include "core/kinds/forests/cycle_free.h"
#include "core/kinds/forests/relaxations.h"
#include "core/kinds/registry.h"
#include "core/tables/tracker.h"

static bool forbids(int length)
{
    return length % 2 == 1;
}

/* Gives the component of the vertex two sides; an edge within one side closes an odd cycle. */
static bool closes_cycle(CycleFree *self, Search *search, int vertex)
{
    int count = 1, *side = self->scratch;

    marks_clear(&self->seen);
    set_mark(&self->seen, vertex);
    self->queue[0] = vertex;
    side[vertex] = 0;
    for (int next = 0; next < count; next++) {
        int from = self->queue[next];

        host_tick(search->host, 2 + 2 * (int64_t)graph_degree(self->graph, from));
        for_each_neighbor (to, self->graph, from) {
            if (to == vertex || !cycle_free_uses(self, search, to))
                continue;
            if (mark_new(&self->seen, to)) {
                side[to] = !side[from];
                self->queue[count++] = to;
            } else if (side[to] == side[from]) {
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
 * The state is a word of parities, and then the labels of the components. A slot's parity is 1 if it is not
 * on the side of its component's least slot.
 */

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    (void)host;
    tracker->words = 1 + label_words(tree->width + 1);
}

/* Puts two slots in one component, on different sides or on the same. False if that closes an odd cycle. */
static inline bool relate(Mask *own, int words, int slot, int other, bool differ)
{
    Mask *labels = own + 1;
    int a = label_of(labels, slot), b = label_of(labels, other);
    bool as_wanted = (((*own >> slot) ^ (*own >> other)) & 1) == differ;

    if (a == b)
        return as_wanted;
    if (!as_wanted)
        *own ^= labels_class(labels, words, MAX(a, b));
    labels_replace(labels, words, MAX(a, b), MIN(a, b));
    return true;
}

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    int introduced = tracker->step->introduced;

    (void)choice;
    if (mates)
        label_toggle(own + 1, introduced, introduced + 1);
    for_each_bit (slot, mates & tracker->around_introduced)
        if (!relate(own, tracker->words - 1, introduced, slot, true))
            return false;
    return true;
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    (void)choice;
    for_each_bit (slot, labels_followers(other + 1, tracker->words - 1))
        if (!relate(own, tracker->words - 1, slot, label_of(other + 1, slot) - 1,
                    (*other & bit_at(slot)) != 0))
            return false;
    return true;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    int forgotten = tracker->step->forgotten, words = tracker->words - 1;

    (void)choice;
    if (!mates)
        return true;

    Mask rest = labels_class(own + 1, words, label_of(own + 1, forgotten)) & ~bit_at(forgotten);

    assert(labels_are_canonical(own + 1, words, mates));
    assert(is_subset(*own, labels_followers(own + 1, words)));
    *own &= ~bit_at(forgotten);
    if (rest && (*own & bit_at(lowest_bit(rest))))
        *own ^= rest;
    labels_remove(own + 1, words, forgotten);
    return true;
}

static Tracker *new_tracker(Host *host, const Term *term)
{
    Tracker *tracker = NEW(host, Tracker);

    *tracker = (Tracker){start, NULL, introduce, join, NULL, forget, .graph = term->graph};
    tracker->growth = (Growth){.choice_relief = 0.05, .detail = 1.1, .detail_relief = 0.6};
    return tracker;
}

const Kind bipartite_kind = {
    .name = "bipartite",
    .description = "the set induces no odd cycle",
    .elements = ELEMENTS_VERTICES,
    .closure = CLOSED_UNDER_SUBSETS,
    .demands = ASKS_MORE,
    .locality = BY_SUBGRAPH | BY_COMPONENT | BY_BLOCK,
    .new_propagator = new_propagator,
    .new_tracker = new_tracker,
    .new_relaxation = bipartite_relaxation,
};
