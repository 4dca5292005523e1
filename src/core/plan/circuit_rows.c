/*
 * Under a high min_size, tight part bounds or rules that are not Horn, the members can be isolated sets that
 * the search finds only after many dead ends. A circuit has no dead end. So the search gets a trial; if that
 * yields little and tables can build a circuit soon, the circuit's sets are the rows.
 */
#include "core/plan/circuit_rows.h"

#include "core/row/measure.h"
#include "core/search/walk.h"
#include "core/tables/table_problem.h"

#define TRIAL_TICKS 2e7
#define TICKS_PER_SET 500 /* a search that needs more is slower than reading a circuit */
#define DECOMPOSE_TICKS 1e7
#define COMPILE_TICKS 6e8

/* Estimates under bounds can be far too high, so up to these widths tables are tried whatever they say. */
enum {
    NARROW_FOR_PACKINGS = 8,
    NARROW_FOR_SUBSETS = 11,
};

/* A node that still needs an arc. Tasks are linked lists that share their tails. */
typedef struct Task {
    int node, next;
} Task;

/* A node with an arc that has not been taken yet, and the state in which to take it. */
typedef struct Fork {
    int task, arc, task_count, element_count;
} Fork;

typedef struct CircuitRows {
    RowStream stream;
    Host *host;
    const Circuit *circuit;
    VECTOR(Task) tasks;
    VECTOR(Fork) forks;
    RowDraft draft;
    Row row;
} CircuitRows;

static int add_task(CircuitRows *list, int node, int next)
{
    if (is_element_node(list->circuit, node))
        PUSH(list->host, list->draft.required, node - element_node(0));
    if (node < first_inner_node(list->circuit))
        return next;
    PUSH(list->host, list->tasks, (Task){node, next});
    return list->tasks.count - 1;
}

/* Returns the next task. */
static int take_arc(CircuitRows *list, int task, int arc)
{
    const Circuit *circuit = list->circuit;
    Task taken = list->tasks.at[task];

    if (arc + 1 < circuit->first_arc[taken.node + 1])
        PUSH(list->host, list->forks, (Fork){task, arc + 1, list->tasks.count, list->draft.required.count});
    host_tick(list->host, 10);
    return add_task(list, circuit->arcs[arc].right, add_task(list, circuit->arcs[arc].left, taken.next));
}

static const Row *next_row(RowStream *stream)
{
    CircuitRows *list = (CircuitRows *)stream;
    int task;

    if (list->forks.count == 0)
        return NULL;

    Fork fork = POP(list->forks);

    list->tasks.count = fork.task_count;
    list->draft.required.count = fork.element_count;
    task = fork.task < 0 ? add_task(list, list->circuit->root, -1) : take_arc(list, fork.task, fork.arc);
    while (task >= 0)
        task = take_arc(list, task, list->circuit->first_arc[list->tasks.at[task].node]);
    draft_finish(list->host, &list->draft, &list->row);
    return &list->row;
}

RowStream *circuit_rows(Host *host, const Circuit *circuit)
{
    CircuitRows *list = NEW(host, CircuitRows);

    *list = (CircuitRows){.stream = {next_row}, .host = host, .circuit = circuit};
    if (circuit->root != NODE_EMPTY)
        PUSH(host, list->forks, (Fork){.task = -1});
    return &list->stream;
}

static bool may_have_dead_ends(const Family *family)
{
    for (int i = 0; i < family->terms.count; i++) {
        const Kind *kind = family->terms.at[i].kind;

        if (kind->closure == CLOSED_UNDER_NOTHING && (!kind->is_connectivity || family->terms.count > 1))
            return true;
    }
    return (family->min_size > 2 || family->part_bounds.count > 0) && !walk_suits(family);
}

typedef struct Trial {
    Host *host;
    const Family *family;
    const Circuit *circuit;
} Trial;

/* Ends once it has found enough sets for its budget, or all of them. */
static void try_search(void *argument)
{
    const Trial *trial = argument;
    MemoryMark mark = host_mark(trial->host);
    RowStream *rows = family_rows(trial->host, trial->family, ROWS_SOON);
    Natural cardinality = {0};
    double sets = 0;

    for (const Row *row; sets < TRIAL_TICKS / TICKS_PER_SET && (row = rows->next(rows));) {
        row_cardinality(trial->host, row, &cardinality);
        sets += limbs_to_double(limbs_of(&cardinality));
    }
    host_release_since(trial->host, mark);
}

static void try_tables(void *argument)
{
    Trial *trial = argument;
    MemoryMark mark = host_mark(trial->host);
    TableProblem *problem = table_problem_new(trial->host, trial->family);

    if (problem)
        table_problem_decompose(trial->host, problem, DECOMPOSE_TICKS);
    if (problem && problem->tree &&
        (problem->tree->ticks < COMPILE_TICKS ||
         problem->tree->width <= (problem->packed ? NARROW_FOR_PACKINGS : NARROW_FOR_SUBSETS))) {
        CircuitDraft draft = circuit_draft(trial->host, trial->family->element_count);

        trial->circuit = circuit_finish(&draft, tables_compile(trial->host, problem, &draft));
    } else {
        host_release_since(trial->host, mark);
    }
}

RowStream *family_list(Host *host, const Family *family, RowEffort effort)
{
    Trial trial = {host, family, NULL};

    if (may_have_dead_ends(family) && host_attempt(host, TRIAL_TICKS, try_search, &trial) != OUTCOME_DONE)
        host_attempt(host, COMPILE_TICKS, try_tables, &trial);
    return trial.circuit ? circuit_rows(host, trial.circuit) : family_rows(host, family, effort);
}
