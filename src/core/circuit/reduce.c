/*
 * Merges the nodes that are used in just the same way, by the distributive law: u × s + v × s = (u + v) × s.
 * In a circuit from tables those are the states with the same future, so this is the minimization of an
 * automaton. It goes from the root down. An arc is listed at its higher factor, and then, unless a merge has
 * made it a repeat, at its lower one.
 */
#include "core/circuit/circuit.h"

#include "core/base/intern.h"
#include "core/base/sort.h"

enum {
    NO_ARC = -1,
    DROPPED = -1,
    CONTEXTS_WORTH_CLEARING = 4096
};

typedef struct Reducer {
    Host *host;
    Circuit *circuit;
    int *owner, *next_use; /* by arc */
    int *first_use;        /* by node */
    Interner contexts;
    Ints keepers; /* by context: the first node that had it */
    Ids context;
    int arcs_left;
    int *reach;  /* by node: the lowest of its arcs' higher factors */
    int horizon; /* below this node, hardly any can have one of the contexts so far */
} Reducer;

static inline void list_at(Reducer *self, int node, int arc)
{
    self->next_use[arc] = self->first_use[node];
    self->first_use[node] = arc;
}

static inline int other_factor(Arc arc, int node)
{
    return arc.left == node ? arc.right : arc.left;
}

/* The node that takes this one's arcs. */
static int keeper_of(Reducer *self, int node)
{
    /* A table of one layer stays in the cache. */
    if (node < self->horizon && self->keepers.count > CONTEXTS_WORTH_CLEARING) {
        intern_clear(&self->contexts);
        self->keepers.count = 0;
    }
    self->context.count = 0;
    for (int arc = self->first_use[node]; arc != NO_ARC; arc = self->next_use[arc]) {
        int other = other_factor(self->circuit->arcs[arc], node);

        self->horizon = MIN(self->horizon, self->reach[self->owner[arc]]);
        if (other == node)
            return node;
        PUSH(self->host, self->context, (int64_t)self->owner[arc] << 32 | other);
    }
    RESERVE(self->host, self->context, 1);
    sort_ids(self->host, self->context.at, self->context.count);

    int number =
        intern(self->host, &self->contexts, self->context.at, (size_t)self->context.count * sizeof(int64_t));

    if (number == self->keepers.count)
        PUSH(self->host, self->keepers, node);
    return self->keepers.at[number];
}

static void visit(Reducer *self, int node)
{
    const Circuit *circuit = self->circuit;
    int keeper = keeper_of(self, node);

    for (int arc = self->first_use[node], next; arc != NO_ARC; arc = next, host_tick(self->host, 5)) {
        int other = other_factor(circuit->arcs[arc], node);

        next = self->next_use[arc];
        self->arcs_left -= keeper != node;
        if (keeper != node)
            self->owner[arc] = DROPPED;
        else if (other < node)
            list_at(self, other, arc);
    }
    for (int arc = circuit->first_arc[node]; arc < circuit->first_arc[node + 1]; arc++) {
        int higher = MAX(circuit->arcs[arc].left, circuit->arcs[arc].right);

        self->owner[arc] = keeper;
        if (higher >= first_inner_node(circuit))
            self->reach[keeper] = MIN(self->reach[keeper], higher);
        list_at(self, higher, arc);
    }
}

/* A node with one arc, of which a factor is the empty set, is just its other factor. */
static Circuit *rebuild(Reducer *self)
{
    const Circuit *circuit = self->circuit;
    Circuit *reduced = NEW(self->host, Circuit);
    int *image = self->first_use, end = 0;

    for (int node = 0; node < circuit->node_count; node++)
        self->first_use[node] = NO_ARC;
    for (int arc = circuit->first_arc[circuit->node_count] - 1; arc >= 0; arc--, host_tick(self->host, 2))
        if (self->owner[arc] != DROPPED)
            list_at(self, self->owner[arc], arc);
    *reduced = (Circuit){circuit->element_count, first_inner_node(circuit),
                         .first_arc = NEW_ZEROED(self->host, int, circuit->node_count + 1),
                         NEW_ARRAY(self->host, Arc, self->arcs_left)};
    for (int node = 0; node < circuit->node_count; node++, host_tick(self->host, 2)) {
        int first = end;

        for (int arc = self->first_use[node]; arc != NO_ARC;
             arc = self->next_use[arc], host_tick(self->host, 2))
            reduced->arcs[end++] = (Arc){image[circuit->arcs[arc].left], image[circuit->arcs[arc].right]};
        if (end == first) {
            image[node] = node;
        } else if (end == first + 1 &&
                   MIN(reduced->arcs[first].left, reduced->arcs[first].right) == NODE_UNIT) {
            image[node] = MAX(reduced->arcs[first].left, reduced->arcs[first].right);
            end = first;
        } else {
            image[node] = reduced->node_count++;
            reduced->first_arc[reduced->node_count] = end;
        }
    }
    reduced->root = image[circuit->root];
    return reduced;
}

Circuit *circuit_reduced(Host *host, Circuit *circuit)
{
    if (circuit->root < first_inner_node(circuit))
        return circuit;

    int arcs = circuit->first_arc[circuit->node_count];
    Reducer self = {host,
                    circuit,
                    NEW_ARRAY(host, int, arcs),
                    NEW_ARRAY(host, int, arcs),
                    ints_filled(host, circuit->node_count, NO_ARC),
                    .arcs_left = arcs,
                    .reach = ints_filled(host, circuit->node_count, INT32_MAX),
                    .horizon = INT32_MAX};

    host_begin(host, "reducing the circuit", 0);
    for (int node = circuit->node_count - 1; node >= first_inner_node(circuit); node--, host_tick(host, 20))
        visit(&self, node);
    intern_release(host, &self.contexts);
    host_release(host, self.reach);

    Circuit *reduced = rebuild(&self);

    host_release(host, self.owner);
    host_release(host, self.next_use);
    host_release(host, self.first_use);
    circuit_release(host, circuit);
    return reduced;
}
