/*
 * Lower bounds on the weight of a feedback vertex set: what it costs to leave no cycle in a piece. Special
 * vertices cannot be dropped.
 */
#ifndef WCENUM_CYCLE_BOUNDS_H
#define WCENUM_CYCLE_BOUNDS_H

#include "core/base/heap.h"
#include "core/optimize/piece.h"
#include "core/optimize/program.h"

typedef struct CycleBounds {
    Piece *piece;
    /* By vertex. One is spent once all its weight is paid for, or once it is on no cycle of the others. */
    Score *unpaid;
    bool *is_spent;
    int *degrees, *before, *depths;
    Marks is_seen;
    Ints queue, cycle, order;
    Heap heap;
    Program program;
} CycleBounds;

/* For pieces of up to that many vertices, which have lost none. */
CycleBounds cycle_bounds_new(Host *host, int count);
Score loss_by_degrees(CycleBounds *self, Piece *piece);
/* Dearer. It may stop at `enough`. */
Score loss_by_packing(CycleBounds *self, Piece *piece, Score enough);

/* An upper bound on the weight that is kept, where large cliques overlap. It may stop at the floor. */
Score most_kept_by_cliques(CycleBounds *self, Piece *piece, Score floor);

#endif
