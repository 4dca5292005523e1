/*
 * Packings of a small dense graph: take away the part of the first vertex, and solve the rest once. That has
 * at most 2^n states, where a table over a bag of n vertices has one for each partition.
 */
#ifndef WCENUM_PART_BY_PART_H
#define WCENUM_PART_BY_PART_H

#include "core/circuit/circuit.h"
#include "core/family/family.h"

/* In ticks; INFINITY if the method does not apply. */
double part_by_part_estimate(const Family *family);
Circuit *part_by_part_compile(Host *host, const Family *family);

#endif
