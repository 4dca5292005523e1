/*
 * Reachability in frontier-based search, as the transitive closure among the slots (after Maehara, Suzuki and
 * Ishihata), with a join. Forgetting a vertex eliminates it: if all must be reached, it is enough that one of
 * the slots reaches it.
 *
 * The state is lanes of bits. Each slot has a *row* of the others that it reaches. One lane has the slots
 * that the root reaches, which then leave the rows. A target that is forgotten before it is reached leaves a
 * *debt*: the slots that reach it, one of which must still be reached. What no arc to come can use is
 * cleared.
 */
#include "core/kinds/reach/reach.h"

#define FINISHED (~(Mask)0) /* as the first word, which otherwise lacks a bit: no slot is in its own row */

typedef enum Aim {
    AIM_NO_CYCLE,
    AIM_EACH_TO_EACH,
    AIM_ROOT_TO_ALL,
    AIM_ROOT_TO_TARGETS,
} Aim;

typedef struct ReachTracker {
    Tracker tracker;
    const Graph *arcs;
    Aim aim;
    bool on_edges;
    const bool *is_terminal;
    int root, target_count;
    const int *place;
    int bits, reached_lane; /* the debts follow that, in descending order */
    /* The rows are worked on a word at a time (SWAR). */
    int row_words;
    Mask lane_ones; /* the lowest bit of each lane */
    Mask *row_bits; /* by word: those that a row may have */
    /* For this step. */
    Mask *kept_bits; /* by word: those that an arc to come can use */
    Mask root_slot, target_slots;
    Mask ends[2];         /* of the new vertex's hops, by Way */
    bool has_all_targets; /* in the scope or below it */
    bool is_past_targets; /* all are below it */
} ReachTracker;

static inline Mask lane(const ReachTracker *self, const Mask *own, int number)
{
    return lane_of(own, self->bits, number);
}

static inline void set_lane(const ReachTracker *self, Mask *own, int number, Mask slots)
{
    lane_set(own, self->bits, number, slots);
}

#define for_each_debt(debt, self)                                                                     \
    for (int(debt) = (self)->reached_lane + 1; (debt) <= (self)->reached_lane + (self)->target_count; \
         (debt)++)

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    ReachTracker *self = (ReachTracker *)tracker;

    self->place = tree->place;
    self->reached_lane = tree->width + 1;
    self->bits = lane_bits_for(bits_through(tree->width));
    tracker->words = lane_words(self->reached_lane + (self->root >= 0) + self->target_count, self->bits);
    tracker->join_ticks = 2 * tree->width;
    self->row_words = lane_words(self->reached_lane, self->bits);
    self->lane_ones = 0;
    for (int place = 0; place < 64; place += self->bits)
        self->lane_ones |= bit_at(place);
    self->row_bits = NEW_ZEROED(host, Mask, tracker->words);
    self->kept_bits = NEW_ZEROED(host, Mask, tracker->words);
    for (int slot = 0; slot <= tree->width; slot++)
        set_lane(self, self->row_bits, slot, bits_through(tree->width) & ~bit_at(slot));
}

/* When a vertex is forgotten the table has just its subtree, which is a run of places that ends with it. */
static Mask slots_with_hops_to_come(const ReachTracker *self, Way way)
{
    const TableStep *step = self->tracker.step;
    int last = self->place[step->vertex_in[step->forgotten]];
    int first = last - (self->arcs->vertex_count - step->vertices_to_come - count_bits(step->scope));
    Mask slots = 0;

    for_each_bit (slot, step->scope) {
        bool has_hop = hop_count(self->arcs, way, step->vertex_in[slot]) > 64; /* a hub is not looked at */

        for_each_hop (hop, self->arcs, way, step->vertex_in[slot])
            if (has_hop || (has_hop = self->place[hop.end] < first || self->place[hop.end] > last))
                break;
        slots |= has_hop ? bit_at(slot) : 0;
    }
    return slots;
}

/* A way can still come only from a slot with an arc in, and go on only from one with an arc out. */
static void find_kept_bits(ReachTracker *self)
{
    Mask staying = self->tracker.step->scope & ~bit_at(self->tracker.step->forgotten), entries = staying,
         exits = staying;

    if (self->aim != AIM_EACH_TO_EACH)
        entries &= slots_with_hops_to_come(self, AGAINST);
    if (self->aim != AIM_EACH_TO_EACH && self->aim != AIM_ROOT_TO_ALL)
        exits &= slots_with_hops_to_come(self, ALONG) | self->target_slots;
    for (int slot = 0; slot < self->reached_lane; slot++)
        set_lane(self, self->kept_bits, slot, entries & bit_at(slot) ? exits : 0);
    if (self->root >= 0)
        set_lane(self, self->kept_bits, self->reached_lane, exits);
    for_each_debt (debt, self)
        set_lane(self, self->kept_bits, debt, entries);
}

