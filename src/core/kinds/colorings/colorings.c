/*
 * Partitions into independent sets, from the chromatic polynomial, which is evaluated at each number of
 * colors by dynamic programming over a tree decomposition. That needs a decomposition of the graph itself,
 * where the family's own tables need one of its complement.
 *
 * Samples are by rejection: one first draws its number of parts, and then proper colorings with that many
 * colors until one uses them all. Every partition has equally many of those, so it is uniform.
 */
#include "core/base/marks.h"
#include "core/conditions/parts.h"
#include "core/kinds/colorings/coloring.h"
#include "core/methods/count/tables.h"
#include "core/methods/registry.h"

#define MOST_BITS_OF_DRAWS 12 /* the logarithm of the colorings drawn for one sample, on average */

/* A state says which slots share a color. A value counts the colorings below, given the scope's colors. */
typedef struct ColorTracker {
    Tracker tracker;
    int colors;
} ColorTracker;

static int colors_in_use(const Tracker *tracker, const Mask *choice)
{
    Mask scope = tracker->step->scope;

    return count_bits(scope & ~labels_followers(choice, label_words(highest_bit(scope) + 1)));
}

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    (void)own;
    return !(mates & tracker->around_introduced) &&
           colors_in_use(tracker, choice) <= ((const ColorTracker *)tracker)->colors;
}

/* A vertex that shares its color with none of the scope may have any color that the scope does not use. */
static uint64_t ways(const Tracker *tracker, Mask mates, const Mask *choice)
{
    int unused_by_others = ((const ColorTracker *)tracker)->colors - colors_in_use(tracker, choice) + 1;

    assert(unused_by_others >= 1);
    return has_several_bits(mates) ? 1 : (uint64_t)unused_by_others;
}

static bool suits(const Task *task)
{
    return is_of_colorings(task) && !family_weighs_parts(task->family);
}

static Estimate estimate(const Task *task, double rival)
{
    Host *host = task->host;
    const Family *family = task->family;
    TableProblem *problem = NEW(host, TableProblem);
    ColorTracker *self = NEW(host, ColorTracker);
    const Graph *graph = family_given(family)->simple;

    self->tracker = (Tracker){.introduce = introduce, .ways = ways, .graph = graph};
    self->tracker.growth = (Growth){.most_parts = family_part_counts(family).most, .choice_relief = 0.2};
    *problem = (TableProblem){.vertex_count = graph->vertex_count,
                              .chooses = CHOOSES_PARTITION,
                              .edges_of = graph,
                              .has_ways = true};
    PUSH(host, problem->trackers, &self->tracker);
    return estimate_tables(task, problem, family_part_counts(family).most + 1, rival);
}

static void set_colors(const TableProblem *problem, int colors)
{
    ((ColorTracker *)problem->trackers.at[0])->colors = colors;
}

typedef struct ColorSampler {
    Stream stream;
    Host *host;
    const Graph *complement;
    TableProblem problem; /* its elements are the pairs of a vertex and one of its scope that share a color */
    Natural *partitions, total, drawn; /* the first by the number of parts */
    Stream **patterns;                 /* by the number of colors: draws of those pairs; NULL until needed */
    Random random;
    int *colors;
    Marks is_used;
    Ids edges;
} ColorSampler;

/* The chordal graph in which each bag is a clique. */
static const Graph *filled_graph(Host *host, const Decomposition *tree)
{
    VECTOR(Edge) edges = {0};

    for (int vertex = 0; vertex < tree->vertex_count; vertex++)
        for (int i = 0; i < tree->scope_size[vertex]; i++)
            PUSH(host, edges, edge_between(vertex, decomposition_scope(tree, vertex).at[i]));
    return graph_from_edges(host, tree->vertex_count, edges.at, edges.count);
}

static Stream *patterns_for(ColorSampler *self, int colors)
{
    if (!self->patterns[colors]) {
        CircuitDraft draft = circuit_draft(self->host, self->problem.edges_of->edge_count);

        set_colors(&self->problem, colors);

        Circuit *circuit = circuit_finish(&draft, tables_compile(self->host, &self->problem, &draft));

        self->patterns[colors] =
            circuit_samples(self->host, circuit, random_word(&self->random), FULL_PRECISION);
    }
    return self->patterns[colors];
}

/* The color of the vertex of its scope that the pattern pairs it with; or else any that the scope lacks. */
static int draw_color(ColorSampler *self, const Ids *pattern, int vertex, int colors)
{
    Span scope = decomposition_scope(self->problem.tree, vertex);
    int color;

    marks_clear(&self->is_used);
    for (int i = 0; i < scope.count; i++, host_tick(self->host, 15)) {
        assert(self->problem.tree->place[scope.at[i]] > self->problem.tree->place[vertex]);
        if (ids_find(pattern->at, pattern->count,
                     graph_find_edge(self->problem.edges_of, vertex, scope.at[i])) >= 0)
            return self->colors[scope.at[i]];
        set_mark(&self->is_used, self->colors[scope.at[i]]);
    }
    do
        color = (int)random_exactly_below(&self->random, (Wide)colors);
    while (is_marked(&self->is_used, color));
    return color;
}

