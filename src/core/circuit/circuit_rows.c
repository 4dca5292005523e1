/*
 * Model enumeration by backtracking over the arcs, one set to a row. Every node has a set, so there is no
 * dead end, and the delay is that of one descent.
 */
#include "core/circuit/passes.h"

/* A node that still needs an arc. Tasks are linked lists that share their tails. */
typedef struct PendingNode {
    int node, next;
} PendingNode;

/* A node with an arc that has not been taken yet, and the state in which to take it. */
typedef struct Fork {
    int task, arc, task_count, element_count;
} Fork;

typedef struct CircuitRows {
    RowStream stream;
    Host *host;
    const Circuit *circuit;
    VECTOR(PendingNode) tasks;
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
    PUSH(list->host, list->tasks, (PendingNode){node, next});
    return list->tasks.count - 1;
}

/* Returns the next task. */
static int take_arc(CircuitRows *list, int task, int arc)
{
    const Circuit *circuit = list->circuit;
    PendingNode taken = list->tasks.at[task];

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
