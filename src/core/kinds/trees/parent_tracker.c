/* A tree leads away from its root if no vertex has two parents. The state is the slots that have one. */
#include "core/kinds/trees/arborescence.h"

typedef struct ParentTracker {
    Tracker tracker;
    const bool *is_root;
    bool spans_from_roots;
} ParentTracker;

static bool decide(const Tracker *tracker, Mask *own, StepElement edge, bool present)
{
    if (!present)
        return true;

    int head = step_oriented(tracker->step, tracker->graph, edge).target;
    bool has_parent = *own & bit_at(head);

    *own |= bit_at(head);
    return !has_parent && !((const ParentTracker *)tracker)->is_root[tracker->step->vertex_in[head]];
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    Mask with_two = *own & *other;

    (void)tracker;
    (void)choice;
    *own |= *other;
    return !with_two;
}

/* An orphan would also fail later, when its tree meets a root's. */
static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const ParentTracker *self = (const ParentTracker *)tracker;
    int slot = tracker->step->forgotten;
    bool has_parent = *own & bit_at(slot);

    (void)mates;
    (void)choice;
    *own &= ~bit_at(slot);
    return has_parent || !self->spans_from_roots || self->is_root[tracker->step->vertex_in[slot]];
}

Tracker *parent_tracker_new(Host *host, const Term *term, Tracker *undirected)
{
    ParentTracker *self = NEW(host, ParentTracker);

    *self =
        (ParentTracker){{.join = join, decide, forget, .also = undirected, .graph = term->graph, .words = 1},
                        arborescence_root_flags(host, term),
                        term->terminals.count > 0 && term->kind != &directed_steiner_tree_kind};
    self->tracker.growth = (Growth){.detail = 1.8, .detail_relief = 0.1};
    return &self->tracker;
}
