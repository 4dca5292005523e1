/*
 * Subgraph counting on a graph oriented by degree, as in ESCAPE (Pinar, Seshadhri and Vishal). Only triangles
 * and tetrahedra are listed, and squares are counted from wedges as Chiba and Nishizeki do. Every other count
 * is a sum or product of degrees and of the triangles on each edge.
 */
#include "core/kinds/connected/shapes.h"

ShapeCounter shape_counter_new(Host *host, int vertex_count, int arc_count)
{
    return (ShapeCounter){host,
                          NEW_ARRAY(host, VertexShapes, vertex_count),
                          NEW_ARRAY(host, int, arc_count),
                          ints_filled(host, vertex_count, -1),
                          NEW_ZEROED(host, int, vertex_count),
                          NEW_ARRAY(host, int, vertex_count + 1),
                          NEW_ZEROED(host, bool, vertex_count)};
}

static void point_arcs(ShapeCounter *self, const Ranked *graph, int vertex, bool is_set)
{
    for (int arc = graph->first_later[vertex]; arc < graph->first[vertex + 1]; arc++)
        self->arc_to[graph->heads[arc]] = is_set ? arc : -1;
}

/* Lists the arcs from `second` to the later neighbors that it shares with the first vertex. */
static int list_closing_arcs(ShapeCounter *self, const Ranked *graph, int second)
{
    int count = 0;

    for (int arc = graph->first_later[second]; arc < graph->first[second + 1]; arc++) {
        self->listed[count] = arc;
        count += self->arc_to[graph->heads[arc]] >= 0;
    }
    host_tick(self->host, 3 + ranked_later(graph, second).count / 2 + 2 * count);
    return count;
}

/* The tetrahedra whose two earliest vertices are given. Their other two are heads of the listed arcs. */
static void count_tetrahedra(ShapeCounter *self, const Ranked *graph, int first, int second, int listed)
{
    uint64_t all = 0;

    for (int i = listed - 1; i >= 0; i--) {
        int third = graph->heads[self->listed[i]], own = 0;
        Span later = i < listed - 1 ? ranked_later(graph, third) : (Span){0};

        for (int j = 0; j < later.count; j++)
            own += self->is_listed[later.at[j]];
        for (int j = 0; own > 0 && j < later.count; j++)
            self->wedges[later.at[j]] += self->is_listed[later.at[j]];
        self->is_listed[third] = true;
        self->wedges[third] += own;
        all += (uint64_t)own;
        host_tick(self->host, 1 + later.count / 2);
    }
    for (int i = 0; i < listed; i++) {
        int third = graph->heads[self->listed[i]];

        self->vertices[third].of[SHAPE_TETRAHEDRON] += (uint64_t)self->wedges[third];
        self->wedges[third] = self->is_listed[third] = false;
    }
    self->vertices[first].of[SHAPE_TETRAHEDRON] += all;
    self->vertices[second].of[SHAPE_TETRAHEDRON] += all;
}

/* The diamonds need the triangles of every edge, and so a second pass. */
static void pass_triangles(ShapeCounter *self, const Ranked *graph, bool is_second_pass)
{
    for (int first = 0; first < graph->count; first++) {
        point_arcs(self, graph, first, true);
        for (int arc = graph->first_later[first]; arc < graph->first[first + 1] - 1; arc++) {
            int second = graph->heads[arc],
                count = is_second_pass && !self->triangles[arc] ? 0 : list_closing_arcs(self, graph, second);

            for (int i = 0; i < count && !is_second_pass; i++) {
                self->triangles[self->listed[i]]++;
                self->triangles[self->arc_to[graph->heads[self->listed[i]]]]++;
                self->triangles[arc]++;
            }
            for (int i = 0; i < count && is_second_pass; i++) {
                int third = graph->heads[self->listed[i]];

                self->vertices[first].of[SHAPE_DIAMOND_TIP] += (uint64_t)self->triangles[self->listed[i]];
                self->vertices[second].of[SHAPE_DIAMOND_TIP] +=
                    (uint64_t)self->triangles[self->arc_to[third]];
                self->vertices[third].of[SHAPE_DIAMOND_TIP] += (uint64_t)self->triangles[arc];
            }
            if (count > 1 && is_second_pass)
                count_tetrahedra(self, graph, first, second, count);
        }
        point_arcs(self, graph, first, false);
    }
}

