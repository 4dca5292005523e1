/*
 * Model counting and weighted model counting, each one pass from the leaves up. The frequencies of all
 * elements take one more pass down: reverse-mode differentiation, as in Darwiche's differential approach.
 */
#include "core/circuit/passes.h"

NodeCounts *circuit_count_nodes(Host *host, const Circuit *circuit)
{
    NodeCounts *counts = NEW(host, NodeCounts);
    Natural sum = {0};

    host_begin(host, "counting in the circuit", circuit->node_count);
    counts->first = NEW_ZEROED(host, int, circuit->node_count + 1);
    for (int node = 0; node < circuit->node_count; host->steps_done = ++node) {
        natural_set(host, &sum, node < first_inner_node(circuit));
        for_each_arc (i, circuit, node)
            natural_add_product(host, &sum, node_count(counts, circuit->arcs[i].left),
                                node_count(counts, circuit->arcs[i].right));
        assert(sum.count > 0); /* every node has a set */
        APPEND(host, counts->limbs, sum.at, sum.count);
        counts->first[node + 1] = counts->limbs.count;
        host_tick(host, 10);
    }
    return counts;
}

Real *circuit_odds_of_nodes(Host *host, const Circuit *circuit, const Real *odds)
{
    Real *sums = NEW_ZEROED(host, Real, circuit->node_count);

    sums[NODE_UNIT] = REAL_ONE;
    copy_bytes(sums + element_node(0), odds, (size_t)circuit->element_count * sizeof *odds);
    for (int node = first_inner_node(circuit); node < circuit->node_count; node++) {
        for_each_arc (i, circuit, node) {
            sums[node] =
                real_plus(sums[node], real_times(sums[circuit->arcs[i].left], sums[circuit->arcs[i].right]));
            host_tick(host, 6);
        }
    }
    return sums;
}

Real circuit_odds(Host *host, const Circuit *circuit, const Real *odds)
{
    Real *sums = circuit_odds_of_nodes(host, circuit, odds);
    Real total = circuit->root == NODE_EMPTY ? (Real){0} : sums[circuit->root];

    host_release(host, sums);
    return total;
}

/* around[node] is the derivative of the count by that node: the ways to complete one of its sets. */
Natural *circuit_frequencies(Host *host, const Circuit *circuit, const NodeCounts *counts)
{
    Natural *around = NEW_ZEROED(host, Natural, circuit->node_count);

    if (circuit->root != NODE_EMPTY)
        natural_set(host, &around[circuit->root], 1);
    host_begin(host, "counting by element", 0);
    for (int node = circuit->node_count - 1; node >= first_inner_node(circuit); node--) {
        for_each_arc (i, circuit, node) {
            Arc arc = circuit->arcs[i];

            if (arc.left != NODE_UNIT)
                natural_add_product(host, &around[arc.left], limbs_of(&around[node]),
                                    node_count(counts, arc.right));
            if (arc.right != NODE_UNIT)
                natural_add_product(host, &around[arc.right], limbs_of(&around[node]),
                                    node_count(counts, arc.left));
        }
        host_release(host, around[node].at);
        host_tick(host, 20);
    }
    return around + element_node(0);
}
