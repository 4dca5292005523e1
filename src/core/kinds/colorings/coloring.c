/*
 * DSATUR backtracking (Brélaz) with conflict-directed backjumping (Prosser). The vertex that sees the most
 * colors goes next, and may open just one new color, so that each partition comes once. From a vertex that
 * has no color left, the search jumps back to the latest step in its conflict set. It goes back by single
 * steps where a solution or a bound on the parts was met below, since those have no such set.
 */
#include "core/kinds/colorings/coloring.h"

#include "core/base/marks.h"
#include "core/conditions/parts.h"

typedef struct ColorStep {
    int vertex, colors_before;
    Ints blamed;     /* the conflict set: earlier steps that made colors fail further down */
    bool blames_all; /* a solution was found below, or a bound on the parts failed */
} ColorStep;

struct Colorer {
    Host *host;
    const Family *family;
    const Graph *graph;
    Quota parts;
    Span clique;
    int *color, *step_of; /* by vertex; the color is -1 while it has none */
    int *seen;            /* by vertex and color: the neighbors that have it */
    int64_t *urgency;     /* by vertex: the colors that it sees, and then its neighbors that have none */
    Amount *loads;        /* by part bound and color */
    bool *only_adds;      /* by part bound */
    int *waiting;         /* the vertices; those from `depth` on have no color */
    ColorStep *steps;
    int depth, colors;
    bool has_begun;
    Marks is_blamed;
    int *earliest; /* by color */
};

#define PER_COLOR (INT64_C(1) << 32)

static Amount *load_of(const Colorer *self, int bound, int color)
{
    return &self->loads[(size_t)bound * (size_t)self->parts.most + (size_t)color];
}

static int *seen_by(const Colorer *self, int vertex)
{
    return self->seen + (size_t)vertex * (size_t)self->parts.most;
}

/* `change` is 1 to give the color, and -1 to take it back. */
static void paint(Colorer *self, int vertex, int color, int change)
{
    for_each_neighbor (neighbor, self->graph, vertex) {
        int *seen = &seen_by(self, neighbor)[color];

        *seen += change;
        assert(*seen >= 0);
        self->urgency[neighbor] += change * ((*seen == (change > 0)) * PER_COLOR - 1);
    }
    for (int i = 0; i < family_part_bounds(self->family).count; i++)
        *load_of(self, i, color) += change * part_weight(&family_part_bounds(self->family).at[i], vertex);
    host_tick(self->host, 5 + graph_degree(self->graph, vertex));
}

static bool has_room(const Colorer *self, int vertex, int color)
{
    const PartBounds *bounds = family_part_bounds(self->family).at;

    for (int i = 0; i < family_part_bounds(self->family).count; i++)
        if (self->only_adds[i] &&
            *load_of(self, i, color) + part_weight(&bounds[i], vertex) > bounds[i].max_weight)
            return false;
    return MAX(self->colors, color + 1) + self->graph->vertex_count - self->depth - 1 >= self->parts.least;
}

static bool meets_bounds(const Colorer *self)
{
    const PartBounds *bounds = family_part_bounds(self->family).at;

    for (int i = 0; i < family_part_bounds(self->family).count; i++)
        for (int color = 0; color < self->colors; color++)
            if (*load_of(self, i, color) < bounds[i].min_weight ||
                *load_of(self, i, color) > bounds[i].max_weight)
                return false;
    return quota_allows(self->parts, self->colors);
}

static void open_step(Colorer *self)
{
    ColorStep *step = &self->steps[self->depth];
    int *waiting = self->waiting, best = self->depth;

    for (int i = best + 1; i < self->graph->vertex_count; i++)
        if (self->depth < self->clique.count ? waiting[i] == self->clique.at[self->depth]
                                             : self->urgency[waiting[i]] > self->urgency[waiting[best]])
            best = i;
    host_tick(self->host, 5 + (self->graph->vertex_count - self->depth) / 2);
    step->vertex = waiting[best];
    waiting[best] = waiting[self->depth];
    waiting[self->depth] = step->vertex;
    step->colors_before = self->colors;
    step->blamed.count = 0;
    step->blames_all = false;
    self->step_of[step->vertex] = self->depth;
}

