/*
 * Building circuits. A draft is a plain list of arcs, without hash-consing: nodes are shared only where the
 * builder shares them. Finishing drops what the root does not reach, and numbers the rest in topological
 * order.
 */
#include "core/circuit/circuit.h"

CircuitDraft circuit_draft(Host *host, int element_count)
{
    return (CircuitDraft){
        .host = host,
        .element_count = element_count,
        .node_count = element_node(element_count),
        .either = ints_filled(host, element_count, NODE_EMPTY),
    };
}

int circuit_either(CircuitDraft *draft, int element)
{
    assert(element >= 0 && element < draft->element_count);
    if (draft->either[element] == NODE_EMPTY) {
        circuit_add(draft, &draft->either[element], NODE_UNIT, NODE_UNIT);
        circuit_add(draft, &draft->either[element], NODE_UNIT, element_node(element));
    }
    return draft->either[element];
}

int circuit_times(CircuitDraft *draft, int left, int right)
{
    int product = NODE_EMPTY;

    if (left == NODE_UNIT || right == NODE_UNIT)
        return left == NODE_UNIT ? right : left;
    circuit_add(draft, &product, left, right);
    return product;
}

/* A balanced product tree, so that few of the counts on the way are long numbers. */
int circuit_product(CircuitDraft *draft, int *factors, int count)
{
    for (; count > 1; count = (count + 1) / 2) {
        for (int i = 0; i < count; i += 2)
            factors[i / 2] = i + 1 < count ? circuit_times(draft, factors[i], factors[i + 1]) : factors[i];
    }
    return count ? factors[0] : NODE_UNIT;
}

int circuit_all_of(CircuitDraft *draft, Span elements)
{
    int node = elements.count ? element_node(elements.at[0]) : NODE_UNIT;

    for (int i = 1; i < elements.count; i++)
        node = circuit_times(draft, node, element_node(elements.at[i]));
    return node;
}

/* The tally from which on further elements no longer change whether the quota is met. */
static int quota_horizon(Quota quota, int size)
{
    return quota.most < size ? quota.most + 1 : MAX(quota.least, quota.gap + 1);
}

/*
 * The decision diagram of a cardinality constraint (a sequential counter). It tallies the present elements,
 * or the absent ones if that takes fewer states.
 */
static int circuit_quota(CircuitDraft *draft, const int64_t *elements, int size, Quota quota)
{
    if (quota.most == 1) {
        int node = NODE_EMPTY;

        for (int i = quota.least - 1; i < size; i++)
            circuit_add(draft, &node, i < 0 ? NODE_UNIT : element_node((int)elements[i]), NODE_UNIT);
        return node;
    }

    Quota mirror = {size - quota.most, size - quota.least, quota.gap < 0 ? -1 : size - quota.gap};
    bool tallies_absent = quota_horizon(mirror, size) < quota_horizon(quota, size);
    Quota tallied = tallies_absent ? mirror : quota;
    int horizon = quota_horizon(tallied, size), *rest = NEW_ARRAY(draft->host, int, horizon + 1);

    /* rest[t] is the node for the elements after the i-th, given a tally of t up to there. */
    for (int tally = 0; tally <= horizon; tally++)
        rest[tally] = quota_allows(tallied, tally) ? NODE_UNIT : NODE_EMPTY;
    for (int i = size - 1; i >= 0; i--) {
        int present = element_node((int)elements[i]);

        for (int tally = 0; tally <= MIN(i, horizon); tally++) {
            int node = NODE_EMPTY;

            circuit_add(draft, &node, rest[tally], tallies_absent ? present : NODE_UNIT);
            circuit_add(draft, &node, rest[MIN(tally + 1, horizon)], tallies_absent ? NODE_UNIT : present);
            rest[tally] = node;
        }
    }

    int node = rest[0];

    host_release(draft->host, rest);
    return node;
}

int circuit_row(CircuitDraft *draft, const Row *row)
{
    Ints *factors = &draft->scratch;

    factors->count = 0;
    for (int i = 0; i < row->blocks.count; i++) {
        const RowBlock *block = &row->blocks.at[i];
        const int64_t *elements = block_elements(row, block);

        if (block_is_required(block)) {
            for (int j = 0; j < block->size; j++)
                PUSH(draft->host, *factors, element_node((int)elements[j]));
            continue;
        }

        int node = circuit_quota(draft, elements, block->size, block_quota_when(block, false)),
            either = NODE_EMPTY;

        if (block->guard) {
            circuit_add(draft, &either, node, NODE_UNIT);
            circuit_add(draft, &either,
                        circuit_quota(draft, elements, block->size, block_quota_when(block, true)),
                        element_node((int)block->guard_element));
        }
        PUSH(draft->host, *factors, block->guard ? either : node);
    }
    return circuit_product(draft, factors->at, factors->count);
}

