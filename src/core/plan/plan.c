#include "core/plan/plan.h"

#include <math.h>

#include "core/methods/clusters.h"
#include "core/methods/colorings.h"
#include "core/methods/part_by_part.h"
#include "core/search/queries.h"
#include "core/search/walk.h"

/* Tables below this cost are run without looking at anything else. */
#define CHEAP_TICKS 3e7
/* A search has no good estimate, so it gets this share of the tables' cost to prove itself. */
#define TRIAL_SHARE 0.05
#define LONGEST_TRIAL 2e9
/* The fallback through rows is for families that it should finish within hours, and gets room for error. */
#define LONGEST_FALLBACK 1e13
#define FALLBACK_MARGIN 30
/*
 * What looks hopeless still gets a short try. Tables do if their estimated states pass the limit in bytes so
 * far.
 */
#define SHORT_TRY 5e8
#define STATES_MARGIN 100

#define PROBING_TICKS 3e6

enum {
    SMALL_SIZE = 10
};

static void add_stage(CountPlan *plan, Method method, double estimate, double budget)
{
    plan->stages[plan->stage_count++] = (Stage){method, estimate, budget};
}

static bool has_stage(const CountPlan *plan, Method method)
{
    for (int i = 0; i < plan->stage_count; i++)
        if (plan->stages[i].method == method)
            return true;
    return false;
}

static bool has_small_sets(const Family *family)
{
    return family->max_size <= SMALL_SIZE && family->element_count > 10 * SMALL_SIZE;
}

bool plan_may_skip_circuit(const Family *family)
{
    return walk_suits(family) ? family->min_size <= family->max_size
                              : has_small_sets(family) && clusters_suit(family);
}

static double estimate_walk(Host *host, const Family *family)
{
    MemoryMark mark = host_mark(host);
    Ints roots;
    const double *costs = walk_root_costs(host, family, &roots);
    double ticks = 0;

    for (int i = 0; i < roots.count; i++)
        ticks += costs[i];
    host_release_since(host, mark);
    return ticks;
}

static double estimate_clusters(Host *host, const Family *family, bool needs_circuit)
{
    if (needs_circuit || walk_suits(family) || !clusters_suit(family))
        return INFINITY;
    return clusters_estimate(family, estimate_walk(host, family));
}

double plan_estimate_rows(Host *host, const Family *family)
{
    MemoryMark mark = host_mark(host);
    double ticks = search_estimate(search_new(host, family), PROBING_TICKS);

    host_release_since(host, mark);
    return ticks;
}

typedef struct TablePlanning {
    Host *host;
    const Family *family;
    bool needs_circuit;
    double ticks;
    TableProblem *problem;
    Method method;
} TablePlanning;

static void plan_tables(void *argument)
{
    TablePlanning *planning = argument;
    TableProblem *colorings =
        planning->needs_circuit ? NULL : coloring_problem_new(planning->host, planning->family);
    TableProblem *problem = colorings;

    /* Colorings suit a sparse graph, and the family's own tables one whose complement is sparse. */
    if (!colorings || colorings->packed->edge_count > planning->family->element_count)
        problem = table_problem_new(planning->host, planning->family);
    if (problem)
        table_problem_decompose(planning->host, problem, planning->ticks);
    planning->method = problem == colorings ? METHOD_COLORINGS : METHOD_TABLES;
    planning->problem = problem;
}

/* Weights and sizes are far less varied than the model fears, so an estimate with them is only a bound. */
static bool is_overestimated(const TableProblem *problem)
{
    for (int i = 0; i < problem->trackers.count; i++)
        if (problem->trackers.at[i]->growth.detail_floor > 1)
            return true;
    return false;
}

static bool cannot_fit(const Host *host, const TableProblem *problem)
{
    return !is_overestimated(problem) &&
           problem->tree->most_states > STATES_MARGIN * (double)host->memory_limit;
}

/* Dear tables get rivals first: those whose estimate is lower, and a search if it could split. */
static void add_trials(Host *host, const Family *family, CountPlan *plan, Method method, double tables)
{
    double rows = plan_estimate_rows(host, family);

    if (part_by_part_estimate(family) < tables)
        add_stage(plan, METHOD_PARTS, part_by_part_estimate(family), tables);
    if (rows < tables && rows > SHORT_TRY && is_overestimated(plan->problem))
        add_stage(plan, method, tables, rows);
    if (rows < tables)
        add_stage(plan, METHOD_ROWS, rows, MIN(tables / 2, FALLBACK_MARGIN * rows + CHEAP_TICKS));
    if (!plan->problem->defies_search)
        add_stage(plan, METHOD_SEARCH, NAN, MIN(TRIAL_SHARE * tables, LONGEST_TRIAL));
}

