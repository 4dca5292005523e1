/*
 * Plain counts of partitions into independent sets, from the chromatic polynomial. That needs a
 * decomposition of the graph itself, where the family's own tables need one of its complement.
 */
#ifndef WCENUM_COLORINGS_H
#define WCENUM_COLORINGS_H

#include "core/tables/table_problem.h"

/* NULL unless the family is such partitions, bounded at most in their number of parts. It has no tree yet. */
TableProblem *coloring_problem_new(Host *host, const Family *family);
/* How many times the tables are run. */
int coloring_runs(const Family *family);
void colorings_count(Host *host, const Family *family, TableProblem *problem, Natural *count);

#endif