/* The squares whose latest vertex is the given one: pairs of wedges from it to one earlier vertex. */
static void count_squares(ShapeCounter *self, const Ranked *graph, int last)
{
    Span earlier = ranked_earlier(graph, last);
    int reached = 0, work = 0;

    for (int i = 0; i < earlier.count; i++) {
        for (const int *end = ranked_neighbors(graph, earlier.at[i]).at; *end != last; end++, work++) {
            self->listed[reached] = *end;
            reached += self->wedges[*end]++ == 0;
        }
        host_tick(self->host, 3 + ranked_neighbors(graph, earlier.at[i]).count);
    }
    for (int i = 0; i < earlier.count && work > reached; i++) {
        uint64_t squares = 0;

        for (const int *end = ranked_neighbors(graph, earlier.at[i]).at; *end != last; end++)
            squares += (uint64_t)self->wedges[*end] - 1;
        self->vertices[earlier.at[i]].of[SHAPE_SQUARE] += squares;
    }
    for (int i = 0; i < reached; i++) {
        uint64_t wedges = (uint64_t)self->wedges[self->listed[i]];

        if (wedges > 1) {
            self->vertices[last].of[SHAPE_SQUARE] += wedges * (wedges - 1) / 2;
            self->vertices[self->listed[i]].of[SHAPE_SQUARE] += wedges * (wedges - 1) / 2;
        }
        self->wedges[self->listed[i]] = 0;
    }
}

static void add_near_shapes(uint64_t *own, const uint64_t *other, uint64_t triangles)
{
    own[SHAPE_WEDGE_END] += other[SHAPE_EDGE];
    own[SHAPE_STAR_LEAF] += other[SHAPE_EDGE] * other[SHAPE_EDGE];
    own[SHAPE_TRIANGLE] += triangles;
    own[SHAPE_PAW_SIDE] += triangles * other[SHAPE_EDGE];
    own[SHAPE_DIAMOND_SPINE] += triangles * triangles;
}

void count_shapes(ShapeCounter *self, const Ranked *graph)
{
    for (int vertex = 0; vertex < graph->count; vertex++, host_tick(self->host, 10))
        self->vertices[vertex] = (VertexShapes){{1, (uint64_t)ranked_neighbors(graph, vertex).count}};
    memset(self->triangles, 0, (size_t)graph->first[graph->count] * sizeof(int));
    pass_triangles(self, graph, false);
    pass_triangles(self, graph, true);
    for (int vertex = 0; vertex < graph->count; vertex++) {
        if (ranked_earlier(graph, vertex).count > 1)
            count_squares(self, graph, vertex);
        for (int arc = graph->first_later[vertex]; arc < graph->first[vertex + 1]; arc++) {
            uint64_t *own = self->vertices[vertex].of, *other = self->vertices[graph->heads[arc]].of;

            add_near_shapes(own, other, (uint64_t)self->triangles[arc]);
            add_near_shapes(other, own, (uint64_t)self->triangles[arc]);
        }
    }
    for (int vertex = 0; vertex < graph->count; vertex++) {
        uint64_t *own = self->vertices[vertex].of;
        Span around = ranked_neighbors(graph, vertex);

        assert(around.count <= MOST_DEGREE_FOR_SHAPES && own[SHAPE_TRIANGLE] % 2 == 0);
        own[SHAPE_WEDGE_CENTER] = own[SHAPE_EDGE] * own[SHAPE_EDGE];
        own[SHAPE_STAR_CENTER] = own[SHAPE_EDGE] * own[SHAPE_WEDGE_CENTER];
        own[SHAPE_PATH_INNER] = own[SHAPE_EDGE] * own[SHAPE_WEDGE_END];
        own[SHAPE_PAW_CENTER] = own[SHAPE_EDGE] * own[SHAPE_TRIANGLE];
        for (int i = 0; i < around.count; i++) {
            own[SHAPE_PATH_END] += self->vertices[around.at[i]].of[SHAPE_WEDGE_END];
            own[SHAPE_PAW_TAIL] += self->vertices[around.at[i]].of[SHAPE_TRIANGLE];
        }
        host_tick(self->host, 10 + 4 * (int64_t)around.count);
    }
}
