/*
 * Union-find (disjoint sets) with path halving, in an array of parents. Roots are linked by index and not by
 * rank, so a root, which is its own parent, is the least of its set.
 */
#ifndef WCENUM_UNION_FIND_H
#define WCENUM_UNION_FIND_H

#include <stdbool.h>

static inline int find_root(int *parent, int item)
{
    while (parent[item] != item) {
        parent[item] = parent[parent[item]];
        item = parent[item];
    }
    return item;
}

/* Returns whether the two were apart. */
static inline bool unite(int *parent, int a, int b)
{
    a = find_root(parent, a);
    b = find_root(parent, b);
    parent[a < b ? b : a] = a < b ? a : b;
    return a != b;
}

/* Makes each item point at its root. One pass will do, since unite() keeps a parent below its child. */
static inline void flatten_roots(int *parent, int count)
{
    for (int item = 0; item < count; item++)
        parent[item] = parent[parent[item]];
}

#endif
