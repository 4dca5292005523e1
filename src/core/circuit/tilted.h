/*
 * Rejection sampling with exponential tilting, as in a Boltzmann sampler: draws from a circuit with the odds
 * tilted toward the sets that meet some bounds on sums. A draw is quick and only nearly follows those odds;
 * but its chance is known exactly, so a last *toss* makes all those sets equally likely.
 */
#ifndef WCENUM_TILTED_H
#define WCENUM_TILTED_H

#include "core/base/random.h"
#include "core/base/stream.h"
#include "core/circuit/circuit.h"
#include "core/family/sum.h"

typedef struct Tilted Tilted;
typedef struct SetJudge SetJudge;

/* Sees a set while it is drawn. The elements before `first_new` are as at the last call that had them. */
struct SetJudge {
    bool (*may_grow)(SetJudge *self, Span set, int first_new);
    bool (*accepts)(SetJudge *self, Span set);
};

/* The circuit has a set. */
Tilted *tilted_new(Host *host, const Circuit *circuit, Sums sums);
/*
 * Makes that many independent draws, and adds those that meet the bounds, pass the judge (if any) and survive
 * the toss. Their order is not random. Draws that begin alike share their work, so a larger batch is cheaper
 * for each.
 */
void tilted_draw(Tilted *tilted, Random *random, int64_t draws, SetJudge *judge, SetList *kept);
/* The chance that each such set has to be drawn and kept. */
double tilted_chance(const Tilted *tilted);

#endif
