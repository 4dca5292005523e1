/*
 * Relations of (id, value). Each element needs exactly one value, since a default would hide a failed join.
 * Rows of other keys are skipped. In a graph with labels, text keys are labels and integer keys are ids. An
 * edge that no row names so may be named by its two ends. A pgRouting table gives values to both arcs of a
 * row.
 */
#ifndef WCENUM_READ_VALUES_H
#define WCENUM_READ_VALUES_H

#include "pg/compat.h"

#include "core/family/family.h"
#include "pg/decimals.h"

/* Each reads the argument `number`. */

/* By element; finite. */
double *read_weights(Host *host, FunctionCallInfo fcinfo, int number, const Family *family);
double *read_costs(Host *host, FunctionCallInfo fcinfo, int number, const Family *family);
/* By element; from 0 to 1. */
double *read_probabilities(Host *host, FunctionCallInfo fcinfo, int number, const Family *family);
/* By element, and by vertex. If the argument is NULL, each is 1. */
Decimals read_exact_weights(Host *host, FunctionCallInfo fcinfo, int number, const Family *family);
Decimals read_exact_vertex_weights(Host *host, FunctionCallInfo fcinfo, int number, const Graph *graph);
/* By vertex. */
Amount *read_whole_weights(Host *host, FunctionCallInfo fcinfo, int number, const Graph *graph);
/* By vertex: parts of any type, numbered from 0. */
int *read_partition(Host *host, FunctionCallInfo fcinfo, int number, const Graph *graph);

double *same_for_all(Host *host, const Family *family, double value);
void check_probability(double probability);

#endif
