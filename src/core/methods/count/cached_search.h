/* What the searches with component caching share. */
#ifndef WCENUM_CACHED_SEARCH_H
#define WCENUM_CACHED_SEARCH_H

#include "core/plan/method.h"

/* `hope` is theirs if no bound has to be cut into the circuit afterwards. */
Estimate estimate_cached_search(const Task *task, double hope);

#endif
