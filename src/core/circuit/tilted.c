/*
 * A set's odds are 2 to the power of the sum, over the bounds, of tilt × total weight. Each tilt is tuned by
 * Newton's method on the mean and variance of its sum. The chances of a node's arcs are then rounded to
 * shares of 2^32 *slots*, so that the chance of a draw is an exact product of integers. The toss keeps a draw
 * with the least chance of any set within the bounds, divided by its own.
 */
#include "core/circuit/tilted.h"

#include <math.h>
#include <stdlib.h>

#include "core/base/natural.h"

#define MOST_BITS_OF_TILT 1e6 /* over all elements, so that logarithms keep their precision */
#define ERROR_PER_STEP 1e-15  /* of a logarithm, as a share of the largest */

enum {
    MOST_PASSES = 40,
    SLOT_BITS = 32,
};

/* Of a node's sets under the odds: the binary logarithm of their total, and the moments of one sum. */
typedef struct Moments {
    double bits;
    float mean, variance;
} Moments;

/* A linked list of the nodes that are still to be drawn from. Draws that diverge share its tail. */
typedef struct Pending {
    int node, next;
} Pending;

struct Tilted {
    Host *host;
    const Circuit *circuit;
    Sums sums;
    double *tilts;    /* by sum: the bits that each unit of weight adds to the odds */
    Moments *spreads; /* by node, while the tilts are sought */
    /* By arc: the running total of slots within its node. A slot beyond the last arc's rejects the draw. */
    uint32_t *slot_ends;
    double chance_bits; /* no set within the bounds is less likely to be drawn */
    /* Of the batch, and of the draws in it that are being followed. */
    Random *random;
    SetJudge *judge;
    SetList *kept;
    VECTOR(Pending) pending;
    Ids takers; /* how many draws take each arc, for the nodes where they diverge */
    Ints set;
    VECTOR(uint32_t) slots; /* the slots of each arc that was drawn from among several */
    Natural product, drawn, threshold;
};

static double arc_bits(const Tilted *tilted, int arc)
{
    return tilted->spreads[tilted->circuit->arcs[arc].left].bits +
           tilted->spreads[tilted->circuit->arcs[arc].right].bits;
}

static Moments spread_of_node(const Tilted *tilted, int node)
{
    const Circuit *circuit = tilted->circuit;
    double top = -INFINITY, total = 0, mean = 0, square = 0;

    for_each_arc (i, circuit, node)
        top = MAX(top, arc_bits(tilted, i));
    for_each_arc (i, circuit, node) {
        const Moments *left = &tilted->spreads[circuit->arcs[i].left],
                      *right = &tilted->spreads[circuit->arcs[i].right];
        double below = left->bits + right->bits - top, share = below == 0 ? 1 : exp2(below),
               own = (double)left->mean + right->mean;

        total += share;
        mean += share * own;
        square += share * (own * own + left->variance + right->variance);
        host_tick(tilted->host, 5);
    }
    mean /= total;
    return (Moments){total == 1 ? top : top + log2(total), (float)mean,
                     (float)MAX(square / total - mean * mean, 0)};
}

/* Returns the root's. */
static Moments spread_of(Tilted *tilted, const Sum *watched)
{
    const Circuit *circuit = tilted->circuit;

    for (int element = 0; element < circuit->element_count; element++, host_tick(tilted->host, 4)) {
        Moments *spread = &tilted->spreads[element_node(element)];

        *spread = (Moments){0, watched ? (float)sum_weight(watched, element) : 0};
        for (int i = 0; i < tilted->sums.count; i++)
            spread->bits += tilted->tilts[i] * (double)sum_weight(&tilted->sums.at[i], element);
    }
    for (int node = first_inner_node(circuit); node < circuit->node_count; node++)
        tilted->spreads[node] = spread_of_node(tilted, node);
    return tilted->spreads[circuit->root];
}

static double total_weight(const Tilted *tilted, const Sum *sum)
{
    double total = 1;

    for (int element = 0; element < tilted->circuit->element_count; element++)
        total += fabs((double)sum_weight(sum, element));
    return total;
}

/*
 * Most draws are kept when the mean is at the nearer bound, or, if it is within the bounds anyway, with no
 * tilt. Newton's method, safeguarded by bisection.
 */
