/*
 * Dynamic programming over a tree decomposition (tables/table_problem.h) as a method: any question, for any
 * family whose constraints all have trackers. The estimate comes from a quick first tree. The run looks for a
 * better one as long as that pays, and corrects the estimate on the way.
 */
#include "core/methods/count/tables.h"
#include "core/methods/registry.h"

#include "core/methods/count/crew_count.h"

#define FIRST_SEARCH_TICKS 1e7
#define CIRCUIT_TICKS_FACTOR 2.5
#define USUAL_SHARE_OF_BOUND 0.2
#define LONG_SEARCH_FACTOR 20
#define BYTES_PER_STATE 60
#define CIRCUIT_BYTES_PER_TICK 0.5

/* Weights and sizes are far less varied than the model fears, so an estimate with them is only a bound. */
static bool is_rough(const TableProblem *problem)
{
    return problem->growth.detail_floor > 1;
}

/* Sets the estimate's cause and advice: the width, or else the tracker whose counters add the most states. */
static void blame(const Task *task, const TableProblem *problem, Estimate *estimate)
{
    Growth bare = problem->growth;
    const Tracker *worst = NULL;

    for (int i = 0; i < problem->trackers.count; i++)
        if (problem->trackers.at[i]->burden &&
            (!worst || problem->trackers.at[i]->growth.detail_floor > worst->growth.detail_floor))
            worst = problem->trackers.at[i];
    set_phrase(estimate->cause, "the best tree decomposition found has width %d", problem->tree->width);
    estimate->advice = ADVICE_ON_WIDTH;
    if (!worst || problem->tree->ticks < 1e7)
        return;
    bare.detail_floor = 0;

    Decomposition *tree = decompose_in_order(task->host, problem->graph, bare, problem->tree->order);

    /* The condition is to blame if the tables would be within easy reach without it. */
    if (tree->ticks < MIN(problem->tree->ticks / 8, 1e10)) {
        set_phrase(estimate->cause, "%s, at a width of only %d", worst->burden, tree->width);
        estimate->advice = worst->relief;
    }
    decomposition_release(task->host, tree);
}

void judge_tree(const Task *task, const TableProblem *problem, double runs, Estimate *estimate)
{
    const Decomposition *tree = problem->tree;

    estimate->ticks = tree->ticks * runs * (is_rough(problem) ? USUAL_SHARE_OF_BOUND : 1) *
                      (keeps_circuit(task) ? CIRCUIT_TICKS_FACTOR : 1);
    estimate->bytes = is_rough(problem)     ? 0
                      : keeps_circuit(task) ? tree->ticks * CIRCUIT_BYTES_PER_TICK
                                            : tree->most_states * BYTES_PER_STATE;
    estimate->perseveres = is_rough(problem);
    estimate->hope = is_rough(problem) ? 0.3 : 0.1;
    estimate->least = estimate->ticks / (is_rough(problem) ? 1e9 : tree->search.is_over ? 100 : 1000);
    set_phrase(estimate->detail, "width: %d (%s), about %.1e states in the largest table", tree->width,
               tree->heuristic, tree->most_states);
    blame(task, problem, estimate);
}

Estimate estimate_tables(const Task *task, TableProblem *problem, double runs, double rival)
{
    Estimate estimate = {.prepared = problem};

    table_problem_decompose(task->host, problem,
                            MIN(rival / 32, FIRST_SEARCH_TICKS + 4000.0 * problem->vertex_count));
    if (problem->tree) {
        judge_tree(task, problem, runs, &estimate);
        return estimate;
    }
    estimate = (Estimate){.declines = true, .advice = ADVICE_ON_WIDTH};
    set_phrase(estimate.cause, "every tree decomposition found has a width above %d", MAX_SCOPE);
    set_phrase(estimate.detail, "width: above %d", MAX_SCOPE);
    return estimate;
}

TableProblem settle_tree(const Task *task, Estimate *estimate, double runs)
{
    TableProblem problem = *(TableProblem *)estimate->prepared;

    for (Decomposition *own = NULL; !problem.tree->search.is_over;) {
        const TreeSearch *search = &problem.tree->search;
        Decomposition *better = decompose_further(task->host, problem.graph, problem.growth, problem.tree,
                                                  search->spent + 2 * search->round_ticks);

        decomposition_release(task->host, own);
        problem.tree = own = better;
        judge_tree(task, &problem, runs, estimate);
    }
    return problem;
}

void keep_own_tree(const Task *task, const Decomposition *tree)
{
    task->best_order->count = 0;
    APPEND(task->host, *task->best_order, tree->order, tree->vertex_count);
}

TableProblem settle_own_tree(const Task *task, Estimate *estimate)
{
    TableProblem problem = *(TableProblem *)estimate->prepared;

    if (task->best_order->count == 0) {
        problem = settle_tree(task, estimate, 1);
        keep_own_tree(task, problem.tree);
        return problem;
    }
    assert(task->best_order->count == problem.vertex_count);

    Decomposition *tree = decompose_in_order(task->host, problem.graph, problem.growth, task->best_order->at);

    tree->heuristic = "an earlier search";
    tree->search.is_over = true;
    problem.tree = tree;
    judge_tree(task, &problem, 1, estimate);
    return problem;
}

typedef struct Counting {
    Host *host;
    const TableProblem *problem;
    Natural count;
} Counting;

static void count_alone(void *argument)
{
    Counting *counting = argument;

    tables_count(counting->host, counting->problem, &counting->count);
}

static bool count_with_any_crew(const Task *task, const TableProblem *problem, Natural *count)
{
    Counting trial = {task->host, problem};

    if (!is_done_without_crew(task->host, count_alone, &trial))
        return crew_count_by_tables(task, problem->tree, NULL, count);
    *count = trial.count;
    return true;
}

void answer_by_tables(const Task *task, const TableProblem *problem, Answer *answer)
{
    Host *host = task->host;

    if (crew_suits(task) && count_with_any_crew(task, problem, &answer->count))
        return;
    if (task->question->from_tables) {
        task->question->from_tables(task, problem, answer);
    } else {
        CircuitDraft draft = circuit_draft(host, task->family->element_count);

        answer_from_circuit(task, circuit_finish(&draft, tables_compile(host, problem, &draft)), answer);
    }
}

static Estimate estimate(const Task *task, double rival)
{
    TableProblem *problem = table_problem_new(task->host, task->family);

    return problem ? estimate_tables(task, problem, 1, rival) : DECLINED;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Decomposition *first = ((const TableProblem *)estimated->prepared)->tree;

    /* Where the search for a tree is long, a crew takes that over too. */
    if (!first->search.is_over && crew_suits(task) &&
        estimated->ticks > LONG_SEARCH_FACTOR * task->host->recruiter->least_ticks &&
        crew_count_by_tables(task, first, estimated, &answer->count))
        return;

    TableProblem problem = settle_own_tree(task, estimated);

    answer_by_tables(task, &problem, answer);
}

const Method tables_method = {
    .name = "tables",
    .title = "tables over a tree decomposition",
    .questions = {&rows_question},
    .builds_circuit = true,
    .knows = ANY_WITH_TRACKER,
    .estimate = estimate,
    .run = run,
};
