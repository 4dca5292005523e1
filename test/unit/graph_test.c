/* Paths, cycles, cuts and partitions against brute force, and graphs from untidy rows. */
#include "core/base/sort.h"
#include "core/graph/builder.h"
#include "core/graph/cuts.h"
#include "core/graph/graph_io.h"
#include "core/graph/partitions.h"
#include "core/graph/paths.h"
#include "harness.h"
#include "oracle.h"

static Mask all_of(const Graph *graph)
{
    return bits_through(graph->vertex_count - 1);
}

/* Also checks that each is in path order, and has the ends that were asked for. */
static Ids walks_of(Host *host, const Graph *graph, Stream *stream, int source, int target)
{
    Ids found = {0};

    for (const Ids *walk; (walk = stream->next(stream));) {
        for (int i = 1; i < walk->count; i++)
            CHECK(neighbors_in(graph, (int)walk->at[i - 1]) & bit_at((int)walk->at[i]));
        CHECK((source < 0 || walk->at[0] == source) && (target < 0 || LAST(*walk) == target));
        PUSH(host, found, (int64_t)mask_of_ids(walk));
    }
    return found;
}

static void paths_match(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = any_graph(host, &random, 1 + seed % 10);
    int source = seed % 3 ? random_below(&random, graph->vertex_count) : -1;
    int target = random_below(&random, 3) ? random_below(&random, graph->vertex_count) : -1;
    int max_length = random_below(&random, 2) ? random_below(&random, 6) : UNBOUNDED;
    Ids chordless = {0}, shortest = {0};

    for (Mask set = 0; set <= all_of(graph) && (source < 0 || source != target); set++) {
        Mask ends = 0;

        for_each_bit (vertex, set)
            ends |= count_bits(neighbors_in(graph, vertex) & set) == 1 ? bit_at(vertex) : 0;
        if (!induces_path(graph, set) || count_bits(set) - 1 > max_length ||
            (source >= 0 && !(ends & bit_at(source))) || (target >= 0 && !(ends & bit_at(target))))
            continue;
        PUSH(host, chordless, (int64_t)set);
        if (distance_within(graph, all_of(graph), lowest_bit(ends), highest_bit(ends)) == count_bits(set) - 1)
            PUSH(host, shortest, (int64_t)set);
    }
    CHECK(same_sets(
        host, walks_of(host, graph, chordless_paths(host, graph, source, target, max_length), source, target),
        chordless));
    CHECK(same_sets(host,
                    walks_of(host, graph, geodesics(host, graph, source, target, max_length), source, target),
                    shortest));
}

static void cycles_match(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = any_graph(host, &random, seed % 12);
    int max_length = random_below(&random, 2) ? random_below(&random, 7) : UNBOUNDED;
    Ids cycles = {0}, short_cycles = {0};

    for (Mask set = 0; set <= all_of(graph); set++) {
        if (count_bits(set) <= max_length && induces_cycle(graph, set))
            PUSH(host, cycles, (int64_t)set);
        if (count_bits(set) == 3 && induces_cycle(graph, set))
            PUSH(host, short_cycles, (int64_t)set);
    }
    CHECK(same_sets(host, walks_of(host, graph, chordless_cycles(host, graph, max_length), -1, -1), cycles));
    CHECK(same_sets(host, walks_of(host, graph, triangles(host, graph), -1, -1), short_cycles));
}

static void cuts_match(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = any_graph(host, &random, seed % 11);
    Stream *cuts = minimal_cuts(host, graph);
    Ids found = {0}, expected = {0};

    for (const Ids *side; (side = cuts->next(cuts));) {
        Mask near = mask_of_ids(side), crossing = 0;

        for (int edge = 0; edge < graph->edge_count; edge++)
            crossing |= ((near >> graph->edges[edge].source ^ near >> graph->edges[edge].target) & 1) << edge;
        CHECK(mask_of_ids(minimal_cut_edges(cuts)) == crossing);
        PUSH(host, found, (int64_t)near);
    }
    for (Mask near = 1; near <= all_of(graph); near++) {
        Mask component = part_of(graph, bits_through(graph->edge_count - 1), lowest_bit(near));

        if (near != component && lowest_bit(near) == lowest_bit(component) && is_connected(graph, near) &&
            is_connected(graph, component & ~near))
            PUSH(host, expected, (int64_t)near);
    }
    CHECK(same_sets(host, found, expected));
}