static void prepare(Tracker *tracker, Extent *tally)
{
    ReachTracker *self = (ReachTracker *)tracker;
    const TableStep *step = tracker->step;

    self->root_slot = self->target_slots = 0;
    for_each_bit (slot, step->scope)
        *(step->vertex_in[slot] == self->root ? &self->root_slot : &self->target_slots) |=
            self->is_terminal[step->vertex_in[slot]] ? bit_at(slot) : 0;
    self->has_all_targets = tally->heaviest + count_bits(self->target_slots) == self->target_count;
    extent_add(tally, step->forgotten >= 0 && (self->target_slots & bit_at(step->forgotten)));
    self->is_past_targets = tally->heaviest == self->target_count;
    for (Way way = ALONG; way <= AGAINST && step->introduced >= 0; way++)
        self->ends[way] = step_hop_ends(step, self->arcs, way, step->introduced);
    if (step->forgotten >= 0)
        find_kept_bits(self);
}

static inline Mask reached_slots(const ReachTracker *self, const Mask *own)
{
    return self->root < 0 ? 0 : lane(self, own, self->reached_lane) | self->root_slot;
}

static inline Mask with_descendants(const ReachTracker *self, const Mask *own, Mask slots)
{
    Mask all = slots;

    for_each_bit (slot, slots)
        all |= lane(self, own, slot);
    return all;
}

static inline Mask ancestors_of(const ReachTracker *self, const Mask *own, Mask slots)
{
    int shift = lowest_bit((Mask)self->bits);
    Mask ancestors = 0;

    for (int word = 0; word < self->row_words; word++)
        for_each_bit (place, own[word] & self->row_bits[word] & slots * self->lane_ones)
            ancestors |= bit_at((64 * word + place) >> shift);
    return ancestors;
}

static void mark_reached(const ReachTracker *self, Mask *own, Mask slots)
{
    set_lane(self, own, self->reached_lane, lane(self, own, self->reached_lane) | slots);
    for (int word = 0; word < self->row_words; word++)
        own[word] &= ~(self->row_bits[word] & slots * self->lane_ones);
    for_each_bit (slot, slots)
        set_lane(self, own, slot, 0);
    for_each_debt (debt, self)
        if (lane(self, own, debt) & slots)
            set_lane(self, own, debt, 0);
}

/* False if that closes a cycle where none may be. */
static bool add_arcs(const ReachTracker *self, Mask *own, int tail, Mask heads)
{
    Mask reached = reached_slots(self, own), gained = with_descendants(self, own, heads & ~reached);

    if (!gained)
        return true;
    if (reached & bit_at(tail)) {
        mark_reached(self, own, gained);
        return true;
    }
    for_each_debt (debt, self)
        if (lane(self, own, debt) & gained)
            set_lane(self, own, debt,
                     lane(self, own, debt) | bit_at(tail) | ancestors_of(self, own, bit_at(tail)));
    for (int word = 0; word < self->row_words; word++)
        own[word] |= (own[word] >> tail & self->lane_ones) * gained & self->row_bits[word];
    set_lane(self, own, tail, (lane(self, own, tail) | gained) & ~bit_at(tail));
    return self->aim != AIM_NO_CYCLE || !(gained & bit_at(tail));
}

/* There is room, since each target leaves at most one. */
static void add_debt(const ReachTracker *self, Mask *own, Mask slots)
{
    int debt = self->reached_lane + 1;

    while (lane(self, own, debt))
        debt++;
    assert(debt <= self->reached_lane + self->target_count);
    set_lane(self, own, debt, slots);
}

static bool finish(const ReachTracker *self, Mask *own)
{
    memset(own, 0, (size_t)self->tracker.words * sizeof *own);
    *own = FINISHED;
    return true;
}

static bool decide(const Tracker *tracker, Mask *own, StepElement edge, bool present)
{
    const ReachTracker *self = (const ReachTracker *)tracker;

    if (!present || *own == FINISHED)
        return true;

    Edge slots = step_oriented(tracker->step, self->arcs, edge);

    return add_arcs(self, own, slots.source, bit_at(slots.target));
}

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const ReachTracker *self = (const ReachTracker *)tracker;
    int introduced = tracker->step->introduced;

    (void)choice;
    if (!mates)
        return !self->is_terminal[tracker->step->vertex_in[introduced]];
    if (*own == FINISHED)
        return self->aim != AIM_EACH_TO_EACH;
    add_arcs(self, own, introduced, mates & self->ends[ALONG]);
    for_each_bit (tail, mates & self->ends[AGAINST])
        if (!add_arcs(self, own, tail, bit_at(introduced)))
            return false;
    return true;
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    const ReachTracker *self = (const ReachTracker *)tracker;

    if (*own == FINISHED || *other == FINISHED)
        return (self->aim != AIM_EACH_TO_EACH || (*own != *other && !*choice)) && finish(self, own);
    for_each_debt (debt, self) {
        Mask slots = lane(self, other, debt);

        if (slots && !(slots & reached_slots(self, own)))
            add_debt(self, own, slots | ancestors_of(self, own, slots));
    }
    for_each_bit (slot, tracker->step->joined)
        if (lane(self, other, slot) && !add_arcs(self, own, slot, lane(self, other, slot)))
            return false;
    if (self->root >= 0)
        mark_reached(self, own, with_descendants(self, own, lane(self, other, self->reached_lane)));
    return true;
}

