/* What the methods that run tables share. */
#ifndef WCENUM_TABLES_H
#define WCENUM_TABLES_H

#include "core/methods/registry.h"
#include "core/tables/table_problem.h"

static inline bool keeps_circuit(const Task *task)
{
    return !task->question->from_tables;
}

/*
 * Finds a first tree for the problem, which becomes `prepared`. `runs` is how often the tables will be
 * filled.
 */
Estimate estimate_tables(const Task *task, TableProblem *problem, double runs, double rival);
/* Sets the estimate from the problem's tree. */
void judge_tree(const Task *task, const TableProblem *problem, double runs, Estimate *estimate);
/* The prepared problem with the best tree that is worth looking for. Corrects the estimate on the way. */
TableProblem settle_tree(const Task *task, Estimate *estimate, double runs);
/* The same for the tables of the task's own family, whose tree is looked for only once. */
TableProblem settle_own_tree(const Task *task, Estimate *estimate);
/* Keeps the tree's order in the task, for later runs. */
void keep_own_tree(const Task *task, const Decomposition *tree);
/* Fills the tables of the task's family, which have their tree. */
void answer_by_tables(const Task *task, const TableProblem *problem, Answer *answer);

#endif
