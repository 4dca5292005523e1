/*
 * An absent element is a leaf without a set. A present one has no negative leaf to strike out, so each node
 * keeps just its sets with the most of those, and at the root that must be all of them.
 */
#include "core/circuit/fixed.h"

#include <math.h>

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

struct Recounter {
    const Circuit *circuit;
    const int *first; /* by node: where its limbs are. No count grows, so each fits where it was */
    Limb *limbs;      /* those without fixings, and then as many for the nodes that change */
    struct NodeState {
        int held;
        int start; /* of its count in `limbs` */
    } * states;
    int *lowest_user;  /* by leaf */
    int unchanged_end; /* the inner nodes below this one have their states without fixings */
};

Recounter *recounter_new(Host *host, const Circuit *circuit)
{
    Recounter *self = NEW(host, Recounter);
    NodeCounts *counts = circuit_count_nodes(host, circuit);

    host_require_memory(host, counts->limbs.count < INT32_MAX / 2 ? 0 : INFINITY);
    *self =
        (Recounter){circuit,
                    counts->first,
                    host_resize(host, counts->limbs.at, 2 * (size_t)counts->limbs.count + 1, sizeof(Limb)),
                    NEW_ARRAY(host, struct NodeState, circuit->node_count),
                    ints_filled(host, first_inner_node(circuit), circuit->node_count),
                    first_inner_node(circuit)};
    memset(self->limbs + counts->limbs.count, 0, ((size_t)counts->limbs.count + 1) * sizeof(Limb));
    for (int node = circuit->node_count - 1; node >= first_inner_node(circuit); node--) {
        for (int i = circuit->first_arc[node]; i < circuit->first_arc[node + 1]; i++, host_tick(host, 2)) {
            if (circuit->arcs[i].left < first_inner_node(circuit))
                self->lowest_user[circuit->arcs[i].left] = node;
            if (circuit->arcs[i].right < first_inner_node(circuit))
                self->lowest_user[circuit->arcs[i].right] = node;
        }
    }
    return self;
}

/* Padded to its width without fixings. */
static inline Limbs present_count(const Recounter *self, int node)
{
    return (Limbs){self->limbs + self->states[node].start, self->first[node + 1] - self->first[node]};
}

static inline void recount_long(Host *host, Recounter *self, int node, Limb *sum, int width)
{
    const Circuit *circuit = self->circuit;
    const struct NodeState *states = self->states;

    memset(sum, 0, (size_t)width * sizeof *sum);
    for_each_arc (i, circuit, node) {
        Arc arc = circuit->arcs[i];

        if (states[arc.left].held + states[arc.right].held == states[node].held)
            limbs_add_padded_product(host, sum, width, present_count(self, arc.left),
                                     present_count(self, arc.right));
    }
}

/* Modulo 2^128, which is enough for a count of up to two limbs. `limbs` has one to spare at its end. */
static inline Wide short_count(const Recounter *self, int node)
{
    const Limb *limbs = self->limbs + self->states[node].start;

    return (Wide)(limbs[1] & -(Limb)(self->first[node + 1] - self->first[node] > 1)) << 64 | limbs[0];
}

/* Inlined for each `width` up to 2, which is worked out along with the rest of the state. */
static inline __attribute__((always_inline)) void recount_node(Host *host, Recounter *self, int node,
                                                               int size, int width)
{
    const Circuit *circuit = self->circuit;
    struct NodeState *states = self->states;
    int most = NO_SET, latest = 0;
    Limb *changed = self->limbs + size + self->first[node];
    Wide sum = 0;

    for_each_arc (i, circuit, node) {
        Arc arc = circuit->arcs[i];
        struct NodeState left = states[arc.left], right = states[arc.right];
        int held = left.held + right.held;
        Wide product = width == 1 ? (Limb)(self->limbs[left.start] * self->limbs[right.start])
                                  : short_count(self, arc.left) * short_count(self, arc.right);

        sum = (sum & -(Wide)(held <= most)) + (product & -(Wide)(held >= most));
        most = MAX(most, held);
        latest = MAX(latest, MAX(left.start, right.start));
    }
    states[node] = (struct NodeState){most < 0 ? NO_SET : MIN(most, circuit->element_count),
                                      self->first[node] + (latest >= size ? size : 0)};
    if (width <= 2) {
        changed[width - 1] = (Limb)(sum >> 64);
        changed[0] = (Limb)sum;
    } else if (latest >= size && most >= 0) {
        recount_long(host, self, node, changed, width);
    }
}

Natural recount(Host *host, Recounter *self, const char *fixings)
{
    const Circuit *circuit = self->circuit;
    int size = self->first[circuit->node_count], lowest = circuit->node_count;
    Natural count = {0};

    for (int node = 0; node < first_inner_node(circuit); node++) {
        int held = held_by_leaf(fixings, node);

        self->states[node] = (struct NodeState){held, self->first[node] + (held ? size : 0)};
        self->limbs[size + self->first[node]] = 1;
        lowest = held ? MIN(lowest, self->lowest_user[node]) : lowest;
    }
    for (int node = self->unchanged_end; node < lowest; node++)
        self->states[node] = (struct NodeState){0, self->first[node]};
    self->unchanged_end = lowest;
    for (int node = lowest; node < circuit->node_count; node++) {
        int width = self->first[node + 1] - self->first[node];

        if (width == 1)
            recount_node(host, self, node, size, 1);
        else if (width == 2)
            recount_node(host, self, node, size, 2);
        else
            recount_node(host, self, node, size, MAX(width, 3));
        host_tick(host, circuit->first_arc[node + 1] - circuit->first_arc[node]);
    }
    if (circuit->root != NODE_EMPTY && self->states[circuit->root].held == count_present(circuit, fixings))
        natural_copy(
            host, &count,
            limbs_trimmed(present_count(self, circuit->root).at, present_count(self, circuit->root).count));
    return count;
}
