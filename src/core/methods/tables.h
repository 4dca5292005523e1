/* What the methods that run tables share. */
#ifndef WCENUM_TABLES_H
#define WCENUM_TABLES_H

#include "core/methods/method.h"
#include "core/tables/table_problem.h"

/*
 * Finds a first tree for the problem, which becomes `prepared`. `runs` is how often the tables will be
 * filled.
 */
Estimate estimate_tables(const Task *task, TableProblem *problem, double runs, double rival);
/* The prepared problem with the best tree that is worth looking for. Corrects the estimate on the way. */
TableProblem settle_tree(const Task *task, Estimate *estimate, double runs);

#endif
