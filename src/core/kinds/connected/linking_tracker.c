/*
 * The connectivity states of frontier-based search, on a tree decomposition: a partition of the slots by what
 * is joined so far (tables/labels.h). All partitions are kept, with no rank-based reduction, since sets are
 * counted.
 *
 * Slot s has place s + 1 in the labels, and place 0 stands for all terminals where they count as one. A place
 * that is alone has no label. With JOINS_TERMINALS, a last word marks the least place of each class that must
 * still be joined, or is FINISHED once the last such class has been forgotten.
 */
#include "core/kinds/connected/linking.h"

#define FINISHED (~(Mask)0)

typedef struct LinkingTracker {
    Tracker tracker;
    Linking linking;
    const bool *is_terminal;
    int terminal_count, label_words;
    bool has_marks;
    /* For this step. */
    int place_of[64];
    bool forgets_terminal, may_end; /* and whether a class that must be joined may end here */
} LinkingTracker;

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    LinkingTracker *self = (LinkingTracker *)tracker;

    (void)host;
    self->label_words = label_words(tree->width + 2);
    tracker->words = self->label_words + self->has_marks;
}

static void prepare(Tracker *tracker, Extent *tally)
{
    LinkingTracker *self = (LinkingTracker *)tracker;
    const TableStep *step = tracker->step;

    for_each_bit (slot, step->scope)
        self->place_of[slot] =
            self->linking.joins == JOINS_ALL_TO_TERMINALS && self->is_terminal[step->vertex_in[slot]]
                ? 0
                : slot + 1;
    self->forgets_terminal = step->forgotten >= 0 && self->is_terminal[step->vertex_in[step->forgotten]];
    extent_add(tally, self->forgets_terminal);
    self->may_end =
        self->linking.joins == JOINS_ALL
            ? step->vertices_to_come == 0 && !has_several_bits(step->scope)
            : self->linking.joins != JOINS_ALL_TO_TERMINALS && tally->heaviest == self->terminal_count;
}

static inline bool is_finished(const LinkingTracker *self, const Mask *own)
{
    return self->has_marks && own[self->label_words] == FINISHED;
}

static inline int leader_of(const Mask *own, int place)
{
    int label = label_of(own, place);

    return label ? label - 1 : place;
}

static inline void move_mark(const LinkingTracker *self, Mask *own, int from, int to)
{
    if (self->has_marks && (own[self->label_words] & bit_at(from)))
        own[self->label_words] = (own[self->label_words] & ~bit_at(from)) | bit_at(to);
}

static inline bool link(const LinkingTracker *self, Mask *own, int place, int other)
{
    int a = leader_of(own, place), b = leader_of(own, other), low = MIN(a, b), high = MAX(a, b);

    if (a == b)
        return !self->linking.is_acyclic;
    if (label_of(own, high))
        labels_replace(own, self->label_words, high + 1, low + 1);
    else
        label_toggle(own, high, low + 1);
    if (!label_of(own, low))
        label_toggle(own, low, low + 1);
    move_mark(self, own, high, low);
    return true;
}

static bool decide(const Tracker *tracker, Mask *own, StepElement edge, bool present)
{
    const LinkingTracker *self = (const LinkingTracker *)tracker;

    if (!present || is_finished(self, own))
        return !present || !self->linking.is_one_piece;
    if (self->has_marks && self->linking.is_one_piece)
        own[self->label_words] |= bit_at(leader_of(own, self->place_of[edge.slot]));
    return link(self, own, self->place_of[tracker->step->deciding], self->place_of[edge.slot]);
}

static bool introduce_vertex(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const LinkingTracker *self = (const LinkingTracker *)tracker;
    int introduced = tracker->step->introduced;

    (void)choice;
    for_each_bit (slot, is_finished(self, own) ? 0 : mates & tracker->around_introduced)
        link(self, own, introduced + 1, slot + 1);
    return mates || !self->is_terminal[tracker->step->vertex_in[introduced]];
}

static void finish(const LinkingTracker *self, Mask *own)
{
    memset(own, 0, (size_t)self->label_words * sizeof *own);
    own[self->label_words] = FINISHED;
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    const LinkingTracker *self = (const LinkingTracker *)tracker;

    (void)choice;
    if (is_finished(self, own) || is_finished(self, other)) {
        bool has_two_pieces = own[self->label_words] && other[self->label_words];

        finish(self, own);
        return !has_two_pieces;
    }
    for_each_bit (place, labels_followers(other, self->label_words))
        if (!link(self, own, place, label_of(other, place) - 1))
            return false;
    for_each_bit (place, self->has_marks ? other[self->label_words] : 0)
        own[self->label_words] |= bit_at(leader_of(own, place));
    return true;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const LinkingTracker *self = (const LinkingTracker *)tracker;
    int place = self->place_of[tracker->step->forgotten], label = label_of(own, place);

    (void)mates;
    (void)choice;
    if (place == 0 || is_finished(self, own))
        return true;
    if (self->has_marks && self->forgets_terminal)
        own[self->label_words] |= bit_at(leader_of(own, place));
    if (label == 0 && !self->has_marks)
        return self->may_end;
    if (label == 0 && (own[self->label_words] & bit_at(place))) {
        bool is_only = own[self->label_words] == bit_at(place);

        finish(self, own);
        return is_only && self->may_end;
    }
    if (label == 0)
        return true;
    label_toggle(own, place, label);

    Mask others = labels_class(own, self->label_words, label);

    assert(others); /* a place that is alone has no label */
    if (!has_several_bits(others))
        label_toggle(own, lowest_bit(others), label);
    else if (label == place + 1)
        labels_replace(own, self->label_words, label, lowest_bit(others) + 1);
    move_mark(self, own, place, lowest_bit(others));
    return true;
}

static bool is_never_viable(const Tracker *tracker, Mask *own, const Mask *choice)
{
    (void)tracker;
    (void)own;
    (void)choice;
    return false;
}

static Mask slots_in_use(const Tracker *tracker, const Mask *own)
{
    return ~labels_class(own, ((const LinkingTracker *)tracker)->label_words, 0) >> 1;
}

Tracker *linking_tracker_new(Host *host, const Term *term, Linking linking)
{
    LinkingTracker *self = NEW(host, LinkingTracker);
    bool on_edges = term->kind->elements == ELEMENTS_EDGES;

    *self = (LinkingTracker){
        .tracker = {start, prepare, on_edges ? NULL : introduce_vertex, join, on_edges ? decide : NULL,
                    forget, .slots_in_use = slots_in_use, .graph = term->graph},
        .linking = linking,
        .is_terminal = term_terminal_flags(host, term),
        .terminal_count = term->terminals.count,
        .has_marks = linking.joins == JOINS_TERMINALS,
    };
    if (linking.joins == JOINS_ALL && linking.is_one_piece && term->graph->vertex_count == 0)
        self->tracker.is_viable = is_never_viable;
    self->tracker.growth = on_edges ? (Growth){.detail = self->has_marks ? 1.7 : 1.5, .detail_relief = 0.1}
                                    : (Growth){.detail = 0.9, .detail_relief = 0.5};
    return &self->tracker;
}
