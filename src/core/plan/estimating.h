/* A count within a time limit: exact if the planner gets there, and otherwise with an interval. */
#ifndef WCENUM_ESTIMATING_H
#define WCENUM_ESTIMATING_H

#include "core/estimate/evidence.h"

typedef struct Reckoning {
    bool is_exact;
    Natural count;   /* if it is exact */
    Bracket bracket; /* if not: in order, and finite from above */
} Reckoning;

/* Of an opened family. It ends when the host's clock shows `deadline`, or once the count is exact. */
Reckoning family_estimate(Host *host, const Family *family, double deadline, uint64_t seed);

#endif
