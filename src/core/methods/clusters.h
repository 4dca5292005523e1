/*
 * Small sets of a large graph, for kinds that judge each component on its own: counts from the connected sets
 * alone.
 */
#ifndef WCENUM_CLUSTERS_H
#define WCENUM_CLUSTERS_H

#include "core/base/polynomial.h"
#include "core/family/family.h"

bool clusters_suit(const Family *family);
/* In ticks, given those of a walk through the connected sets. */
double clusters_estimate(const Family *family, double walk_ticks);
Polynomial clusters_count_by_size(Host *host, const Family *family);

#endif
