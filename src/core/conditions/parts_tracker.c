/*
 * Bounds on the parts of a packing, in the dynamic program over a tree decomposition (tables/tracker.h), as
 * in frontier-based search for balanced partitions. The state has the number of finished parts, and for each
 * open part the weight of its forgotten vertices. Both saturate where greater values make no difference. A
 * state is rejected as soon as the weight to come cannot complete it.
 */
#include <math.h>

#include "core/base/marks.h"
#include "core/conditions/parts.h"
#include "core/tables/table_problem.h"

enum {
    FARTHEST = 12 /* in vertices between two slots; parts that can span more gain little from the test */
};

typedef struct PartsTracker {
    Tracker tracker;
    PartBounds bounds; /* with the weights' bounds cut down to what can occur */
    Amount total_weight;
    bool weighs, has_negatives, is_wide;
    Amount heaviest; /* at which a part's weight saturates */
    int most_finished;
    int bits, count_lane; /* a part's weight is in the lane of its least slot */
    int high_lanes;       /* if a weight needs two lanes, how far on its upper half is; or else 0 */
    int most_times[2];    /* caps on the multiples of min_weight and max_weight, against overflow */
    /* Where parts are small, one whose components are far apart cannot be completed. */
    Host *host;
    const Tracker *components; /* NULL if that is not tested */
    int64_t lightest;
    Marks seen;
    int *queue;
    /* For this step. */
    Mask within[64][FARTHEST + 1]; /* the slots reached through at most so many vertices off the scope */
    Mask scope;
    Amount slot_weights[64], scope_weight, weight_to_come;
} PartsTracker;

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    PartsTracker *self = (PartsTracker *)tracker;

    (void)host;
    self->high_lanes = self->is_wide ? tree->width + 1 : 0;
    self->count_lane = self->weighs ? tree->width + 1 + self->high_lanes : 0;
    tracker->words = lane_words(self->count_lane + 1, self->bits);
}

static void measure_from(PartsTracker *self, int slot)
{
    const TableStep *step = self->tracker.step;
    Mask reached = 0;
    int count = 1;

    marks_clear(&self->seen);
    self->queue[0] = step->vertex_in[slot];
    for (int between = 0, next = 0; between <= FARTHEST; between++) {
        for (int end = count; next < end && between * (Amount)self->lightest < self->bounds.max_weight;
             next++) {
            for_each_neighbor (neighbor, self->components->graph, self->queue[next]) {
                int other = step->slot_of[neighbor];

                if ((step->scope & bit_at(other)) && step->vertex_in[other] == neighbor)
                    reached |= bit_at(other);
                else if (mark_new(&self->seen, neighbor))
                    self->queue[count++] = neighbor;
            }
            host_tick(self->host, 2 + 2 * (int64_t)graph_degree(self->components->graph, self->queue[next]));
        }
        self->within[slot][between] = reached;
    }
}

static void prepare(Tracker *tracker, Extent *tally)
{
    PartsTracker *self = (PartsTracker *)tracker;
    const TableStep *step = tracker->step;

    self->weight_to_come = self->total_weight - (tally->lightest + tally->heaviest);
    self->scope_weight = 0;
    for_each_bit (slot, step->scope) {
        self->slot_weights[slot] = part_weight(&self->bounds, step->vertex_in[slot]);
        self->scope_weight += slot == step->forgotten ? 0 : self->slot_weights[slot];
        self->weight_to_come -= self->slot_weights[slot];
        if (self->components)
            measure_from(self, slot);
    }
    self->scope = step->scope & ~(step->forgotten < 0 ? 0 : bit_at(step->forgotten));
    extent_add(tally, step->forgotten < 0 ? 0 : self->slot_weights[step->forgotten]);
}

/* Where weights may be negative, the top bit of a lane is its sign. */
static inline Amount weight_in(const PartsTracker *self, const Mask *own, int slot)
{
    int spare = self->has_negatives ? 64 - self->bits : 0;

    if (self->is_wide)
        return (Amount)((unsigned __int128)own[slot + self->high_lanes] << 64 | own[slot]);
    return (int64_t)(lane_of(own, self->bits, slot) << spare) >> spare;
}

static inline void set_weight(const PartsTracker *self, Mask *own, int slot, Amount weight)
{
    lane_set(own, self->bits, slot, (uint64_t)weight & bits_through(self->bits - 1));
    if (self->is_wide)
        own[slot + self->high_lanes] = (uint64_t)(weight >> 64);
}

static Amount take_weight(const PartsTracker *self, Mask *own, int slot)
{
    Amount weight = weight_in(self, own, slot);

    set_weight(self, own, slot, 0);
    return weight;
}

