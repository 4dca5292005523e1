/*
 * Conjoins a circuit with a knapsack constraint, by dynamic programming over the sums that occur, from both
 * ends (meet in the middle).
 *
 * From the root down, a node is asked for its sets under each *offset*, the weight already taken outside it;
 * but only for offsets at which a bound cuts through its range of sums. Where a node has no more sums than
 * offsets, it is instead *sorted* from the leaves up: split into one node for each sum. So the cost follows
 * the number of totals that matter, and not the size of the numbers.
 */
#include "core/circuit/circuit.h"

/* Nodes in ascending order of a number that goes with each. */
typedef struct Keyed {
    Amounts keys;
    int *nodes;
} Keyed;

typedef struct Source {
    Amount least, most; /* of its sums */
    float sum_count;    /* at most */
    bool is_sorted;     /* by its sums */
    bool is_split;      /* its offsets were handed down its arcs */
    int whole;          /* its copy in the draft */
    Keyed by_sum, by_offset;
} Source;

typedef struct Cutter {
    Host *host;
    const Circuit *circuit;
    CircuitDraft draft;
    Amount least, most;
    Amount lightest_around; /* no set adds less to a node */
    Source *sources;
    Ints pending;
    Amounts keys, spare;
} Cutter;

static void measure_nodes(Cutter *cutter, const Sum *sum)
{
    const Circuit *circuit = cutter->circuit;

    for (int node = 0; node < circuit->node_count; node++) {
        Source *source = &cutter->sources[node];
        bool is_leaf = node < first_inner_node(circuit);
        Amount own = is_element_node(circuit, node) ? sum_weight(sum, node - element_node(0)) : 0;
        double count = is_leaf;

        *source = (Source){is_leaf ? own : AMOUNT_LIMIT, is_leaf ? own : -AMOUNT_LIMIT,
                           .whole = is_leaf ? node : NODE_EMPTY};
        cutter->lightest_around += MIN(own, 0); /* the elements come before every node that needs this */
        for_each_arc (i, circuit, node) {
            const Source *left = &cutter->sources[circuit->arcs[i].left],
                         *right = &cutter->sources[circuit->arcs[i].right];

            source->least = MIN(source->least, left->least + right->least);
            source->most = MAX(source->most, left->most + right->most);
            count += (double)left->sum_count * right->sum_count;
            circuit_add(&cutter->draft, &source->whole, left->whole, right->whole);
            host_tick(cutter->host, 8);
        }
        source->sum_count = (float)MIN(
            count,
            MAX((double)(MIN(source->most, cutter->most - cutter->lightest_around) - source->least), 0) + 1);
    }
}

/* Its factors are sorted already. Sums that pass the upper bound whatever is added to them are left out. */
static void sort_node(Cutter *cutter, int node)
{
    Host *host = cutter->host;
    const Circuit *circuit = cutter->circuit;
    Keyed *sums = &cutter->sources[node].by_sum;
    Amount heaviest = cutter->most - cutter->lightest_around;

    cutter->keys.count = 0;
    if (node < first_inner_node(circuit))
        PUSH(host, cutter->keys, cutter->sources[node].least);
    for (int filling = 0; filling <= 1; filling++) {
        for_each_arc (i, circuit, node) {
            const Keyed *left = &cutter->sources[circuit->arcs[i].left].by_sum,
                        *right = &cutter->sources[circuit->arcs[i].right].by_sum;

            assert(cutter->sources[circuit->arcs[i].left].is_sorted &&
                   cutter->sources[circuit->arcs[i].right].is_sorted);
            for (int a = 0; a < left->keys.count; a++) {
                for (int b = 0; b < right->keys.count && left->keys.at[a] + right->keys.at[b] <= heaviest;
                     b++) {
                    Amount sum = left->keys.at[a] + right->keys.at[b];

                    if (filling)
                        circuit_add(&cutter->draft, &sums->nodes[amounts_find(&sums->keys, sum)],
                                    left->nodes[a], right->nodes[b]);
                    else
                        PUSH(host, cutter->keys, sum);
                    host_tick(host, 4);
                }
            }
        }
        if (filling)
            break;
        sort_distinct_amounts(host, &cutter->keys, &cutter->spare);
        APPEND(host, sums->keys, cutter->keys.at, cutter->keys.count);
        sums->nodes =
            ints_filled(host, sums->keys.count, node < first_inner_node(circuit) ? node : NODE_EMPTY);
    }
    cutter->sources[node].is_sorted = true;
}

