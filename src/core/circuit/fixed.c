/*
 * An absent element is a leaf without a set. A present one has no negative leaf to strike out, so each node
 * keeps just its sets with the most of those, and at the root that must be all of them.
 */
#include "core/circuit/fixed.h"

#include "core/base/limits.h"
#include "core/circuit/passes.h"
#include "core/family/traits.h"

/* So low that it stays negative when another node's is added. */
enum {
    NO_SET = -2 * MAX_ELEMENTS
};

static int held_by_leaf(const char *fixings, int node)
{
    if (node == NODE_UNIT)
        return 0;
    return fixings[node - element_node(0)] & FIXED_ABSENT ? NO_SET
                                                          : fixings[node - element_node(0)] == FIXED_PRESENT;
}

static int count_present(const Circuit *circuit, const char *fixings)
{
    int count = 0;

    for (int element = 0; element < circuit->element_count; element++)
        count += (fixings[element] & FIXED_PRESENT) != 0;
    return count;
}

static inline int held_by_arc(const int *held, Arc arc)
{
    return held[arc.left] + held[arc.right];
}

/* By node: the most present elements in one of its sets, or NO_SET. NULL if no set has them all. */
static int *find_held(Host *host, const Circuit *circuit, const char *fixings)
{
    int *held = NEW_ARRAY(host, int, circuit->node_count);

    for (int node = 0; node < first_inner_node(circuit); node++)
        held[node] = held_by_leaf(fixings, node);
    for (int node = first_inner_node(circuit); node < circuit->node_count; node++) {
        int most = NO_SET;

        for (int i = circuit->first_arc[node]; i < circuit->first_arc[node + 1]; i++)
            most = MAX(most, held_by_arc(held, circuit->arcs[i]));
        held[node] = most < 0 ? NO_SET : MIN(most, circuit->element_count);
        host_tick(host, circuit->first_arc[node + 1] - circuit->first_arc[node]);
    }
    return circuit->root != NODE_EMPTY && held[circuit->root] == count_present(circuit, fixings) ? held
                                                                                                 : NULL;
}

/* Sets `number` to 1 for the inner nodes that are still needed, and returns how many arcs those keep. */
static int mark_needed(Host *host, const Circuit *circuit, const int *held, int *number)
{
    int arcs = 0;

    number[circuit->root] = 1;
    for (int node = circuit->root; node >= first_inner_node(circuit); node--, host_tick(host, 1)) {
        for (int i = circuit->first_arc[node]; number[node] && i < circuit->first_arc[node + 1];
             i++, host_tick(host, 1)) {
            if (held_by_arc(held, circuit->arcs[i]) == held[node]) {
                number[circuit->arcs[i].left] = number[circuit->arcs[i].right] = 1;
                arcs++;
            }
        }
    }
    return arcs;
}

Circuit *circuit_fixed(Host *host, const Circuit *circuit, const char *fixings)
{
    Circuit *fixed = NEW(host, Circuit);
    int *held = find_held(host, circuit, fixings), *number = NEW_ZEROED(host, int, circuit->node_count);
    int arc_count = held ? mark_needed(host, circuit, held, number) : 0, count = first_inner_node(circuit);

    for (int node = 0; node < circuit->node_count; node++)
        number[node] = node < first_inner_node(circuit) ? node : number[node] ? count++ : NODE_EMPTY;
    *fixed = (Circuit){circuit->element_count, count, held ? number[circuit->root] : NODE_EMPTY,
                       NEW_ZEROED(host, int, count + 1), NEW_ARRAY(host, Arc, arc_count)};
    for (int node = first_inner_node(circuit), end = 0; held && node < circuit->node_count; node++) {
        if (number[node] == NODE_EMPTY)
            continue;
        for (int i = circuit->first_arc[node]; i < circuit->first_arc[node + 1]; i++, host_tick(host, 1))
            if (held_by_arc(held, circuit->arcs[i]) == held[node])
                fixed->arcs[end++] = (Arc){number[circuit->arcs[i].left], number[circuit->arcs[i].right]};
        fixed->first_arc[number[node] + 1] = end;
    }
    host_release(host, held);
    host_release(host, number);
    return fixed;
}

Natural circuit_count_fixed(Host *host, const Circuit *circuit, const char *fixings)
{
    Circuit *fixed = circuit_fixed(host, circuit, fixings);
    Natural count = {0};

    if (fixed->root != NODE_EMPTY)
        natural_copy(host, &count, node_count(circuit_count_nodes(host, fixed), fixed->root));
    return count;
}
