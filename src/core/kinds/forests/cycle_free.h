/*
 * What forest, bipartite and chordal share (paper, 6): each forbids some chordless cycles. Those can be
 * billions, so the search works on the graph, and lists the cycles only once few are left.
 */
#ifndef WCENUM_CYCLE_FREE_H
#define WCENUM_CYCLE_FREE_H

#include "core/base/marks.h"
#include "core/search/search.h"

typedef struct CycleFree CycleFree;

struct CycleFree {
    Propagator propagator;
    const Graph *graph;
    bool (*forbids)(int length);
    /*
     * Whether a forbidden cycle goes through `vertex` and other vertices for which cycle_free_uses() holds.
     * May say yes in error if those others have a forbidden cycle of their own.
     */
    bool (*closes_cycle)(CycleFree *self, Search *search, int vertex);
    bool uses_open;
    Marks seen, near;
    int *queue, *scratch;
    Ints pending;
    Ints late_core; /* the last one whose cycles could not be listed in `late_ticks` */
    int64_t late_ticks;
};

static inline bool cycle_free_uses(const CycleFree *self, const Search *search, int vertex)
{
    return is_present(search, vertex) || (self->uses_open && is_open(search, vertex));
}

Propagator *cycle_free_new(Host *host, const Graph *graph, bool (*forbids)(int length),
                           bool (*closes_cycle)(CycleFree *self, Search *search, int vertex));

#endif