/* Gives the vertex of the present step its next color. False if there is none. */
static bool try_next_color(Colorer *self, int color)
{
    ColorStep *step = &self->steps[self->depth];

    assert(self->color[step->vertex] < 0 && self->colors == step->colors_before);
    for (; color < MIN(self->colors + 1, self->parts.most); color++) {
        if (seen_by(self, step->vertex)[color] > 0)
            continue;
        if (has_room(self, step->vertex, color)) {
            paint(self, step->vertex, self->color[step->vertex] = color, 1);
            self->colors = MAX(self->colors, color + 1);
            return true;
        }
        step->blames_all = true;
    }
    return false;
}

/* Takes back the last color, and returns it. */
static int retreat(Colorer *self)
{
    const ColorStep *step = &self->steps[--self->depth];
    int color = self->color[step->vertex];

    paint(self, step->vertex, color, -1);
    self->color[step->vertex] = -1;
    self->colors = step->colors_before;
    return color;
}

/* Adds to the conflict set the first neighbor that took each color. Returns the set's latest step, or -1. */
static int find_culprit(Colorer *self, ColorStep *step)
{
    int latest = -1;

    for (int color = 0; color < self->colors; color++)
        self->earliest[color] = INT32_MAX;
    for_each_neighbor (neighbor, self->graph, step->vertex)
        if (self->color[neighbor] >= 0)
            self->earliest[self->color[neighbor]] =
                MIN(self->earliest[self->color[neighbor]], self->step_of[neighbor]);
    for (int color = 0; color < self->colors; color++)
        if (self->earliest[color] < INT32_MAX)
            PUSH(self->host, step->blamed, self->earliest[color]);
    for (int i = 0; i < step->blamed.count; i++)
        latest = MAX(latest, step->blamed.at[i]);
    host_tick(self->host, 5 + graph_degree(self->graph, step->vertex) + 2 * (int64_t)step->blamed.count);
    return latest;
}

/* From a step that has no color left. Returns the next color to try where it lands, or -1 at the end. */
static int jump_back(Colorer *self)
{
    ColorStep *failed = &self->steps[self->depth];
    int culprit = failed->blames_all ? self->depth - 1 : find_culprit(self, failed), color = -1;

    assert(culprit < self->depth);
    if (culprit < 0)
        return -1;

    ColorStep *step = &self->steps[culprit];

    while (self->depth > culprit)
        color = retreat(self);
    step->blames_all |= failed->blames_all;
    if (step->blames_all)
        return color + 1;
    marks_clear(&self->is_blamed);
    set_mark(&self->is_blamed, culprit);
    for (int i = 0; i < step->blamed.count; i++)
        set_mark(&self->is_blamed, step->blamed.at[i]);
    for (int i = 0; i < failed->blamed.count; i++)
        if (mark_new(&self->is_blamed, failed->blamed.at[i]))
            PUSH(self->host, step->blamed, failed->blamed.at[i]);
    return color + 1;
}

const int *colorer_next(Colorer *self)
{
    int count = self->graph->vertex_count;

    for (bool is_new = !self->has_begun;; is_new = true) {
        self->has_begun = true;
        if (self->depth == count && is_new && meets_bounds(self))
            return self->color;
        if (self->depth < count)
            open_step(self);
        else
            self->steps[count].blames_all = true;
        for (int color = 0; self->depth == count || !try_next_color(self, color);)
            if ((color = jump_back(self)) < 0)
                return NULL;
        self->depth++;
    }
}

Colorer *colorer_new(Host *host, const Family *family, Span clique)
{
    Colorer *self = NEW(host, Colorer);
    const Graph *graph = family_given(family)->simple;
    int count = graph->vertex_count, bounds = family_part_bounds(family).count;
    Quota parts = family_part_counts(family);

    parts.most = MAX(parts.most, 0);
    *self = (Colorer){host,
                      family,
                      graph,
                      parts,
                      clique,
                      ints_filled(host, count, -1),
                      NEW_ARRAY(host, int, count),
                      NEW_ZEROED(host, int, (size_t)count *(size_t)parts.most),
                      NEW_ARRAY(host, int64_t, count),
                      NEW_ZEROED(host, Amount, (size_t)bounds * (size_t)parts.most),
                      NEW_ARRAY(host, bool, bounds),
                      ints_ascending(host, count),
                      NEW_ZEROED(host, ColorStep, count + 1),
                      .is_blamed = marks_new(host, count),
                      .earliest = NEW_ARRAY(host, int, count)};
    for (int vertex = 0; vertex < count; vertex++)
        self->urgency[vertex] = graph_degree(graph, vertex);
    for (int i = 0; i < bounds; i++)
        self->only_adds[i] = weights_only_add(&family_part_bounds(family).at[i], count);
    return self;
}
