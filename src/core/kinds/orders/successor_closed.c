/*
 * The closed sets of a digraph, which are the order ideals of its condensation. Each vertex implies its
 * successors, so they are a case of the paper's implication algorithm (2.2).
 */
#include "core/kinds/orders/orders.h"

static bool write_rules(Host *host, const Term *term, Rules *rules)
{
    for (int vertex = 0; vertex < term->given->vertex_count; vertex++) {
        int first = rules->elements.count;

        PUSH(host, rules->elements, vertex);
        append_hop_ends(host, term->given, ALONG, vertex, &rules->elements);
        rules_close(host, rules, first, 1, quota_between(rules->elements.count - first - 1, UNBOUNDED));
    }
    return true;
}

const Kind successor_closed_kind = {
    .name = "successor_closed",
    .description = "the set holds every vertex that it reaches",
    .elements = ELEMENTS_VERTICES,
    .is_directed = true,
    .closure = CLOSED_UNDER_INTERSECTION,
    .is_polynomial = true,
    .demands = ASKS_MORE,
    .write_rules = write_rules,
    .new_relaxation = order_relaxation,
};
