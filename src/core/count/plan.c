#include "core/count/plan.h"

#include <math.h>

#include "core/count/colorings.h"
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
#define TICKS_PER_SEARCH_STATE 200
#define PROBES 200

static void add_stage(CountPlan *plan, Method method, double estimate, double budget)
{
    plan->stages[plan->stage_count++] = (Stage){method, estimate, budget};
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

double plan_estimate_rows(Host *host, const Family *family)
{
    MemoryMark mark = host_mark(host);
    double ticks = TICKS_PER_SEARCH_STATE * search_estimate(search_new(host, family), PROBES);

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

CountPlan plan_count(Host *host, const Family *family, bool needs_circuit)
{
    CountPlan plan = {0};
    double walk = walk_suits(family) ? estimate_walk(host, family) : INFINITY, tables = INFINITY;
    TablePlanning planning = {host, family, needs_circuit, walk / 16, NULL, METHOD_TABLES};

    /* A circuit of a walk's rows takes memory in proportion to its time. */
    if (needs_circuit)
        planning.ticks = (walk *= 20) / 16;
    if (walk > 5000.0 * family->element_count &&
        host_attempt(host, walk / 8, plan_tables, &planning) == OUTCOME_DONE)
        plan.problem = planning.problem;
    if (plan.problem && plan.problem->tree)
        tables =
            plan.problem->tree->ticks * (planning.method == METHOD_COLORINGS ? coloring_runs(family) : 1);
    if (isfinite(walk) && walk < tables) {
        add_stage(&plan, METHOD_WALK, walk, UNLIMITED_TICKS);
    } else if (isfinite(tables) && tables > CHEAP_TICKS + 1000.0 * family->element_count && !isfinite(walk)) {
        double rows = plan_estimate_rows(host, family);

        if (rows < tables / 4)
            add_stage(&plan, METHOD_ROWS, rows, MIN(tables / 4, FALLBACK_MARGIN * rows + CHEAP_TICKS));
        if (!plan.problem->defies_search)
            add_stage(&plan, METHOD_SEARCH, NAN, MIN(TRIAL_SHARE * tables, LONGEST_TRIAL));
    }
    if (isfinite(tables))
        add_stage(&plan, planning.method, tables, UNLIMITED_TICKS);
    if (plan.stage_count == 0)
        add_stage(&plan, METHOD_SEARCH, NAN, UNLIMITED_TICKS);
    return plan;
}

void plan_fallbacks(Host *host, const Family *family, CountPlan *plan)
{
    Method last = plan->stages[plan->stage_count - 1].method;
    bool walks = walk_suits(family);
    double ticks = walks ? estimate_walk(host, family) : plan_estimate_rows(host, family);

    if (last == METHOD_TABLES && !plan->problem->defies_search)
        add_stage(plan, METHOD_SEARCH, NAN, UNLIMITED_TICKS);
    /* Rows stand for many states each, which the estimate cannot see. So they get a short try in any case. */
    if (last != METHOD_WALK)
        add_stage(plan, walks ? METHOD_WALK : METHOD_ROWS, ticks,
                  LONGEST_TRIAL + (ticks < LONGEST_FALLBACK ? FALLBACK_MARGIN * ticks : 0));
}
