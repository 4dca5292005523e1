#include "core/methods/colorings.h"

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

int coloring_runs(const Family *family)
{
    return family_part_counts(family).most + 1;
}

TableProblem *coloring_problem_new(Host *host, const Family *family)
{
    if (family->terms.count != 1 || !family->terms.at[0].kind->on_complement ||
        !family->terms.at[0].kind->packs_cliques || family->rules.all.count || family_has_size_bounds(family))
        return NULL;
    for (int i = 0; i < family->part_bounds.count; i++)
        if (family->part_bounds.at[i].min_weight != INT64_MIN ||
            family->part_bounds.at[i].max_weight != INT64_MAX)
            return NULL;

    TableProblem *problem = NEW(host, TableProblem);
    ColorTracker *self = NEW(host, ColorTracker);
    const Graph *graph = family->terms.at[0].given;

    self->tracker = (Tracker){.introduce = introduce, .ways = ways, .graph = graph};
    self->tracker.growth = (Growth){.most_parts = family_part_counts(family).most, .choice_relief = 0.2};
    *problem = (TableProblem){.vertex_count = graph->vertex_count, .packed = graph, .has_ways = true};
    PUSH(host, problem->trackers, &self->tracker);
    return problem;
}

/* The k-th difference of the polynomial at 0 counts the colorings that use exactly k colors. */
void colorings_count(Host *host, const Family *family, TableProblem *problem, Natural *count)
{
    Quota parts = family_part_counts(family);
    Natural *values = NEW_ZEROED(host, Natural, parts.most + 1);

    for (int colors = 0; colors <= parts.most; colors++) {
        ((ColorTracker *)problem->trackers.at[0])->colors = colors;
        tables_count(host, problem, &values[colors]);
    }
    for (int k = 1; k <= parts.most; k++) {
        for (int i = parts.most; i >= k; i--) {
            natural_subtract(&values[i], limbs_of(&values[i - 1]));
            natural_divide_word(host, &values[i], (uint64_t)k);
        }
    }
    natural_set(host, count, 0);
    for (int k = parts.least; k <= parts.most; k++)
        natural_add(host, count, limbs_of(&values[k]));
}
