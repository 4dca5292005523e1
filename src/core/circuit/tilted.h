/*
 * Draws from a circuit with the odds tilted toward the sets that meet some bounds on sums. A draw is quick
 * and only nearly follows those odds; but its chance is known exactly, so a last toss makes all those sets
 * equally likely.
 */
#ifndef WCENUM_TILTED_H
#define WCENUM_TILTED_H

#include "core/base/random.h"
#include "core/circuit/circuit.h"
#include "core/family/sum.h"

typedef struct Tilted Tilted;

/* The circuit has a set. */
Tilted *tilted_new(Host *host, const Circuit *circuit, Sums sums);
/* Sets `set`, in no order. False if that breaks a bound. */
bool tilted_draw(Tilted *tilted, Random *random, Span *set);
/* The last toss, for a draw that meets the bounds. */
bool tilted_keeps(Tilted *tilted, Random *random);
/* The chance that each such set has to be drawn and kept. */
double tilted_chance(const Tilted *tilted);

#endif
