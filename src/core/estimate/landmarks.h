/*
 * A check on samplers that may not mix. A family can fall into phases (modes) with a bottleneck between them,
 * as the independent sets of a dense bipartite graph fall into those of its two sides.
 *
 * Phases are sought in the family's monotone core: its constraints that are closed under subsets, or else
 * under supersets. There a member that is far from the base spans a large cube of members
 * (search/lower_bound.h), which marks a phase; if the whole family is monotone, it also proves a lower bound.
 */
#ifndef WCENUM_LANDMARKS_H
#define WCENUM_LANDMARKS_H

#include "core/base/random.h"
#include "core/family/family.h"

enum {
    SMALLEST_PHASE = 6 /* in elements that move freely only there */
};

typedef struct Landmarks {
    double floor; /* the binary logarithm of a count that is proven */
    /* By element: of the core's members that were found, the farthest from the base. NULL without a core. */
    bool *farthest;
    bool is_monotone;
    bool has_phases;
    Ints contested; /* the elements that move freely in a phase that matters, and not in another */
    bool is_unsure; /* the time was too short to look for phases */
} Landmarks;

/* It stops looking for more once the clock shows `soon`, and ends at `deadline` even if it is unsure. */
Landmarks find_landmarks(Host *host, const Family *family, double soon, double deadline, Random *random);

#endif
