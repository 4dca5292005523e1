/*
 * Packings with tight part bounds are isolated sets, which no wildcard joins, and the search finds each only
 * after many dead ends. A circuit has no dead end. So if tables can build one quickly, its sets are the rows.
 */
#include "core/count/circuit_rows.h"

#include "core/count/tables.h"

#define DECOMPOSE_TICKS 1e7
#define COMPILE_TICKS 6e8

enum {
    WIDEST_TRIED = 8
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
    const Family *family;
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

static bool has_tight_part_bounds(const Family *family)
{
    for (int i = 0; i < family->part_bounds.count; i++) {
        const PartBounds *bounds = &family->part_bounds.at[i];

        if (bounds->min_parts == bounds->max_parts ||
            (bounds->min_weight > 1 && bounds->max_weight < INT64_MAX))
            return true;
    }
    return false;
}

static void compile_if_narrow(void *argument)
{
    CircuitRows *list = argument;
    TableProblem *problem = table_problem_new(list->host, list->family);

    if (problem)
        table_problem_decompose(list->host, problem, DECOMPOSE_TICKS);
    if (!problem || !problem->tree || problem->tree->width > WIDEST_TRIED)
        return;

    CircuitDraft draft = circuit_draft(list->host, list->family->element_count);

    list->circuit = circuit_finish(&draft, tables_compile(list->host, problem, &draft));
}

RowStream *family_list(Host *host, const Family *family, RowEffort effort)
{
    /* In a forest the number of parts is just a number of edges, which one block says. */
    if (!has_tight_part_bounds(family) || family->element_count < family->graph->vertex_count)
        return family_rows(host, family, effort);

    CircuitRows *list = NEW(host, CircuitRows);

    *list = (CircuitRows){.stream = {next_row}, .host = host, .family = family};
    if (host_attempt(host, COMPILE_TICKS, compile_if_narrow, list) != OUTCOME_DONE || !list->circuit)
        return family_rows(host, family, effort);
    if (list->circuit->root != NODE_EMPTY)
        PUSH(host, list->forks, (Fork){.task = -1});
    return &list->stream;
}
