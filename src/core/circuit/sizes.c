/*
 * The generating polynomial of a circuit, either by multiplying polynomials from the leaves up, or by
 * evaluation and interpolation modulo primes and the Chinese remainder theorem. A cost model picks one.
 */
#include "core/circuit/sizes.h"

#include "core/base/modular.h"

enum {
    POINTS = 8 /* in one pass: a node's values fill one cache line */
};

static int width_of(const NodeCounts *counts, int node)
{
    return counts->first[node + 1] - counts->first[node];
}

/* For each node, a polynomial without limbs that has the room it will need. */
static Polynomial *find_shapes(Host *host, const Circuit *circuit, const NodeCounts *counts)
{
    assert(circuit->root != NODE_EMPTY);

    Polynomial *shapes = NEW_ARRAY(host, Polynomial, circuit->node_count);

    for (int node = 0; node < circuit->node_count; node++) {
        int size = is_element_node(circuit, node);

        shapes[node] = (Polynomial){node < first_inner_node(circuit) ? size : INT32_MAX, size,
                                    width_of(counts, node), NULL};
        for_each_arc (i, circuit, node) {
            const Polynomial *left = &shapes[circuit->arcs[i].left], *right = &shapes[circuit->arcs[i].right];

            shapes[node].low = MIN(shapes[node].low, left->low + right->low);
            shapes[node].high = MAX(shapes[node].high, left->high + right->high);
            host_tick(host, 4);
        }
    }
    return shapes;
}

/* A polynomial is released after its last use, so only a front of the circuit is in memory. */
Polynomial sizes_by_multiplying(Host *host, const Circuit *circuit, const NodeCounts *counts)
{
    Polynomial *polynomials = find_shapes(host, circuit, counts);
    int *uses_left = circuit_uses(host, circuit);

    host_begin(host, "counting by size", circuit->node_count);
    for (int node = 0; node < circuit->node_count; host->steps_done = ++node) {
        Polynomial *sum = &polynomials[node];

        *sum = polynomial_new(host, sum->low, sum->high, sum->width);
        sum->limbs[0] = node < first_inner_node(circuit);
        for_each_arc (i, circuit, node) {
            Arc arc = circuit->arcs[i];

            polynomial_add_product(host, sum, &polynomials[arc.right], &polynomials[arc.left]);
            if (--uses_left[arc.left] == 0)
                host_release(host, polynomials[arc.left].limbs);
            if (--uses_left[arc.right] == 0)
                host_release(host, polynomials[arc.right].limbs);
        }
    }
    return polynomials[circuit->root];
}

typedef struct Values {
    uint64_t at[POINTS];
} Values;

/* Evaluates every node's polynomial at POINTS consecutive points, from `first_point` on. */
static void evaluate(Host *host, const Circuit *circuit, Modulus modulus, int first_point, Values *values)
{
    Values element;

    for (int k = 0; k < POINTS; k++) {
        values[NODE_UNIT].at[k] = to_montgomery(modulus, 1);
        element.at[k] = to_montgomery(modulus, (uint64_t)first_point + (uint64_t)k);
    }
    for (int node = element_node(0); node < first_inner_node(circuit); node++, host_tick(host, 2))
        values[node] = element;
    for (int node = first_inner_node(circuit); node < circuit->node_count; node++) {
        Wide sums[POINTS] = {0};

        for_each_arc (i, circuit, node) {
            const Values *left = &values[circuit->arcs[i].left], *right = &values[circuit->arcs[i].right];

            for (int k = 0; k < POINTS; k++)
                sums[k] = add_modular_product(modulus, sums[k], left->at[k], right->at[k]);
            host_tick(host, POINTS);
        }
        for (int k = 0; k < POINTS; k++)
            values[node].at[k] = montgomery_reduce(modulus, sums[k]);
    }
}

static int primes_needed(const Circuit *circuit, const NodeCounts *counts)
{
    Limbs total = node_count(counts, circuit->root);

    return (64 * (total.count - 1) + highest_bit(total.at[total.count - 1])) / PRIME_BITS + 1;
}

Polynomial sizes_by_evaluating(Host *host, const Circuit *circuit, const NodeCounts *counts)
{
    Polynomial *shapes = find_shapes(host, circuit, counts), shape = shapes[circuit->root];
    int primes = primes_needed(circuit, counts);

    host_release(host, shapes);

    Polynomial sizes = polynomial_new(host, shape.low, shape.high, primes + 1);
    Values *values = NEW_ARRAY(host, Values, circuit->node_count);
    uint64_t *residues = NEW_ARRAY(host, uint64_t, shape.high + POINTS + 1);
    Modulus modulus = {bit_at(PRIME_BITS + 1), 0};
    Natural product = {0};

    natural_set(host, &product, 1);
    for (host_begin(host, "counting by size", primes); host->steps_done < primes; host->steps_done++) {
        modulus = modulus_below(modulus.prime);
        for (int point = 0; point <= shape.high; point += POINTS) {
            evaluate(host, circuit, modulus, point, values);
            for (int k = 0; k < POINTS; k++)
                residues[point + k] = montgomery_reduce(modulus, values[circuit->root].at[k]);
        }
        modular_interpolate(host, modulus, residues, shape.high);
        modular_combine(host, &sizes, &product, modulus, residues);
    }
    return sizes;
}

/* Both costs are in products of two words. */
static bool evaluating_is_cheaper(Host *host, const Circuit *circuit, const NodeCounts *counts)
{
    Polynomial *shapes = find_shapes(host, circuit, counts);
    double arcs = circuit->first_arc[circuit->node_count], points = shapes[circuit->root].high + POINTS,
           multiplying = 0;

    for (int i = 0; i < circuit->first_arc[circuit->node_count]; i++, host_tick(host, 5)) {
        Polynomial a = shapes[circuit->arcs[i].left], b = shapes[circuit->arcs[i].right];

        multiplying += (a.high - a.low + 1.0) * (b.high - b.low + 1.0) * MIN(a.width, b.width) *
                       (5 + MAX(a.width, b.width) / 2.0);
    }
    host_release(host, shapes);
    return primes_needed(circuit, counts) * (points * (arcs + circuit->node_count + 4 * points) + 20000) <
               multiplying &&
           host->memory_used + (size_t)circuit->node_count * sizeof(Values) < host->memory_limit / 10 * 9;
}

Polynomial circuit_count_by_size(Host *host, const Circuit *circuit)
{
    if (circuit->root == NODE_EMPTY)
        return (Polynomial){.low = 0, .high = -1};

    const NodeCounts *counts = circuit_count_nodes(host, circuit);

    return (evaluating_is_cheaper(host, circuit, counts) ? sizes_by_evaluating
                                                         : sizes_by_multiplying)(host, circuit, counts);
}
