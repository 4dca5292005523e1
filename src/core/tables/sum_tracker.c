/*
 * A bound on a total weight, by the pseudo-polynomial dynamic program for knapsacks: the state is the weight
 * of the decided elements that are present. Totals that can no longer meet the bounds are rejected, and those
 * that meet them whatever follows are merged into one state. A kind may foresee that more must be spent.
 */
#include <math.h>

#include "core/tables/rule_trackers.h"

typedef struct SumTracker {
    Tracker tracker;
    Sum sum;
    Extent whole;
    Foresight *foresight; /* or NULL */
    bool weighs_scope;    /* the elements are vertices, so the choice tells what the scope will add */
    /* For this step. */
    Extent below; /* the range of the totals of the decided elements */
    Mask weighed;
    Amount slot_weights[64];
    Amount lowest, highest;           /* of the totals, with the scope's, that can still fit */
    Amount lowest_sure, highest_sure; /* and of those that fit whatever comes */
} SumTracker;

static inline Amount total_in(const Tracker *tracker, const Mask *own)
{
    return tracker->words == 1 ? (int64_t)own[0] : (Amount)((unsigned __int128)own[1] << 64 | own[0]);
}

static inline void set_total(const Tracker *tracker, Mask *own, Amount total)
{
    own[0] = (Mask)total;
    if (tracker->words > 1)
        own[1] = (Mask)(total >> 64);
}

static void prepare(Tracker *tracker, Extent *tally)
{
    SumTracker *self = (SumTracker *)tracker;
    const TableStep *step = tracker->step;

    for (int i = 0; i < step->decided.count; i++)
        extent_add(tally, sum_weight(&self->sum, step->decided.at[i].element));

    Extent known = self->below = *tally;

    self->weighed = 0;
    for_each_bit (
        slot, self->weighs_scope ? step->scope & ~(step->forgotten < 0 ? 0 : bit_at(step->forgotten)) : 0) {
        extent_add(&known, self->slot_weights[slot] = sum_weight(&self->sum, step->vertex_in[slot]));
        self->weighed |= self->slot_weights[slot] ? bit_at(slot) : 0;
    }
    assert(known.lightest >= self->whole.lightest && known.heaviest <= self->whole.heaviest);
    self->lowest = self->sum.least - (self->whole.heaviest - known.heaviest);
    self->highest = self->sum.most - (self->whole.lightest - known.lightest);
    self->lowest_sure = self->sum.least - (self->whole.lightest - known.lightest);
    self->highest_sure = self->sum.most - (self->whole.heaviest - known.heaviest);
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    (void)choice;
    set_total(tracker, own, total_in(tracker, own) + total_in(tracker, other));
    return true;
}

static bool decide(const Tracker *tracker, Mask *own, StepElement decided, bool present)
{
    if (present)
        set_total(tracker, own,
                  total_in(tracker, own) + sum_weight(&((const SumTracker *)tracker)->sum, decided.element));
    return true;
}

static inline Amount chosen_weight(const SumTracker *self, const Mask *choice)
{
    Mask weighed = self->weighed ? *choice & self->weighed : 0;
    Amount chosen = self->sum.weights ? 0 : count_bits(weighed);

    for_each_bit (slot, self->sum.weights ? weighed : 0)
        chosen += self->slot_weights[slot];
    return chosen;
}

static double progress(const Tracker *tracker, const Mask *own, const Mask *choice)
{
    return (double)(total_in(tracker, own) + chosen_weight((const SumTracker *)tracker, choice));
}

static bool is_viable(const Tracker *tracker, Mask *own, const Mask *choice)
{
    const SumTracker *self = (const SumTracker *)tracker;
    Amount chosen = chosen_weight(self, choice), total = total_in(tracker, own) + chosen;

    /*
     * All totals that are sure to fit get one representative. It must lie in the range of the decided
     * elements, or the sum of two representatives in a join might break the bounds.
     */
    if (total >= self->lowest_sure && total <= self->highest_sure)
        set_total(tracker, own,
                  self->sum.least > self->whole.lightest
                      ? MAX(self->lowest_sure - chosen, self->below.lightest)
                      : MIN(self->highest_sure - chosen, self->below.heaviest));
    return total >= self->lowest && total <= self->highest &&
           (!self->foresight || self->foresight->least_to_come(self->foresight, choice) <=
                                    (double)(int64_t)(self->sum.most - total));
}

Tracker *sum_tracker_new(Host *host, const Family *family, Sum sum, const Trackers *others)
{
    SumTracker *self = NEW(host, SumTracker);
    Extent whole = sum_extent(&sum, family->element_count);

    sum.most = MIN(sum.most, whole.heaviest);
    *self = (SumTracker){
        .tracker = {.prepare = prepare,
                    .join = join,
                    .decide = decide,
                    .is_viable = is_viable,
                    .progress = progress},
        .sum = sum,
        .whole = whole,
        .weighs_scope = family->elements != ELEMENTS_EDGES,
    };

    bool is_budget = whole.lightest == 0 && sum.most < whole.heaviest && whole.heaviest >> 50 == 0;

    for (int i = 0; others && i < others->count && is_budget && !self->foresight; i++)
        if (others->at[i]->new_foresight)
            self->foresight = others->at[i]->new_foresight(others->at[i], host, &sum);

    Amount from_below = (sum.most < whole.heaviest ? sum.most + 1 : sum.least) - whole.lightest;
    Amount from_above = whole.heaviest - (sum.least > whole.lightest ? sum.least : sum.most);

    self->tracker.words = (whole.heaviest - whole.lightest) >> 60 ? 2 : 1;
    self->tracker.growth.most_present = self->weighs_scope && !sum.weights ? (int)MAX(sum.most, 1) : 0;
    self->tracker.growth.detail_floor = log2(1 + (double)MAX(MIN(from_below, from_above), 0) / 2);
    self->tracker.burden = sum.weights ? "the weights make too many different sums"
                                       : "the tables keep a count for the size bounds";
    self->tracker.relief =
        sum.weights ? "If an approximate answer will do, round the weights and their bounds to a larger unit."
                    : "Tighten the bounds or leave them out; wc_count_by_size() has the count of every size.";
    return &self->tracker;
}
