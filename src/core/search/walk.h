/* Small connected sets of a large graph. The work per row depends only on the set's neighborhood. */
#ifndef WCENUM_WALK_H
#define WCENUM_WALK_H

#include "core/base/natural.h"
#include "core/family/family.h"
#include "core/row/expand.h"

/* Whether the family is connected sets with a small max_size, and at most rules that a walk can follow. */
bool walk_suits(const Family *family);

RowStream *walk_rows(Host *host, const Family *family);
void walk_count(Host *host, const Family *family, Natural *count);
/*
 * Sets `roots`, in the walk's order, and estimates from random probes the ticks that counting spends on each.
 */
double *walk_root_costs(Host *host, const Family *family, Ints *roots);

#endif
