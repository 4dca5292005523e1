/*
 * Model enumeration by backtracking over the arcs. Every node has a set, so there is no dead end, and the
 * delay is that of one descent. A node is not descended if it is a wildcard: if it has as many sets as there
 * are subsets of its elements between its least and its greatest size.
 */
#include "core/base/marks.h"
#include "core/circuit/passes.h"

#define EXACT_COUNTS 0x1p40

enum {
    UNTESTED = -2,
    NO_WILDCARD = -1,
};

typedef struct NodeShape {
    double count;
    int least, most; /* sizes */
    int wildcard;    /* its number in CircuitRows.wildcards, or one of those two */
} NodeShape;

/* A node that still needs an arc. Tasks are linked lists that share their tails. */
typedef struct PendingNode {
    int node, next;
} PendingNode;

/* A node with an arc that has not been taken yet, and the state in which to take it. */
typedef struct Fork {
    int task, arc, task_count;
    DraftMark mark;
} Fork;

typedef struct CircuitRows {
    RowStream stream;
    Host *host;
    const Circuit *circuit;
    NodeShape *shapes;
    SetList wildcards;
    Marks is_met;
    Ints met;
    Ids elements;
    VECTOR(PendingNode) tasks;
    VECTOR(Fork) forks;
    RowDraft draft;
    Row row;
} CircuitRows;

static NodeShape *find_shapes(Host *host, const Circuit *circuit)
{
    NodeShape *shapes = NEW_ARRAY(host, NodeShape, circuit->node_count);

    for (int node = 0; node < circuit->node_count; node++) {
        int size = is_element_node(circuit, node);
        NodeShape *own = &shapes[node];

        *own = node < first_inner_node(circuit) ? (NodeShape){1, size, size}
                                                : (NodeShape){0, INT32_MAX, 0, UNTESTED};
        for (int arc = circuit->first_arc[node]; arc < circuit->first_arc[node + 1];
             arc++, host_tick(host, 4)) {
            const NodeShape *left = &shapes[circuit->arcs[arc].left],
                            *right = &shapes[circuit->arcs[arc].right];

            own->count = MIN(own->count + left->count * right->count, EXACT_COUNTS);
            own->least = MIN(own->least, left->least + right->least);
            own->most = MAX(own->most, left->most + right->most);
        }
    }
    return shapes;
}

/* Of `size` elements. It is exact below EXACT_COUNTS, and otherwise at least that. */
static double subsets_within(const NodeShape *shape, int size)
{
    double total = 0;

    for (int taken = shape->least; taken <= shape->most && total < EXACT_COUNTS; taken++) {
        Wide ways = 1;

        for (int i = 0; i < MIN(taken, size - taken) && ways < (Wide)EXACT_COUNTS; i++)
            ways = ways * (Wide)(size - i) / (Wide)(i + 1);
        total += (double)ways;
    }
    return total;
}

/* The number of elements that a wildcard of this shape would have, or 0. */
static int size_as_wildcard(const NodeShape *shape, int element_count)
{
    int low = shape->most, high = element_count;

    if (shape->count == 1 || shape->count >= EXACT_COUNTS)
        return 0;
    while (low < high) {
        int middle = low + (high - low) / 2;

        if (subsets_within(shape, middle) < shape->count)
            low = middle + 1;
        else
            high = middle;
    }
    return subsets_within(shape, low) == shape->count ? low : 0;
}

static int test_for_wildcard(CircuitRows *list, int node)
{
    const Circuit *circuit = list->circuit;
    int size = size_as_wildcard(&list->shapes[node], circuit->element_count);
    Ints *elements = &list->wildcards.elements;
    int first = elements->count;

    host_tick(list->host, 100);
    marks_clear(&list->is_met);
    list->met.count = 0;
    for (PUSH(list->host, list->met, node); list->met.count && size > 0 && elements->count - first <= size;) {
        int below = POP(list->met);

        if (!mark_new(&list->is_met, below))
            continue;
        if (is_element_node(circuit, below))
            PUSH(list->host, *elements, below - element_node(0));
        for (int arc = circuit->first_arc[below]; arc < circuit->first_arc[below + 1];
             arc++, host_tick(list->host, 4))
            APPEND(list->host, list->met, ((int[]){circuit->arcs[arc].right, circuit->arcs[arc].left}), 2);
    }
    if (size == 0 || elements->count - first > size) {
        elements->count = first;
        return NO_WILDCARD;
    }
    PUSH(list->host, list->wildcards.ends, elements->count);
    return list->wildcards.ends.count - 1;
}

static void add_wildcard(CircuitRows *list, const NodeShape *shape)
{
    Span elements = set_list_at(&list->wildcards, shape->wildcard);

    list->elements.count = 0;
    for (int i = 0; i < elements.count; i++)
        PUSH(list->host, list->elements, elements.at[i]);
    draft_add(list->host, &list->draft,
              (RowBlock){quota_between(shape->least, shape->most), .size = elements.count},
              list->elements.at);
}

static int add_task(CircuitRows *list, int node, int next)
{
    NodeShape *shape = &list->shapes[node];

    if (is_element_node(list->circuit, node))
        PUSH(list->host, list->draft.required, node - element_node(0));
    if (node < first_inner_node(list->circuit))
        return next;
    if (shape->wildcard == UNTESTED)
        shape->wildcard = test_for_wildcard(list, node);
    if (shape->wildcard != NO_WILDCARD) {
        add_wildcard(list, shape);
        return next;
    }
    PUSH(list->host, list->tasks, (PendingNode){node, next});
    return list->tasks.count - 1;
}

/* Returns the next task. */
static int take_arc(CircuitRows *list, int task, int arc)
{
    const Circuit *circuit = list->circuit;
    PendingNode taken = list->tasks.at[task];

    if (arc + 1 < circuit->first_arc[taken.node + 1])
        PUSH(list->host, list->forks, (Fork){task, arc + 1, list->tasks.count, draft_mark(&list->draft)});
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
    draft_undo(&list->draft, fork.mark);
    task = fork.task < 0 ? add_task(list, list->circuit->root, -1) : take_arc(list, fork.task, fork.arc);
    while (task >= 0)
        task = take_arc(list, task, list->circuit->first_arc[list->tasks.at[task].node]);
    draft_finish(list->host, &list->draft, &list->row);
    return &list->row;
}

RowStream *circuit_rows(Host *host, const Circuit *circuit)
{
    CircuitRows *list = NEW(host, CircuitRows);

    *list = (CircuitRows){.stream = {next_row},
                          .host = host,
                          .circuit = circuit,
                          find_shapes(host, circuit),
                          .is_met = marks_new(host, circuit->node_count)};
    if (circuit->root != NODE_EMPTY)
        PUSH(host, list->forks, (Fork){.task = -1});
    return &list->stream;
}
