/* Branch and bound over a Search: any family, any relaxations, and the k best members. */
#ifndef WCENUM_BRANCHER_H
#define WCENUM_BRANCHER_H

#include "core/optimize/incumbent.h"
#include "core/optimize/relaxation.h"

typedef struct Brancher Brancher;

typedef enum Bounding {
    BY_RELAXATIONS,
    BY_CUTS,
} Bounding;

Brancher *brancher_new(const Family *family, Incumbent *incumbent, Bounding bounding);
/* Searches until the incumbent is proven. */
void brancher_prove(Brancher *self);
/*
 * Searches for about `ticks` among the members that differ from the best one only where `is_free`, and do
 * differ at `flipped` unless that is -1. Returns whether it got through them.
 */
bool brancher_explore(Brancher *self, const bool *is_free, int flipped, double ticks);

/* Whether it has one besides the linear. */
bool family_has_relaxation(const Family *family);
/* As brancher_prove(), with a large neighborhood search in its pauses: neighborhoods.c. */
void optimize_by_branching(const Family *family, Incumbent *incumbent, bool is_timed, Bounding bounding);

#endif