/* Whether a present vertex has what it needs. It may leave a debt. */
static bool settle(const ReachTracker *self, Mask *own, Mask mates)
{
    const TableStep *step = self->tracker.step;
    Mask leaving = bit_at(step->forgotten);

    if (self->aim == AIM_NO_CYCLE || (reached_slots(self, own) & leaving) ||
        (self->aim == AIM_ROOT_TO_TARGETS && !(self->target_slots & leaving)))
        return true;

    Mask ancestors = ancestors_of(self, own, leaving);

    if (self->aim == AIM_EACH_TO_EACH && (self->on_edges ? step->scope : mates) == leaving)
        return self->on_edges ? step->vertices_to_come == 0 : finish(self, own);
    if (self->aim == AIM_EACH_TO_EACH)
        return ancestors && lane(self, own, step->forgotten);
    if (ancestors && self->aim == AIM_ROOT_TO_TARGETS)
        add_debt(self, own, ancestors);
    return ancestors;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const ReachTracker *self = (const ReachTracker *)tracker;

    (void)choice;
    if (*own != FINISHED && (self->on_edges || mates) && !settle(self, own, mates))
        return false;
    if (*own == FINISHED)
        return true;
    for_each_debt (debt, self)
        if (lane(self, own, debt) && !(lane(self, own, debt) & lane(self, self->kept_bits, debt)))
            return false;
    for (int word = 0; word < tracker->words; word++)
        own[word] &= self->kept_bits[word];
    return true;
}

/* Drops each debt that another implies, and sorts the rest by insertion. Returns the slots that are in all.
 */
static Mask tidy_debts(const ReachTracker *self, Mask *own)
{
    int first = self->reached_lane + 1, end = first;
    Mask common = ~(Mask)0;

    for_each_debt (debt, self) {
        Mask slots = lane(self, own, debt);
        int kept = first;

        for (int other = first; other < end && slots; other++)
            slots = is_subset(lane(self, own, other), slots) ? 0 : slots;
        set_lane(self, own, debt, 0);
        if (!slots)
            continue;
        common &= slots;
        for (int other = first; other < end; other++) {
            Mask held = lane(self, own, other);

            set_lane(self, own, other, 0);
            if (!is_subset(slots, held))
                set_lane(self, own, kept++, held);
        }
        for (end = kept + 1; kept > first && lane(self, own, kept - 1) < slots; kept--)
            set_lane(self, own, kept, lane(self, own, kept - 1));
        set_lane(self, own, kept, slots);
    }
    return end > first ? common : 0;
}

/* Once a slot would reach all the targets that are left, it does not matter what else it reaches. */
static bool is_viable(const Tracker *tracker, Mask *own, const Mask *choice)
{
    const ReachTracker *self = (const ReachTracker *)tracker;
    int forgotten = tracker->step->forgotten;
    Mask targets = self->target_slots & ~(forgotten < 0 ? 0 : bit_at(forgotten));

    (void)choice;
    if (*own == FINISHED)
        return true;

    Mask deciding = self->target_count > 1 ? tidy_debts(self, own)
                    : self->target_count   ? lane(self, own, self->reached_lane + 1)
                                           : 0;
    bool has_debts = self->target_count > 0 && lane(self, own, self->reached_lane + 1);

    if (self->has_all_targets && !has_debts && is_subset(targets, reached_slots(self, own)))
        return finish(self, own);
    for_each_bit (slot, self->is_past_targets ? deciding : 0)
        set_lane(self, own, slot, 0);
    for_each_bit (slot, self->target_count == 1 && targets ? targets | ancestors_of(self, own, targets) : 0)
        set_lane(self, own, slot, targets & ~bit_at(slot));
    return true;
}

static Tracker *tracker_for(Host *host, const Term *term, Aim aim)
{
    ReachTracker *self = NEW(host, ReachTracker);
    bool on_edges = term->kind->elements == ELEMENTS_EDGES;
    int root = term->terminals.count ? term->terminals.at[0] : -1;

    *self = (ReachTracker){{start, prepare, on_edges ? NULL : introduce, join, on_edges ? decide : NULL,
                            forget, aim == AIM_ROOT_TO_TARGETS ? is_viable : NULL, .graph = term->graph},
                           term->given,
                           aim,
                           on_edges,
                           term_terminal_flags(host, term),
                           root};
    for (int i = 1; i < term->terminals.count; i++)
        self->target_count += term->terminals.at[i] != root;
    self->tracker.growth = on_edges ? (Growth){.detail = 2.4, .detail_relief = 0.1}
                                    : (Growth){.detail = 1.2, .detail_relief = 0.4};
    return &self->tracker;
}

Tracker *reach_tracker_new(Host *host, const Term *term)
{
    return tracker_for(host, term,
                       term->terminals.count == 0 ? AIM_EACH_TO_EACH
                       : must_reach_all(term)     ? AIM_ROOT_TO_ALL
                                                  : AIM_ROOT_TO_TARGETS);
}

Tracker *no_cycle_tracker_new(Host *host, const Term *term)
{
    return tracker_for(host, term, AIM_NO_CYCLE);
}
