/*
 * Marks that flow toward the root of the decomposition. Forgetting a vertex links its predecessors to its
 * successors (directional path consistency), the same in all states, and hands on its two marks: that a
 * present vertex reaches it, and that it reaches one. So on any way between two present vertices, the one
 * that is forgotten last gets both.
 *
 * In an antichain a vertex may reach itself. So a present one is first passed, as a *token*, to the last
 * vertex of its strong component, and marks start from there.
 */
#include "core/kinds/orders/orders.h"

enum {
    TOKENS = 2 /* the word after the marks, which are by Way */
};

typedef struct OrderTracker {
    Tracker tracker;
    const Graph *arcs;
    const int *component; /* NULL for convex sets */
    const Decomposition *tree;
    Mask *links[2]; /* by Way and vertex: the slots, forgotten later, that earlier vertices join it to */
    /* Of the vertex that is forgotten in this step. */
    Mask ends[2], heir;
} OrderTracker;

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    OrderTracker *self = (OrderTracker *)tracker;

    self->tree = tree;
    for (Way way = ALONG; way <= AGAINST; way++)
        self->links[way] = NEW_ZEROED(host, Mask, self->arcs->vertex_count);
}

static void prepare(Tracker *tracker, Extent *tally)
{
    OrderTracker *self = (OrderTracker *)tracker;
    const TableStep *step = tracker->step;

    (void)tally;
    if (step->forgotten < 0)
        return;

    int vertex = step->vertex_in[step->forgotten];

    for (Way way = ALONG; way <= AGAINST; way++)
        self->ends[way] = self->links[way][vertex] | step_hop_ends(step, self->arcs, way, step->forgotten);
    self->heir = 0;
    for_each_bit (head, self->ends[ALONG]) {
        int to = step->vertex_in[head];

        if (self->component && self->component[to] == self->component[vertex])
            self->heir = bit_at(head);
        for_each_bit (tail, self->ends[AGAINST] & ~bit_at(head)) {
            int from = step->vertex_in[tail];

            if (self->tree->place[from] < self->tree->place[to])
                self->links[ALONG][from] |= bit_at(head);
            else
                self->links[AGAINST][to] |= bit_at(tail);
        }
    }
}

static bool introduce_apart(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    (void)own;
    (void)choice;
    return !(mates & tracker->around_introduced);
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    bool has_tokens = tracker->words > TOKENS, clashes = has_tokens && (own[TOKENS] & other[TOKENS]);

    (void)choice;
    for (int i = 0; i < tracker->words; i++)
        own[i] |= other[i];
    return !clashes && !(own[ALONG] & own[AGAINST]);
}

static bool forget_in_convex(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const OrderTracker *self = (const OrderTracker *)tracker;
    Mask leaving = bit_at(tracker->step->forgotten);

    for (Way way = ALONG; way <= AGAINST; way++)
        if (mates || (own[way] & leaving) || (*choice & self->ends[!way]))
            own[way] |= (self->ends[way] | leaving) & ~*choice;

    bool is_convex = !(own[ALONG] & own[AGAINST]);

    own[ALONG] &= ~leaving;
    own[AGAINST] &= ~leaving;
    return is_convex;
}

static bool forget_in_antichain(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const OrderTracker *self = (const OrderTracker *)tracker;
    Mask leaving = bit_at(tracker->step->forgotten);
    bool has_token = mates || (own[TOKENS] & leaving);

    if (has_token && ((own[TOKENS] & self->heir) || (self->heir & *choice)))
        return false;
    own[TOKENS] = (own[TOKENS] & ~leaving) | (has_token ? self->heir : 0);
    if (has_token && ((own[ALONG] | own[AGAINST]) & leaving))
        return false;
    for (Way way = ALONG; way <= AGAINST; way++)
        own[way] = (own[way] & ~leaving) |
                   ((has_token && !self->heir) || (own[way] & leaving) ? self->ends[way] : 0);
    return !(own[ALONG] & own[AGAINST]) && !((own[ALONG] | own[AGAINST]) & *choice);
}

Tracker *order_tracker_new(Host *host, const Term *term)
{
    OrderTracker *self = NEW(host, OrderTracker);
    bool is_antichain = term->kind == &antichain_kind;

    *self = (OrderTracker){{start, prepare, is_antichain ? introduce_apart : NULL, join, NULL,
                            is_antichain ? forget_in_antichain : forget_in_convex, .graph = term->graph,
                            .words = TOKENS + is_antichain},
                           term->given,
                           is_antichain ? graph_strong_components(host, term->given, NULL) : NULL};
    self->tracker.growth = (Growth){.choice_relief = is_antichain ? 0.3 : 0.1,
                                    .detail = 0.7,
                                    .detail_relief = 0.3,
                                    .details_the_absent = true};
    return &self->tracker;
}
