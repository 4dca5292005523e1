/* The diving heuristic: rounds a fractional point to a member, one decision after another, with propagation.
 */
#ifndef WCENUM_DIVE_H
#define WCENUM_DIVE_H

#include "core/optimize/relaxation.h"

/* Zeroed at first. */
typedef struct Diver {
    Heap preferred;
    Ints choices;      /* each twice an element, plus 1 for present */
    int64_t next_dive; /* in ticks */
} Diver;

/* Diving gets a small share of the time. */
static inline bool dive_is_due(const Diver *self, const Host *host)
{
    return host_ticks(host) >= self->next_dive;
}

/*
 * For each open element before a dive, with a wish from -1 to 2. Those that gain are made present first, the
 * most wanted first; then the others are made absent, the least wanted first.
 */
static inline void dive_prefer(Diver *self, Probe *probe, int element, double wish)
{
    bool gains = probe->scores[element] > 0;

    heap_push(probe->search->host, &self->preferred, gains ? -wish : 4 + wish, 2 * element + gains);
}

/* Offers what it finds, and leaves the search as it was. */
void dive(Diver *self, Probe *probe);

#endif
