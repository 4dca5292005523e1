/*
 * DSATUR backtracking (coloring.c) as a method, started at a maximum clique if one is found soon. It visits
 * the colorings one by one, so it is quick to find a first one, or to show that there is none.
 */
#include "core/conditions/parts.h"
#include "core/kinds/colorings/coloring.h"
#include "core/methods/registry.h"

/* The row search writes a rule for each two edges of the complement that meet. */
#define MOST_PAIRS_FOR_RULES 3e6
#define TICKS_FOR_CLIQUE 1e7

static bool suits(const Task *task)
{
    return is_of_colorings(task) && !family_has_loose_parts(task->family);
}

/*
 * Without a bound on the colors there is no dead end, and the row search gives rows that stand for many sets.
 */
static Estimate estimate(const Task *task, double rival)
{
    const Graph *complement = task->family->graph;
    double pairs = 2.0 * complement->edge_count * complement->edge_count / MAX(complement->vertex_count, 1);
    bool is_bounded = family_part_counts(task->family).most < complement->vertex_count;
    Estimate estimate = {.ticks = INFINITY,
                         .perseveres = true,
                         .cause = "the number of partial colorings",
                         .advice = ADVICE_ON_WIDTH,
                         .is_last_resort = true};

    (void)rival;
    if (task->question == &rows_question) {
        estimate.is_promising = is_bounded || pairs > MOST_PAIRS_FOR_RULES;
        estimate.ticks = estimate.is_promising ? 0 : INFINITY;
    }
    estimate.hope = is_bounded ? 0.1 : 0;
    return estimate;
}

typedef struct CliqueFinding {
    const Task *task;
    Ints clique;
} CliqueFinding;

static void find_clique(void *argument)
{
    CliqueFinding *finding = argument;
    Host *host = finding->task->host;
    const Graph *graph = family_given(finding->task->family);
    double *weights = NEW_ARRAY(host, double, graph->vertex_count);

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        weights[vertex] = 1;

    Answer answer = solve_part(
        finding->task,
        (Task){.family = family_of_graph(host, graph, &clique_kind), &best_question, 1, .weights = weights});
    const Ids *clique = answer.sets->next(answer.sets);

    for (int i = 0; i < clique->count; i++)
        PUSH(host, finding->clique, (int)clique->at[i]);
}

static Colorer *start_coloring(const Task *task)
{
    CliqueFinding finding = {task};
    double ticks = TICKS_FOR_CLIQUE + 1000.0 * family_given(task->family)->edge_count;
    bool has_clique = host_attempt(task->host, ticks, find_clique, &finding) == OUTCOME_DONE;

    host_begin(task->host, "coloring", 0);
    return colorer_new(task->host, task->family, has_clique ? span_of(&finding.clique) : (Span){0});
}

typedef struct ColorRows {
    RowStream stream;
    Host *host;
    const Graph *complement;
    Colorer *colorer;
    const int *colors;
    bool has_given; /* those colors */
    RowDraft draft;
    Row row;
} ColorRows;

static const Row *next_row(RowStream *stream)
{
    ColorRows *self = (ColorRows *)stream;
    const Graph *complement = self->complement;
    const int *colors = self->has_given ? colorer_next(self->colorer) : self->colors;

    self->has_given = true;
    if (!colors)
        return NULL;
    self->draft.required.count = 0;
    for (int edge = 0; edge < complement->edge_count; edge++, host_tick(self->host, 1))
        if (colors[complement->edges[edge].source] == colors[complement->edges[edge].target])
            PUSH(self->host, self->draft.required, edge);
    draft_finish(self->host, &self->draft, &self->row);
    return &self->row;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Colorer *colorer = start_coloring(task);
    uint64_t count = 0;

    (void)estimated;
    if (task->question == &rows_question) {
        ColorRows *rows = NEW(task->host, ColorRows);

        *rows = (ColorRows){{next_row}, task->host, task->family->graph, colorer, colorer_next(colorer)};
        answer->rows = &rows->stream;
        return;
    }
    while (colorer_next(colorer))
        count++;
    natural_set(task->host, &answer->count, count);
}

const Method color_search_method = {
    .name = "color_search",
    .title = "a search that colors the graph itself",
    .questions = {&count_question, &rows_question},
    .knows = HAS_PART_BOUNDS,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
