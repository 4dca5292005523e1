/* Separators, and cuts between two vertices, against brute force. */
#include "core/graph/cuts.h"

#include "cases.h"
#include "directed_oracle.h"
#include "harness.h"
#include "logic_cases.h"

static Mask reached_from(const Graph *graph, int source, Mask lost_vertices, Mask lost_edges)
{
    Mask reached = bit_at(source);

    for (Mask before = 0; before != reached;) {
        before = reached;
        for (int edge = 0; edge < graph->edge_count; edge++) {
            Edge ends = graph_oriented(graph, edge);
            Mask both = bit_at(ends.source) | bit_at(ends.target);

            if (!(lost_edges & bit_at(edge)) && (reached & (graph->is_directed ? bit_at(ends.source) : both)))
                reached |= both & ~lost_vertices;
        }
    }
    return reached;
}

static const Graph *graph_of_seed(Host *host, Random *random, int seed, int size)
{
    const Graph *graph = any_graph(host, random, size);

    graph = seed % 5 == 0 ? with_parallels(host, random, graph) : graph;
    return seed % 4 == 0               ? oriented_graph(host, random, graph, 0.7)
           : seed % 4 == 1 && seed % 5 ? two_way_graph(host, random, graph, 0.7)
                                       : graph;
}

static Ids minimal_up_to(Host *host, Ids sets, int max_size)
{
    Ids minimal = extremes_of(host, sets, false);

    KEEP_IF(minimal, set, count_bits(set) <= max_size);
    return minimal;
}

static int any_bound(Random *random)
{
    return random_below(random, 3) ? random_below(random, 6) : INT32_MAX;
}

static void separators_of_two_match(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    int size = 2 + seed % 7, max_size = any_bound(&random), source = random_below(&random, size);
    int target = (source + 1 + random_below(&random, size - 1)) % size;
    const Graph *graph = graph_of_seed(host, &random, seed, size);
    Ids parting = {0};

    for (Mask set = 0; set < bit_at(size); set++)
        if (!(set & (bit_at(source) | bit_at(target))) &&
            !(reached_from(graph, source, set, 0) & bit_at(target)))
            PUSH(host, parting, (int64_t)set);
    CHECK(same_sets(host, masks_of_stream(host, separators_between(host, graph, max_size, source, target)),
                    minimal_up_to(host, parting, max_size)));
}

static void separators_match(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    int size = seed % 11, max_size = any_bound(&random);
    const Graph *graph = any_graph(host, &random, size);
    Ids parting = {0};

    for (Mask set = 1; set < bit_at(size); set++) {
        Mask rest = reached_from(graph, lowest_bit(set), 0, 0) & ~set;

        if (rest && reached_from(graph, lowest_bit(rest), set, 0) != rest)
            PUSH(host, parting, (int64_t)set);
    }
    CHECK(same_sets(host, masks_of_stream(host, separators(host, graph, max_size)),
                    minimal_up_to(host, parting, max_size)));
}

static void cuts_of_two_match(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    int size = 2 + seed % 7, max_size = any_bound(&random), source = random_below(&random, size);
    int target = (source + 1 + random_below(&random, size - 1)) % size;
    const Graph *graph;
    Ids parting = {0}, found = {0}, edges = {0};
    Marks scratch = marks_new(host, size);

    do
        graph = graph_of_seed(host, &random, seed, size);
    while (graph->edge_count > MOST_TRIED);
    for (Mask set = 0; set < bit_at(graph->edge_count); set++)
        if (!(reached_from(graph, source, 0, set) & bit_at(target)))
            PUSH(host, parting, (int64_t)set);
    Stream *sides = minimal_cuts_between(host, graph, max_size, source, target);

    for (const Ids *side; (side = sides->next(sides));) {
        edges_leaving(host, graph, side, &scratch, &edges);
        CHECK(mask_of_ids(side) ==
              reached_from(graph, graph->is_directed ? source : lowest_bit(reached_from(graph, source, 0, 0)),
                           0, mask_of_ids(&edges)));
        PUSH(host, found, (int64_t)mask_of_ids(&edges));
    }
    Ids expected = minimal_up_to(host, parting, max_size);

    KEEP_IF(expected, set, set != 0);
    CHECK(same_sets(host, found, expected));
}

const Test separator_tests[] = {
    {"separators of two vertices match brute force", separators_of_two_match, 4000},
    {"separators of components match brute force", separators_match, 2500},
    {"cuts between two vertices match brute force", cuts_of_two_match, 1500},
    {0},
};
