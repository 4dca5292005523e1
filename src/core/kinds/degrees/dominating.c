/*
 * Dominating sets: the hitting sets of the closed neighborhoods. Tables have the usual three states for a
 * vertex: present, dominated, or not yet dominated.
 */
#include "core/kinds/registry.h"
#include "core/optimize/relaxation.h"
#include "core/tables/tracker.h"

static bool write_rules(Host *host, const Term *term, Rules *rules)
{
    for (int vertex = 0; vertex < term->graph->vertex_count; vertex++) {
        int first = rules->elements.count;

        PUSH(host, rules->elements, vertex);
        append_hop_ends(host, term->given, AGAINST, vertex, &rules->elements);
        rules_close(host, rules, first, 0, quota_between(1, INT32_MAX));
    }
    return true;
}

/* The state is the absent slots that a present vertex leads to. */
typedef struct Dominator {
    Tracker tracker;
    const Graph *given;
    Mask ends[2]; /* of the new vertex's hops, by Way */
} Dominator;

static void prepare(Tracker *tracker, Extent *tally)
{
    Dominator *self = (Dominator *)tracker;

    (void)tally;
    for (Way way = ALONG; way <= AGAINST && tracker->step->introduced >= 0; way++)
        self->ends[way] = self->given->is_directed
                              ? step_hop_ends(tracker->step, self->given, way, tracker->step->introduced)
                              : tracker->around_introduced;
}

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const Dominator *self = (const Dominator *)tracker;

    if (mates)
        *own |= self->ends[ALONG] & ~mates;
    else if (*choice & self->ends[AGAINST])
        *own |= bit_at(tracker->step->introduced);
    return true;
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    (void)tracker;
    (void)choice;
    *own |= *other;
    return true;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    bool is_dominated = mates || (*own & bit_at(tracker->step->forgotten));

    (void)choice;
    assert(is_subset(*own, tracker->step->scope & ~*choice));
    *own &= ~bit_at(tracker->step->forgotten);
    return is_dominated;
}

static Tracker *new_tracker(Host *host, const Term *term)
{
    Dominator *self = NEW(host, Dominator);

    *self = (Dominator){{NULL, prepare, introduce, join, NULL, forget, .graph = term->graph, .words = 1},
                        term->given};
    self->tracker.growth = (Growth){.detail = 0.5, .detail_relief = 0.2, .details_the_absent = true};
    return &self->tracker;
}

const Kind dominating_kind = {
    .name = "dominating",
    .description = "every vertex is in the set or next to it",
    .elements = ELEMENTS_VERTICES,
    .is_closed_under_supersets = true,
    .has_no_dead_ends = true,
    .demands = ASKS_MORE,
    .write_rules = write_rules,
    .new_tracker = new_tracker,
    .new_relaxation = clause_relaxation,
};

const Kind directed_dominating_kind = {
    .name = "dominating",
    .description = "every vertex is in the set, or at the head of an arc from it",
    .elements = ELEMENTS_VERTICES,
    .is_directed = true,
    .is_closed_under_supersets = true,
    .has_no_dead_ends = true,
    .demands = ASKS_MORE,
    .write_rules = write_rules,
    .new_tracker = new_tracker,
    .new_relaxation = clause_relaxation,
};