static void add_weight(const PartsTracker *self, Mask *own, int slot, Amount weight)
{
    weight += weight_in(self, own, slot);
    set_weight(self, own, slot, MIN(weight, self->heaviest));
}

/* The least or the greatest weight of that many parts. It may be capped, but only above the graph's total. */
static inline Amount weight_of_parts(const PartsTracker *self, int count, bool at_most)
{
    return MIN(MAX(count, 0), self->most_times[at_most]) *
           (at_most ? MAX(self->bounds.max_weight, 0) : self->bounds.min_weight);
}

static void add_finished(const PartsTracker *self, Mask *own, uint64_t count)
{
    count += lane_of(own, self->bits, self->count_lane);
    lane_set(own, self->bits, self->count_lane, MIN(count, (uint64_t)self->most_finished));
}

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const PartsTracker *self = (const PartsTracker *)tracker;
    int slot = tracker->step->introduced;

    (void)choice;
    if (self->weighs && lowest_bit(mates) == slot && has_several_bits(mates))
        add_weight(self, own, slot, take_weight(self, own, lowest_bit(mates & ~bit_at(slot))));
    return true;
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    const PartsTracker *self = (const PartsTracker *)tracker;

    for_each_bit (slot, self->weighs ? tracker->step->joined : 0)
        add_weight(self, own, label_of(choice, slot) - 1, weight_in(self, other, slot));
    add_finished(self, own, lane_of(other, self->bits, self->count_lane));
    return true;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const PartsTracker *self = (const PartsTracker *)tracker;
    int slot = tracker->step->forgotten;
    Amount weight = self->weighs ? take_weight(self, own, lowest_bit(mates)) + self->slot_weights[slot] : 0;

    (void)choice;
    assert(mates & bit_at(slot));
    if (!has_several_bits(mates)) {
        add_finished(self, own, 1);
        return !self->weighs || (weight >= self->bounds.min_weight && weight <= self->bounds.max_weight);
    }
    if (self->weighs)
        add_weight(self, own, lowest_bit(mates & ~bit_at(slot)), weight);
    return true;
}

/* Whether a part's components can be joined, if no link between two takes more than `spare` weight. */
static bool can_connect(const PartsTracker *self, const Mask *choice, int leader, int64_t spare)
{
    const Mask *labels = choice + self->components->offset;
    int words = self->components->words, between = (int)MIN(spare / self->lightest, FARTHEST);
    Mask left = labels_class(choice, words, leader + 1);

    for (Mask linked = bit_at(leader); linked; linked &= left) {
        Mask component = labels_class(labels, words, label_of(labels, lowest_bit(linked)));

        left &= ~component;
        for_each_bit (slot, component)
            linked |= self->within[slot][between];
    }
    return !left;
}

/* Whether the weight to come can fill up the open parts and make the parts that are still missing. */
static bool weights_can_fit(const PartsTracker *self, const Mask *own, const Mask *choice, Mask leaders,
                            int parts)
{
    const PartBounds *bounds = &self->bounds;
    Amount weights[64], wanted = weight_of_parts(self, bounds->min_parts - parts, false);
    Amount room = weight_of_parts(self, bounds->max_parts - parts, true);

    for_each_bit (slot, self->scope) {
        int leader = label_of(choice, slot) - 1;

        assert(leader >= 0 && leader <= slot); /* so its weight is set before it is added to */
        weights[slot] = weight_in(self, own, slot);
        weights[leader] += self->slot_weights[slot];
    }
    for_each_bit (slot, leaders) {
        if (weights[slot] > bounds->max_weight)
            return false;
        wanted += MAX(bounds->min_weight - weights[slot], 0);
        room += bounds->max_weight - weights[slot];
    }
    for_each_bit (slot, self->components ? self->scope & ~leaders &
                                               ~labels_followers(choice + self->components->offset,
                                                                 self->components->words)
                                         : 0)
        if (!can_connect(self, choice, label_of(choice, slot) - 1,
                         (int64_t)(bounds->max_weight - weights[label_of(choice, slot) - 1])))
            return false;
    return wanted <= self->weight_to_come && self->weight_to_come <= room;
}

/* A weaker test for loose bounds, where the state has no weights: it compares only totals. */
static bool totals_can_fit(const PartsTracker *self, int finished, int parts)
{
    const PartBounds *bounds = &self->bounds;
    Amount seen = self->total_weight - self->weight_to_come, forgotten = seen - self->scope_weight;

    return weight_of_parts(self, finished, false) <= forgotten &&
           seen <= weight_of_parts(self, parts, true) &&
           weight_of_parts(self, bounds->min_parts - parts, false) <= self->weight_to_come &&
           self->total_weight - forgotten <= weight_of_parts(self, bounds->max_parts - finished, true);
}

