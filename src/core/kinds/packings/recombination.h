/*
 * The move of ReCom (DeFord, Duchin and Solomon): two neighboring parts are merged into a *region*, and
 * parted again at an edge of a random spanning tree. Each part keeps its side of that tree.
 */
#ifndef WCENUM_RECOMBINATION_H
#define WCENUM_RECOMBINATION_H

#include "core/base/random.h"
#include "core/conditions/parts.h"

/* Of a region. Its root is order[0], and a parent comes before its children. */
typedef struct RegionTree {
    int *order, *parent, *parent_edge;
} RegionTree;

RegionTree region_tree_new(Host *host, const Graph *graph);

typedef struct Districting {
    Host *host;
    const Graph *graph;
    PartBoundsList bounds; /* those that weigh the parts */
    Random random;
    int *part;       /* by vertex */
    bool *in_forest; /* by edge: it is in the spanning tree of a part */
    int cut_edges;
    /* The region, with its vertices numbered anew, in CSR form. */
    Ints vertices;
    int *number; /* by vertex of the graph; -1 outside */
    int *first_arc, *heads, *edges;
    RegionTree tree;
    Amount *sums;
    bool *is_below; /* the edge that is to be cut */
} Districting;

/* With all vertices in part 0, and no forest yet. */
Districting *districting_new(Host *host, const Family *family, uint64_t seed);
/* Makes a region of the vertices that can be reached from `vertex` within two parts, which may be the same.
 */
void merge_parts(Districting *self, int vertex, int a, int b);
/* Makes a region of the parts at a uniformly random cut edge, and returns that. There must be one. */
int merge_at_random(Districting *self);
/* Uniformly among the region's spanning trees. */
void draw_tree(Districting *self);
/* The tree that the two parts' own trees make with the edge that links them. */
void link_trees(Districting *self, int link);
/* Sets `sums` to the weight of each vertex's subtree. */
void weigh_subtrees(Districting *self, const PartBounds *bounds);
/* Sets `is_below` for the edge above `vertex`, and returns by how much the number of cut edges would grow. */
int try_cut(Districting *self, int vertex);
/* Makes that cut, and gives its sides these parts. Returns whether the partition has changed. */
bool make_cut(Districting *self, int vertex, int growth, int below, int above);
/* Puts the tree into the forest, and leaves out the edge above `cut` unless that is -1. */
void keep_tree(Districting *self, int cut);

/* A search for any plan within the bounds: first_plan.c. `part_counts` is by the least vertex of a component.
 */
bool seek_plan(Districting *self, const int *part_counts, double ticks);

#endif
