/* Chooses among the ways to count a family, and falls back on another where one runs out of memory. */
#ifndef WCENUM_COUNT_H
#define WCENUM_COUNT_H

#include "core/base/polynomial.h"
#include "core/circuit/circuit.h"
#include "core/family/family.h"

Natural family_count(Host *host, const Family *family);
/* Zero coefficients and all; `high` is below `low` if there is no member. */
Polynomial family_count_by_size(Host *host, const Family *family);
Circuit *family_compile(Host *host, const Family *family);

typedef VECTOR(const char *) Lines;

/* What family_count() would do, and what that would cost. */
Lines family_explain(Host *host, const Family *family);

#endif
