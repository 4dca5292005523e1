/*
 * Connected sets counted from graphlet orbits, without listing them, in the manner of ORCA (Hocevar and
 * Demsar) and ESCAPE (Pinar, Seshadhri and Vishal). Those find the count of every orbit; only one linear
 * combination is wanted here, so each count is added to it as soon as it is known.
 *
 * Whether a set is connected is, by inclusion and exclusion over its edges, a signed sum over its connected
 * spanning subgraphs; and the copies of those are a signed sum of homomorphism counts. So the number of
 * connected sets at a vertex is a fixed combination of the *terms* below.
 *
 * scripts/five_sets.py derives the factors. It defines each term as a rooted pattern, counts it by brute
 * force on all 74 connected rooted graphs of up to five vertices, and solves that linear system exactly.
 * After a change to the terms, change their definitions there and paste in the tables that it prints;
 * test/t/test_five_sets.py fails while the two differ.
 */
#include "core/kinds/connected/five_sets.h"

#include <math.h>

/* The terms, by how each is counted. The first five are each a range, by Shape. */
enum {
    OWN = 0,
    WITH_LEAF = OWN + SHAPES,         /* a shape at the vertex, and one more edge there */
    BEYOND_EDGE = WITH_LEAF + SHAPES, /* a shape at a neighbor */
    CONE_APEX = BEYOND_EDGE + SHAPES, /* a shape among the vertex's neighbors */
    CONE_BASE = CONE_APEX + SHAPES,   /* a shape at the vertex, among the neighbors of another */
    TWO_WEDGES = CONE_BASE + SHAPES,
    WEDGE_AND_TRIANGLE,
    BOWTIE_CENTER,
    BOWTIE_SIDE,
    BULL_NOSE,
    TRIANGLE_BESIDE_STAR,
    TRIANGLE_BESIDE_WEDGE,
    SQUARE_BESIDE_LEAF,
    SQUARE_ACROSS_LEAF,
    SPINE_BESIDE_LEAF,
    SPINE_WITH_LEAF_AT_TIP,
    TIP_WITH_LEAF_AT_SPINE,
    TIP_ACROSS_LEAF,
    TETRAHEDRON_BESIDE_LEAF,
    PENTAGON,
    HOUSE_ROOF,
    HOUSE_EAVES,
    HOUSE_FLOOR,
    THETA_POLE, /* three wedges between two poles */
    THETA_MIDDLE,
    BRACED_POLE, /* the same, with an edge between two of the middles */
    BRACED_MIDDLE,
    BRACED_LONE,
    TERMS,
};

enum {
    DENOMINATOR = 24
};

/* By size less one, and Shape. Both tables are in units of 1 / DENOMINATOR. */
static const int small_factors[4][SHAPES] = {
    {24},
    {0, 24},
    {0, -36, 12, 24, -24},
    {0, 80, -60, -84, 48, 4, 12, 24, 24, -24, -48, -24, -72, 48, 96, -144},
};

/* By term. A term that earlier ones determine, as when it repeats a pattern, has the factor 0. */
static const int factors[TERMS] = {
    0,   -140, 161, 196, -280, -46, -66,  -96,  -96,  60,  120, 60,  180, 132,  96,   360,  /* OWN */
    0,   0,    0,   0,   0,    1,   12,   12,   24,   -12, -48, -24, -72, 48,   96,   -144, /* WITH_LEAF */
    0,   0,    0,   0,   0,    4,   12,   24,   24,   -24, -48, -24, -72, 48,   96,   -144, /* BEYOND_EDGE */
    0,   0,    0,   0,   0,    -32, 0,    -96,  0,    144, 0,   0,   84,  -108, 0,    144,  /* CONE_APEX */
    0,   0,    0,   0,   0,    0,   -48,  -192, -192, 0,   144, 72,  336, 0,    -144, 0,    /* CONE_BASE */
    12,  -24,  12,  48,  -48,  -24, -48,  -72,  -36,  48,  96,  96,  96,  -72,              /* TWO_WEDGES */
    -96, 72,   144, 144, 28,   42,  -240, -120, -120,                                       /* PENTAGON */
};

SetCount small_sets_at(const VertexShapes *shapes, int size)
{
    Wide sum = 0;

    for (Shape shape = 0; shape < SHAPES; shape++)
        sum += (Wide)((__int128)small_factors[size - 1][shape] * shapes->of[shape]);
    assert(sum % DENOMINATOR == 0);
    return sum / DENOMINATOR;
}

