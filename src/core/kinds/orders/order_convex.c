/*
 * The convex sets of a preorder: no way leaves the set and comes back. On such a way the first absent vertex
 * has a present one before it, so it is enough to have a rule for each arc and each vertex beyond it.
 */
#include "core/kinds/orders/orders.h"

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Flood *floods = ((Orderer *)propagator)->floods;

    (void)since;
    for (Way way = ALONG; way <= AGAINST; way++)
        flood_from(&floods[way], search, (Span){search->present, search->present_count}, THROUGH_ALL);
    for (int i = 0; i < floods[ALONG].count; i++)
        if (is_flooded(&floods[AGAINST], floods[ALONG].reached[i]) &&
            !search_decide(search, floods[ALONG].reached[i], true))
            return false;
    /* Beyond an absent vertex all is absent. */
    for (Way way = ALONG; way <= AGAINST; way++) {
        Flood *flood = &floods[way];
        int count = 0;

        for (int i = 0; i < flood->count; i++)
            if (is_absent(search, flood->reached[i]))
                flood->reached[count++] = flood->reached[i];
        flood_from(flood, search, (Span){flood->reached, count}, THROUGH_ALL);
        for (int i = 0; i < flood->count; i++)
            search_decide(search, flood->reached[i], false);
    }
    return true;
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Flood *flood = &((Orderer *)propagator)->floods[ALONG];

    for (int vertex = 0; vertex < flood->graph->vertex_count; vertex++) {
        int before = -1;

        for_each_hop (hop, flood->graph, AGAINST, vertex) {
            if (hop.end == before || is_absent(search, hop.end) || is_present(search, vertex))
                continue;
            if (search_is_late(search))
                return false;
            if (before < 0)
                flood_from(flood, search, (Span){&vertex, 1}, THROUGH_ALL);
            before = hop.end;
            if (is_flooded(flood, before))
                search_add_rule(search, rules, (Span){&before, 1}, (Span){&vertex, 1}, quota_between(1, 1));
            for (int i = 1; i < flood->count && !is_flooded(flood, before); i++)
                search_add_rule(search, rules, (Span){(int[]){before, flood->reached[i]}, 2},
                                (Span){&vertex, 1}, quota_between(1, 1));
        }
    }
    return true;
}

static Propagator *new_propagator(Host *host, const Term *term)
{
    Orderer *self = NEW(host, Orderer);

    self->propagator = (Propagator){propagate, describe};
    orderer_start(self, host, term);
    return &self->propagator;
}

const Kind order_convex_kind = {
    .name = "order_convex",
    .description = "the set holds every vertex that it reaches and that reaches it",
    .elements = ELEMENTS_VERTICES,
    .is_directed = true,
    .closure = CLOSED_UNDER_INTERSECTION,
    .is_polynomial = true,
    .demands = ASKS_MORE,
    .write_rules = order_write_rules,
    .new_propagator = new_propagator,
    .new_tracker = order_tracker_new,
    .new_relaxation = order_relaxation,
};
