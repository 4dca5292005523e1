#include "core/plan/count.h"

#include <math.h>

#include "core/circuit/passes.h"
#include "core/methods/cached_search.h"
#include "core/methods/clusters.h"
#include "core/methods/colorings.h"
#include "core/methods/part_by_part.h"
#include "core/plan/plan.h"
#include "core/row/measure.h"
#include "core/search/rows.h"
#include "core/search/walk.h"

#define SECONDS_PER_TICK 3e-9
#define FEW_SECONDS_OF_TICKS (5 / SECONDS_PER_TICK)

typedef struct Job {
    Host *host;
    const Family *family;
    bool needs_circuit;
    CountPlan plan;
    Method method;
    Natural count;
    Circuit *circuit;
} Job;

static void sum_rows(Job *job)
{
    RowStream *rows = family_rows(job->host, job->family, ROWS_SOON);
    Natural cardinality = {0};

    host_begin(job->host, "counting by rows", 0);
    for (const Row *row; (row = rows->next(rows)); job->host->steps_done++) {
        row_cardinality(job->host, row, &cardinality);
        natural_add(job->host, &job->count, limbs_of(&cardinality));
    }
}

static Circuit *compile(Job *job)
{
    if (job->method == METHOD_SEARCH)
        return cached_search_compile(job->host, job->family);
    if (job->method == METHOD_PARTS)
        return part_by_part_compile(job->host, job->family);

    CircuitDraft draft = circuit_draft(job->host, job->family->element_count);
    int root = NODE_EMPTY;

    if (job->method == METHOD_TABLES)
        return circuit_finish(&draft, tables_compile(job->host, job->plan.problem, &draft));

    RowStream *rows = family_rows(job->host, job->family, ROWS_SOON);

    for (const Row *row; (row = rows->next(rows));)
        circuit_add(&draft, &root, circuit_row(&draft, row), NODE_UNIT);
    return circuit_finish(&draft, root);
}

static void count_plainly(Job *job)
{
    const Circuit *circuit;
    Polynomial sizes;

    switch (job->method) {
    case METHOD_WALK:
        walk_count(job->host, job->family, &job->count);
        break;
    case METHOD_CLUSTERS:
        sizes = clusters_count_by_size(job->host, job->family);
        for (int size = sizes.low; size <= sizes.high; size++)
            natural_add(job->host, &job->count, polynomial_coefficient(&sizes, size));
        break;
    case METHOD_TABLES:
        tables_count(job->host, job->plan.problem, &job->count);
        break;
    case METHOD_COLORINGS:
        colorings_count(job->host, job->family, job->plan.problem, &job->count);
        break;
    case METHOD_ROWS:
        sum_rows(job);
        break;
    case METHOD_PARTS:
    case METHOD_SEARCH:
        circuit = compile(job);
        if (circuit->root != NODE_EMPTY)
            natural_copy(job->host, &job->count,
                         node_count(circuit_count_nodes(job->host, circuit), circuit->root));
        break;
    }
}

static void run_method(void *argument)
{
    Job *job = argument;

    job->count = (Natural){0};
    if (job->needs_circuit)
        job->circuit = compile(job);
    else
        count_plainly(job);
}

static bool run_stages(Job *job, int first)
{
    for (int i = first; i < job->plan.stage_count; i++) {
        job->method = job->plan.stages[i].method;
        if (host_attempt(job->host, job->plan.stages[i].budget, run_method, job) == OUTCOME_DONE)
            return true;
    }
    return false;
}

static const char *describe_width(Host *host, const TableProblem *problem)
{
    if (!problem)
        return "the family has no table states, so no tree decomposition applies";
    if (!problem->tree)
        return text_printf(host, "every tree decomposition found has a width above %d", MAX_SCOPE);
    return text_printf(host, "the best tree decomposition found has width %d", problem->tree->width);
}

static void run(Job *job)
{
    Host *host = job->host;

    job->plan = plan_count(host, job->family, job->needs_circuit);

    int planned = job->plan.stage_count;

    if (run_stages(job, 0))
        return;
    plan_fallbacks(host, job->family, job->needs_circuit, &job->plan);
    if (!run_stages(job, planned))
        host_fail(
            host, FAIL_MEMORY_LIMIT,
            "Raise wcenum.max_memory, or narrow the family with wc_restrict(). wc_explain() shows the cost, "
            "and wc_rows() lists any family in little memory.",
            "counting needs more than wcenum.max_memory (%zu kB): %s", host->memory_limit / 1024,
            describe_width(host, job->plan.problem));
}