typedef struct Five {
    Host *host;
    const Ranked *graph;
    const VertexShapes *shapes;
    SetCount *sums;
    int *edge_of;   /* by arc: the arc of that edge which leads to the later vertex */
    int *first_tip; /* by such an arc: where the third vertices of its triangles are in `tips`, ascending */
    int *tips;
    int *triangles;         /* by arc */
    int *place;             /* by vertex: among the neighbors of the present one, or -1 */
    int *wedges, *diamonds; /* from the present vertex, by their other end */
    int *reached;
    Ranked cone;
    ShapeCounter cone_counter;
} Five;

static inline void add(Five *self, int vertex, int term, Wide count)
{
    self->sums[vertex] += (Wide)(__int128)factors[term] * count;
}

static inline void add_shapes(Five *self, int vertex, int first_term, const VertexShapes *shapes,
                              uint64_t times)
{
    __int128 sum = 0;

#pragma GCC unroll 16
    for (int shape = 0; shape < SHAPES; shape++)
        sum += (__int128)factors[first_term + shape] * shapes->of[shape];
    self->sums[vertex] += (Wide)sum * times;
}

static inline uint64_t degree_of(const Five *self, int vertex)
{
    return (uint64_t)ranked_neighbors(self->graph, vertex).count;
}

static inline Span tips_of(const Five *self, int arc)
{
    int edge = self->edge_of[arc];

    return (Span){self->tips + self->first_tip[edge], self->first_tip[edge + 1] - self->first_tip[edge]};
}

static void number_edges(Five *self, const int *triangles)
{
    const Ranked *graph = self->graph;
    int *next = self->reached;
    int64_t tips = 0;

    memcpy(next, graph->first, (size_t)graph->count * sizeof *next);
    for (int vertex = 0; vertex < graph->count; vertex++) {
        for (int arc = graph->first_later[vertex]; arc < graph->first[vertex + 1]; arc++)
            self->edge_of[arc] = self->edge_of[next[graph->heads[arc]]++] = arc;
        host_tick(self->host, 3 + 2 * (int64_t)ranked_later(graph, vertex).count);
    }
    for (int arc = 0; arc < graph->first[graph->count]; arc++) {
        self->first_tip[arc + 1] = (int)tips;
        tips += triangles[arc];
    }
    host_require_memory(self->host, tips < INT32_MAX ? 0 : INFINITY);
    self->tips = NEW_ARRAY(self->host, int, tips);
}

/*
 * Lists the triangles of each edge. first_tip[edge + 1] begins as the start of the edge's list, and filling
 * advances it to the end.
 */
static void list_tips(Five *self)
{
    const Ranked *graph = self->graph;
    int *end = self->first_tip + 1, *arc_to = self->place;

    for (int first = 0; first < graph->count; first++) {
        for (int arc = graph->first_later[first]; arc < graph->first[first + 1]; arc++)
            arc_to[graph->heads[arc]] = arc;
        for (int arc = graph->first_later[first]; arc < graph->first[first + 1]; arc++) {
            int second = graph->heads[arc];

            for (int closing = graph->first_later[second]; closing < graph->first[second + 1]; closing++) {
                if (arc_to[graph->heads[closing]] >= 0) {
                    self->tips[end[closing]++] = first;
                    self->tips[end[arc_to[graph->heads[closing]]]++] = second;
                    self->tips[end[arc]++] = graph->heads[closing];
                }
            }
            host_tick(self->host, 3 + ranked_later(graph, second).count);
        }
        for (int arc = graph->first_later[first]; arc < graph->first[first + 1]; arc++)
            arc_to[graph->heads[arc]] = -1;
    }
}

/* The terms in which some vertex, the apex, is next to all others: shapes within its neighborhood. */
static void add_cones(Five *self, int apex)
{
    Span around = ranked_neighbors(self->graph, apex);
    Ranked *cone = &self->cone;
    int arcs = 0;

    cone->count = around.count;
    for (int i = 0; i < around.count; i++) {
        Span tips = tips_of(self, self->graph->first[apex] + i);

        cone->first[i] = cone->first_later[i] = arcs;
        for (int j = 0; j < tips.count; j++) {
            cone->heads[arcs++] = self->place[tips.at[j]];
            cone->first_later[i] += tips.at[j] < around.at[i];
        }
        host_tick(self->host, 3 + tips.count);
    }
    cone->first[around.count] = arcs;
    if (arcs > 0)
        count_shapes(&self->cone_counter, cone);
    for (int i = 0; i < around.count; i++) {
        const VertexShapes *shapes = arcs > 0 ? &self->cone_counter.vertices[i] : &(VertexShapes){{1}};

        add_shapes(self, apex, CONE_APEX, shapes, 1);
        add_shapes(self, around.at[i], CONE_BASE, shapes, 1);
        add(self, apex, TETRAHEDRON_BESIDE_LEAF,
            (Wide)shapes->of[SHAPE_TRIANGLE] * degree_of(self, around.at[i]));
    }
}