/* A uniform proper coloring, from the root down. Returns whether it uses every color. */
static bool draw_coloring(ColorSampler *self, int colors)
{
    const Decomposition *tree = self->problem.tree;
    Stream *patterns = patterns_for(self, colors);
    const Ids *pattern = patterns->next(patterns);
    int used = 0;

    for (int i = tree->vertex_count - 1; i >= 0; i--)
        self->colors[tree->order[i]] = draw_color(self, pattern, tree->order[i], colors);
    marks_clear(&self->is_used);
    for (int vertex = 0; vertex < tree->vertex_count; vertex++, host_tick(self->host, 5))
        used += mark_new(&self->is_used, self->colors[vertex]);
    return used == colors;
}

static const Ids *next_sample(Stream *stream)
{
    ColorSampler *self = (ColorSampler *)stream;
    const Edge *edges = self->complement->edges;
    int parts = 0;

    if (self->total.count == 0)
        return NULL;
    natural_draw_below(self->host, &self->drawn, limbs_of(&self->total), &self->random);
    for (; limbs_compare(limbs_of(&self->drawn), limbs_of(&self->partitions[parts])) >= 0; parts++)
        natural_subtract(&self->drawn, limbs_of(&self->partitions[parts]));
    while (!draw_coloring(self, parts))
        ;
    self->edges.count = 0;
    for (int edge = 0; edge < self->complement->edge_count; edge++, host_tick(self->host, 1))
        if (self->colors[edges[edge].source] == self->colors[edges[edge].target])
            PUSH(self->host, self->edges, edge);
    return &self->edges;
}

static Stream *samples_of(const Task *task, TableProblem problem, Natural *partitions, Natural total)
{
    Host *host = task->host;
    ColorSampler *self = NEW(host, ColorSampler);
    int size = problem.vertex_count, likeliest = 0;

    problem.edges_of = filled_graph(host, problem.tree);
    *self = (ColorSampler){{next_sample},
                           host,
                           task->family->graph,
                           problem,
                           partitions,
                           total,
                           .patterns = NEW_ZEROED(host, Stream *, size + 1),
                           .random = random_seeded(task->seed),
                           .colors = NEW_ARRAY(host, int, size),
                           .is_used = marks_new(host, size)};
    /* Most of the work is then done while the planner can still turn to another method. */
    for (int parts = 0; parts <= family_part_counts(task->family).most; parts++)
        if (limbs_compare(limbs_of(&partitions[parts]), limbs_of(&partitions[likeliest])) > 0)
            likeliest = parts;
    patterns_for(self, likeliest);
    return &self->stream;
}

/* The k-th difference of the polynomial at 0, divided by k!, counts the partitions into exactly k parts. */
static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    Quota parts = family_part_counts(task->family);
    TableProblem problem = settle_tree(task, estimated, parts.most + 1);
    Natural *values = NEW_ZEROED(host, Natural, parts.most + 1);
    double bits_drawn = -INFINITY; /* of the colorings that samples are drawn from, up to names of colors */

    for (int colors = 0; colors <= parts.most; colors++) {
        set_colors(&problem, colors);
        tables_count(host, &problem, &values[colors]);
        if (colors >= parts.least)
            bits_drawn = MAX(bits_drawn, real_log2(real_of_limbs(limbs_of(&values[colors]))) -
                                             lgamma(colors + 1) / M_LN2);
    }
    for (int k = 1; k <= parts.most; k++) {
        for (int i = parts.most; i >= k; i--) {
            natural_subtract(&values[i], limbs_of(&values[i - 1]));
            natural_divide_word(host, &values[i], (uint64_t)k);
        }
    }
    for (int k = 0; k <= parts.most; k++) {
        values[k].count = k < parts.least ? 0 : values[k].count;
        natural_add(host, &answer->count, limbs_of(&values[k]));
    }
    if (task->question != &sample_question)
        return;
    /* With nearly as many parts as vertices, hardly any coloring uses every color. */
    if (answer->count.count &&
        bits_drawn > real_log2(real_of_limbs(limbs_of(&answer->count))) + MOST_BITS_OF_DRAWS)
        host_abandon_attempt(host);
    answer->sets = samples_of(task, problem, values, answer->count);
}

const Method colorings_method = {
    .name = "colorings",
    .title = "tables over a tree decomposition, for the chromatic polynomial",
    .questions = {&count_question, &sample_question},
    .knows = HAS_PART_BOUNDS,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