static void seek_tilt(Tilted *tilted, int number)
{
    const Sum *sum = &tilted->sums.at[number];
    double *tilt = &tilted->tilts[number], total = total_weight(tilted, sum);
    double high = MOST_BITS_OF_TILT / total, low = -high,
           longest_step = 3.0 * tilted->circuit->element_count / total;

    for (int pass = 1;; pass++) {
        Moments spread = spread_of(tilted, sum);
        double wanted = *tilt > 0   ? (double)sum->least
                        : *tilt < 0 ? (double)sum->most
                                    : MIN(MAX(spread.mean, (double)sum->least), (double)sum->most);
        double gap = wanted - spread.mean;

        if (gap * gap <= spread.variance / 2 || pass == MOST_PASSES)
            return;
        *(gap > 0 ? &low : &high) = *tilt;

        double next = *tilt + copysign(MIN(fabs(gap) / (M_LN2 * spread.variance), longest_step), gap);

        longest_step *= 1.5;
        next = next > low && next < high ? next : (low + high) / 2;
        *tilt = next * *tilt < 0 ? 0 : next;
    }
}

/*
 * Each arc gets at least its share of all but a few slots, so a path is at most a little less likely than its
 * odds say.
 */
static void deal_slots(Tilted *tilted)
{
    const Circuit *circuit = tilted->circuit;

    for (int node = first_inner_node(circuit); node < circuit->node_count; node++) {
        int arcs = circuit->first_arc[node + 1] - circuit->first_arc[node];
        double total = 0, to_deal = UINT32_MAX - 1.0 - arcs;
        uint32_t end = 0;

        if (arcs == 1)
            continue;
        for_each_arc (i, circuit, node)
            total += exp2(arc_bits(tilted, i) - tilted->spreads[node].bits);
        for_each_arc (i, circuit, node)
            tilted->slot_ends[i] = end +=
                (uint32_t)(exp2(arc_bits(tilted, i) - tilted->spreads[node].bits) / total * to_deal) + 1;
        host_tick(tilted->host, 8 * (int64_t)arcs);
    }
}

static double least_chance_bits(const Tilted *tilted)
{
    const Circuit *circuit = tilted->circuit;
    double bits = -tilted->spreads[circuit->root].bits, largest = circuit->element_count;
    double arcs = circuit->first_arc[circuit->node_count];

    for (int i = 0; i < tilted->sums.count; i++) {
        const Sum *sum = &tilted->sums.at[i];

        bits += tilted->tilts[i] * (double)(tilted->tilts[i] > 0 ? sum->least : sum->most);
        largest += fabs(tilted->tilts[i]) * total_weight(tilted, sum);
    }
    /* A node of k arcs holds back k + 2 slots, which is at most 2k since it has a choice. */
    return MIN(bits, 0) + log2(1 - MIN(2 * arcs / UINT32_MAX, 0.999)) -
           ERROR_PER_STEP * largest * (arcs + 1000);
}

Tilted *tilted_new(Host *host, const Circuit *circuit, Sums sums)
{
    assert(circuit->root != NODE_EMPTY);

    Tilted *tilted = NEW(host, Tilted);

    *tilted = (Tilted){host,
                       circuit,
                       sums,
                       NEW_ZEROED(host, double, sums.count),
                       NEW_ZEROED(host, Moments, circuit->node_count),
                       NEW_ARRAY(host, uint32_t, circuit->first_arc[circuit->node_count])};
    if (sums.count == 0)
        spread_of(tilted, NULL);
    /* One tilt moves the other sums, so with several each is sought again. */
    for (int round = 0; round < MIN(sums.count, 3); round++)
        for (int i = 0; i < sums.count; i++)
            seek_tilt(tilted, i);
    deal_slots(tilted);
    tilted->chance_bits = least_chance_bits(tilted);
    host_release(host, tilted->spreads);
    return tilted;
}

/* Returns `end` for a miss. */
static inline int draw_arc(Tilted *tilted, int first, int end)
{
    uint32_t slot = (uint32_t)random_word(tilted->random);
    int arc = first;

    for (int count = end - first + 1; count > 1; count -= count / 2)
        arc += tilted->slot_ends[arc + count / 2 - 1] <= slot ? count / 2 : 0;
    return arc;
}

/* The draw had a chance of product / 2^(32 × steps). It is kept with chance 2^chance_bits over that. */
static bool survives_toss(Tilted *tilted)
{
    Host *host = tilted->host;
    double whole_bits = floor(tilted->chance_bits) - 52;
    int64_t shift = (int64_t)whole_bits + (int64_t)SLOT_BITS * tilted->slots.count;

    natural_set(host, &tilted->product, 1);
    for (int i = 0; i < tilted->slots.count; i++)
        natural_multiply_word(host, &tilted->product, tilted->slots.at[i]);
    natural_set(host, &tilted->threshold, (uint64_t)exp2(tilted->chance_bits - whole_bits));
    natural_shift_left(host, shift > 0 ? &tilted->threshold : &tilted->product,
                       (int)MIN(llabs(shift), INT32_MAX));
    natural_draw_below(host, &tilted->drawn, limbs_of(&tilted->product), tilted->random);
    return limbs_compare(limbs_of(&tilted->drawn), limbs_of(&tilted->threshold)) < 0;
}

