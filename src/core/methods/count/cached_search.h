/* What the searches with component caching share. */
#ifndef WCENUM_CACHED_SEARCH_H
#define WCENUM_CACHED_SEARCH_H

#include "core/plan/method.h"

/* Whether clause_search.c goes first. On few elements bit_search.c is quicker. */
static inline bool is_for_clause_search(const Family *family)
{
    return family->terms.count == 0 && family->element_count > 128;
}

/* `hope` is for a family without a max_size or a sum. Those are applied only afterwards, and so lower it. */
Estimate estimate_cached_search(const Task *task, double hope);

#endif
