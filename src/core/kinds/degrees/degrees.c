/*
 * Induced subgraphs with bounded degrees, by the (a,ε) algorithm (paper, 7.1 and 7.3). The kinds differ only
 * in the quota on the present neighbors of a present vertex.
 */
#include "core/kinds/registry.h"
#include "core/tables/tracker.h"

static bool write_degree_rules(Host *host, const Graph *graph, Rules *rules, Quota degrees)
{
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        rules_add(host, rules, (Span){&vertex, 1}, graph_neighbors(graph, vertex), degrees);
    return true;
}

enum {
    BITS = 2
};

/* The state has, for each present slot, how many of its neighbors are present and forgotten. */
typedef struct DegreeTracker {
    Tracker tracker;
    Quota degrees;
    Mask adjacent[64];
    Mask watched; /* the slots whose vertex could break the quota */
} DegreeTracker;

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    (void)host;
    tracker->words = lane_words(tree->width + 1, BITS);
}

static void prepare(Tracker *tracker, Extent *tally)
{
    DegreeTracker *self = (DegreeTracker *)tracker;

    (void)tally;
    self->watched = 0;
    for_each_bit (slot, tracker->step->scope) {
        self->adjacent[slot] = step_neighbors(tracker->step, tracker->graph, slot);
        if (!quota_is_free(self->degrees, graph_degree(tracker->graph, tracker->step->vertex_in[slot])))
            self->watched |= bit_at(slot);
    }
}

static inline int degree_so_far(const DegreeTracker *self, const Mask *own, int slot, Mask present)
{
    return (int)lane_of(own, BITS, slot) + count_bits(self->adjacent[slot] & present);
}

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const DegreeTracker *self = (const DegreeTracker *)tracker;

    (void)choice;
    for_each_bit (slot,
                  mates & self->watched & (tracker->around_introduced | bit_at(tracker->step->introduced)))
        if (degree_so_far(self, own, slot, mates) > self->degrees.most)
            return false;
    return true;
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    const DegreeTracker *self = (const DegreeTracker *)tracker;

    for (int i = 0; i < tracker->words; i++) {
        for_each_bit (place, other[i]) {
            int slot = (64 * i + place) / BITS;

            if (degree_so_far(self, own, slot, *choice) + (int)lane_of(other, BITS, slot) >
                self->degrees.most)
                return false;
        }
        own[i] += other[i];
    }
    return true;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const DegreeTracker *self = (const DegreeTracker *)tracker;
    int forgotten = tracker->step->forgotten;

    (void)choice;
    if (!mates)
        return true;
    assert(degree_so_far(self, own, forgotten, mates) <= self->degrees.most);
    if (degree_so_far(self, own, forgotten, mates) < self->degrees.least)
        return false;
    lane_set(own, BITS, forgotten, 0);
    for_each_bit (slot, mates & self->watched & tracker->around_forgotten)
        own[slot * BITS / 64] += bit_at(slot * BITS);
    return true;
}

static Tracker *new_degree_tracker(Host *host, const Graph *graph, Quota degrees)
{
    DegreeTracker *self = NEW(host, DegreeTracker);

    self->tracker = (Tracker){start, prepare, introduce, join, NULL, forget, .graph = graph};
    self->tracker.growth =
        (Growth){.choice_relief = 0.1 / degrees.most, .detail = 0.35 * degrees.most, .detail_relief = 0.15};
    self->degrees = degrees;
    return &self->tracker;
}

#define DEGREE_KIND(kind, least, most, text)                                             \
    static bool write_##kind##_rules(Host *host, const Term *term, Rules *rules)         \
    {                                                                                    \
        return write_degree_rules(host, term->graph, rules, quota_between(least, most)); \
    }                                                                                    \
    static Tracker *new_##kind##_tracker(Host *host, const Term *term)                   \
    {                                                                                    \
        return new_degree_tracker(host, term->graph, quota_between(least, most));        \
    }                                                                                    \
    const Kind kind##_kind = {                                                           \
        .name = #kind,                                                                   \
        .description = (text),                                                           \
        .elements = ELEMENTS_VERTICES,                                                   \
        .closure = (least) == 0 ? CLOSED_UNDER_SUBSETS : CLOSED_UNDER_NOTHING,           \
        .demands = ASKS_MORE,                                                            \
        .locality = BY_SUBGRAPH | BY_COMPONENT,                                          \
        .write_rules = write_##kind##_rules,                                             \
        .new_tracker = new_##kind##_tracker,                                             \
    }

DEGREE_KIND(chordless, 0, 2, "each vertex of the set has at most two neighbors in it");
DEGREE_KIND(dissociation, 0, 1, "each vertex of the set has at most one neighbor in it");
DEGREE_KIND(induced_matching, 1, 1, "each vertex of the set has exactly one neighbor in it");
DEGREE_KIND(disjoint_cycles, 2, 2, "each vertex of the set has exactly two neighbors in it");
