/*
 * A lower bound for the rooted prize-collecting Steiner arborescence, by Wong's dual ascent. A tree from the
 * root must reach each terminal, or forfeit its prize. The bound comes with reduced costs, for fixing
 * elements, and with a good tree.
 */
#ifndef WCENUM_ASCENT_H
#define WCENUM_ASCENT_H

#include "core/base/heap.h"
#include "core/base/marks.h"
#include "core/graph/graph.h"
#include "core/optimize/scores.h"

/* The cost of an arc that cannot be used, and the prize of a terminal that must be reached. */
#define PRICELESS (-NO_SCORE)

/* It is told of each cut whose dual is raised; and before that, if it likes, of the vertices inside. */
typedef struct AscentWatcher {
    void *owner;
    void (*take_cut)(void *owner, int terminal, Score amount, Span arcs);
    void (*take_vertex)(void *owner, int terminal, int vertex);
} AscentWatcher;

/* An arc of a vertex leads into it, from the arc's head. */
typedef struct Ascent {
    Host *host;
    const Graph *graph;
    int *reverse;  /* by arc */
    Score *costs;  /* by arc: the caller sets them */
    Score *prizes; /* by vertex: likewise */
    int root;
    /*
     * The reduced costs and prizes. A tree costs at least the bound, plus the reduced costs of its arcs and
     * the reduced prizes that it forfeits.
     */
    Score *unpaid, *unspent;
    const AscentWatcher *watcher; /* or NULL */
    /* Private. */
    Marks is_inside, is_joined, is_growing;
    Ints stack, cut;
    Heap heap;
} Ascent;

Ascent ascent_new(Host *host, const Graph *graph);
/* It may stop once the bound is above `enough`. PRICELESS if there is no tree. */
Score ascent_bound(Ascent *self, Score enough);
/*
 * By vertex, the distance in reduced costs from the root, or else to the nearest terminal; PRICELESS where
 * that is above `most`.
 */
void ascent_distances(Ascent *self, bool from_root, Score most, Score *distances);
/* A good tree among the arcs of reduced cost 0: its arcs, each after the one that leads to it. */
void ascent_tree(Ascent *self, Ints *arcs);

static inline int ascent_arc_end(const Ascent *ascent, int arc)
{
    return ascent->graph->arc_heads[ascent->reverse[arc]];
}

#endif
