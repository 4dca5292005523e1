/* A vertex is counted when it is forgotten, and an edge with the first of its ends. */
#include <math.h>

#include "core/tables/condition_trackers.h"

typedef struct SizeTracker {
    Tracker tracker;
    bool on_edges;
    bool *is_listed; /* NULL for all */
    int list_size;
    Quota quota;
    Mask ceiling; /* counts from here on are all alike */
    Mask counted; /* the mates that add to the count, in this step */
    int adds[64];
    int to_come; /* listed elements that are not in the table yet */
} SizeTracker;

static int count_listed(const SizeTracker *self, Span elements)
{
    int count = 0;

    for (int i = 0; i < elements.count; i++)
        count += !self->is_listed || self->is_listed[elements.at[i]];
    return count;
}

static int64_t prepare(Tracker *tracker, int64_t tally)
{
    SizeTracker *self = (SizeTracker *)tracker;
    const TableStep *step = tracker->step;
    int total = 0;

    self->counted = 0;
    for_each_bit (slot, step->forgotten < 0 ? 0
                        : self->on_edges    ? tracker->around_forgotten
                                            : bit_at(step->forgotten)) {
        self->adds[slot] =
            count_listed(self, self->on_edges ? step_edges(step, tracker->graph, slot, step->forgotten)
                                              : (Span){step->vertex_in + slot, 1});
        self->counted |= self->adds[slot] ? bit_at(slot) : 0;
        total += self->adds[slot];
    }
    self->to_come = self->list_size - (int)tally - total;
    return total;
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    (void)choice;
    *own = MIN(*own + *other, ((const SizeTracker *)tracker)->ceiling);
    return true;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const SizeTracker *self = (const SizeTracker *)tracker;
    Mask added = 0;

    for_each_bit (slot, mates & self->counted)
        added += (Mask)self->adds[slot];

    return join(tracker, own, &added, choice);
}

static bool is_viable(const Tracker *tracker, const Mask *own, const Mask *choice)
{
    const SizeTracker *self = (const SizeTracker *)tracker;
    int chosen = self->on_edges || self->is_listed ? 0 : count_bits(*choice);

    return (int)*own + chosen <= self->quota.most &&
           !quota_is_empty(quota_left(self->quota, (int)*own, self->to_come));
}

Tracker *size_tracker_new(Host *host, const Family *family, const Span *list, Quota quota)
{
    SizeTracker *self = NEW(host, SizeTracker);
    int size = list ? list->count : family->element_count;

    quota = quota_left(quota, 0, size);
    *self = (SizeTracker){
        .tracker = {.prepare = prepare, .join = join, .forget = forget, .is_viable = is_viable, .words = 1},
        .on_edges = family->elements == ELEMENTS_EDGES,
        .is_listed = list ? NEW_ZEROED(host, bool, family->element_count) : NULL,
        .list_size = size,
        .quota = quota,
        .ceiling = (Mask)(quota.most < size ? quota.most + 1 : MAX(quota.least, quota.gap + 1)),
    };
    self->tracker.graph = self->on_edges ? family->graph : NULL;
    self->tracker.growth.most_present = self->on_edges || list ? 0 : MAX(quota.most, 1);
    self->tracker.growth.detail_floor = log2(1 + MIN((double)self->ceiling, size - quota.least) / 2);
    self->tracker.burden = "the tables keep a count for the size bounds";
    self->tracker.relief =
        "Tighten the bounds or leave them out; wc_count_by_size() has the count of every size.";
    for (int i = 0; list && i < list->count; i++)
        self->is_listed[list->at[i]] = true;
    return &self->tracker;
}
