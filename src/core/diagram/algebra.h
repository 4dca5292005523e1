/* Operations on whole circuits, by way of ZDDs. Each releases the circuits that it is given. */
#ifndef WCENUM_ALGEBRA_H
#define WCENUM_ALGEBRA_H

#include "core/circuit/circuit.h"

/* `elements` has, for each of the circuit's, its number in the result or -1. Those that have one are all of
 * them. */
Circuit *circuit_projected(Host *host, Circuit *circuit, const int *elements, int element_count);
Circuit *circuit_extremes(Host *host, Circuit *circuit, bool is_maximal, bool is_monotone);
/* The order of the diagram suits the first. */
Circuit *circuit_intersection(Host *host, Circuit *a, Circuit *b);

#endif
