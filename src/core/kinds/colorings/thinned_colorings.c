/*
 * Stochastic enumeration of the partitions into independent sets, on the graph itself. Vertex by vertex, each
 * coloring of a weighted sample goes on with a color that it has used, or with the next new one, so that each
 * partition comes once. The results are thinned without bias (base/sieve.h), stratified by their number of
 * colors.
 */
#include "core/methods/registry.h"

#include "core/base/marks.h"
#include "core/conditions/parts.h"
#include "core/estimate/fronts.h"
#include "core/estimate/replicates.h"
#include "core/kinds/colorings/coloring.h"
#include "core/questions/estimate.h"

enum {
    WIDEST_SIEVE = 1 << 14
};

typedef struct Problem {
    const Family *family;
    const Graph *graph;
    const int *order;
    int *place;
    Quota parts;
} Problem;

typedef struct Coloring {
    Real weight;
    int used;
} Coloring;

typedef struct Sample {
    VECTOR(Coloring) colorings;
    Ints colors; /* for each coloring, those of the vertices so far, by their places */
} Sample;

typedef struct Choice {
    int coloring, color;
} Choice;

typedef VECTOR(Choice) Choices;

static const int *colors_of(const Sample *sample, int number, int length)
{
    return sample->colors.at + (size_t)number * (size_t)length;
}

static void list_choices(Host *host, const Problem *problem, const Sample *sample, int place, Marks *taken,
                         Choices *choices)
{
    int vertex = problem->order[place], to_come = problem->graph->vertex_count - place - 1;

    choices->count = 0;
    for (int number = 0; number < sample->colorings.count; number++) {
        int used = sample->colorings.at[number].used;

        marks_clear(taken);
        for_each_neighbor (neighbor, problem->graph, vertex)
            if (problem->place[neighbor] < place)
                set_mark(taken, colors_of(sample, number, place)[problem->place[neighbor]]);
        for (int color = 0; color <= used && color < problem->parts.most; color++)
            if (!is_marked(taken, color) && used + (color == used) + to_come >= problem->parts.least)
                PUSH(host, *choices, (Choice){number, color});
        host_tick(host, 5 + used + graph_degree(problem->graph, vertex));
    }
}

static void extend(Host *host, const Sample *from, int place, const Choices *choices, Sieve *sieve,
                   Sample *to)
{
    for (const Choice *choice = choices->at; choice && choice < choices->at + choices->count; choice++) {
        sieve_add(host, sieve, from->colorings.at[choice->coloring].weight);
        LAST(sieve->grains).trait = MAX(from->colorings.at[choice->coloring].used, choice->color + 1);
        host_tick(host, 2);
    }
    if (choices->count > sieve->width) {
        sieve_favor_rare(host, sieve);
        sieve_shake(host, sieve);
    }
    to->colorings.count = to->colors.count = 0;
    for (int i = 0; i < choices->count; i++) {
        if (!sieve->grains.at[i].weight.high)
            continue;
        PUSH(host, to->colorings, (Coloring){sieve->grains.at[i].weight, (int)sieve->grains.at[i].trait});
        APPEND(host, to->colors, colors_of(from, choices->at[i].coloring, place), place);
        PUSH(host, to->colors, choices->at[i].color);
        host_tick(host, 5 + place / 8);
    }
    sieve->grains.count = 0;
}

static bool weights_fit(const Problem *problem, const int *colors, int used, Amount *weights)
{
    for (int i = 0; i < family_part_bounds(problem->family).count; i++) {
        const PartBounds *bounds = &family_part_bounds(problem->family).at[i];

        memset(weights, 0, (size_t)used * sizeof *weights);
        for (int place = 0; place < problem->graph->vertex_count; place++)
            weights[colors[place]] += part_weight(bounds, problem->order[place]);
        for (int color = 0; color < used; color++)
            if (weights[color] < bounds->min_weight || weights[color] > bounds->max_weight)
                return false;
    }
    return true;
}

static Real count_thinned(Host *host, void *argument, Sieve *sieve)
{
    const Problem *problem = argument;
    int size = problem->graph->vertex_count;
    Amount *weights = NEW_ARRAY(host, Amount, size);
    Marks taken = marks_new(host, size);
    Sample samples[2] = {0}, *last = &samples[size % 2];
    Choices choices = {0};
    Real total = {0};

    PUSH(host, samples[0].colorings, (Coloring){REAL_ONE});
    RESERVE(host, samples[0].colors, 1);
    host_begin(host, "estimating by colorings", 0);
    for (int place = 0; place < size; place++) {
        list_choices(host, problem, &samples[place % 2], place, &taken, &choices);
        extend(host, &samples[place % 2], place, &choices, sieve, &samples[1 - place % 2]);
    }
    for (int i = 0; i < last->colorings.count; i++, host_tick(host, size))
        if (weights_fit(problem, colors_of(last, i, size), last->colorings.at[i].used, weights))
            total = real_plus(total, last->colorings.at[i].weight);
    return total;
}

static bool suits(const Task *task)
{
    return is_of_colorings(task) && task->family->graph->vertex_count > 0;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const Graph *graph = graph_opened(host, family_given(task->family))->simple;
    int size = graph->vertex_count;
    Problem problem = {task->family, graph, order_with_short_front(host, graph, 0),
                       NEW_ARRAY(host, int, size), family_part_counts(task->family)};

    (void)estimated;
    (void)answer;
    for (int place = 0; place < size; place++)
        problem.place[problem.order[place]] = place;
    replicate(host, (ThinnedCount){count_thinned, &problem, WIDEST_SIEVE}, evidence_of(task));
}

const Method thinned_colorings_method = {
    .name = "thinned_colorings",
    .title = "a sample of colorings that grows",
    .questions = {&estimate_question},
    .knows = HAS_PART_BOUNDS,
    .suits = suits,
    .estimate = cannot_tell,
    .run = run,
};
