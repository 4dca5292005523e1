/*
 * Plain counts of partitions into independent sets, from the chromatic polynomial. That needs a
 * decomposition of the graph itself, where the family's own tables need one of its complement.
 */
#include "core/conditions/parts.h"
#include "core/kinds/colorings/coloring.h"
#include "core/methods/count/tables.h"
#include "core/methods/registry.h"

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

static uint64_t ways(const Tracker *tracker, Mask mates, const Mask *choice)
{
    int unused_by_others = ((const ColorTracker *)tracker)->colors - colors_in_use(tracker, choice) + 1;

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

/* The k-th difference of the polynomial at 0 counts the colorings that use exactly k colors. */
static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    Quota parts = family_part_counts(task->family);
    TableProblem problem = settle_tree(task, estimated, parts.most + 1);
    Natural *values = NEW_ZEROED(host, Natural, parts.most + 1);

    for (int colors = 0; colors <= parts.most; colors++) {
        ((ColorTracker *)problem.trackers.at[0])->colors = colors;
        tables_count(host, &problem, &values[colors]);
    }
    for (int k = 1; k <= parts.most; k++) {
        for (int i = parts.most; i >= k; i--) {
            natural_subtract(&values[i], limbs_of(&values[i - 1]));
            natural_divide_word(host, &values[i], (uint64_t)k);
        }
    }

    for (int k = parts.least; k <= parts.most; k++)
        natural_add(host, &answer->count, limbs_of(&values[k]));
}

const Method colorings_method = {
    .name = "colorings",
    .title = "tables over a tree decomposition, for the chromatic polynomial",
    .questions = {&count_question},
    .knows = HAS_PART_BOUNDS,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
