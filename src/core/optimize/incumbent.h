/*
 * The incumbent of branch and bound, widened to a pool of solutions: the k heaviest members that are known so
 * far, and a bound on the others.
 */
#ifndef WCENUM_INCUMBENT_H
#define WCENUM_INCUMBENT_H

#include "core/base/heap.h"
#include "core/base/stream.h"
#include "core/optimize/scores.h"

typedef struct KnownSet {
    Score score;
    uint64_t hash;
    int next; /* in its bucket, or -1 */
} KnownSet;

/* It only resizes the memory that it starts with, so it outlasts any attempt that adds to it. */
typedef struct Incumbent {
    Host *host;
    Scores scores;
    int wanted;
    Score floor; /* the score to beat: NO_SCORE until it has all that are wanted */
    Score bound; /* proven: a member that scores more is known already */
    SetList sets;
    VECTOR(KnownSet) known;
    Ints buckets;
    Heap kept; /* the lightest on top */
    int best;  /* the number of the heaviest set, or -1 */
} Incumbent;

Incumbent *incumbent_new(Host *host, const double *weights, int element_count, int wanted);
/* One without members, for the same scores, that wants a single set. */
Incumbent *incumbent_beside(const Incumbent *other);
/* `member` is in any order, and may be known already. */
void incumbent_add(Incumbent *self, Span member);
/* The heaviest first. */
Stream *incumbent_sets(const Incumbent *self);
/* Whether the scores are fine enough to rank each of its sets: see scores_can_rank(). */
bool incumbent_is_sound(const Incumbent *self);

/* There must be one. */
static inline Span incumbent_best(const Incumbent *incumbent)
{
    return set_list_at(&incumbent->sets, incumbent->best);
}

static inline void incumbent_limit(Incumbent *incumbent, Score bound)
{
    incumbent->bound = bound < incumbent->bound ? bound : incumbent->bound;
}

static inline bool incumbent_is_proven(const Incumbent *incumbent)
{
    return incumbent->bound <= incumbent->floor;
}

#endif
