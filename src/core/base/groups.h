/* Items sorted into numbered groups, each a range of one array: the compressed sparse row (CSR) layout. */
#ifndef WCENUM_GROUPS_H
#define WCENUM_GROUPS_H

#include "core/base/vector.h"

/* Zeroed at first. Fill it with groups_reset(), groups_add() and groups_seal(); then read it. */
typedef struct Groups {
    Ints starts, items;
    Ints pending; /* pairs of a group and an item */
} Groups;

void groups_reset(Host *host, Groups *groups, int group_count);
/* Within a group, items keep the order in which they were added. */
void groups_seal(Host *host, Groups *groups);

static inline void groups_add(Host *host, Groups *groups, int group, int item)
{
    assert(group >= 0 && group + 2 < groups->starts.count);
    RESERVE(host, groups->pending, 2);
    groups->pending.at[groups->pending.count++] = group;
    groups->pending.at[groups->pending.count++] = item;
    groups->starts.at[group + 2]++;
    host_tick(host, 3);
}

static inline int *group_items(const Groups *groups, int group)
{
    return groups->items.at + groups->starts.at[group];
}

static inline int group_size(const Groups *groups, int group)
{
    assert(group >= 0 && group + 2 < groups->starts.count);
    return groups->starts.at[group + 1] - groups->starts.at[group];
}

#endif
