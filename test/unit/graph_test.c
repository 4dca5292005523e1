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

static Mask edges_across(const Graph *graph, Mask side)
{
    Mask crossing = 0;

    for (int edge = 0; edge < graph->edge_count; edge++)
        crossing |= ((side >> graph->edges[edge].source ^ side >> graph->edges[edge].target) & 1) << edge;
    return crossing;
}

static void cuts_match(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = any_graph(host, &random, seed % 11);
    int max_size = seed % 3 ? random_below(&random, 9) : INT32_MAX;
    Marks scratch = marks_new(host, graph->vertex_count);
    Ids found = {0}, expected = {0}, edges = {0};

    graph = seed % 2 ? with_parallels(host, &random, graph) : graph;

    Stream *cuts = small_minimal_cuts(host, graph, max_size);

    for (const Ids *side; (side = cuts->next(cuts));) {
        edges_leaving(host, graph, side, &scratch, &edges);
        CHECK(mask_of_ids(&edges) == edges_across(graph, mask_of_ids(side)));
        PUSH(host, found, (int64_t)mask_of_ids(side));
    }
    for (Mask near = 1; near <= all_of(graph); near++) {
        Mask component = part_of(graph, bits_through(graph->edge_count - 1), lowest_bit(near));

        if (near != component && lowest_bit(near) == lowest_bit(component) && is_connected(graph, near) &&
            is_connected(graph, component & ~near) && count_bits(edges_across(graph, near)) <= max_size)
            PUSH(host, expected, (int64_t)near);
    }
    CHECK(same_sets(host, found, expected));
}

/*
 * Sparse graphs, large enough for the search from the goals to take part. A cycle is found from each of its
 * edges.
 */
static void cycles_of_larger_graphs_match_their_paths(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = random_graph(host, &random, 90, seed % 2 ? 0.019 : 0.012);
    VECTOR(Edge) edges = {0};

    APPEND(host, edges, graph->edges, graph->edge_count);
    for (int spoke = 0; seed % 2 == 0 && spoke < 70; spoke++)
        PUSH(host, edges, (Edge){spoke, 80});
    graph = graph_from_edges(host, 90, edges.at, edges.count);
    Stream *cycles = chordless_cycles(host, graph, INT32_MAX);
    int64_t edges_on_cycles = 0, paths_around_edges = 0;
    Edge *others = NEW_ARRAY(host, Edge, graph->edge_count);

    for (const Ids *cycle; (cycle = cycles->next(cycles));) {
        edges_on_cycles += cycle->count;
        for (int i = 1; i < cycle->count; i++)
            CHECK(cycle->at[0] < cycle->at[i] &&
                  graph_find_edge(graph, (int)cycle->at[i - 1], (int)cycle->at[i]) >= 0);
        CHECK(cycle->at[1] < LAST(*cycle));
    }
    for (int edge = 0; edge < graph->edge_count; edge++) {
        MemoryMark mark = host_mark(host);

        memcpy(others, graph->edges, (size_t)graph->edge_count * sizeof *others);
        others[edge] = others[graph->edge_count - 1];

        /* Without a target, no step is held back by a search. */
        Stream *paths = chordless_paths(host, graph_from_edges(host, 90, others, graph->edge_count - 1),
                                        graph->edges[edge].source, -1, INT32_MAX);

        for (const Ids *path; (path = paths->next(paths));)
            paths_around_edges += LAST(*path) == graph->edges[edge].target;
        host_release_since(host, mark);
    }
    CHECK(edges_on_cycles == paths_around_edges);
}

/* Ticks stand for time, and are the same on every machine. */
static int64_t ticks_of_linear_jobs(Host *host, int shape, int size)
{
    Random random = random_seeded(1);
    VECTOR(Edge) edges = {0};

    for (int vertex = 1; vertex < size; vertex++) {
        int parents[] = {vertex - 1,           0,
                         (vertex - 1) / 2,     vertex < size / 2 ? vertex - 1 : vertex - size / 2,
                         (vertex - 1) / 2 * 2, 0};

        PUSH(host, edges, (Edge){parents[shape / 2], vertex});
        if (shape / 2 >= 4 && vertex % 2 == 0)
            PUSH(host, edges, (Edge){vertex - 1, vertex});
    }

    const Graph *graph = graph_from_edges(host, size, edges.at, edges.count);

    graph = shape % 2 ? shuffled_graph(host, &random, graph) : graph;

    int64_t start = host_all_ticks(host);
    Stream *jobs[] = {chordless_cycles(host, graph, INT32_MAX),
                      triangles(host, graph),
                      components_of(host, graph, NULL),
                      chordless_paths(host, graph, 1, size - 1, INT32_MAX),
                      geodesics(host, graph, 1, size - 1, INT32_MAX),
                      small_minimal_cuts(host, graph, shape / 2 >= 4)};

    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++)
        while (jobs[i]->next(jobs[i]))
            host_tick(host, 1);
    return host_all_ticks(host) - start;
}

/* A path, a star, a binary tree, a comb, a chain of triangles and a windmill; each in order and shuffled. */
static void linear_jobs_take_linear_time(Host *host, int seed)
{
    CHECK(ticks_of_linear_jobs(host, seed % 12, 20001) < 20 * ticks_of_linear_jobs(host, seed % 12, 2001));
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
    Ids packings = oracle_members(host, graph, "connected_packing", 0), finest = {0}, found = {0},
        refined = {0};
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
    Writer writer = writer_open(host);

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

    const Graph *built = graph_from_list(host, builder_finish(host, &builder, NULL));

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
    {"minimal cuts match brute force", cuts_match, 3000},
    {"chordless cycles of larger graphs match their paths", cycles_of_larger_graphs_match_their_paths, 20},
    {"linear jobs take linear time", linear_jobs_take_linear_time, 12},
    {"refinements and coarsenings match brute force", partitions_match, 6000},
    {"untidy rows give the same graph", untidy_rows_give_the_same_graph, 300},
    {"the degeneracy order takes least degrees", degeneracy_order_takes_least_degrees, 500},
    {0},
};