/* Whether each part of the packing lies within a part of the partition, or the other way round. */
static bool is_ordered(const Graph *graph, Mask packing, const int *part, bool packing_is_finer)
{
    for (int a = 0; a < graph->vertex_count; a++) {
        Mask together = part_of(graph, packing, a);

        for (int b = 0; b < a; b++)
            if ((part[a] == part[b]) != packing_is_finer && ((together & bit_at(b)) != 0) == packing_is_finer)
                return false;
    }
    return true;
}

static void partitions_match(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    /* Long ways round, between the pieces of a few parts, give coarsenings that are nearly finest. */
    bool is_sparse = seed % 3 > 0;
    const Graph *graph =
        is_sparse ? random_graph(host, &random, 8, 0.35) : any_graph(host, &random, seed % 8);
    Ids packings = oracle_members(host, graph, "connected_packing"), finest = {0}, found = {0}, refined = {0};
    Mask coarsest_finer = 0;
    int part[8];

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        part[vertex] = is_sparse ? vertex % 6 : random_below(&random, graph->vertex_count);
    for (int i = 0; i < packings.count; i++) {
        Mask packing = (Mask)packings.at[i];
        bool is_finest = is_ordered(graph, packing, part, false);

        coarsest_finer |= is_ordered(graph, packing, part, true) ? packing : 0;
        for (int j = 0; j < finest.count; j++)
            is_finest = is_finest && !is_subset((Mask)finest.at[j], packing);
        if (is_finest)
            PUSH(host, finest, (int64_t)packing);
    }
    partition_refinement(host, graph, part, &refined);
    CHECK(mask_of_ids(&refined) == coarsest_finer);

    Stream *coarsenings = partition_coarsenings(host, graph, part);

    for (const Ids *packing; (packing = coarsenings->next(coarsenings));)
        PUSH(host, found, (int64_t)mask_of_ids(packing));
    CHECK(same_sets(host, found, finest));
}

static char *text_of(Host *host, const Graph *graph)
{
    Text text = {.host = host};

    graph_print(&text, graph);
    return text_string(&text);
}

/* Rows in a random order, reversed, repeated, as loops, with NULLs, and as text with spaces. */
static void untidy_rows_give_the_same_graph(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = any_graph(host, &random, seed % 40);
    GraphBuilder builder = {0};
    int rows = graph->vertex_count + 2 * graph->edge_count, *order = ints_ascending(host, rows);
    int64_t *luck = NEW_ARRAY(host, int64_t, rows);
    Writer writer = {.host = host};

    for (int i = 0; i < rows; i++)
        luck[i] = (int64_t)random_word(&random);
    sort_by_key(host, order, rows, luck);
    for (int i = 0; i < rows; i++) {
        int vertex = order[i] - 2 * graph->edge_count;
        Edge edge = vertex >= 0 ? (Edge){vertex, vertex} : graph->edges[order[i] / 2];
        Key a =
            seed % 2 ? key_text(text_printf(host, " 0%d", edge.source + 1)) : key_integer(edge.source + 1);
        Key b = vertex > 0 && vertex % 2 ? key_text("  ") : key_integer(edge.target + 1);

        builder_add(host, &builder, order[i] % 2 ? a : b, order[i] % 2 ? b : a, (Key){0});
    }

    const Graph *built = graph_from_list(host, builder_finish(host, &builder));

    write_unsigned(&writer, WIRE_VERSION);
    edge_list_write(&writer, edge_list_of_graph(host, graph_parse(host, text_of(host, built))));
    CHECK(graph_same_edges(graph_unpack(host, writer.bytes.at, (size_t)writer.bytes.count), graph));
}

static void degeneracy_order_takes_least_degrees(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = any_graph(host, &random, seed % 30);
    const int *order = graph_degeneracy_order(host, graph);
    Mask left = all_of(graph);
    int degeneracy = 0;

    for (int i = 0; i < graph->vertex_count; i++) {
        int least = 64;

        for_each_bit (vertex, left)
            least = MIN(least, count_bits(neighbors_in(graph, vertex) & left));
        degeneracy = MAX(degeneracy, least);
        CHECK((left & bit_at(order[i])) && count_bits(neighbors_in(graph, order[i]) & left) <= degeneracy);
        left &= ~bit_at(order[i]);
    }
}

const Test graph_tests[] = {
    {"chordless paths and geodesics match brute force", paths_match, 4000},
    {"chordless cycles and triangles match brute force", cycles_match, 2000},
    {"minimal cuts match brute force", cuts_match, 1000},
    {"refinements and coarsenings match brute force", partitions_match, 6000},
    {"untidy rows give the same graph", untidy_rows_give_the_same_graph, 300},
    {"the degeneracy order takes least degrees", degeneracy_order_takes_least_degrees, 500},
    {0},
};