Natural family_count(Host *host, const Family *family)
{
    Job job = {.host = host, .family = family};

    run(&job);
    return job.count;
}

Circuit *family_compile(Host *host, const Family *family)
{
    Job job = {.host = host, .family = family, .needs_circuit = true};

    run(&job);
    return job.circuit;
}

/* A walk counts without keeping its rows, so it is run once for each size. */
static Polynomial walk_each_size(Host *host, const Family *family)
{
    Family one_size = *family;
    Natural count = {0};
    int width = family->max_size / 2 + 1; /* n^k has at most 32k bits */
    Polynomial counts = polynomial_new(host, family->min_size, family->max_size, width);

    for (int size = counts.low; size <= counts.high; size++) {
        one_size.min_size = one_size.max_size = size;
        walk_count(host, &one_size, &count);
        copy_bytes(polynomial_slot(&counts, size), count.at, (size_t)count.count * sizeof(Limb));
    }
    return counts;
}

Polynomial family_count_by_size(Host *host, const Family *family)
{
    if (plan_may_skip_circuit(family)) {
        MemoryMark mark = host_mark(host);
        CountPlan plan = plan_count(host, family, false);

        host_release_since(host, mark);
        if (plan.stages[0].method == METHOD_WALK)
            return walk_each_size(host, family);
        /* The other methods would have to keep a circuit, which is far dearer than their plain count. */
        if (plan.stages[0].method == METHOD_CLUSTERS ||
            plan.clusters < MIN(FEW_SECONDS_OF_TICKS, 100 * plan.stages[0].estimate))
            return clusters_count_by_size(host, family);
    }
    return circuit_count_by_size(host, family_compile(host, family));
}

static const char *describe_time(Host *host, double ticks)
{
    static const struct {
        double seconds;
        const char *words;
    } scale[] = {{0.03, "milliseconds"}, {1, "under a second"}, {60, "seconds"},
                 {3600, "minutes"},      {86400, "hours"},      {3e6, "days"}};

    for (size_t i = 0; i < sizeof scale / sizeof *scale; i++)
        if (ticks * SECONDS_PER_TICK < scale[i].seconds)
            return text_printf(host, "%.1e steps (%s)", ticks, scale[i].words);
    return text_printf(host, "%.1e steps (out of reach)", ticks);
}

Lines family_explain(Host *host, const Family *family)
{
    static const char *const names[] = {
        [METHOD_WALK] = "a walk from each vertex",
        [METHOD_CLUSTERS] = "a tally of the small connected sets",
        [METHOD_TABLES] = "tables over a tree decomposition",
        [METHOD_COLORINGS] = "tables over a tree decomposition, for the chromatic polynomial",
        [METHOD_PARTS] = "part by part, over the subsets of the vertices",
        [METHOD_SEARCH] = "search with component splitting and a cache",
        [METHOD_ROWS] = "a sum over rows",
    };
    CountPlan plan = plan_count(host, family, false);
    const Decomposition *tree = plan.problem ? plan.problem->tree : NULL;
    Lines lines = {0};
    Stage stage = plan.stages[plan.main];

    PUSH(host, lines, text_printf(host, "method: %s", names[stage.method]));
    if (tree)
        PUSH(host, lines,
             text_printf(host, "width: %d (%s), about %.1e states in the largest table", tree->width,
                         tree->heuristic, tree->most_states));
    else
        PUSH(host, lines,
             plan.problem ? text_printf(host, "width: above %d", MAX_SCOPE) : "width: not needed");
    if (isnan(stage.estimate))
        PUSH(host, lines,
             text_printf(host, "estimated cost: at most %s; the cache may save most of that",
                         describe_time(host, plan_estimate_rows(host, family))));
    else
        PUSH(host, lines, text_printf(host, "estimated cost: %s", describe_time(host, stage.estimate)));
    for (int i = 0; i < plan.main; i++)
        PUSH(host, lines,
             text_printf(host, "tried first: %s, for %s", names[plan.stages[i].method],
                         describe_time(host, plan.stages[i].budget)));
    return lines;
}
