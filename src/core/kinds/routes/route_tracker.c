/*
 * The mate array of frontier-based search (Knuth's Simpath), with a join so that it runs on a tree
 * decomposition.
 *
 * The edges so far are disjoint paths, the pieces of the route. Each slot has a byte: 0 if it is on no edge,
 * INSIDE if it is on two, and otherwise its mate, the other end of its piece. One more byte counts the
 * forgotten ends of the path that are not terminals. In a digraph, a last word marks the loose ends that are
 * heads.
 */
#include "core/kinds/routes/route_tracker.h"
#include "core/kinds/routes/route.h"

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    RouteTracker *self = (RouteTracker *)tracker;

    (void)host;
    self->counter = tree->width + 1;
    self->label_words = label_words(self->counter + (self->free_ends > 0));
    tracker->words = self->label_words + tracker->graph->is_directed;
}

/* The tally has the number of the forgotten terminals, and a bit for each forgotten end of a path. */
static void prepare(Tracker *tracker, Extent *tally)
{
    RouteTracker *self = (RouteTracker *)tracker;
    const TableStep *step = tracker->step;

    self->terminals = self->first_end = self->last_end = 0;
    for_each_bit (slot, step->scope) {
        int vertex = step->vertex_in[slot];

        self->terminals |= self->is_terminal[vertex] ? bit_at(slot) : 0;
        self->first_end |= self->ends.count > 0 && self->ends.at[0] == vertex ? bit_at(slot) : 0;
        self->last_end |= self->ends.count > 1 && self->ends.at[1] == vertex ? bit_at(slot) : 0;
    }
    self->has_all_terminals = tally->heaviest + count_bits(self->terminals) == self->terminal_count;
    self->ends_to_come = bits_through(self->ends.count - 1) & ~(Mask)tally->lightest &
                         ~(Mask)((self->first_end != 0) | (self->last_end != 0) << 1);
    if (step->forgotten >= 0) {
        tally->heaviest += (self->terminals >> step->forgotten) & 1;
        tally->lightest +=
            ((self->first_end >> step->forgotten) & 1) | ((self->last_end >> step->forgotten) & 1) << 1;
    }
}

static inline void set_byte(Mask *own, int slot, int value)
{
    label_toggle(own, slot, label_of(own, slot) ^ value);
}

/* The route is whole, so there must be no other piece. */
static bool finish(const RouteTracker *self, Mask *own)
{
    Mask inside = labels_class(own, self->label_words, INSIDE),
         unused = labels_class(own, self->label_words, 0);

    memset(own, 0, (size_t)self->tracker.words * sizeof *own);
    *own = FINISHED;
    return is_subset(self->tracker.step->scope, inside | unused) &&
           (!self->is_cycle || (self->has_all_terminals && is_subset(self->terminals, inside)));
}

/*
 * Attaches a new piece at a slot. Returns the end of the joined piece on that side, which is the slot itself
 * if it had no edge; or 0 if the slot can take no more edges.
 */
static inline int attach(const RouteTracker *self, Mask *own, int slot)
{
    int far = label_of(own, slot);

    if (far == 0)
        return slot + 1;
    set_byte(own, slot, INSIDE);
    return far == INSIDE || (!self->is_cycle && (self->terminals & bit_at(slot))) ? 0 : far;
}

/* Adds a piece. Each of its ends is a slot plus one, or ENDED. */
static inline bool link(const RouteTracker *self, Mask *own, int a, int b)
{
    if (*own == FINISHED)
        return false;

    int far_a = a == ENDED ? a : attach(self, own, a - 1), far_b = b == ENDED ? b : attach(self, own, b - 1);

    if (far_a == 0 || far_b == 0)
        return false;
    if (far_a == ENDED && far_b == ENDED)
        return finish(self, own);
    if (far_a == b && b != ENDED)
        return self->is_cycle && finish(self, own);
    if (far_a != ENDED)
        set_byte(own, far_a - 1, far_b);
    if (far_b != ENDED)
        set_byte(own, far_b - 1, far_a);
    return true;
}