/* Going straight through the sets, which is an option only where they are small. INFINITY if it is none. */
static Stage direct_stage(Host *host, const Family *family, double clusters)
{
    if (walk_suits(family))
        return (Stage){METHOD_WALK, estimate_walk(host, family), UNLIMITED_TICKS};

    double rows =
        has_small_sets(family) && clusters > CHEAP_TICKS ? plan_estimate_rows(host, family) : INFINITY;

    return (Stage){clusters < rows ? METHOD_CLUSTERS : METHOD_ROWS, MIN(clusters, rows), UNLIMITED_TICKS};
}

CountPlan plan_count(Host *host, const Family *family, bool needs_circuit)
{
    double clusters = has_small_sets(family) ? estimate_clusters(host, family, needs_circuit) : INFINITY;
    CountPlan plan = {.clusters = clusters};
    Stage direct = direct_stage(host, family, clusters);
    /* A circuit of rows takes memory in proportion to its time. */
    double rival = direct.estimate * (needs_circuit ? 20 : 1), tables = INFINITY;
    TablePlanning planning = {host, family, needs_circuit, rival / 16, NULL, METHOD_TABLES};

    if (rival > 5000.0 * family->element_count &&
        host_attempt(host, rival / 8, plan_tables, &planning) == OUTCOME_DONE)
        plan.problem = planning.problem;
    if (plan.problem && plan.problem->tree)
        tables =
            plan.problem->tree->ticks * (planning.method == METHOD_COLORINGS ? coloring_runs(family) : 1);
    if (rival < tables && (direct.method == METHOD_WALK || rival < LONGEST_FALLBACK)) {
        /* The estimate of rows can be far too low. */
        if (direct.method == METHOD_ROWS)
            direct.budget = MIN(MIN(tables, clusters / 2), direct.budget);
        plan.stages[plan.stage_count++] = direct;
        if (direct.method == METHOD_ROWS && clusters / 2 < tables)
            add_stage(&plan, METHOD_CLUSTERS, clusters, UNLIMITED_TICKS);
    } else {
        if (isfinite(tables) && isinf(rival) && tables > CHEAP_TICKS + 1000.0 * family->element_count)
            add_trials(host, family, &plan, planning.method, tables);
        plan.main = plan.stage_count;
    }
    if (isfinite(tables))
        add_stage(&plan, planning.method, tables,
                  cannot_fit(host, plan.problem) ? SHORT_TRY : UNLIMITED_TICKS);
    /* A search that cannot split would only fill the memory, slowly. */
    if (plan.stage_count == 0)
        add_stage(&plan, METHOD_SEARCH, NAN,
                  plan.problem && plan.problem->defies_search ? LONGEST_TRIAL : UNLIMITED_TICKS);
    return plan;
}

void plan_fallbacks(Host *host, const Family *family, bool needs_circuit, CountPlan *plan)
{
    Method last = plan->stages[plan->stage_count - 1].method;
    bool walks = walk_suits(family);
    double ticks = walks ? estimate_walk(host, family) : plan_estimate_rows(host, family);
    double clusters = estimate_clusters(host, family, needs_circuit);

    if (clusters < MIN(ticks, LONGEST_FALLBACK) && !has_stage(plan, METHOD_CLUSTERS))
        add_stage(plan, METHOD_CLUSTERS, clusters, UNLIMITED_TICKS);
    if (isfinite(part_by_part_estimate(family)) && !has_stage(plan, METHOD_PARTS))
        add_stage(plan, METHOD_PARTS, part_by_part_estimate(family), UNLIMITED_TICKS);
    if (last == METHOD_TABLES && !plan->problem->defies_search)
        add_stage(plan, METHOD_SEARCH, NAN, UNLIMITED_TICKS);
    /* Rows stand for many states each, which the estimate cannot see. So they get a short try in any case. */
    if (last != METHOD_WALK)
        add_stage(plan, walks ? METHOD_WALK : METHOD_ROWS, ticks,
                  SHORT_TRY + (ticks < LONGEST_FALLBACK ? FALLBACK_MARGIN * ticks : 0));
}
