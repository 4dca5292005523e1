/*
 * The inequalities of a cycle, for branch and cut. A vertex's *load* is the sum of its edges, which is 2 on
 * the cycle. A cycle that has vertices on both sides of a cut crosses it twice: those are the subtour
 * inequalities of Dantzig, Fulkerson and Johnson, found by maximum flows. Blossom inequalities come from the
 * components of the fractional edges, as Padberg and Hong find them.
 */
#include <math.h>

#include "core/base/groups.h"
#include "core/base/marks.h"
#include "core/kinds/routes/route.h"
#include "core/optimize/cutting.h"

#define NOTHING 1e-6
#define WORTH_CUTTING 1e-3

typedef struct CycleCuts {
    Cutting cutting;
    const Term *term;
    const Graph *graph;
    const double *point;
    bool *is_sure;  /* by vertex: on every member */
    double *loads;  /* by vertex */
    double *flows;  /* by edge, from its source to its target */
    Groups support; /* by vertex: its edges that the point has a share of */
    int *came_by;
    Ints side;
    Marks is_inside, is_done;
} CycleCuts;

static inline int far_end(const CycleCuts *self, int edge, int vertex)
{
    return self->graph->edges[edge].source + self->graph->edges[edge].target - vertex;
}

static void add_load(CycleCuts *self, int vertex, double factor)
{
    for_each_arc (arc, self->graph, vertex)
        cutting_add_entry(&self->cutting, self->graph->arc_edges[arc], factor);
}

static void start(Cutting *cutting, const Family *family)
{
    CycleCuts *self = (CycleCuts *)cutting;
    const Graph *graph = self->graph;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        self->is_sure[vertex] |= family->min_size >= graph->vertex_count;
        add_load(self, vertex, 1);
        cutting_close_row(cutting, self->is_sure[vertex] ? 2 : 0, 2);
        if (!graph->is_directed)
            continue;
        for_each_arc (arc, graph, vertex)
            cutting_add_entry(cutting, graph->arc_edges[arc],
                              graph_oriented(graph, graph->arc_edges[arc]).source == vertex ? 1 : -1);
        cutting_close_row(cutting, 0, 0);
    }
    for (int edge = 0; edge < graph->edge_count && self->term->terminals.count == 0 && family->min_size < 2;
         edge++)
        cutting_add_entry(cutting, edge, 1);
    if (cutting->row.count > 0)
        cutting_close_row(cutting, 2, INFINITY);
}

/* Returns the vertex with the greatest load, a sure one if it can. */
static int read_support(CycleCuts *self)
{
    Host *host = self->cutting.host;
    const Graph *graph = self->graph;
    int anchor = 0;

    groups_reset(host, &self->support, graph->vertex_count);
    memset(self->loads, 0, (size_t)graph->vertex_count * sizeof *self->loads);
    for (int edge = 0; edge < graph->edge_count; edge++) {
        for (int side = 0; side <= 1 && self->point[edge] > NOTHING; side++) {
            int vertex = side ? graph->edges[edge].target : graph->edges[edge].source;

            groups_add(host, &self->support, vertex, edge);
            self->loads[vertex] += self->point[edge];
        }
    }
    groups_seal(host, &self->support);
    host_tick(host, graph->edge_count);
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        if (self->loads[vertex] + self->is_sure[vertex] > self->loads[anchor] + self->is_sure[anchor])
            anchor = vertex;
    return anchor;
}

/* An edge is at most half of the load at its end. */
static void cut_dead_ends(CycleCuts *self)
{
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++) {
        for (int i = 0; i < group_size(&self->support, vertex); i++) {
            int edge = group_items(&self->support, vertex)[i];

            if (2 * self->point[edge] > self->loads[vertex] + WORTH_CUTTING) {
                add_load(self, vertex, 1);
                cutting_add_entry(&self->cutting, edge, -2);
                cutting_close_row(&self->cutting, 0, INFINITY);
            }
        }
    }
}

static double room_from(const CycleCuts *self, int edge, int vertex)
{
    return self->point[edge] -
           (self->graph->edges[edge].source == vertex ? self->flows[edge] : -self->flows[edge]);
}

static double doubt_from(const CycleCuts *self, int edge, int vertex)
{
    (void)vertex;
    return 1 - self->point[edge];
}

/* Makes `side` what a vertex reaches by the edges that have some `measure`, up to the goal. */
static void spread(CycleCuts *self, int source, int goal, double (*measure)(const CycleCuts *, int, int))
{
    marks_clear(&self->is_inside);
    set_mark(&self->is_inside, source);
    self->side.at[0] = source;
    self->side.count = 1;
    for (int next = 0; next < self->side.count && (goal < 0 || !is_marked(&self->is_inside, goal));
         next++, host_tick(self->cutting.host, 6)) {
        int vertex = self->side.at[next];

        for (int i = 0; i < group_size(&self->support, vertex); i++) {
            int edge = group_items(&self->support, vertex)[i], far = far_end(self, edge, vertex);

            if (measure(self, edge, vertex) > NOTHING && mark_new(&self->is_inside, far))
                self->came_by[self->side.at[self->side.count++] = far] = edge;
        }
    }
}