/* Before a piece is attached at a slot by its head or its tail: whether that runs on in one direction. */
static inline bool orient(const RouteTracker *self, Mask *own, int slot, bool is_head)
{
    Mask *heads = own + self->label_words;

    if (label_of(own, slot) == 0) {
        *heads |= is_head ? bit_at(slot) : 0;
        return !((is_head ? self->first_end : self->last_end) & bit_at(slot));
    }

    bool was_head = *heads & bit_at(slot);

    *heads &= ~bit_at(slot);
    return was_head != is_head;
}

static bool decide(const Tracker *tracker, Mask *own, StepElement edge, bool present)
{
    const RouteTracker *self = (const RouteTracker *)tracker;

    if (present && tracker->graph->is_directed) {
        Edge slots = step_oriented(tracker->step, tracker->graph, edge);

        if (!orient(self, own, slots.source, false) || !orient(self, own, slots.target, true))
            return false;
    }
    return !present || link(self, own, tracker->step->deciding + 1, edge.slot + 1);
}

static bool use_free_ends(const RouteTracker *self, Mask *own, int count)
{
    count += label_of(own, self->counter);
    set_byte(own, self->counter, count);
    return count <= self->free_ends;
}

static bool is_blank(const Tracker *tracker, const Mask *own)
{
    Mask bits = 0;

    for (int i = 0; i < tracker->words; i++)
        bits |= own[i];
    return bits == 0;
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    const RouteTracker *self = (const RouteTracker *)tracker;
    Mask inside = labels_class(other, self->label_words, INSIDE),
         used = tracker->step->joined & ~labels_class(other, self->label_words, 0);

    (void)choice;
    if (*own == FINISHED || *other == FINISHED) {
        bool is_alone = is_blank(tracker, *own == FINISHED ? other : own);

        *own = FINISHED;
        return is_alone;
    }
    if (!is_subset(inside, labels_class(own, self->label_words, 0)) ||
        (self->free_ends && !use_free_ends(self, own, label_of(other, self->counter))))
        return false;
    for_each_bit (slot, tracker->graph->is_directed ? used & ~inside : 0)
        if (!orient(self, own, slot, other[self->label_words] & bit_at(slot)))
            return false;
    for_each_bit (slot, inside)
        label_toggle(own, slot, INSIDE);
    for_each_bit (slot, used & ~inside)
        if (label_of(other, slot) > slot && !link(self, own, slot + 1, label_of(other, slot)))
            return false;
    return true;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const RouteTracker *self = (const RouteTracker *)tracker;
    int slot = tracker->step->forgotten, far = label_of(own, slot);
    bool is_terminal = self->terminals & bit_at(slot);

    (void)mates;
    (void)choice;
    if (*own == FINISHED)
        return true;
    assert(far == 0 || far == INSIDE || far == ENDED || label_of(own, far - 1) == slot + 1);
    label_toggle(own, slot, far);
    if (tracker->graph->is_directed)
        own[self->label_words] &= ~bit_at(slot);
    if (far == 0 || far == INSIDE)
        return !is_terminal || far == INSIDE;
    if (is_terminal ? self->is_cycle : !self->free_ends || !use_free_ends(self, own, 1))
        return false;
    if (far == ENDED)
        return finish(self, own);
    set_byte(own, far - 1, ENDED);
    return true;
}

static bool is_viable(const Tracker *tracker, Mask *own, const Mask *choice)
{
    (void)choice;
    return !tracker->step->is_last || *own == FINISHED;
}

static Mask slots_in_use(const Tracker *tracker, const Mask *own)
{
    return ~labels_class(own, ((const RouteTracker *)tracker)->label_words, 0);
}

Tracker *route_tracker_new(Host *host, const Term *term, bool is_cycle)
{
    RouteTracker *self = NEW(host, RouteTracker);

    *self = (RouteTracker){
        .tracker = {start, prepare, NULL, join, decide, forget, is_viable, .slots_in_use = slots_in_use,
                    .new_foresight = route_foresight_new, .graph = term->graph},
        .is_cycle = is_cycle,
        .is_terminal = term_terminal_flags(host, term),
        .terminal_count = term->terminals.count,
        .free_ends = is_cycle ? 0 : 2 - term->terminals.count,
        .ends = is_cycle ? (Span){0} : term->terminals,
    };
    self->tracker.growth = (Growth){.detail = 1.55 + 0.15 * self->free_ends, .detail_relief = 0.35};
    return &self->tracker;
}
