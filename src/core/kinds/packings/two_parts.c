/*
 * Connected packings of just two parts: the bonds (minimal cuts) of a connected graph, as in a plan of two
 * districts. The side without the first vertex determines the packing, and its weight that of the other side.
 * So a dynamic program over a tree decomposition compiles the vertex sets that are connected and leave a
 * connected rest, without weights, and the bounds are applied to that circuit as sums.
 */
#include "core/conditions/parts.h"
#include "core/kinds/registry.h"
#include "core/methods/count/rejection.h"
#include "core/methods/count/tables.h"
#include "core/methods/registry.h"

#define TICKS_FACTOR_OF_CUTTING 5

/*
 * The tracker's state labels each slot by its component so far, on its own side. A last word has a bit for
 * each side whose component is complete, after which that side may get no other vertex.
 */

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    (void)host;
    tracker->words = label_words(tree->width + 1) + 1;
}

static Mask side_of(const Tracker *tracker, const Mask *choice, bool is_inside)
{
    return is_inside ? *choice : tracker->step->scope & ~*choice;
}

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    int introduced = tracker->step->introduced;

    label_toggle(own, introduced, introduced + 1);
    for_each_bit (slot, side_of(tracker, choice, mates) & tracker->around_introduced)
        labels_merge(own, tracker->words - 1, introduced, slot);
    return !(own[tracker->words - 1] & bit_at(mates != 0));
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    int last = tracker->words - 1;

    for_each_bit (side, other[last])
        if ((own[last] & bit_at(side)) || side_of(tracker, choice, side))
            return false;
    own[last] |= other[last];
    for_each_bit (slot, labels_followers(other, last))
        labels_merge(own, last, slot, label_of(other, slot) - 1);
    return true;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    if (labels_remove(own, tracker->words - 1, tracker->step->forgotten))
        return true;
    own[tracker->words - 1] |= bit_at(mates != 0);
    return !has_several_bits(side_of(tracker, choice, mates));
}

static bool is_viable(const Tracker *tracker, Mask *own, const Mask *choice)
{
    (void)choice;
    return !tracker->step->is_last || has_several_bits(own[tracker->words - 1]);
}

static bool suits(const Task *task)
{
    return task->traits.kind == &connected_packing_kind && quota_is(family_part_counts(task->family), 2, 2);
}

static Estimate estimate(const Task *task, double rival)
{
    Host *host = task->host;
    const Graph *graph = task->family->graph;
    const char *fixings = family_fixings(host, task->family);
    Family *sides = family_of_ids(host, NULL, graph->vertex_count);
    Tracker *tracker = NEW(host, Tracker);

    family_fix(host, sides, (Span){(int[]){0}, 1}, false);
    for (int edge = 0; edge < graph->edge_count; edge++)
        for (int way = FIXED_ABSENT; way <= FIXED_PRESENT; way++)
            if (fixings[edge] & way)
                rules_add(host, &sides->rules, (Span){0},
                          (Span){(int[]){graph->edges[edge].source, graph->edges[edge].target}, 2},
                          way == FIXED_PRESENT ? quota_except(1, 2) : quota_between(1, 1));

    TableProblem *problem = table_problem_new(host, sides);

    *tracker = (Tracker){start, NULL, introduce, join, NULL, forget, is_viable, .graph = graph->simple};
    tracker->growth = (Growth){.detail = 0.8, .detail_relief = 0.5};
    PUSH(host, problem->trackers, tracker);

    Estimate estimate = estimate_tables(
        task, problem, task->question == &count_question ? TICKS_FACTOR_OF_CUTTING : 1, rival);

    if (estimate.ticks < 1e9 && !estimate.declines) {
        set_phrase(estimate.cause, "the weights of the parts make too many different sums");
        estimate.advice = ADVICE_ON_WEIGHTS;
    }
    return estimate;
}

/* What the bounds ask of the part without the first vertex. */
static Sums sums_of_side(Host *host, const Family *family)
{
    int count = family->graph->vertex_count;
    Sums sums = {0};

    for (const PartBounds *bounds = family_part_bounds(family).at;
         bounds && bounds < family_part_bounds(family).at + family_part_bounds(family).count; bounds++) {
        Amount *weights = NEW_ARRAY(host, Amount, count), total = 0;

        for (int vertex = 0; vertex < count; vertex++)
            total += weights[vertex] = part_weight(bounds, vertex);
        PUSH(host, sums,
             (Sum){weights, MAX(bounds->min_weight, total - bounds->max_weight),
                   MIN(bounds->max_weight, total - bounds->min_weight)});
    }
    return sums;
}

/* Turns each side into its packing: the edges that do not cross the cut. */
typedef struct Plans {
    Stream stream;
    Host *host;
    const Graph *graph;
    Stream *sides;
    Ids edges;
} Plans;

static const Ids *next_plan(Stream *stream)
{
    Plans *plans = (Plans *)stream;
    const Ids *side = plans->sides->next(plans->sides);

    plans->edges.count = 0;
    for (int edge = 0; side && edge < plans->graph->edge_count; edge++, host_tick(plans->host, 10))
        if ((ids_find(side->at, side->count, plans->graph->edges[edge].source) < 0) ==
            (ids_find(side->at, side->count, plans->graph->edges[edge].target) < 0))
            PUSH(plans->host, plans->edges, edge);
    return side ? &plans->edges : NULL;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    TableProblem problem = settle_tree(task, estimated, TICKS_FACTOR_OF_CUTTING);
    CircuitDraft draft = circuit_draft(host, problem.vertex_count);
    Circuit *circuit = circuit_finish(&draft, tables_compile(host, &problem, &draft));
    Sums sums = sums_of_side(host, task->family);
    Plans *plans = NEW(host, Plans);

    answer->sets = task->question == &sample_question ? samples_within(task, circuit, sums) : NULL;
    for (int i = 0; i < sums.count && !answer->sets; i++)
        circuit = circuit_within(host, circuit, sums.at[i]);
    if (!answer->sets)
        answer_from_circuit(task, circuit, answer);
    *plans = (Plans){{next_plan}, host, task->family->graph, answer->sets};
    answer->sets = answer->sets ? &plans->stream : NULL;
}

const Method two_parts_method = {
    .name = "two_parts",
    .title = "tables for one of two parts, cut down to its weight",
    .questions = {&count_question, &sample_question},
    .knows = HAS_FIXED | HAS_PART_BOUNDS,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
