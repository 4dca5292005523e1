/* Sorting that counts ticks, and so can be cancelled, as qsort() cannot. */
#ifndef WCENUM_SORT_H
#define WCENUM_SORT_H

#include "core/base/host.h"

void sort_ids(Host *host, int64_t *ids, int count);
/* Sorts, drops repeats and returns how many are left. */
int sort_distinct_ids(Host *host, int64_t *ids, int count);
/* Copies distinct ids in ascending order. */
void copy_sorted_set(Host *host, int64_t *to, const int64_t *from, int count);
/* Sorts `items` by `keys[item]`, stably; by their own value if `keys` is NULL. */
void sort_by_key(Host *host, int *items, int count, const int64_t *keys);
/* Sets `order` to 0, ..., count - 1 in the order of their keys, which all differ. */
void order_by_distinct_keys(Host *host, int *order, int count, const int64_t *keys);
/* Sorts `items` stably by a test for "a comes strictly before b". */
void sort_by_test(Host *host, int *items, int count, bool (*before)(const void *context, int a, int b),
                  const void *context);

#endif
