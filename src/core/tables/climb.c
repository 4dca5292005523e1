/*
 * The postorder pass of dynamic programming over a tree decomposition. At each vertex the tables of its
 * children are joined and widened to its bag, and the vertex is forgotten.
 *
 * The nice decomposition is never built: the order of the joins is chosen on the way, from the tables' true
 * sizes. Tables wait on a stack, and one whose scope lies within a sibling's is joined to it at once.
 */
#include "core/tables/table_step.h"

enum {
    SMALL_TABLE_WORDS = 1 << 12
};

typedef struct Climb {
    Host *host;
    const Decomposition *tree;
    Stepper *stepper;
    VECTOR(Factor) stack;
    int height; /* the factors above it are spare, and keep their memory */
    int vertex_in[64];
    bool joins_may_forget;
} Climb;

/* Makes the slots stand for a vertex's bag, and returns them. */
static Mask enter_bag(Climb *climb, int vertex)
{
    Span scope = decomposition_scope(climb->tree, vertex);
    Mask slots = 0;

    for (int i = 0; i <= scope.count; i++) {
        int member = i < scope.count ? scope.at[i] : vertex;

        assert(!(slots & bit_at(climb->tree->slot[member])));
        climb->vertex_in[climb->tree->slot[member]] = member;
        slots |= bit_at(climb->tree->slot[member]);
    }
    return slots;
}

static Factor *top(const Climb *climb)
{
    return &climb->stack.at[climb->height - 1];
}

static void push_unit(Climb *climb)
{
    if (climb->height++ == climb->stack.count)
        PUSH(climb->host, climb->stack, (Factor){0});
    stepper_reset_factor(climb->stepper, top(climb));
}

static void swap(Factor *a, Factor *b)
{
    Factor held = *a;

    *a = *b;
    *b = held;
}

static void pop(Climb *climb)
{
    Words *records = &top(climb)->table.records;

    if (records->capacity > SMALL_TABLE_WORDS) {
        host_release(climb->host, records->at);
        *records = (Words){0};
    }
    climb->height--;
}

/* Introduces the missing `slots`; with the last of them it forgets `forgotten`. Returns whether it did. */
static bool widen(Climb *climb, Factor *factor, Mask slots, int forgotten)
{
    Mask missing = slots & ~factor->scope;

    if (climb->stepper->problem->chooses == CHOOSES_NOTHING) {
        factor->scope |= slots;
        if (forgotten >= 0)
            stepper_decide_edges(climb->stepper, factor, forgotten);
        return true;
    }
    for_each_bit (slot, missing)
        stepper_apply(climb->stepper, factor, slot, NULL, slot == highest_bit(missing) ? forgotten : -1);
    return missing != 0;
}

/* Moves to the top the child that needs the fewest new slots in the table at `first`. */
static void raise_nearest(Climb *climb, int first)
{
    Mask scope = climb->stack.at[first].scope;

    for (int i = first + 1; i < climb->height - 1; i++)
        if (count_bits(climb->stack.at[i].scope & ~scope) < count_bits(top(climb)->scope & ~scope))
            swap(&climb->stack.at[i], top(climb));
    host_tick(climb->host, 4 * (int64_t)(climb->height - first));
}

static void eliminate(Climb *climb, int vertex)
{
    Mask bag = enter_bag(climb, vertex);
    int first = climb->height, slot = climb->tree->slot[vertex];
    bool forgotten = false;

    while (first > 0 && climb->stack.at[first - 1].parent == vertex)
        first--;
    if (first == climb->height)
        push_unit(climb);

    Factor *carried = &climb->stack.at[first];

    for (int i = first + 1; i < climb->height; i++)
        if (factor_states(&climb->stack.at[i]) > factor_states(carried))
            swap(carried, &climb->stack.at[i]);
    for (; climb->height > first + 1; pop(climb)) {
        raise_nearest(climb, first);
        widen(climb, carried, top(climb)->scope, -1);
        forgotten = climb->joins_may_forget && climb->height == first + 2 && carried->scope == bag;
        stepper_apply(climb->stepper, carried, -1, top(climb), forgotten ? slot : -1);
    }
    if (!forgotten && !widen(climb, carried, bag, slot))
        stepper_apply(climb->stepper, carried, -1, NULL, slot);
    assert(carried->scope == (bag & ~bit_at(slot)));
    carried->parent = climb->tree->parent[vertex];
}