/* By shortest augmenting paths. If so much cannot flow, `side` is that of a minimum cut. */
static bool can_flow(CycleCuts *self, int source, int sink, double wanted)
{
    for (int i = 0; i < self->support.items.count; i++)
        self->flows[self->support.items.at[i]] = 0;
    while (wanted > 0) {
        double amount = INFINITY;

        spread(self, source, sink, room_from);
        if (!is_marked(&self->is_inside, sink))
            return false;
        for (int at = sink; at != source; at = far_end(self, self->came_by[at], at))
            amount = MIN(amount, room_from(self, self->came_by[at], far_end(self, self->came_by[at], at)));
        for (int at = sink; at != source; at = far_end(self, self->came_by[at], at))
            self->flows[self->came_by[at]] +=
                self->graph->edges[self->came_by[at]].target == at ? amount : -amount;
        wanted -= amount;
    }
    return true;
}

/* Adds the edges that have so many ends in `side`. */
static void add_edges(CycleCuts *self, int ends_inside)
{
    for (int edge = 0; edge < self->graph->edge_count; edge++)
        if (is_marked(&self->is_inside, self->graph->edges[edge].source) +
                is_marked(&self->is_inside, self->graph->edges[edge].target) ==
            ends_inside)
            cutting_add_entry(&self->cutting, edge, 1);
    host_tick(self->cutting.host, self->graph->edge_count);
}

/* On a tour it is said of the edges within the smaller side, which are fewer than those across. */
static void cut_subtour(CycleCuts *self, int inner, int outer, bool is_tour)
{
    int rest = self->graph->vertex_count - self->side.count;

    if (is_tour) {
        add_edges(self, self->side.count <= rest ? 2 : 0);
        cutting_close_row(&self->cutting, -INFINITY, MIN(self->side.count, rest) - 1);
        return;
    }
    add_edges(self, 1);
    if (!self->is_sure[inner])
        add_load(self, inner, -1);
    if (!self->is_sure[outer])
        add_load(self, outer, -1);
    cutting_close_row(&self->cutting, 2 * (self->is_sure[inner] + self->is_sure[outer] - 1), INFINITY);
}

static void mark_side_done(CycleCuts *self)
{
    for (int i = 0; i < self->side.count; i++)
        set_mark(&self->is_done, self->side.at[i]);
}

/* The whole edges that leave a handle are its teeth. With an odd number, one end of an edge is left over. */
static void cut_blossom(CycleCuts *self)
{
    Cutting *cutting = &self->cutting;
    double sum = 0;

    for (int i = 0; i < self->side.count; i++) {
        int vertex = self->side.at[i];

        for (int j = 0; j < group_size(&self->support, vertex); j++) {
            int edge = group_items(&self->support, vertex)[j];
            bool is_tooth = !is_marked(&self->is_inside, far_end(self, edge, vertex));

            sum += is_tooth ? self->point[edge] : self->point[edge] / 2;
            if (is_tooth)
                cutting_add_entry(cutting, edge, 1);
        }
    }

    int most = self->side.count + cutting->row.count / 2;

    if (cutting->row.count % 2 == 0 || sum < most + WORTH_CUTTING) {
        cutting->row.count = 0;
        return;
    }
    add_edges(self, 2);
    cutting_close_row(cutting, -INFINITY, most);
}

static void separate(Cutting *cutting, const double *point)
{
    CycleCuts *self = (CycleCuts *)cutting;
    int count = self->graph->vertex_count;
    bool is_tour = !memchr(self->is_sure, false, (size_t)count);

    self->point = point;

    int anchor = read_support(self);

    cut_dead_ends(self);
    marks_clear(&self->is_done);
    for (int vertex = 0; vertex < count; vertex++) {
        if (vertex != anchor && !is_marked(&self->is_done, vertex) &&
            !can_flow(self, vertex, anchor, self->loads[vertex] + self->loads[anchor] - 2 - WORTH_CUTTING)) {
            cut_subtour(self, vertex, anchor, is_tour);
            mark_side_done(self);
        }
    }
    marks_clear(&self->is_done);
    for (int vertex = 0; vertex < count; vertex++) {
        if (is_marked(&self->is_done, vertex))
            continue;
        spread(self, vertex, -1, doubt_from);
        mark_side_done(self);
        cut_blossom(self);
    }
}

Relaxation *cycle_relaxation(Host *host, const Term *term)
{
    const Graph *graph = term->graph;
    int count = graph->vertex_count;

    if (count == 0 || count * (1 + graph->is_directed) > MOST_SIMPLEX_ROWS / 2)
        return NULL;

    CycleCuts *self = NEW(host, CycleCuts);

    *self = (CycleCuts){{.start = start, .separate = separate},
                        term,
                        graph,
                        NULL,
                        term_terminal_flags(host, term),
                        NEW_ARRAY(host, double, count),
                        NEW_ARRAY(host, double, graph->edge_count),
                        .came_by = NEW_ARRAY(host, int, count),
                        .is_inside = marks_new(host, count),
                        marks_new(host, count)};
    RESERVE(host, self->side, count);
    cutting_init(&self->cutting, host);
    return &self->cutting.relaxation;
}
