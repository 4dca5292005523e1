/*
 * Dynamic programming over the block-cut tree, for sets that are connected within each component, and that
 * each block (biconnected component) judges on its own. Such a set has one highest block, and goes on into a
 * lower one only through that block's *top*, the cut vertex above it. So each block is compiled with its top
 * and without, and its vertices then stand for all that may hang from them.
 */
#include "core/methods/registry.h"

#include "core/graph/blocks.h"

#define TICKS_PER_SMALL_VERTEX 500

enum {
    FEWEST_CUT_OFF = 8, /* vertices outside the largest block; fewer do not pay for compiling it twice */
    SMALL_BLOCK = 4,    /* such blocks have so few shapes that only gluing them costs anything */
};

typedef struct Gluer {
    const Task *task;
    const char *fixings;
    CircuitDraft draft;
    int *hanging; /* by vertex: the node of it, times any choice in the blocks below it */
    /* Blocks of one shape are compiled once: bridges are often most of them. */
    Interner shapes;
    VECTOR(Circuit *) circuits;
} Gluer;

static bool suits(const Task *task)
{
    return task->traits.has_one_graph && (task->traits.locality & BY_BLOCK) &&
           (task->traits.demands & (ASKS_CONNECTED | ASKS_NO_DETOUR));
}

static Estimate estimate(const Task *task, double rival)
{
    SetList *blocks = NEW(task->host, SetList);
    int largest = 0;

    *blocks = graph_blocks(task->host, task->family->graph);
    for (int i = 0; i < blocks->ends.count; i++)
        largest = MAX(largest, set_list_at(blocks, i).count);
    if (task->family->element_count - largest < (task->host->forced_method ? 1 : FEWEST_CUT_OFF) ||
        task->family->element_count < 2)
        return DECLINED;

    Estimate estimate = {
        .ticks = INFINITY, .hope = 0.03, .perseveres = true, .advice = ADVICE_ON_WIDTH, .prepared = blocks};

    (void)rival;
    if (largest <= SMALL_BLOCK && has_only(task->traits, HAS_FIXED))
        estimate.ticks = (double)TICKS_PER_SMALL_VERTEX * task->family->element_count;
    estimate.is_promising = !(task->traits.conditions & HAS_MAX_SIZE);
    set_phrase(estimate.cause, "the largest block of the graph has %d vertices", largest);
    return estimate;
}

/* The block's sets with its top, and then those without it that are not empty. */
static Circuit *const *circuits_of_block(Gluer *gluer, Span vertices)
{
    Host *host = gluer->task->host;
    const Family *whole = gluer->task->family;
    MemoryMark start = host_mark(host);
    Family *block = family_kinds_within(host, whole, vertices);
    Ints shape = {0};

    for (int i = 1; i < vertices.count; i++) {
        if (gluer->fixings[vertices.at[i]] & FIXED_ABSENT) {
            family_fix(host, block, (Span){&i, 1}, false);
            APPEND(host, shape, ((int[]){i, i}), 2);
        }
    }
    APPEND(host, shape, block->graph->edges, 2 * block->graph->edge_count);

    MemoryMark built = host_mark(host);
    int first = 2 * intern(host, &gluer->shapes, shape.at, (size_t)shape.count * sizeof(int));

    block->max_size = whole->max_size;
    for (int with_top = 1; with_top >= 0 && gluer->circuits.count < first + 2; with_top--) {
        Family *side = family_copy(host, block);

        family_fix(host, side, (Span){(int[]){0}, 1}, with_top);

        Circuit *circuit = circuit_of(gluer->task, side);

        PUSH(host, gluer->circuits,
             with_top ? circuit : circuit_within(host, circuit, (Sum){NULL, 1, UNBOUNDED}));
    }
    host_release_between(host, start, built);
    return gluer->circuits.at + first;
}

/*
 * Multiplies what hangs from the block's top by the block's sets with it. Returns the node of those without.
 */
static int glue_block(Gluer *gluer, Span vertices)
{
    Circuit *const *circuits = circuits_of_block(gluer, vertices);
    int *nodes = NEW_ARRAY(gluer->task->host, int, vertices.count), *top = &gluer->hanging[vertices.at[0]];

    for (int i = 0; i < vertices.count; i++)
        nodes[i] = i ? gluer->hanging[vertices.at[i]] : NODE_UNIT;
    *top =
        circuit_product(&gluer->draft, (int[]){*top, circuit_import(&gluer->draft, circuits[0], nodes)}, 2);

    int own = circuit_import(&gluer->draft, circuits[1], nodes);

    host_release(gluer->task->host, nodes);
    return own;
}

/* `sums` has, at the least vertex of each component, the sets in it that are not empty. */
static int join_components(Gluer *gluer, const int *component, int *sums)
{
    int root = NODE_EMPTY, count = 0;
    bool is_connected = gluer->task->traits.demands & ASKS_CONNECTED;

    for (int vertex = 0; vertex < gluer->task->family->element_count; vertex++) {
        if (component[vertex] != vertex)
            continue;
        circuit_add(&gluer->draft, &sums[vertex], gluer->hanging[vertex], NODE_UNIT);
        if (!is_connected)
            circuit_add(&gluer->draft, &sums[vertex], NODE_UNIT, NODE_UNIT);
        sums[count++] = sums[vertex];
    }
    if (!is_connected)
        return circuit_product(&gluer->draft, sums, count);
    for (int i = 0; i <= count; i++)
        circuit_add(&gluer->draft, &root, i < count ? sums[i] : NODE_UNIT, NODE_UNIT);
    return root;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const SetList *blocks = estimated->prepared;
    int count = task->family->element_count, *sums = ints_filled(host, count, NODE_EMPTY);
    const int *component = graph_components(host, task->family->graph);
    Gluer gluer = {task, family_fixings(host, task->family), circuit_draft(host, count),
                   NEW_ARRAY(host, int, count)};

    for (int vertex = 0; vertex < count; vertex++)
        gluer.hanging[vertex] = gluer.fixings[vertex] & FIXED_ABSENT ? NODE_EMPTY : element_node(vertex);
    RESERVE(host, gluer.draft.arcs, 1);

    MemoryMark mark = host_mark(host);

    for (int i = 0; i < blocks->ends.count; i++) {
        Span vertices = set_list_at(blocks, i);
        int own = glue_block(&gluer, vertices);

        circuit_add(&gluer.draft, &sums[component[vertices.at[0]]], own, NODE_UNIT);
    }
    host_release_since(host, mark);
    answer_within_bounds(
        task, circuit_as_fixed(task, circuit_finish(&gluer.draft, join_components(&gluer, component, sums))),
        answer);
}

const Method blocks_method = {
    .name = "blocks",
    .title = "each block between cut vertices on its own",
    .builds_circuit = true,
    .knows = HAS_FIXED | HAS_SIZES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
    .simplifies = true,
};
