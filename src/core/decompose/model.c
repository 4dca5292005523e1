/*
 * The cost model: a table's states are estimated as choices × details, both worked out in bits. The formulas
 * and their constants are rough, and only guide the search for a tree.
 */
#include <math.h>

#include "core/decompose/orders.h"

#define EDGE_CHOICES 2.0 /* that a state usually has left among the edges of a vertex */
#define MOST_RELIEF 0.45
#define RELIEF_PER_CROWDING 0.55
#define BITS_OF_PARTED_PAIR 0.35
#define BITS_OF_PRESENT_EDGE 0.3

/* Adds what is fixed of a vertex, or between it and some others. */
static FixedCount with_vertex(const Growth *growth, FixedCount fixed, int vertex, const int *others,
                              int count)
{
    if (growth->fixed_vertices) {
        fixed.absent += growth->fixed_vertices[vertex] == FIXED_ABSENT;
        fixed.present += growth->fixed_vertices[vertex] == FIXED_PRESENT;
    }
    for (int present = 0; present <= 1; present++) {
        const Graph *edges = growth->fixed_edges[present];

        for (int i = 0; edges && graph_degree(edges, vertex) > 0 && i < count; i++)
            *(present ? &fixed.present : &fixed.absent) += graph_find_edge(edges, vertex, others[i]) >= 0;
    }
    return fixed;
}

FixedCount model_fixed_in(const Growth *growth, const int *scope, int size)
{
    FixedCount fixed = {0};

    for (int i = 0; (growth->fixed_vertices || growth->fixed_edges[0]) && i < size; i++)
        fixed = with_vertex(growth, fixed, scope[i], scope, i);
    return fixed;
}

static double bits_of_choices(const Growth *growth, int size, int edges)
{
    /* Close to the logarithm of the Bell numbers, for the sizes that matter. */
    double bits = growth->is_packing ? size * (0.62 * log2(size + 1.0) - 0.45) : size;

    if (growth->parts_are_cliques && size > 1)
        bits *= sqrt(2.0 * edges / size / (size - 1));
    if (growth->most_present > 0 && growth->most_present < size)
        bits = MIN(bits, growth->most_present * log2(2.0 * size / growth->most_present));
    if (growth->most_parts > 0)
        bits = MIN(bits, size * log2(growth->most_parts));
    /* Each further edge takes less, since edges overlap in what they forbid. */
    return bits / (1 + growth->choice_relief * edges / size);
}

double model_choices(const Growth *growth, int vertex, int degree, const int *scope, TableShape table)
{
    if (growth->has_no_choice)
        return EDGE_CHOICES;

    FixedCount fixed = with_vertex(growth, table.fixed, vertex, scope, table.scope_size);
    int size = table.scope_size + 1, edges = table.scope_edges + degree;

    if (fixed.absent + fixed.present == 0)
        return exp2(bits_of_choices(growth, size, edges));
    if (!growth->is_packing)
        return exp2(bits_of_choices(growth, size, edges) * (size - fixed.absent - fixed.present) / size);

    /* The ends of a present edge choose as one. */
    int units = MAX(size - fixed.present, 1);
    double bits = bits_of_choices(growth, units, edges * units * (units - 1) / (size * (size - 1)));

    return exp2(MAX(bits - BITS_OF_PARTED_PAIR * fixed.absent, 0));
}

/*
 * What the fixed elements add to the bits of details. In a subset, a slot has details on one side only,
 * present or absent; the other side is *plain*. With d details on average, it has 1 on the plain side and 2d
 * - 1 on the other. So fixing it multiplies the details by 1 / d or by 2 - 1 / d.
 */
static double bits_of_fixed(const Growth *growth, TableShape table, double bits)
{
    double each = bits / table.scope_size;
    int plain = growth->details_the_absent ? table.fixed.present : table.fixed.absent;

    if (growth->has_no_choice)
        return -MIN(BITS_OF_PRESENT_EDGE, each) * table.fixed.present;
    if (growth->is_packing)
        return 0;
    return (table.fixed.absent + table.fixed.present - plain) * log2(2 - exp2(-each)) - plain * each;
}

/* Details record what happened in the subtree, so its number of vertices caps them. */
double model_details(const Growth *growth, TableShape table)
{
    double bits = growth->detail * table.scope_size, relief = growth->detail_relief * table.scope_edges;
    double most =
        table.forgotten * (growth->is_packing || growth->has_no_choice ? 2.0 + growth->crowding : 0.8);

    /*
     * The edges of a dense scope do not keep a route from any of its vertices, as those of a planar one do.
     */
    bits -= growth->has_no_choice
                ? MIN(relief, MOST_RELIEF * bits) * MAX(1 - RELIEF_PER_CROWDING * growth->crowding, -0.5)
                : relief;
    if (growth->most_present > 0)
        bits = MIN(bits, growth->detail * growth->most_present);
    bits = MIN(MAX(bits, 0), most);

    double all = MIN(bits + growth->detail_floor, most);

    if (table.fixed.absent + table.fixed.present > 0)
        all += bits_of_fixed(growth, table, bits);
    return all <= 0 ? 1 : exp2(all);
}
