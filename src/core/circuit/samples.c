/*
 * Uniform generation by the recursive method of Nijenhuis and Wilf, which descends with chances in proportion
 * to counts. Exact counts at every node would make the memory quadratic, so this one uses upper bounds in
 * floating point, and rejection makes it exactly uniform again.
 *
 * A node's bound is a number of *slots* of one size, a power of two. An arc's bound is the product of those
 * of its factors, and it gets that many slots, rounded up. A draw takes a slot, and is rejected if it falls
 * in the part of an arc's last slot that rounding added. So each set is reached with a chance of one over the
 * root's bound, and a rejected draw starts anew.
 */
#include "core/base/sort.h"
#include "core/circuit/passes.h"

/* Not less than a node's number of sets: slots × 2^scale. */
typedef struct Cover {
    uint64_t slots;
    int scale;
} Cover;

typedef struct Sampler {
    Stream stream;
    Host *host;
    const Circuit *circuit;
    Cover *covers;
    Random random;
    Ints pending;
    Ids found;
} Sampler;

/* An arc's bound is product × 2^scale. */
typedef struct ArcBound {
    Wide product;
    int scale;
} ArcBound;

static ArcBound bound_of_arc(const Sampler *sampler, int arc)
{
    Cover left = sampler->covers[sampler->circuit->arcs[arc].left],
          right = sampler->covers[sampler->circuit->arcs[arc].right];

    return (ArcBound){(Wide)left.slots * right.slots, left.scale + right.scale};
}

static int length_in_bits(Wide number)
{
    return number >> 64 ? 65 + highest_bit((Mask)(number >> 64)) : number ? 1 + highest_bit((Mask)number) : 0;
}

static uint64_t slots_for(ArcBound bound, int scale)
{
    int shift = scale - bound.scale;

    return (uint64_t)(shift <= 0 ? bound.product << -shift : ((bound.product - 1) >> MIN(shift, 127)) + 1);
}

static Cover cover_of_node(const Sampler *sampler, int node, int precision)
{
    const Circuit *circuit = sampler->circuit;
    int arcs = circuit->first_arc[node + 1] - circuit->first_arc[node], longest = 0;

    for_each_arc (arc, circuit, node) {
        ArcBound bound = bound_of_arc(sampler, arc);

        longest = MAX(longest, length_in_bits(bound.product) + bound.scale);
        host_tick(sampler->host, 6);
    }

    Cover cover = {0, MAX(longest - MIN(precision, FULL_PRECISION - length_in_bits((Wide)arcs - 1)), 0)};

    for_each_arc (arc, circuit, node)
        cover.slots += slots_for(bound_of_arc(sampler, arc), cover.scale);
    return cover;
}

/*
 * Whether a random point of the arc's last slot lies within its bound. The slot has 2^shift points; past 127
 * bits, the point's leading bits must all be zero.
 */
static bool is_within_bound(Sampler *sampler, ArcBound bound, int scale)
{
    int shift = scale - bound.scale;

    if (shift <= 0)
        return true;
    for (int bits; shift > 127; shift -= bits)
        if (random_word(&sampler->random) & bits_through((bits = MIN(shift - 127, 64)) - 1))
            return false;

    Wide size = (Wide)1 << shift;

    return random_exactly_below(&sampler->random, size) <= (bound.product - 1) % size;
}

/* -1 if the draw fails. */
static int draw_arc(Sampler *sampler, int node)
{
    Cover cover = sampler->covers[node];
    int arc = sampler->circuit->first_arc[node];

    if (cover.scale == 0 && arc + 1 == sampler->circuit->first_arc[node + 1])
        return arc;
    for (uint64_t slot = (uint64_t)random_exactly_below(&sampler->random, cover.slots);; arc++) {
        ArcBound bound = bound_of_arc(sampler, arc);
        uint64_t own = slots_for(bound, cover.scale);

        assert(arc < sampler->circuit->first_arc[node + 1]);
        if (slot < own)
            return slot + 1 < own || is_within_bound(sampler, bound, cover.scale) ? arc : -1;
        slot -= own;
        host_tick(sampler->host, 3);
    }
}

static bool draw_set(Sampler *sampler)
{
    const Circuit *circuit = sampler->circuit;
    Host *host = sampler->host;

    sampler->found.count = sampler->pending.count = 0;
    PUSH(host, sampler->pending, circuit->root);
    while (sampler->pending.count) {
        int node = POP(sampler->pending);

        host_tick(host, 5);
        if (is_element_node(circuit, node))
            PUSH(host, sampler->found, node - element_node(0));
        if (node < first_inner_node(circuit))
            continue;

        int arc = draw_arc(sampler, node);

        if (arc < 0)
            return false;
        PUSH(host, sampler->pending, circuit->arcs[arc].left);
        PUSH(host, sampler->pending, circuit->arcs[arc].right);
    }
    return true;
}

static const Ids *next_sample(Stream *stream)
{
    Sampler *sampler = (Sampler *)stream;

    if (sampler->circuit->root == NODE_EMPTY)
        return NULL;
    while (!draw_set(sampler))
        continue;
    sort_distinct_ids(sampler->host, sampler->found.at, sampler->found.count);
    return &sampler->found;
}

Stream *circuit_samples(Host *host, const Circuit *circuit, uint64_t seed, int precision)
{
    Sampler *sampler = NEW(host, Sampler);

    *sampler = (Sampler){
        {next_sample}, host, circuit, NEW_ARRAY(host, Cover, circuit->node_count), random_seeded(seed)};
    host_begin(host, "sampling", 0);
    for (int node = 0; node < circuit->node_count; node++, host_tick(host, 2))
        sampler->covers[node] =
            node < first_inner_node(circuit) ? (Cover){1, 0} : cover_of_node(sampler, node, precision);
    return &sampler->stream;
}
