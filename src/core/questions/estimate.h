/* A count within a time limit: exact if the planner gets there, and otherwise with an interval. */
#ifndef WCENUM_ESTIMATE_H
#define WCENUM_ESTIMATE_H

#include "core/estimate/evidence.h"
#include "core/questions/registry.h"

typedef struct Reckoning {
    bool is_exact;
    Natural count;   /* if it is exact */
    Bracket bracket; /* if not: in order, and finite from above */
} Reckoning;

/* Of an opened family. It ends when the host's clock shows `deadline`, or once the count is exact. */
Reckoning family_estimate(Host *host, const Family *family, double deadline, uint64_t seed);

/* For the estimators. */
static inline Evidence *evidence_of(const Task *task)
{
    return task->own;
}

#endif
