/* From rows to their sets. */
#ifndef WCENUM_EXPAND_H
#define WCENUM_EXPAND_H

#include "core/base/stream.h"
#include "core/row/row.h"

typedef struct RowStream RowStream;

/* As a Stream, of canonical rows. */
struct RowStream {
    const Row *(*next)(RowStream *stream);
};

/* The sets of `row` within the size bounds, as disjoint rows. */
RowStream *row_slices(Host *host, const Row *row, int min_size, int max_size);

/*
 * Every set of every row, each ascending. Within a row the widest block changes fastest, then the others from
 * the last to the first. A block goes through its sets without the guard, then with it; by size, then in
 * lexicographic order.
 */
Stream *rows_expand(Host *host, RowStream *rows);
/* A row for each set. */
RowStream *rows_of_sets(Host *host, Stream *sets);

#endif