static inline Mask leaders_of(const PartsTracker *self, const Mask *choice)
{
    return self->scope ? self->scope & ~labels_followers(choice, label_words(highest_bit(self->scope) + 1))
                       : 0;
}

static double progress(const Tracker *tracker, const Mask *own, const Mask *choice)
{
    const PartsTracker *self = (const PartsTracker *)tracker;

    return (double)lane_of(own, self->bits, self->count_lane) + count_bits(leaders_of(self, choice));
}

static bool is_viable(const Tracker *tracker, Mask *own, const Mask *choice)
{
    const PartsTracker *self = (const PartsTracker *)tracker;
    Mask leaders = leaders_of(self, choice);
    int parts = (int)lane_of(own, self->bits, self->count_lane) + count_bits(leaders);

    if (parts > self->bounds.max_parts || parts + tracker->step->vertices_to_come < self->bounds.min_parts)
        return false;
    if (self->bounds.is_loose && !self->has_negatives && self->bounds.max_parts < self->most_finished)
        return totals_can_fit(self, parts - count_bits(leaders), parts);
    return !self->weighs || self->has_negatives || weights_can_fit(self, own, choice, leaders, parts);
}

static int times_within_limit(Amount weight)
{
    return (int)MIN(4 * AMOUNT_LIMIT / MAX(weight, 1), UNBOUNDED);
}

static const Tracker *components_tracker(const Trackers *trackers)
{
    for (int i = 0; i < trackers->count; i++)
        if (trackers->at[i]->labels_components)
            return trackers->at[i];
    return NULL;
}

Tracker *parts_tracker_new(Host *host, const Family *family, const void *own, const TrackerList *beside)
{
    const Graph *graph = family->graph;
    const PartBounds *bounds = own;
    const Tracker *components = components_tracker(&beside->own);
    PartsTracker *self = NEW(host, PartsTracker);
    Amount negative = 0, positive = 0, lightest = AMOUNT_LIMIT;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        *(part_weight(bounds, vertex) < 0 ? &negative : &positive) += part_weight(bounds, vertex);
        lightest = MIN(lightest, part_weight(bounds, vertex));
    }
    *self = (PartsTracker){
        .tracker = {start, prepare, introduce, join, NULL, forget, is_viable, NULL, progress},
        .bounds = *bounds,
        .total_weight = negative + positive,
        .weighs = !bounds->is_loose && (bounds->min_weight > negative || bounds->max_weight < positive),
        .has_negatives = negative < 0,
        .most_finished = bounds->max_parts < graph->vertex_count ? bounds->max_parts + 1 : bounds->min_parts,
    };
    self->bounds.min_weight = MIN(MAX(bounds->min_weight, negative), positive + 1);
    self->bounds.max_weight = MAX(MIN(bounds->max_weight, positive), negative - 1);
    self->heaviest = negative < 0                    ? positive
                     : bounds->max_weight < positive ? self->bounds.max_weight + 1
                                                     : self->bounds.min_weight;

    Amount largest = !self->weighs ? 0 : negative < 0 ? 2 * (positive - negative) : self->heaviest;

    self->is_wide = largest > INT64_MAX;
    self->bits = lane_bits_for((uint64_t)MIN(MAX(largest, self->most_finished), INT64_MAX));
    self->most_times[false] = times_within_limit(self->bounds.min_weight);
    self->most_times[true] = times_within_limit(self->bounds.max_weight);

    if (self->weighs && !self->is_wide && components && lightest > 0 && bounds->max_weight < positive &&
        bounds->max_weight / lightest <= FARTHEST) {
        self->host = host;
        self->components = components;
        self->lightest = (int64_t)MIN(lightest, self->heaviest);
        self->seen = marks_new(host, graph->vertex_count);
        self->queue = NEW_ARRAY(host, int, graph->vertex_count + 1);
    }

    /* Few parts leave few partitions of a scope; weights add a number for each open part. */
    double open_parts = MIN(bounds->max_parts, 4) - 1;

    self->tracker.burden = self->weighs ? "the weights of the parts make too many different sums"
                                        : "the tables keep a count of the parts";
    self->tracker.relief =
        self->weighs
            ? "If an approximate answer will do, round the weights and their bounds to a larger unit."
            : "Ask for fewer parts.";
    self->tracker.growth.most_parts = bounds->max_parts;
    self->tracker.growth.detail_floor =
        log2(1 + self->most_finished / 2.0) +
        (self->weighs ? MAX(open_parts, 0) * log2(1 + (double)(self->heaviest - negative) / 2) : 0);
    return &self->tracker;
}
