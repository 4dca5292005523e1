/* The strongly connected components of a digraph, by Tarjan's search on a stack of its own. Linear time. */
#ifndef WCENUM_STRONG_COMPONENTS_H
#define WCENUM_STRONG_COMPONENTS_H

#include "core/base/groups.h"

/*
 * `heads` has a group for each vertex. Returns, for each vertex, the least one of its component. `order`,
 * unless it is NULL, gets the vertices with each component in one run, before all that it reaches.
 */
int *strong_components(Host *host, const Groups *heads, int count, int *order);

#endif
