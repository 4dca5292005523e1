/*
 * A lower bound on the cost of a tree from a root, by Wong's dual ascent. The tree must reach each terminal,
 * or forfeit its prize. Around each, a set grows along the arcs that are paid off, and pays for the arcs into
 * it.
 */
#ifndef WCENUM_ASCENT_H
#define WCENUM_ASCENT_H

#include "core/base/heap.h"
#include "core/base/marks.h"
#include "core/graph/graph.h"
#include "core/optimize/scores.h"

/* The cost of an arc that cannot be used, and the prize of a terminal that must be reached. */
#define PRICELESS (-NO_SCORE)

/* An arc of a vertex leads into it, from the arc's head. */
typedef struct Ascent {
    Host *host;
    const Graph *graph;
    int *reverse;  /* by arc */
    Score *costs;  /* by arc: the caller sets them */
    Score *prizes; /* by vertex: likewise */
    int root;
    /*
     * What is left of those. A tree costs the bound, plus this of its arcs and of the prizes that it
     * forfeits.
     */
    Score *unpaid, *unspent;
    /* Private. */
    Marks is_inside, is_joined, is_growing;
    Ints stack, cut;
    Heap heap;
} Ascent;

Ascent ascent_new(Host *host, const Graph *graph);
/* It may stop once the bound is above `enough`. PRICELESS if there is no tree. */
Score ascent_bound(Ascent *self, Score enough);
/*
 * By vertex, what is unpaid on the way from the root, or else to some terminal; PRICELESS where that is above
 * `most`.
 */
void ascent_distances(Ascent *self, bool from_root, Score most, Score *distances);
/* A good tree along the arcs that are paid off: its arcs, each after the one that leads to it. */
void ascent_tree(Ascent *self, Ints *arcs);

static inline int ascent_arc_end(const Ascent *ascent, int arc)
{
    return ascent->graph->arc_heads[ascent->reverse[arc]];
}

#endif
