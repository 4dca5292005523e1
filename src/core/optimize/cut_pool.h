/*
 * The inequalities of branch and cut. Only those that matter at present are rows of the linear program. The
 * others wait here, and go back once a point breaks them.
 */
#ifndef WCENUM_CUT_POOL_H
#define WCENUM_CUT_POOL_H

#include "core/optimize/simplex.h"

typedef struct PooledCut {
    int first, end;
    double least, most;
    int age; /* the points that have met it since it left the program; negative if it is there, or forgotten
              */
    bool is_lasting;
} PooledCut;

typedef struct CutPool {
    Host *host;
    Simplex *simplex;
    /*
     * With `is_oriented`, an edge is the sum of two columns: its own number for the way from its source, and
     * that plus `element_count` for the way back.
     */
    int element_count, column_count;
    bool is_oriented;
    const double *point; /* by column. While it is set, a new cut is dropped unless the point breaks it. */
    int added;           /* rows, ever */
    bool *is_retired;    /* by column: it is 0 for good */
    Ints live;           /* the other columns */
    /* Private. */
    ProgramEntries draft, entries;
    double *factors; /* by column; 0 between uses */
    VECTOR(PooledCut) cuts;
    Ints forgotten, dropped;
    int64_t wasted; /* entries */
} CutPool;

CutPool *cut_pool_new(Host *host, Simplex *simplex, int element_count, int column_count, bool is_oriented);

static inline void cut_add_column(CutPool *self, int column, double factor)
{
    PUSH(self->host, self->draft, (ProgramEntry){column, factor});
}

static inline void cut_add_element(CutPool *self, int element, double factor)
{
    cut_add_column(self, element, factor);
    if (self->is_oriented)
        cut_add_column(self, self->element_count + element, factor);
}

static inline double share_of_element(const CutPool *self, int element)
{
    return self->point[element] + (self->is_oriented ? self->point[self->element_count + element] : 0);
}

/* Makes a row of the entries since the last one, which may repeat a column. Returns whether it did. */
bool cut_close(CutPool *self, double least, double most);
/* The same for one that cannot be found again, and so is never forgotten. It waits until it is broken. */
void cut_close_lasting(CutPool *self, double least, double most);
void cut_pool_return_broken(CutPool *self);
void cut_pool_drop_idle(CutPool *self);
/* After `is_retired` has changed. */
void cut_pool_compact(CutPool *self);

#endif