static void offer_set(Tilted *tilted, int64_t draws)
{
    Span set = span_of(&tilted->set);

    host_tick(tilted->host, 10 + (int64_t)set.count * tilted->sums.count);
    for (int i = 0; i < tilted->sums.count; i++)
        if (!sum_allows(&tilted->sums.at[i], set))
            return;
    if (tilted->judge && !tilted->judge->accepts(tilted->judge, set))
        return;
    for (; draws > 0; draws--)
        if (survives_toss(tilted))
            set_list_add(tilted->host, tilted->kept, set);
}

static inline int put_off(Tilted *tilted, int node, int pending)
{
    if (node >= first_inner_node(tilted->circuit)) {
        PUSH(tilted->host, tilted->pending, (Pending){node, pending});
        return tilted->pending.count - 1;
    }
    if (node != NODE_UNIT)
        PUSH(tilted->host, tilted->set, node - element_node(0));
    return pending;
}

/* The right factor comes first, because it is mostly the few elements that a step decides. */
static inline int take_arc(Tilted *tilted, int node, int arc, int pending)
{
    const Circuit *circuit = tilted->circuit;
    int first = circuit->first_arc[node];

    if (circuit->first_arc[node + 1] - first > 1)
        PUSH(tilted->host, tilted->slots,
             tilted->slot_ends[arc] - (arc > first ? tilted->slot_ends[arc - 1] : 0));
    host_tick(tilted->host, 5);
    return put_off(tilted, circuit->arcs[arc].right, put_off(tilted, circuit->arcs[arc].left, pending));
}

static void follow(Tilted *tilted, int pending, int64_t draws, int judged);

/*
 * Deals the draws out to the node's arcs, and follows all but the arc with the most, which it returns. Each
 * call thus gets at most half of the draws, so the depth of recursion is logarithmic.
 */
static int part_draws(Tilted *tilted, Pending at, int64_t *draws)
{
    int first = tilted->circuit->first_arc[at.node], end = tilted->circuit->first_arc[at.node + 1];
    int base = tilted->takers.count - first, most = first;
    int pending_count = tilted->pending.count, set_size = tilted->set.count, steps = tilted->slots.count;

    for (int arc = first; arc <= end; arc++)
        PUSH(tilted->host, tilted->takers, 0);
    for (int64_t left = *draws; left > 0; left--, host_tick(tilted->host, 1))
        tilted->takers.at[base + draw_arc(tilted, first, end)]++;
    for (int arc = first; arc < end; arc++, host_tick(tilted->host, 2))
        most = tilted->takers.at[base + arc] > tilted->takers.at[base + most] ? arc : most;
    for (int arc = first; arc < end; arc++) {
        if (arc == most || tilted->takers.at[base + arc] == 0)
            continue;
        follow(tilted, take_arc(tilted, at.node, arc, at.next), tilted->takers.at[base + arc], set_size);
        tilted->pending.count = pending_count;
        tilted->set.count = set_size;
        tilted->slots.count = steps;
    }
    *draws = tilted->takers.at[base + most];
    tilted->takers.count = base + first;
    return *draws ? most : end;
}

/* The judge has seen the first `judged` elements. */
static void follow(Tilted *tilted, int pending, int64_t draws, int judged)
{
    while (pending >= 0) {
        Pending at = tilted->pending.at[pending];
        int arc = tilted->circuit->first_arc[at.node], end = tilted->circuit->first_arc[at.node + 1];

        if (end - arc > 1) {
            if (tilted->judge && judged < tilted->set.count &&
                !tilted->judge->may_grow(tilted->judge, span_of(&tilted->set), judged))
                return;
            judged = tilted->set.count;
            if ((arc = draws == 1 ? draw_arc(tilted, arc, end) : part_draws(tilted, at, &draws)) == end)
                return;
        }
        pending = take_arc(tilted, at.node, arc, at.next);
    }
    offer_set(tilted, draws);
}

void tilted_draw(Tilted *tilted, Random *random, int64_t draws, SetJudge *judge, SetList *kept)
{
    tilted->random = random;
    tilted->judge = judge;
    tilted->kept = kept;
    tilted->set.count = tilted->slots.count = tilted->pending.count = 0;
    follow(tilted, put_off(tilted, tilted->circuit->root, -1), draws, 0);
}

double tilted_chance(const Tilted *tilted)
{
    return exp2(tilted->chance_bits);
}
