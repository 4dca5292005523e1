/* The Markov chain against the exact distribution of plans, which is found by brute force. */
#include <math.h>

#include "cases.h"
#include "harness.h"
#include "oracle.h"

#include "core/conditions/parts.h"
#include "core/kinds/packings/ensemble.h"
#include "core/kinds/registry.h"

enum {
    PLANS = 20000
};

/* By deletion and contraction: the ways to go on from `chosen` to a spanning tree of each part. */
static double forests_within(const Graph *graph, Mask chosen, Mask left, int missing)
{
    if (missing == 0 || count_bits(left) < missing)
        return missing == 0;

    int edge = lowest_bit(left);
    bool closes = part_of(graph, chosen, graph->edges[edge].source) >> graph->edges[edge].target & 1;

    return forests_within(graph, chosen, left & (left - 1), missing) +
           (closes ? 0 : forests_within(graph, chosen | bit_at(edge), left & (left - 1), missing - 1));
}

static bool keeps_bounds(const Family *family, Mask edges)
{
    for (int i = 0; i < family_part_bounds(family).count; i++) {
        const PartBounds *bounds = &family_part_bounds(family).at[i];
        int parts = 0;

        for (int vertex = 0; vertex < family->graph->vertex_count; vertex++) {
            Mask part = part_of(family->graph, edges, vertex);
            Amount weight = 0;

            for_each_bit (each, part)
                weight += part_weight(bounds, each);
            if (weight < bounds->min_weight || weight > bounds->max_weight)
                return false;
            parts += lowest_bit(part) == vertex;
        }
        if (parts < bounds->min_parts || parts > bounds->max_parts)
            return false;
    }
    return true;
}

static FamilyCase plans_case(Host *host, int seed, const Graph *graph, int parts, double tolerance)
{
    FamilyCase made = {family_of_graph(host, graph, &connected_packing_kind),
                       oracle_members(host, graph, "connected_packing", 0), random_seeded((uint64_t)seed)};
    Amount *weights = NEW_ARRAY(host, Amount, graph->vertex_count);
    double mean = 0;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        mean += (double)(weights[vertex] = 5 + random_below(&made.random, 5)) / parts;
    family_bound_parts(host, made.family,
                       (PartBounds){parts, parts, (Amount)(mean * (1 - tolerance)),
                                    (Amount)(mean * (1 + tolerance)), weights});
    if (seed % 3)
        family_group(host, made.family, (Span){(int[]){0, graph->vertex_count / 2}, 2}, seed % 3 == 1);
    announce(host, seed, made.family);
    KEEP_IF(made.members, set, keeps_bounds(made.family, set));
    return made;
}

/* With two parts, every plan is one step from every other; with three, the tolerance is wide. */
static void plans_follow_their_spanning_trees(Host *host, int seed)
{
    const Graph *graph = grid_graph(host, 3, 3);
    int parts = 2 + seed / 3 % 2;
    FamilyCase made = plans_case(host, seed, graph, parts, parts == 2 ? 0.3 : 0.7);
    Stream *plans = family_ensemble(host, made.family, (uint64_t)seed);
    double *trees = NEW_ARRAY(host, double, made.members.count), total = 0, statistic = 0;
    int count = made.members.count, *hits = NEW_ZEROED(host, int, count);

    for (int i = 0; i < count; i++)
        total += trees[i] = forests_within(graph, 0, (Mask)made.members.at[i], graph->vertex_count - parts);
    for (int i = 0; i < PLANS; i++) {
        int place = ids_find(made.members.at, count, (int64_t)mask_of_ids(plans->next(plans)));

        CHECK(place >= 0);
        hits[place]++;
    }
    for (int i = 0; i < count; i++)
        statistic += pow(hits[i] - PLANS * trees[i] / total, 2) / (PLANS * trees[i] / total);
    /* Successive plans are not quite independent. */
    CHECK(statistic < 2 * (count + 6 * sqrt(2.0 * count) + 20));
}

/* A graph with islands is refused unless the bounds say how many parts each gets. */
static void a_plan_is_found_if_there_is_one(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = random_graph(host, &random, 2 + seed % 5, 0.5);

    graph = seed % 4 == 0 && graph->edge_count < 5 ? with_parallels(host, &random, graph) : graph;

    int parts = 1 + random_below(&random, 3), components = 0;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        components += lowest_bit(part_of(graph, bit_at(graph->edge_count) - 1, vertex)) == vertex;
    if (components > 1 && parts > components)
        return;

    FamilyCase made = plans_case(host, seed, graph, parts, 0.4);
    Stream *plans = family_ensemble(host, made.family, (uint64_t)seed);

    CHECK(made.members.count > 0 || !plans->next(plans));
    for (int i = 0; i < 20 && made.members.count > 0; i++)
        CHECK(ids_find(made.members.at, made.members.count, (int64_t)mask_of_ids(plans->next(plans))) >= 0);
}

const Test ensemble_tests[] = {
    {"an ensemble follows the spanning trees of its parts", plans_follow_their_spanning_trees, 12},
    {"an ensemble finds a plan if there is one", a_plan_is_found_if_there_is_one, 100},
    {0},
};
