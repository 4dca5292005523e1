#include "oracle.h"

#include "core/base/sort.h"
#include "core/graph/builder.h"
#include "harness.h"

typedef VECTOR(Edge) Edges;

int kind_count(void)
{
    int count = 0;

    while (all_kinds[count])
        count++;
    return count;
}

Graph *random_graph(Host *host, Random *random, int size, double density)
{
    Edges edges = {0};

    for (int a = 0; a < size; a++)
        for (int b = a + 1; b < size; b++)
            if (random_fraction(random) < density)
                PUSH(host, edges, (Edge){a, b});
    return graph_from_edges(host, size, edges.at, edges.count);
}

Graph *any_graph(Host *host, Random *random, int size)
{
    static const double densities[] = {0, 0.15, 0.2, 0.25, 0.3, 0.3, 0.35, 0.4, 0.5, 0.6, 0.8, 1};

    return random_graph(host, random, size,
                        densities[random_below(random, sizeof densities / sizeof *densities)]);
}

Graph *with_parallels(Host *host, Random *random, const Graph *graph)
{
    GraphBuilder builder = {.keeps_parallels = true};
    int count = graph->edge_count ? MIN(graph->edge_count + 1 + random_below(random, 4), 60) : 0;
    int *ids = ints_ascending(host, count);

    for (int i = 1; i < count; i++) {
        int other = random_below(random, i + 1);

        ids[i] = ids[other];
        ids[other] = i;
    }
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        builder_add(host, &builder, key_integer(vertex + 1), (Key){0}, (Key){0});
    for (int i = 0; i < count; i++) {
        Edge edge = graph->edges[i < graph->edge_count ? i : random_below(random, graph->edge_count)];

        builder_add(host, &builder, key_integer(edge.source + 1), key_integer(edge.target + 1),
                    key_integer(ids[i] + 1));
    }
    return graph_from_list(host, builder_finish(host, &builder, NULL));
}

Graph *narrow_graph(Host *host, Random *random, int size, int reach, double degree)
{
    VECTOR(Edge) edges = {0};

    for (int b = 1; b < size; b++)
        for (int a = MAX(b - reach, 0); a < b; a++)
            if (random_fraction(random) < degree / 2 / reach)
                PUSH(host, edges, (Edge){a, b});
    return graph_from_edges(host, size, edges.at, edges.count);
}

Graph *grid_graph(Host *host, int rows, int columns)
{
    Edges edges = {0};

    for (int vertex = 0; vertex < rows * columns; vertex++) {
        if (vertex % columns)
            PUSH(host, edges, (Edge){vertex - 1, vertex});
        if (vertex >= columns)
            PUSH(host, edges, (Edge){vertex - columns, vertex});
    }
    return graph_from_edges(host, rows * columns, edges.at, edges.count);
}

Graph *shuffled_graph(Host *host, Random *random, const Graph *graph)
{
    int *name = ints_ascending(host, graph->vertex_count);
    Edges edges = {0};

    for (int i = 1; i < graph->vertex_count; i++) {
        int other = random_below(random, i + 1);

        name[i] = name[other];
        name[other] = i;
    }
    for (int i = 0; i < graph->edge_count; i++)
        PUSH(host, edges, edge_between(name[graph->edges[i].source], name[graph->edges[i].target]));
    return graph_from_edges(host, graph->vertex_count, edges.at, edges.count);
}

Mask neighbors_in(const Graph *graph, int vertex)
{
    Mask neighbors = 0;

    for_each_neighbor (neighbor, graph, vertex)
        neighbors |= bit_at(neighbor);
    return neighbors;
}

int distance_within(const Graph *graph, Mask vertices, int source, int target)
{
    Mask reached = bit_at(source), before = 0;

    for (int distance = 0; reached != before; distance++) {
        if (reached & bit_at(target))
            return distance;
        before = reached;
        for_each_bit (vertex, before)
            reached |= neighbors_in(graph, vertex) & vertices;
    }
    return -1;
}

bool is_connected(const Graph *graph, Mask vertices)
{
    for_each_bit (vertex, vertices)
        if (distance_within(graph, vertices, lowest_bit(vertices), vertex) < 0)
            return false;
    return true;
}

static bool degrees_within(const Graph *graph, Mask vertices, int least, int most)
{
    for_each_bit (vertex, vertices) {
        int degree = count_bits(neighbors_in(graph, vertex) & vertices);

        if (degree < least || degree > most)
            return false;
    }
    return true;
}

bool induces_cycle(const Graph *graph, Mask vertices)
{
    return vertices && degrees_within(graph, vertices, 2, 2) && is_connected(graph, vertices);
}

bool induces_path(const Graph *graph, Mask vertices)
{
    return vertices && degrees_within(graph, vertices, 1, 2) && !degrees_within(graph, vertices, 2, 2) &&
           is_connected(graph, vertices);
}

