/*
 * A diagram is a circuit once the variables that its edges skip are put back (smoothing). A range of them is
 * split as in a segment tree, so that it takes few new nodes. The other way, a circuit is built up by unions
 * and products.
 */
#include "core/diagram/conversion.h"

#include "core/base/intern.h"
#include "core/base/sort.h"

enum {
    UNREACHED = NODE_EMPTY - 1
};

/*
 * In a ZDD, nodes that follow each other by their low edges and have one high child are a *run*: exactly one
 * of their variables, times that child. As a product it becomes a wildcard in the rows.
 */
typedef struct Run {
    int choice; /* the circuit for the levels from the node's own to `end` */
    int end;
    Ref rest;
} Run;

typedef struct Conversion {
    const Diagrams *diagrams;
    const Meaning *meanings;
    int level_count;
    CircuitDraft *draft;
    Interner keys;
    Ints known;   /* by key */
    int *node_of; /* by reference */
    Run *runs;    /* by node */
} Conversion;

/* The levels from `first` up to `end`: the first with that value, unless it is -1, and the others skipped. */
static int stretch(Conversion *self, int value, int first, int end)
{
    if (end - first <= 1)
        return end == first ? NODE_UNIT
               : value < 0  ? self->meanings[first].if_skipped
                            : self->meanings[first].if_value[value];
    int number = intern(self->draft->host, &self->keys,
                        (int[]){2 * first + (value > 0), 2 * end + (value < 0)}, 2 * sizeof(int));

    if (number < self->known.count)
        return self->known.at[number];
    int bit = highest_bit((Mask)(first ^ (end - 1))),
        middle = value < 0 ? (end - 1) >> bit << bit : first + 1;

    PUSH(self->draft->host, self->known, NODE_EMPTY);
    int upper = stretch(self, value, first, middle), lower = stretch(self, -1, middle, end);

    return self->known.at[number] = circuit_times(self->draft, upper, lower);
}

static int start_of(const Conversion *self, Ref ref)
{
    return MIN(level_of(self->diagrams, ref), self->level_count);
}

static int from_level(Conversion *self, int level, Ref ref)
{
    return circuit_times(self->draft, stretch(self, -1, level, start_of(self, ref)), self->node_of[ref]);
}

static int sum_of(Conversion *self, Arc first, Arc second)
{
    int node = NODE_EMPTY;

    if (first.left == NODE_EMPTY || first.right == NODE_EMPTY)
        return circuit_times(self->draft, second.left, second.right);
    circuit_add(self->draft, &node, first.left, first.right);
    circuit_add(self->draft, &node, second.left, second.right);
    return node;
}

static Arc edge_to(Conversion *self, int value, int level, Ref child)
{
    return (Arc){child ? stretch(self, value, level, start_of(self, child)) : NODE_EMPTY,
                 self->node_of[child]};
}

static Run run_from(Conversion *self, int number)
{
    DiagramNode node = self->diagrams->nodes.at[number], next = self->diagrams->nodes.at[node.low / 2];

    if (node.low == REF_FALSE || next.high != node.high)
        return (Run){self->meanings[node.level].if_value[true], node.level + 1, node.low};
    Run run = self->runs[node.low / 2];
    Arc later = {stretch(self, -1, node.level, next.level), run.choice};

    run.choice = sum_of(self, later, (Arc){stretch(self, true, node.level, run.end), NODE_UNIT});
    return run;
}

static int convert(Conversion *self, Sort sort, Ref ref)
{
    int level = level_of(self->diagrams, ref);
    Ref high = high_of(self->diagrams, sort, ref, level);

    if (sort == BDD) {
        Arc low = edge_to(self, false, level, low_of(self->diagrams, ref, level));

        return sum_of(self, low, edge_to(self, true, level, high));
    }
    Run run = self->runs[ref / 2] = run_from(self, ref / 2);
    Arc rest = edge_to(self, -1, level, run.rest | (ref & 1));

    return sum_of(self, rest, (Arc){run.choice, from_level(self, run.end, high)});
}

int diagrams_to_circuit(const Diagrams *diagrams, Sort sort, const Ref *roots, int count,
                        const Meaning *meanings, int level_count, CircuitDraft *draft, int *nodes)
{
    Host *host = draft->host;
    int end = 2 * diagrams->nodes.count;

    RESERVE(host, draft->arcs, 1);
    MemoryMark mark = host_mark(host);
    Conversion self = {diagrams,
                       meanings,
                       level_count,
                       draft,
                       .node_of = diagram_reach(diagrams, sort, roots, count, UNREACHED),
                       NEW_ARRAY(host, Run, sort == ZDD ? diagrams->nodes.count : 0)};

    self.node_of[REF_FALSE] = NODE_EMPTY;
    self.node_of[REF_TRUE] = NODE_UNIT;
    for (Ref ref = REF_TRUE + 1; ref < end; ref++, host_tick(host, 1))
        if (self.node_of[ref] != UNREACHED)
            self.node_of[ref] = convert(&self, sort, ref);
    for (int i = 0; i < count; i++)
        nodes[i] = from_level(&self, 0, roots[i]);
    int skipped = stretch(&self, -1, 0, level_count);

    host_release_since(host, mark);
    return skipped;
}

/*
 * Nodes are numbered as they were made, from the leaves up. So the order of the elements' last uses keeps the
 * subtrees of a decomposition together, and puts above them what was decided after them.
 */
int *circuit_element_order(Host *host, const Circuit *circuit)
{
    int *order = ints_ascending(host, circuit->element_count);
    int64_t *keys = NEW_ZEROED(host, int64_t, first_inner_node(circuit));

    for (int arc = 0; arc < circuit->first_arc[circuit->node_count]; arc++, host_tick(host, 2)) {
        if (is_element_node(circuit, circuit->arcs[arc].left))
            keys[circuit->arcs[arc].left] = -arc;
        if (is_element_node(circuit, circuit->arcs[arc].right))
            keys[circuit->arcs[arc].right] = -arc;
    }
    sort_by_key(host, order, circuit->element_count, keys + element_node(0));
    host_release(host, keys);
    return order;
}

Ref circuit_to_zdd(Diagrams *diagrams, const Circuit *circuit, const int *levels)
{
    Ref *refs = NEW_ZEROED(diagrams->host, Ref, circuit->node_count);

    refs[NODE_UNIT] = REF_TRUE;
    for (int element = 0; element < circuit->element_count; element++, host_tick(diagrams->host, 5))
        refs[element_node(element)] = levels[element] < 0
                                          ? REF_TRUE
                                          : diagram_node(diagrams, ZDD, levels[element], REF_FALSE, REF_TRUE);
    for (int node = first_inner_node(circuit); node < circuit->node_count; node++)
        for (int arc = circuit->first_arc[node]; arc < circuit->first_arc[node + 1];
             arc++, host_tick(diagrams->host, 3))
            refs[node] = zdd_union(
                diagrams, refs[node],
                zdd_product(diagrams, refs[circuit->arcs[arc].left], refs[circuit->arcs[arc].right]));
    Ref root = circuit->root == NODE_EMPTY ? REF_FALSE : refs[circuit->root];

    host_release(diagrams->host, refs);
    return root;
}
