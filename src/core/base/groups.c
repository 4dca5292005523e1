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

    /* Sizes were counted two places on, so that filling moves each start into its own place. */
    for (int i = 2; i < groups->starts.count; i++)
        starts[i] += starts[i - 1];
    RESERVE(host, groups->items, groups->pending.count / 2 + 1);
    groups->items.count = groups->pending.count / 2;
    for (int i = 0; i < groups->pending.count; i += 2) {
        groups->items.at[starts[groups->pending.at[i] + 1]++] = groups->pending.at[i + 1];
        host_tick(host, 3);
    }
}
