/*
 * Orders of small vertex separation (pathwidth): the front between what is decided and what is not stays
 * short, so that dead ends show early.
 */
#ifndef WCENUM_FRONTS_H
#define WCENUM_FRONTS_H

#include "core/family/family.h"

/* The number of different orders that order_with_short_front() gives. */
enum {
    FRONT_VARIANTS = 6
};

/* Of the vertices of a simple graph. Variant 0 suits any graph, and the others suit maps and meshes. */
int *order_with_short_front(Host *host, const Graph *graph, int variant);
/* Of the elements of an opened family. */
int *elements_with_short_front(Host *host, const Family *family);

#endif