static const Keyed *sums_of(Cutter *cutter, int top)
{
    for (PUSH(cutter->host, cutter->pending, top); cutter->pending.count;) {
        int node = LAST(cutter->pending), height = cutter->pending.count;

        if (!cutter->sources[node].is_sorted) {
            for_each_arc (i, cutter->circuit, node) {
                if (!cutter->sources[cutter->circuit->arcs[i].left].is_sorted)
                    PUSH(cutter->host, cutter->pending, cutter->circuit->arcs[i].left);
                if (!cutter->sources[cutter->circuit->arcs[i].right].is_sorted)
                    PUSH(cutter->host, cutter->pending, cutter->circuit->arcs[i].right);
            }
            if (cutter->pending.count > height)
                continue;
            sort_node(cutter, node);
        }
        cutter->pending.count--;
    }
    return &cutter->sources[top].by_sum;
}

static bool fits_whole(const Cutter *cutter, const Source *source, Amount offset)
{
    return offset + source->least >= cutter->least && offset + source->most <= cutter->most;
}

static bool is_cut(const Cutter *cutter, const Source *source, Amount offset)
{
    return offset + source->most >= cutter->least && offset + source->least <= cutter->most &&
           !fits_whole(cutter, source, offset);
}

/* The factor with fewer sums goes on the right. */
static Arc ordered(const Cutter *cutter, Arc arc)
{
    return cutter->sources[arc.left].sum_count < cutter->sources[arc.right].sum_count
               ? (Arc){arc.right, arc.left}
               : arc;
}

static void hand_down(Cutter *cutter, int node)
{
    const Amounts *offsets = &cutter->sources[node].by_offset.keys;

    for_each_arc (i, cutter->circuit, node) {
        Arc arc = ordered(cutter, cutter->circuit->arcs[i]);
        const Amounts *sums = &sums_of(cutter, arc.right)->keys;
        Source *left = &cutter->sources[arc.left];
        Amounts *asked = &left->by_offset.keys;

        for (int j = 0; j < sums->count; j++) {
            if (asked->count > 64 && asked->count + offsets->count > asked->capacity)
                sort_distinct_amounts(cutter->host, asked, &cutter->spare);
            for (int k = 0; k < offsets->count; k++)
                if (is_cut(cutter, left, offsets->at[k] + sums->at[j]))
                    PUSH(cutter->host, *asked, offsets->at[k] + sums->at[j]);
            host_tick(cutter->host, 4 + 2 * (int64_t)offsets->count);
        }
    }
}

static int node_under(const Cutter *cutter, int node, Amount offset)
{
    const Source *source = &cutter->sources[node];

    if (!is_cut(cutter, source, offset))
        return fits_whole(cutter, source, offset) ? source->whole : NODE_EMPTY;
    return source->by_offset.nodes[amounts_find(&source->by_offset.keys, offset)];
}

static void build_from_arcs(Cutter *cutter, int node)
{
    Keyed *asked = &cutter->sources[node].by_offset;

    for_each_arc (i, cutter->circuit, node) {
        Arc arc = ordered(cutter, cutter->circuit->arcs[i]);
        const Keyed *sums = &cutter->sources[arc.right].by_sum;

        for (int j = 0; j < sums->keys.count; j++)
            for (int k = 0; k < asked->keys.count; k++, host_tick(cutter->host, 6))
                circuit_add(&cutter->draft, &asked->nodes[k],
                            node_under(cutter, arc.left, asked->keys.at[k] + sums->keys.at[j]),
                            sums->nodes[j]);
    }
}