/* Counts the wedges from the vertex by their far ends, and returns how many ends there are. */
static int count_wedges(Five *self, int vertex)
{
    Span around = ranked_neighbors(self->graph, vertex);
    int reached = 0;

    for (int i = 0; i < around.count; i++) {
        Span further = ranked_neighbors(self->graph, around.at[i]);

        for (int j = 0; j < further.count; j++) {
            self->reached[reached] = further.at[j];
            reached += self->wedges[further.at[j]]++ == 0;
        }
        host_tick(self->host, 3 + further.count / 2);
    }
    return reached;
}

/* The terms built on a triangle of the vertex, its neighbor `side`, and a neighbor later than that. */
static void add_triangles(Five *self, int vertex, int side)
{
    const Ranked *graph = self->graph;

    for (int arc = graph->first_later[side]; arc < graph->first[side + 1]; arc++) {
        int other = graph->heads[arc];

        if (self->place[other] < 0)
            continue;

        Span tips = tips_of(self, arc);
        uint64_t braced = 0, a = degree_of(self, side), b = degree_of(self, other);

        for (int i = 0; i < tips.count; i++) {
            self->diamonds[tips.at[i]]++;
            braced += (uint64_t)self->wedges[tips.at[i]];
        }
        add(self, side, BRACED_MIDDLE, braced);
        add(self, other, BRACED_MIDDLE, braced);
        add(self, vertex, BULL_NOSE, (Wide)a * b);
        add(self, vertex, TIP_WITH_LEAF_AT_SPINE, (Wide)(a + b) * (uint64_t)tips.count);
        add(self, vertex, SPINE_WITH_LEAF_AT_TIP,
            (Wide)a * (uint64_t)self->wedges[other] + (Wide)b * (uint64_t)self->wedges[side]);
        host_tick(self->host, 8 + tips.count / 2);
    }
    host_tick(self->host, 2 + ranked_later(graph, side).count / 2);
}

/* The terms built on the wedges from the vertex through the head of one of its arcs. */
static void add_wedges(Five *self, int vertex, int through)
{
    const Ranked *graph = self->graph;
    int middle = graph->heads[through];
    const uint64_t *shapes = self->shapes[middle].of;
    Span tips = tips_of(self, through);
    uint64_t squares = 0, thetas = 0, braced = 0, houses = 0, triangles = (uint64_t)tips.count;

    for (int arc = graph->first[middle]; arc < graph->first[middle + 1]; arc++) {
        uint64_t wedges = (uint64_t)self->wedges[graph->heads[arc]];

        squares += wedges;
        thetas += wedges * wedges;
        braced += (uint64_t)self->diamonds[graph->heads[arc]];
        houses += wedges * (uint64_t)self->triangles[arc];
    }
    for (int i = 0; i < tips.count; i++)
        add(self, tips.at[i], HOUSE_ROOF, squares);
    add(self, vertex, HOUSE_EAVES, (Wide)squares * triangles);
    add(self, vertex, HOUSE_FLOOR, houses);
    add(self, middle, THETA_MIDDLE, thetas);
    add(self, middle, BRACED_LONE, braced);
    add(self, vertex, SQUARE_BESIDE_LEAF, (Wide)squares * shapes[SHAPE_EDGE]);
    add(self, vertex, SPINE_BESIDE_LEAF, (Wide)(triangles * triangles) * shapes[SHAPE_EDGE]);
    add(self, vertex, BOWTIE_SIDE, (Wide)triangles * shapes[SHAPE_TRIANGLE]);
    add(self, vertex, TRIANGLE_BESIDE_STAR, (Wide)triangles * shapes[SHAPE_WEDGE_CENTER]);
    add(self, vertex, TRIANGLE_BESIDE_WEDGE, (Wide)triangles * shapes[SHAPE_WEDGE_END]);
    add_shapes(self, vertex, BEYOND_EDGE, &self->shapes[middle], 1);
    host_tick(self->host, 20 + (int64_t)shapes[SHAPE_EDGE] / 2 + tips.count);
}