Mask part_of(const Graph *graph, Mask edges, int vertex)
{
    Mask part = bit_at(vertex);

    for (Mask before = 0; part != before;) {
        before = part;
        for_each_bit (edge, edges)
            if (part & (bit_at(graph->edges[edge].source) | bit_at(graph->edges[edge].target)))
                part |= bit_at(graph->edges[edge].source) | bit_at(graph->edges[edge].target);
    }
    return part;
}

static bool is(const char *kind, const char *name)
{
    return strcmp(kind, name) == 0;
}

static Mask ends_of(const Graph *graph, Mask path)
{
    Mask ends = 0;

    for_each_bit (vertex, path)
        ends |= count_bits(neighbors_in(graph, vertex) & path) == 1 ? bit_at(vertex) : 0;
    return ends;
}

/* Whether a shape, which is a chordless path or cycle, shows that a set is not of the kind. */
static bool refutes(const Graph *graph, const char *kind, Mask shape, Mask set)
{
    Mask ends = ends_of(graph, shape);
    int size = count_bits(shape);

    if (!ends)
        return is_subset(shape, set) &&
               (is(kind, "forest") || (is(kind, "chordal") && size > 3) ||
                (is(kind, "bipartite") && size % 2) || (is(kind, "triangle_free") && size == 3));
    return is_subset(ends, set) && !is_subset(shape, set) &&
           (is(kind, "monophonic_convex") ||
            distance_within(graph, ~(Mask)0, lowest_bit(ends), highest_bit(ends)) == size - 1);
}

static bool is_metric(const Graph *graph, Mask set)
{
    for_each_bit (a, set)
        for_each_bit (b, set)
            if (distance_within(graph, set, a, b) != distance_within(graph, ~(Mask)0, a, b))
                return false;
    return is_connected(graph, set);
}

static bool is_member(const Graph *graph, const char *kind, const Ids *shapes, Mask set)
{
    static const struct {
        const char *kind;
        int least, most;
    } by_degree[] = {{"chordless", 0, 2},
                     {"dissociation", 0, 1},
                     {"induced_matching", 1, 1},
                     {"disjoint_cycles", 2, 2},
                     {"independent", 0, 0}};

    for (size_t i = 0; i < sizeof by_degree / sizeof *by_degree; i++)
        if (is(kind, by_degree[i].kind))
            return degrees_within(graph, set, by_degree[i].least, by_degree[i].most);
    if (is(kind, "clique"))
        return degrees_within(graph, set, count_bits(set) - 1, 64);
    if (is(kind, "connected"))
        return is_connected(graph, set);
    if (is(kind, "metric"))
        return is_metric(graph, set);
    for (int i = 0; i < shapes->count; i++)
        if (refutes(graph, kind, (Mask)shapes->at[i], set))
            return false;
    return true;
}

static bool covers(const Graph *graph, const char *kind, Mask terminals, Mask set)
{
    if (is(kind, "linking_vertices")) {
        for_each_bit (terminal, terminals)
            if (distance_within(graph, set, lowest_bit(terminals), terminal) < 0)
                return false;
        return is_subset(terminals, set);
    }
    for_each_bit (vertex, bits_through(graph->vertex_count - 1) & ~set)
        if (is(kind, "dominating") ? !(neighbors_in(graph, vertex) & set)
                                   : !is_subset(neighbors_in(graph, vertex), set))
            return false;
    return true;
}

/* What some edges make of all the vertices. */
typedef struct Shape {
    Mask with_degree[4]; /* the last is three or more */
    int components;
    bool has_one_terminal_each;
} Shape;

static Shape shape_of(const Graph *graph, Mask terminals, Mask edges)
{
    Shape shape = {.has_one_terminal_each = true};

    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        Mask part = part_of(graph, edges, vertex);
        int degree = 0;

        for_each_bit (edge, edges)
            degree += graph->edges[edge].source == vertex || graph->edges[edge].target == vertex;
        shape.with_degree[MIN(degree, 3)] |= bit_at(vertex);
        shape.components += lowest_bit(part) == vertex;
        shape.has_one_terminal_each &= count_bits(part & terminals) == 1;
    }
    return shape;
}

static bool joins(const Graph *graph, Mask edges, Mask vertices)
{
    return !vertices || is_subset(vertices, part_of(graph, edges, lowest_bit(vertices)));
}