static int either(CircuitDraft *draft, int a, int b)
{
    int sum = NODE_EMPTY;

    if (a == NODE_EMPTY || b == NODE_EMPTY)
        return MAX(a, b);
    circuit_add(draft, &sum, a, NODE_UNIT);
    circuit_add(draft, &sum, b, NODE_UNIT);
    return sum;
}

/*
 * Each offset takes the union of a window of the sums. Sliding-window aggregation with two stacks makes that
 * a constant number of arcs for each sum and offset.
 */
static void build_from_sums(Cutter *cutter, int node)
{
    const Keyed *sums = &cutter->sources[node].by_sum;
    Keyed *asked = &cutter->sources[node].by_offset;
    int *up_to_middle = NEW_ARRAY(cutter->host, int, sums->keys.count);
    int first = 0, middle = 0, end = 0, from_middle = NODE_EMPTY;

    for (int k = asked->keys.count - 1; k >= 0; k--, host_tick(cutter->host, 10)) {
        while (first < sums->keys.count && sums->keys.at[first] + asked->keys.at[k] < cutter->least)
            first++;
        for (; end < sums->keys.count && sums->keys.at[end] + asked->keys.at[k] <= cutter->most; end++)
            from_middle = first > middle ? NODE_EMPTY : either(&cutter->draft, from_middle, sums->nodes[end]);
        if (first > middle) {
            for (int i = end - 1; i >= first; i--)
                up_to_middle[i] =
                    either(&cutter->draft, sums->nodes[i], i + 1 < end ? up_to_middle[i + 1] : NODE_EMPTY);
            middle = end;
            from_middle = NODE_EMPTY;
        }
        asked->nodes[k] =
            either(&cutter->draft, first < middle ? up_to_middle[first] : NODE_EMPTY, from_middle);
    }
    host_release(cutter->host, up_to_middle);
}

Circuit *circuit_within(Host *host, Circuit *circuit, Sum sum)
{
    if (circuit->root == NODE_EMPTY || (!sum.weights && sum.least <= 0 && sum.most >= circuit->element_count))
        return circuit;

    Cutter cutter = {host, circuit, circuit_draft(host, circuit->element_count), sum.least, sum.most};

    RESERVE(host, cutter.draft.arcs, 1);

    MemoryMark mark = host_mark(host);

    host_begin(host, "weighing the circuit", 0);
    cutter.sources = NEW_ARRAY(host, Source, circuit->node_count);
    measure_nodes(&cutter, &sum);
    if (sum.least <= sum.most && is_cut(&cutter, &cutter.sources[circuit->root], 0))
        PUSH(host, cutter.sources[circuit->root].by_offset.keys, 0);
    for (int node = circuit->root; node >= first_inner_node(circuit); node--, host_tick(host, 2)) {
        Source *source = &cutter.sources[node];

        sort_distinct_amounts(host, &source->by_offset.keys, &cutter.spare);
        source->is_split = (float)source->by_offset.keys.count < source->sum_count;
        if (source->by_offset.keys.count && source->is_split)
            hand_down(&cutter, node);
        else if (source->by_offset.keys.count)
            sums_of(&cutter, node);
    }
    for (int node = first_inner_node(circuit); node <= circuit->root; node++, host_tick(host, 2)) {
        Source *source = &cutter.sources[node];

        if (source->by_offset.keys.count == 0)
            continue;
        source->by_offset.nodes = ints_filled(host, source->by_offset.keys.count, NODE_EMPTY);
        (source->is_split ? build_from_arcs : build_from_sums)(&cutter, node);
    }

    int root = sum.least <= sum.most ? node_under(&cutter, circuit->root, 0) : NODE_EMPTY;

    host_release_since(host, mark);
    circuit_release(host, circuit);
    return circuit_finish(&cutter.draft, root);
}
