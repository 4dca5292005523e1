/* An exact solver for the maximum-weight independent set of a piece, and so for vertex covers. */
#ifndef WCENUM_INDEPENDENT_RELAXATION_H
#define WCENUM_INDEPENDENT_RELAXATION_H

#include "core/optimize/reducer.h"

Score solve_independent(Probe *probe, Piece *piece, Reading reading);
/*
 * Solves the LP in which the ends of each edge sum to at most 1, and returns its value, rounded down. Decides
 * vertices that are 0 or 1 there, since some best set agrees (Nemhauser and Trotter): halves.c.
 */
Score settle_whole_vertices(Reducer *reducer, Piece *piece);
/*
 * Solves a piece that is small or dense, and returns whether it has. Then every vertex is decided, and the
 * floor raised if a set is above it: independent_on_bits.c.
 */
bool solve_on_bits(Piece *piece, Score *floor, bool is_root);
/* For Reducer.improve: independent_annealing.c. */
void anneal_independent(Piece *piece, bool *best, double ticks);

#endif
