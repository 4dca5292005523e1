/* Lists a family by the search for rows, or from its circuit where that is far cheaper. */
#ifndef WCENUM_CIRCUIT_ROWS_H
#define WCENUM_CIRCUIT_ROWS_H

#include "core/circuit/circuit.h"
#include "core/search/rows.h"

RowStream *family_list(Host *host, const Family *family, RowEffort effort);
/* A row for each set. */
RowStream *circuit_rows(Host *host, const Circuit *circuit);

#endif