enum {
    UNREACHED = -1,
    REACHED = -2,
};

/* Numbers the nodes below the root from the top, in the order in which a backward pass meets their arcs. */
static int rank_nodes(const CircuitDraft *draft, int root, int *rank)
{
    int ranked = 0;

    rank[root] = REACHED;
    for (int i = draft->arcs.count - 1; i >= 0; i--) {
        DraftArc arc = draft->arcs.at[i];

        host_tick(draft->host, 4);
        if (rank[arc.node] == UNREACHED)
            continue;
        if (rank[arc.node] == REACHED)
            rank[arc.node] = ranked++;
        rank[arc.arc.left] = rank[arc.arc.right] = REACHED;
    }
    return ranked;
}

Circuit *circuit_finish(CircuitDraft *draft, int root)
{
    Host *host = draft->host;
    Circuit *circuit = NEW(host, Circuit);
    int *number = ints_filled(host, draft->node_count, UNREACHED),
        leaves = element_node(draft->element_count);
    int count = leaves + (root == NODE_EMPTY ? 0 : rank_nodes(draft, root, number));
    int *first = NEW_ZEROED(host, int, count + 2);

    for (int node = 0; node < draft->node_count; node++)
        number[node] = node < leaves ? node : number[node] < 0 ? UNREACHED : count - 1 - number[node];
    for (int i = 0; i < draft->arcs.count; i++) {
        if (number[draft->arcs.at[i].node] != UNREACHED)
            first[number[draft->arcs.at[i].node] + 2]++;
        host_tick(host, 3);
    }
    for (int node = 0; node < count; node++)
        first[node + 2] += first[node + 1];
    *circuit = (Circuit){draft->element_count, count, root == NODE_EMPTY ? root : number[root], first,
                         NEW_ARRAY(host, Arc, first[count + 1])};
    for (int i = 0; i < draft->arcs.count; i++) {
        DraftArc arc = draft->arcs.at[i];

        /* This fails if a node got an arc after it was used in one. */
        assert(number[arc.node] == UNREACHED ||
               (MIN(number[arc.arc.left], number[arc.arc.right]) >= 0 &&
                MAX(number[arc.arc.left], number[arc.arc.right]) < number[arc.node]));
        if (number[arc.node] != UNREACHED)
            circuit->arcs[first[number[arc.node] + 1]++] = (Arc){number[arc.arc.left], number[arc.arc.right]};
        host_tick(host, 6);
    }
    host_release(host, number);
    host_release(host, draft->arcs.at);
    host_release(host, draft->either);
    host_release(host, draft->scratch.at);
    return circuit;
}

int circuit_import(CircuitDraft *draft, const Circuit *circuit, const int *nodes)
{
    if (circuit->root == NODE_EMPTY)
        return NODE_EMPTY;

    int *image = NEW_ARRAY(draft->host, int, circuit->node_count);

    for (int node = 0; node < circuit->node_count; node++, host_tick(draft->host, 2)) {
        const Arc *first = circuit->arcs + circuit->first_arc[node];

        image[node] = node == NODE_UNIT                ? NODE_UNIT
                      : is_element_node(circuit, node) ? nodes[node - element_node(0)]
                                                       : NODE_EMPTY;
        if (circuit->first_arc[node + 1] == circuit->first_arc[node] + 1)
            image[node] = circuit_times(draft, image[first->left], image[first->right]);
        else
            for_each_arc (i, circuit, node)
                circuit_add(draft, &image[node], image[circuit->arcs[i].left], image[circuit->arcs[i].right]);
    }

    int root = image[circuit->root];

    host_release(draft->host, image);
    return root;
}

Circuit *circuit_over(Host *host, Circuit *circuit, const int *nodes, int element_count)
{
    CircuitDraft draft = circuit_draft(host, element_count);
    int root = circuit_import(&draft, circuit, nodes);

    circuit_release(host, circuit);
    return circuit_finish(&draft, root);
}

int *circuit_uses(Host *host, const Circuit *circuit)
{
    int *uses = NEW_ZEROED(host, int, circuit->node_count);

    for (int i = 0; i < circuit->first_arc[circuit->node_count]; i++, host_tick(host, 4)) {
        uses[circuit->arcs[i].left]++;
        uses[circuit->arcs[i].right]++;
    }
    return uses;
}

void circuit_release(Host *host, Circuit *circuit)
{
    host_release(host, circuit->first_arc);
    host_release(host, circuit->arcs);
    host_release(host, circuit);
}
