/* Geometric growth of arrays, and a few helpers for arrays of integers. */
#include "core/base/vector.h"

void *vector_grow(Host *host, void *items, int *capacity, int64_t needed, size_t item_size)
{
    /* Large arrays grow slowly, because spare room counts against the memory limit. */
    int64_t room = *capacity < 1 << 20 ? 2 * (int64_t)*capacity + 16 : (int64_t)*capacity + *capacity / 4;

    if (needed >= INT32_MAX) {
        host_require_memory(host, (double)needed * (double)item_size);
        host_fail(host, FAIL_LIMIT, "Work on a smaller input.", "an internal array would pass %d items",
                  INT32_MAX);
    }
    if (room < needed || room > INT32_MAX)
        room = needed;
    items = host_resize(host, items, (size_t)room, item_size);
    *capacity = (int)room;
    return items;
}

int *ints_filled(Host *host, int64_t count, int value)
{
    int *items = NEW_ARRAY(host, int, count);

    for (int64_t i = 0; i < count; i++) {
        items[i] = value;
        host_tick(host, 1);
    }
    return items;
}

int *ints_ascending(Host *host, int count)
{
    int *items = NEW_ARRAY(host, int, count);

    for (int i = 0; i < count; i++) {
        items[i] = i;
        host_tick(host, 1);
    }
    return items;
}

int ids_find(const int64_t *ids, int count, int64_t id)
{
    if (count == 0 || !ids)
        return id >= 1 && id <= count ? (int)id - 1 : -1;

    /* Ids are often consecutive. */
    uint64_t guess = (uint64_t)id - (uint64_t)ids[0];

    if (guess < (uint64_t)count && ids[guess] == id)
        return (int)guess;

    int low = 0;

    for (int left = count; left > 1; left -= left / 2)
        low += ids[low + left / 2] <= id ? left / 2 : 0;
    return ids[low] == id ? low : -1;
}