static bool edges_are(const Graph *graph, const char *kind, Mask terminals, Mask edges)
{
    Shape shape = shape_of(graph, terminals, edges);
    Mask all = bits_through(graph->vertex_count - 1), touched = all & ~shape.with_degree[0];
    bool is_forest = count_bits(edges) + shape.components == graph->vertex_count;
    bool is_one_piece = joins(graph, edges, touched | terminals);

    if (strstr(kind, "matching"))
        return shape.with_degree[1] == (is(kind, "matching") ? touched : all);
    if (is(kind, "simple_path"))
        return count_bits(shape.with_degree[1]) == 2 && is_subset(terminals, shape.with_degree[1]) &&
               !shape.with_degree[3] && is_one_piece;
    if (is(kind, "simple_cycle"))
        return edges && shape.with_degree[2] == touched && is_one_piece;
    if (is(kind, "spanning_tree"))
        return is_forest && shape.components == 1;
    if (is(kind, "spanning_forest"))
        return is_forest && (!terminals || shape.has_one_terminal_each);
    if (is(kind, "steiner_tree"))
        return is_forest && is_one_piece;
    CHECK(is(kind, "linking_edges"));
    return joins(graph, edges, terminals ? terminals : all);
}

/* Adds each way to part the `left` vertices, on top of the `edges` of the parts so far. */
static void add_packings(Host *host, const Graph *graph, const char *part_kind, Mask left, Mask edges,
                         Ids *members)
{
    if (!left)
        PUSH(host, *members, (int64_t)edges);
    for (Mask part = left; part; part = (part - 1) & left) {
        Mask inside = 0;

        if (!(part & bit_at(lowest_bit(left))) || !is_member(graph, part_kind, &(Ids){0}, part))
            continue;
        for (int edge = 0; edge < graph->edge_count; edge++)
            inside |= is_subset(bit_at(graph->edges[edge].source) | bit_at(graph->edges[edge].target), part)
                          ? bit_at(edge)
                          : 0;
        add_packings(host, graph, part_kind, left & ~part, edges | inside, members);
    }
}

Ids oracle_members(Host *host, const Graph *graph, const char *kind, Mask terminals)
{
    Mask all = bits_through(graph->vertex_count - 1);
    Ids members = {0}, shapes = {0};

    if (strstr(kind, "_packing")) {
        add_packings(host, graph, is(kind, "connected_packing") ? "connected" : "clique", all, 0, &members);
        sort_ids(host, members.at, members.count);
        return members;
    }
    if (kind_find(kind)->elements == ELEMENTS_EDGES) {
        for (Mask set = 0; set < bit_at(graph->edge_count); set++)
            if (edges_are(graph, kind, terminals, set))
                PUSH(host, members, (int64_t)set);
        return members;
    }
    for (Mask set = 0; set <= all; set++)
        if (strstr(kind, "convex") ? induces_path(graph, set) : induces_cycle(graph, set))
            PUSH(host, shapes, (int64_t)set);
    for (Mask set = 0; set <= all; set++)
        if (is(kind, "dominating") || is(kind, "vertex_cover") || is(kind, "linking_vertices")
                ? covers(graph, kind, terminals, set)
                : is_member(graph, kind, &shapes, set))
            PUSH(host, members, (int64_t)set);
    return members;
}

Ids oracle_row_sets(Host *host, const Row *row)
{
    Ids sets = {0};

    PUSH(host, sets, 0);
    for (int i = 0; i < row->blocks.count; i++) {
        RowBlock block = row->blocks.at[i];
        Mask list = mask_of_ids(&(Ids){row->elements.at + block.first, block.size, 0});
        Mask guard = block.guard ? bit_at((int)block.guard_element) : 0, choice = 0;
        Ids longer = {0};

        do {
            int count = count_bits(choice & list);
            bool applies = !guard || (block.guard == GUARD_PRESENT) == ((choice & guard) != 0);

            if (!applies ||
                (count >= block.quota.least && count <= block.quota.most && count != block.quota.gap))
                for (int j = 0; j < sets.count; j++)
                    PUSH(host, longer, sets.at[j] | (int64_t)choice);
            choice = (choice - (list | guard)) & (list | guard);
        } while (choice);
        host_release(host, sets.at);
        sets = longer;
    }
    sort_ids(host, sets.at, sets.count);
    return sets;
}

Mask mask_of_ids(const Ids *ids)
{
    Mask mask = 0;

    for (int i = 0; i < ids->count; i++) {
        CHECK(ids->at[i] >= 0 && ids->at[i] < 64 && !(mask & bit_at((int)ids->at[i])));
        mask |= bit_at((int)ids->at[i]);
    }
    return mask;
}

Ids ids_of_mask(Host *host, Mask mask)
{
    Ids ids = {0};

    for_each_bit (place, mask)
        PUSH(host, ids, place);
    return ids;
}

bool same_sets(Host *host, Ids found, Ids expected)
{
    sort_ids(host, found.at, found.count);
    return found.count == expected.count &&
           (found.count == 0 || memcmp(found.at, expected.at, (size_t)found.count * sizeof *found.at) == 0);
}
