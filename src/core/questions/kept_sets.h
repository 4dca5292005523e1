/*
 * The sets that a sum of answers keeps, stored among others that they have replaced. It only resizes the
 * memory that it starts with, so it outlasts that of the summands.
 */
#ifndef WCENUM_KEPT_SETS_H
#define WCENUM_KEPT_SETS_H

#include "core/base/stream.h"

typedef struct KeptSets {
    SetList sets, spare;
    Ints kept; /* the numbers of those that count */
} KeptSets;

void kept_sets_start(Host *host, KeptSets *self);
/* Drops the others, and numbers the kept ones from 0 on. */
void kept_sets_compact(Host *host, KeptSets *self);

#endif
