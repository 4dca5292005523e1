/*
 * Counting by search: rules fall into components as elements are decided, and each component is solved once.
 */
#ifndef WCENUM_CACHED_SEARCH_H
#define WCENUM_CACHED_SEARCH_H

#include "core/circuit/circuit.h"
#include "core/family/family.h"

Circuit *cached_search_compile(Host *host, const Family *family);

#endif
