/*
 * Where the bulk of a family lies, whichever way a sampler drifts. A family can fall into phases, such as the
 * two sides of a dense bipartite graph, that only long detours connect. The large cubes of its monotone core
 * show those.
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
    bool *
        farthest; /* from the base, of the core's members that were found; by element. NULL without a core. */
    bool is_monotone;
    bool has_phases;
    Ints contested; /* the elements that move freely in a phase that matters, and not in another */
    bool is_unsure; /* the time was too short to look for phases */
} Landmarks;

/* It stops looking for more once the clock shows `soon`, and ends at `deadline` even if it is unsure. */
Landmarks find_landmarks(Host *host, const Family *family, double soon, double deadline, Random *random);

#endif
