/*
 * Tables of (id, value). Each element needs exactly one value, since a default would hide a failed join.
 * Rows of other ids are skipped. In a graph with labels, text keys are labels and integer keys are ids.
 */
#ifndef WCENUM_READ_VALUES_H
#define WCENUM_READ_VALUES_H

#include "pg/call.h"

#include "core/family/family.h"

/* By element; finite. */
double *read_weights(Host *host, Datum relation, const Family *family);
/* By element; from 0 to 1. */
double *read_probabilities(Host *host, Datum relation, const Family *family);
/* By vertex. */
int64_t *read_whole_weights(Host *host, Datum relation, const Graph *graph);
/* By vertex: parts of any type, numbered from 0. */
int *read_partition(Host *host, Datum relation, const Graph *graph);

void check_probability(double probability);

#endif
