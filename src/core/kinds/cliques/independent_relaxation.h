/* The heaviest independent set of a piece, by branch and reduce. */
#ifndef WCENUM_OPTIMIZE_INDEPENDENT_H
#define WCENUM_OPTIMIZE_INDEPENDENT_H

#include "core/optimize/reducer.h"

Score solve_independent(Probe *probe, Piece *piece, Reading reading);
/*
 * Solves the linear program in which each edge has ends that sum to 1 at most, and returns its value. Keeps
 * and drops the vertices that are whole there, since some best set agrees (Nemhauser and Trotter): halves.c.
 */
Score settle_whole_vertices(Reducer *reducer, Piece *piece);

#endif