/* The terms that are sums over the far ends of the wedges. Clears the counts at those ends. */
static void add_far_ends(Five *self, int vertex, int reached)
{
    Wide pentagons = 0;
    uint64_t thetas = 0, squares = 0, braced = 0, diamonds = 0;
    int64_t work = 0;

    for (int i = 0; i < reached; i++) {
        int end = self->reached[i];
        Span later = ranked_later(self->graph, end);
        uint64_t wedges = (uint64_t)self->wedges[end], beyond = 0;

        for (int j = 0; j < later.count; j++)
            beyond += (uint64_t)self->wedges[later.at[j]];
        pentagons += (Wide)wedges * beyond;
        thetas += wedges * wedges * wedges;
        squares += wedges * wedges * degree_of(self, end);
        braced += wedges * (uint64_t)self->diamonds[end];
        diamonds += degree_of(self, end) * (uint64_t)self->diamonds[end];
        work += 2 + later.count / 4;
    }
    for (int i = 0; i < reached; i++)
        self->wedges[self->reached[i]] = self->diamonds[self->reached[i]] = 0;
    add(self, vertex, PENTAGON, pentagons);
    add(self, vertex, THETA_POLE, thetas);
    add(self, vertex, SQUARE_ACROSS_LEAF, squares);
    add(self, vertex, BRACED_POLE, braced);
    add(self, vertex, TIP_ACROSS_LEAF, diamonds);
    host_tick(self->host, work);
}

static void add_all_at(Five *self, int vertex)
{
    Span around = ranked_neighbors(self->graph, vertex);
    const uint64_t *own = self->shapes[vertex].of;
    int reached = count_wedges(self, vertex);

    add_shapes(self, vertex, OWN, &self->shapes[vertex], 1);
    add_shapes(self, vertex, WITH_LEAF, &self->shapes[vertex], own[SHAPE_EDGE]);
    add(self, vertex, TWO_WEDGES, (Wide)own[SHAPE_WEDGE_END] * own[SHAPE_WEDGE_END]);
    add(self, vertex, WEDGE_AND_TRIANGLE, (Wide)own[SHAPE_WEDGE_END] * own[SHAPE_TRIANGLE]);
    add(self, vertex, BOWTIE_CENTER, (Wide)own[SHAPE_TRIANGLE] * own[SHAPE_TRIANGLE]);
    for (int i = 0; i < around.count; i++)
        self->place[around.at[i]] = i;
    add_cones(self, vertex);
    for (int i = 0; i < around.count && own[SHAPE_TRIANGLE] > 0; i++)
        add_triangles(self, vertex, around.at[i]);
    for (int i = 0; i < around.count; i++) {
        add_wedges(self, vertex, self->graph->first[vertex] + i);
        self->place[around.at[i]] = -1;
    }
    add_far_ends(self, vertex, reached);
}

SetCount *five_sets_at_each(const ShapeCounter *counter, const Ranked *graph)
{
    Host *host = counter->host;
    int count = graph->count, arcs = graph->first[count], widest = 0, densest = 0;
    Five self = {host, graph, counter->vertices, NEW_ZEROED(host, SetCount, count)};
    MemoryMark mark = host_mark(host);

    for (int vertex = 0; vertex < count; vertex++) {
        widest = MAX(widest, ranked_neighbors(graph, vertex).count);
        densest = MAX(densest, (int)counter->vertices[vertex].of[SHAPE_TRIANGLE]);
    }
    self.edge_of = NEW_ARRAY(host, int, arcs);
    self.first_tip = NEW_ZEROED(host, int, arcs + 1);
    self.triangles = NEW_ARRAY(host, int, arcs);
    self.place = ints_filled(host, count, -1);
    self.wedges = NEW_ZEROED(host, int, count);
    self.diamonds = NEW_ZEROED(host, int, count);
    self.reached = NEW_ARRAY(host, int, count + 1);
    self.cone = (Ranked){0, NULL, NEW_ARRAY(host, int, widest + 1), NEW_ARRAY(host, int, widest),
                         NEW_ARRAY(host, int, densest)};
    self.cone_counter = shape_counter_new(host, widest, densest);
    number_edges(&self, counter->triangles);
    list_tips(&self);
    for (int arc = 0; arc < arcs; arc++, host_tick(host, 2))
        self.triangles[arc] = tips_of(&self, arc).count;
    host_begin(host, "counting by formulas", count);
    for (int vertex = 0; vertex < count; host->steps_done = ++vertex)
        add_all_at(&self, vertex);
    for (int vertex = 0; vertex < count; vertex++, host_tick(host, 5)) {
        assert(self.sums[vertex] % DENOMINATOR == 0);
        self.sums[vertex] /= DENOMINATOR;
    }
    host_release_since(host, mark);
    return self.sums;
}
