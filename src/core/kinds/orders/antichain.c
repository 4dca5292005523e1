/* Antichains: the independent sets of the comparability graph. A strong component gives at most one vertex.
 */
#include "core/kinds/orders/orders.h"

typedef struct Antichains {
    Orderer orderer;
    const int *component;
    Marks is_taken; /* by component */
} Antichains;

/* One search serves all new vertices. It may come back to its own start, so a clash is entering a component.
 */
static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Antichains *self = (Antichains *)propagator;
    Span arrived = {search->present + since.present_count, search->present_count - since.present_count};

    marks_clear(&self->is_taken);
    for (int i = 0; arrived.count && i < search->present_count; i++, host_tick(search->host, 1))
        if (!mark_new(&self->is_taken, self->component[search->present[i]]))
            return false;
    for (Way way = ALONG; way <= AGAINST; way++) {
        Flood *flood = &self->orderer.floods[way];

        flood_from(flood, search, arrived, THROUGH_ALL);
        for (int i = 0; i < flood->count; i++) {
            int vertex = flood->reached[i];

            if (is_open(search, vertex))
                search_decide(search, vertex, false);
            for_each_hop (hop, flood->graph, way, vertex)
                if (self->component[hop.end] != self->component[vertex] &&
                    is_marked(&self->is_taken, self->component[hop.end]))
                    return false;
        }
    }
    return true;
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Flood *flood = &((Orderer *)propagator)->floods[ALONG];

    for (int i = 0; i < search->open_count; i++) {
        if (search_is_late(search))
            return false;
        flood_from(flood, search, (Span){search->order + i, 1}, THROUGH_ALL);
        search_add_rule(search, rules, (Span){flood->reached, 1},
                        (Span){flood->reached + 1, flood->count - 1}, quota_between(0, 0));
    }
    return true;
}

static bool may_block(Propagator *propagator, Search *search, int vertex)
{
    for (Way way = ALONG; way <= AGAINST; way++) {
        Flood *flood = &((Orderer *)propagator)->floods[way];

        flood_from(flood, search, (Span){&vertex, 1}, THROUGH_ALL);
        for (int i = 1; i < flood->count; i++)
            if (!is_absent(search, flood->reached[i]))
                return true;
    }
    return false;
}

static Propagator *new_propagator(Host *host, const Term *term)
{
    Antichains *self = NEW(host, Antichains);

    *self = (Antichains){{{propagate, describe, .may_block = may_block, .fits_each_open = true}},
                         graph_strong_components(host, term->given, NULL),
                         marks_new(host, term->given->vertex_count)};
    orderer_start(&self->orderer, host, term);
    return &self->orderer.propagator;
}

const Kind antichain_kind = {
    .name = "antichain",
    .description = "no vertex of the set reaches another",
    .elements = ELEMENTS_VERTICES,
    .is_directed = true,
    .closure = CLOSED_UNDER_SUBSETS,
    .is_polynomial = true,
    .demands = ASKS_MORE,
    .write_rules = order_write_rules,
    .new_propagator = new_propagator,
    .new_tracker = order_tracker_new,
    .new_relaxation = order_relaxation,
};
