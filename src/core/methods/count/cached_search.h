/* What the searches with component caching share. */
#ifndef WCENUM_CACHED_SEARCH_H
#define WCENUM_CACHED_SEARCH_H

#include "core/plan/method.h"

/* `hope` is for a family without a max_size or a sum. Those are applied only afterwards, and so lower it. */
Estimate estimate_cached_search(const Task *task, double hope);

#endif
