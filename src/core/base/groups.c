/* A stable counting sort by group. */
#include "core/base/groups.h"

void groups_reset(Host *host, Groups *groups, int group_count)
{
    groups->starts.count = groups->items.count = groups->pending.count = 0;
    RESERVE(host, groups->starts, group_count + 2);
    groups->starts.count = group_count + 2;
    memset(groups->starts.at, 0, (size_t)groups->starts.count * sizeof(int));
    host_tick(host, group_count);
}

void groups_seal(Host *host, Groups *groups)
{
    int *starts = groups->starts.at;

    /*
     * The size of group g was counted at g + 2, so the prefix sums put its start at g + 1. Filling advances
     * that entry to the group's end, which is the start of group g + 1.
     */
    for (int i = 2; i < groups->starts.count; i++)
        starts[i] += starts[i - 1];
    RESERVE(host, groups->items, groups->pending.count / 2 + 1);
    groups->items.count = groups->pending.count / 2;
    for (int i = 0; i < groups->pending.count; i += 2) {
        groups->items.at[starts[groups->pending.at[i] + 1]++] = groups->pending.at[i + 1];
        host_tick(host, 3);
    }
}
