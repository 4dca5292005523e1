/*
 * Lists the proper colorings of a graph up to renaming the colors: its partitions into independent sets. It
 * works on the graph itself, not on the complement whose edges are the family's elements.
 */
#ifndef WCENUM_COLORING_H
#define WCENUM_COLORING_H

#include "core/family/family.h"
#include "core/kinds/registry.h"
#include "core/plan/method.h"

typedef struct Colorer Colorer;

/* Of a family of colorings with part bounds alone. It starts at `clique`, which is best a large one. */
Colorer *colorer_new(Host *host, const Family *family, Span clique);
/* The next partition as a color for each vertex, or NULL. Colors are numbered from 0 without a gap. */
const int *colorer_next(Colorer *self);

/* Whether the members are colorings of family_given(), which is the graph of the first term. */
static inline bool is_of_colorings(const Task *task)
{
    return task->traits.kind == &independent_packing_kind &&
           task->family->terms.at[0].kind == &independent_packing_kind;
}

#endif