static void merge_with_sibling(Climb *climb)
{
    Factor *newest = top(climb), *best = NULL;

    for (Factor *sibling = newest - 1; sibling >= climb->stack.at && sibling->parent == newest->parent;
         sibling--) {
        if ((is_subset(sibling->scope, newest->scope) || is_subset(newest->scope, sibling->scope)) &&
            (!best || factor_states(sibling) < factor_states(best)))
            best = sibling;
        host_tick(climb->host, 2);
    }
    if (!best)
        return;
    if (newest->parent >= 0)
        enter_bag(climb, newest->parent);
    if (!is_subset(newest->scope, best->scope) ||
        (newest->scope == best->scope && factor_states(newest) > factor_states(best)))
        swap(newest, best);
    stepper_apply(climb->stepper, best, -1, newest, -1);
    pop(climb);
}

/* A table that waits should not hold the memory of a larger one that it came from. */
static void shrink_to_fit(Climb *climb, Table *table)
{
    Words *records = &table->records;

    if (records->capacity > SMALL_TABLE_WORDS && records->capacity > 2 * (int64_t)records->count) {
        records->capacity = records->count + 1;
        records->at = host_resize(climb->host, records->at, (size_t)records->capacity, sizeof *records->at);
    }
}

/* Returns the table of the whole graph, whose scope is empty. */
static const Table *climb_tree(Stepper *stepper)
{
    Host *host = stepper->host;
    const TableProblem *problem = stepper->problem;
    Climb climb = {.host = host, .tree = problem->tree, .stepper = stepper};

    climb.joins_may_forget = !stepper->circuit && !problem->has_ways && problem->chooses != CHOOSES_NOTHING;
    climb.stepper->step.vertex_in = climb.vertex_in;
    host_begin(host, "counting with tables", problem->vertex_count);
    for (int i = 0; i < problem->vertex_count; i++) {
        int vertex = problem->tree->order[i];

        eliminate(&climb, vertex);
        merge_with_sibling(&climb);
        if (i + 1 < problem->vertex_count && problem->tree->order[i + 1] != problem->tree->parent[vertex])
            shrink_to_fit(&climb, &top(&climb)->table);
        host->steps_done = i + 1;
    }
    if (climb.height == 0)
        push_unit(&climb);
    assert(climb.height == 1 && top(&climb)->scope == 0);
    assert(top(&climb)->forgotten_count == problem->vertex_count);
    climb.stepper->step.is_last = true;
    stepper_apply(climb.stepper, top(&climb), -1, NULL, -1);
    return &top(&climb)->table;
}

void tables_count(Host *host, const TableProblem *problem, Natural *count)
{
    /* Before the mark, so that it outlives the tables. */
    RESERVE(host, *count, 1);

    MemoryMark mark = host_mark(host);
    const Table *table = climb_tree(stepper_new(host, problem, NULL, NULL));

    count->count = 0;
    for (int i = 0; i < table->count; i++)
        natural_add(host, count, limbs_trimmed(table_value(table, i), table->value_words));
    host_release_since(host, mark);
}

static Real sum_of_odds(Host *host, const TableProblem *problem, const Real *odds, Sieve *sieve)
{
    MemoryMark mark = host_mark(host);
    Stepper *stepper = stepper_new(host, problem, NULL, odds);
    Real sum = {0};

    stepper->sieve = sieve;

    const Table *table = climb_tree(stepper);

    for (int i = 0; i < table->count; i++)
        sum = real_plus(sum, load_real(table_value(table, i)));
    host_release_since(host, mark);
    return sum;
}

Real tables_odds(Host *host, const TableProblem *problem, const Real *odds)
{
    return sum_of_odds(host, problem, odds, NULL);
}

Real tables_thinned(Host *host, const TableProblem *problem, Sieve *sieve)
{
    int count = problem->edges_of ? problem->edges_of->edge_count : problem->vertex_count;
    Real *ones = NEW_ARRAY(host, Real, count);

    for (int element = 0; element < count; element++)
        ones[element] = REAL_ONE;
    return sum_of_odds(host, problem, ones, sieve);
}

int tables_compile(Host *host, const TableProblem *problem, CircuitDraft *circuit)
{
    RESERVE(host, circuit->arcs, 1);

    MemoryMark mark = host_mark(host);
    const Table *table = climb_tree(stepper_new(host, problem, circuit, NULL));
    int root = NODE_EMPTY;

    for (int i = 0; i < table->count; i++)
        circuit_add(circuit, &root, (int)*table_value(table, i), NODE_UNIT);
    host_release_since(host, mark);
    return root;
}
