/* Cuts a row into disjoint rows that hold exactly its sets within size bounds. */
#ifndef WCENUM_SLICER_H
#define WCENUM_SLICER_H

#include "core/row/row.h"

/* What the blocks from some place on can add to a set. */
typedef struct Outlook {
    int least, most;
    int tolerance;  /* they allow every set of up to this size; -1 if not even the empty set */
    bool even_only; /* they are all except(1) on pairs, and so add no odd number */
} Outlook;

/* One block's part in the present slice. */
typedef struct Cut {
    int size_before;
    DraftMark mark;
    bool guard_present;
    int next_count;
} Cut;

/* Zeroed at first, and good for one row after another. */
typedef struct Slicer {
    const Row *row;
    int min_size, max_size;
    const Row *only; /* the one slice there is, until it has been given out */
    Ints order;
    VECTOR(Outlook) outlooks;
    VECTOR(Cut) cuts;
    RowDraft draft;
    Ids pooled;
    Row slice;
} Slicer;

/* The row must outlast the slicing. */
void slicer_start(Host *host, Slicer *slicer, const Row *row, int min_size, int max_size);
/* The next slice, which may be the row itself, or NULL. */
const Row *slicer_next(Host *host, Slicer *slicer);

#endif
