/* The methods that could count a family, in the order in which to try them. */
#ifndef WCENUM_PLAN_H
#define WCENUM_PLAN_H

#include "core/tables/table_problem.h"

typedef enum Method {
    METHOD_WALK,
    METHOD_CLUSTERS,
    METHOD_TABLES,
    METHOD_COLORINGS,
    METHOD_PARTS,
    METHOD_SEARCH,
    METHOD_ROWS,
} Method;

typedef struct Stage {
    Method method;
    double estimate; /* in ticks; NAN if there is none */
    double budget;
} Stage;

typedef struct CountPlan {
    Stage stages[10];
    int stage_count, main; /* the stages before the main one are only tried for a while */
    double clusters;       /* the estimate of that method, whether or not it is a stage; or INFINITY */
    TableProblem *problem; /* for tables or colorings, if the family has one */
} CountPlan;

/* The stages that are worth trying from the start. */
CountPlan plan_count(Host *host, const Family *family, bool needs_circuit);
/* Whether the plan of a plain count could have a method that also counts by size. */
bool plan_may_skip_circuit(const Family *family);
/* Adds those that need less memory than tables, and may yet finish. */
void plan_fallbacks(Host *host, const Family *family, bool needs_circuit, CountPlan *plan);

/* The ticks of a search with no cache and no wildcards, from random probes. */
double plan_estimate_rows(Host *host, const Family *family);

#endif
