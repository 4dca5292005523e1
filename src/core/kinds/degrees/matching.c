/* Matchings: of the edges at each vertex at most one, or exactly one. Tables need a bit for each slot. */
#include "core/kinds/registry.h"
#include "core/tables/tracker.h"

static bool write_rules(Host *host, const Term *term, Rules *rules)
{
    for (int vertex = 0; vertex < term->graph->vertex_count; vertex++)
        rules_add(host, rules, (Span){0}, graph_edges_at(term->graph, vertex),
                  quota_between(term->kind == &perfect_matching_kind, 1));
    return true;
}

/* The state is the slots that are matched. */

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    bool is_apart = !(*own & *other);

    (void)tracker;
    (void)choice;
    *own |= *other;
    return is_apart;
}

static bool decide(const Tracker *tracker, Mask *own, StepElement edge, bool present)
{
    return !present || join(tracker, own, &(Mask){bit_at(tracker->step->deciding) | bit_at(edge.slot)}, NULL);
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    (void)mates;
    (void)choice;
    *own &= ~bit_at(tracker->step->forgotten);
    return true;
}

static bool forget_matched(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    return (*own & bit_at(tracker->step->forgotten)) && forget(tracker, own, mates, choice);
}

static Mask slots_in_use(const Tracker *tracker, const Mask *own)
{
    (void)tracker;
    return *own;
}

static Tracker *new_tracker(Host *host, const Term *term)
{
    Tracker *tracker = NEW(host, Tracker);
    bool is_perfect = term->kind == &perfect_matching_kind;

    *tracker = (Tracker){.join = join,
                         .decide = decide,
                         .forget = is_perfect ? forget_matched : forget,
                         .slots_in_use = slots_in_use,
                         .graph = term->graph,
                         .words = 1};
    tracker->growth = (Growth){.detail = is_perfect ? 0.8 : 0.95};
    return tracker;
}

const Kind matching_kind = {
    .name = "matching",
    .description = "each vertex is on at most one of the edges",
    .elements = ELEMENTS_EDGES,
    .closure = CLOSED_UNDER_SUBSETS,
    .demands = ASKS_MORE,
    .locality = BY_SUBGRAPH,
    .write_rules = write_rules,
    .new_tracker = new_tracker,
};

const Kind perfect_matching_kind = {
    .name = "perfect_matching",
    .description = "each vertex is on exactly one of the edges",
    .elements = ELEMENTS_EDGES,
    .demands = ASKS_MORE,
    .write_rules = write_rules,
    .new_tracker = new_tracker,
};
