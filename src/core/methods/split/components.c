/*
 * Decomposition into connected components, for kinds that judge each on its own. The family is then a
 * product, and each factor goes back to the planner.
 */
#include "core/methods/registry.h"

#include "core/graph/partitions.h"

/* Components below this size are cheap by any method, and go together. */
enum {
    SMALL_COMPONENT = 24
};

static bool suits(const Task *task)
{
    return task->traits.has_one_graph && (task->traits.locality & BY_COMPONENT);
}

static Estimate estimate(const Task *task, double rival)
{
    Host *host = task->host;
    Stream *components = components_of(host, task->family->graph, NULL);
    SetList *factors = NEW(host, SetList);
    Ids small = {0};
    int largest = 0;

    for (const Ids *component; (component = components->next(components));) {
        largest = MAX(largest, component->count);
        if (component->count < SMALL_COMPONENT && !host->forced_method)
            APPEND(host, small, component->at, component->count);
        else
            set_list_add_ids(host, factors, component);
    }
    if (factors->ends.count < 2)
        return DECLINED;
    if (small.count)
        set_list_add_ids(host, factors, &small);

    Estimate estimate = {.ticks = INFINITY,
                         .hope = 0.03,
                         .is_promising = true,
                         .perseveres = true,
                         .advice = ADVICE_ON_WIDTH,
                         .prepared = factors};

    (void)rival;
    set_phrase(estimate.cause, "the largest component has %d %s", largest,
               task->family->graph ? "vertices" : "elements");
    return estimate;
}

static Family *factor_of(const Task *task, Span vertices, const char *fixings)
{
    Family *factor = family_kinds_within(task->host, task->family, vertices);

    for (int i = 0; i < vertices.count; i++)
        for (int present = 0; present <= 1; present++)
            if (fixings[vertices.at[i]] & (present ? FIXED_PRESENT : FIXED_ABSENT))
                family_fix(task->host, factor, (Span){&i, 1}, present);
    return factor;
}

static void multiply_answers(const Task *task, const SetList *factors, Answer *product)
{
    const char *fixings = family_fixings(task->host, task->family);
    int *place = NEW_ARRAY(task->host, int, task->family->element_count);

    task->question->start_product(task, product);
    for (int i = 0; i < factors->ends.count; i++) {
        MemoryMark mark = host_mark(task->host);
        Span vertices = set_list_at(factors, i);
        Task part = task_about(task, factor_of(task, vertices, fixings));

        for (int j = 0; j < vertices.count; j++)
            place[vertices.at[j]] = j;
        if (task->question->lower)
            task->question->lower(&part, (Substitution){vertices, place, vertices.count});

        Answer factor = solve_part(task, part);

        task->question->multiply(task, product, &factor);
        host_release_since(task->host, mark);
    }
}

static Circuit *multiply_circuits(const Task *task, const SetList *factors)
{
    Host *host = task->host;
    const char *fixings = family_fixings(host, task->family);
    CircuitDraft draft = circuit_draft(host, task->family->element_count);
    int *roots = NEW_ARRAY(host, int, factors->ends.count);

    RESERVE(host, draft.arcs, 1);
    for (int i = 0; i < factors->ends.count; i++) {
        MemoryMark mark = host_mark(host);
        Span vertices = set_list_at(factors, i);
        int *nodes = NEW_ARRAY(host, int, vertices.count);

        for (int j = 0; j < vertices.count; j++)
            nodes[j] = element_node(vertices.at[j]);
        roots[i] = circuit_import(&draft, circuit_of(task, factor_of(task, vertices, fixings)), nodes);
        host_release_since(host, mark);
    }
    return circuit_finish(&draft, circuit_product(&draft, roots, factors->ends.count));
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    if (task->question->multiply)
        multiply_answers(task, estimated->prepared, answer);
    else
        answer_from_circuit(task, multiply_circuits(task, estimated->prepared), answer);
}

const Method components_method = {
    .name = "components",
    .title = "each component on its own",
    .builds_circuit = true,
    .knows = HAS_FIXED,
    .suits = suits,
    .estimate = estimate,
    .run = run,
    .simplifies = true,
};
