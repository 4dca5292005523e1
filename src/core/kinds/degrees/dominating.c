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
        APPEND(host, rules->elements, graph_neighbors(term->graph, vertex).at,
               graph_degree(term->graph, vertex));
        rules_close(host, rules, first, 0, quota_between(1, INT32_MAX));
    }
    return true;
}

/* The state is the absent slots that have a present neighbor. */

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    if (mates)
        *own |= tracker->around_introduced & ~mates;
    else if (*choice & tracker->around_introduced)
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
    Tracker *tracker = NEW(host, Tracker);

    *tracker = (Tracker){NULL, NULL, introduce, join, NULL, forget, .graph = term->graph, .words = 1};
    tracker->growth = (Growth){.detail = 0.5, .detail_relief = 0.2, .details_the_absent = true};
    return tracker;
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
