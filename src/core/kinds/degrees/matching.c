/* Matchings: of the edges at each vertex at most one, or exactly one. Tables need a bit for each slot. */
#include "core/kinds/registry.h"
#include "core/optimize/blossoms.h"
#include "core/optimize/relaxation.h"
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

typedef struct Pairing {
    Relaxation relaxation;
    const Term *term;
} Pairing;

/* It is exact: the present edges, and the best matching of what they leave. */
static Score bound(Relaxation *relaxation, Probe *probe)
{
    const Term *term = ((Pairing *)relaxation)->term;
    const Graph *graph = term->graph;
    Search *search = probe->search;
    Host *host = search->host;
    MemoryMark mark = host_mark(host);
    bool *usable = NEW_ZEROED(host, bool, graph->edge_count),
         *is_covered = NEW_ZEROED(host, bool, graph->vertex_count);

    for (int i = 0; i < search->present_count; i++)
        is_covered[graph->edges[search->present[i]].source] =
            is_covered[graph->edges[search->present[i]].target] = true;
    for (int i = 0; i < search->open_count; i++) {
        Edge ends = graph->edges[search->order[i]];

        usable[search->order[i]] = !is_covered[ends.source] && !is_covered[ends.target];
    }

    Matching best = heaviest_matching(host, graph, probe->scores, usable, is_covered,
                                      term->kind == &perfect_matching_kind);

    APPEND(host, best.edges, search->present, search->present_count);

    Score score = best.exists ? score_of(probe->scores, span_of(&best.edges)) : NO_SCORE;

    if (best.exists)
        probe->offer(probe, span_of(&best.edges));
    for (int i = search->open_count - 1; i >= 0 && score > probe->floor; i--)
        if (usable[search->order[i]] && score - best.losses[search->order[i]] <= probe->floor)
            search_decide(search, search->order[i], false);
    host_release_since(host, mark);
    return score;
}

static Relaxation *new_relaxation(Host *host, const Term *term)
{
    Pairing *self = NEW(host, Pairing);

    *self = (Pairing){{bound}, term};
    return &self->relaxation;
}

const Kind matching_kind = {
    .name = "matching",
    .description = "each vertex is on at most one of the edges",
    .elements = ELEMENTS_EDGES,
    .closure = CLOSED_UNDER_SUBSETS,
    .is_polynomial = true,
    .demands = ASKS_MORE,
    .locality = BY_SUBGRAPH,
    .write_rules = write_rules,
    .new_tracker = new_tracker,
    .new_relaxation = new_relaxation,
};

const Kind perfect_matching_kind = {
    .name = "perfect_matching",
    .description = "each vertex is on exactly one of the edges",
    .elements = ELEMENTS_EDGES,
    .is_polynomial = true,
    .demands = ASKS_MORE,
    .write_rules = write_rules,
    .new_tracker = new_tracker,
    .new_relaxation = new_relaxation,
};
