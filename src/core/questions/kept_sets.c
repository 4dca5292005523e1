/* Compacting is a copying collection between two lists, which then change roles. */
#include "core/questions/kept_sets.h"

void kept_sets_start(Host *host, KeptSets *self)
{
    RESERVE(host, self->sets.elements, 1);
    RESERVE(host, self->sets.ends, 1);
    RESERVE(host, self->spare.elements, 1);
    RESERVE(host, self->spare.ends, 1);
    RESERVE(host, self->kept, 1);
}

void kept_sets_compact(Host *host, KeptSets *self)
{
    SetList compact = self->spare;

    compact.elements.count = compact.ends.count = 0;
    for (int i = 0; i < self->kept.count; i++) {
        set_list_add(host, &compact, set_list_at(&self->sets, self->kept.at[i]));
        self->kept.at[i] = i;
    }
    self->spare = self->sets;
    self->sets = compact;
}
