/* The names of elements, and how families with names come to share their ids. */
#ifndef WCENUM_NAMES_H
#define WCENUM_NAMES_H

#include "core/family/family.h"

/*
 * All subsets of distinct names. As with the keys of a graph, names that all spell integers are those ids,
 * and others are numbered from 1 in byte order. Sets `elements` to the element of each name.
 */
Family *family_of_names(Host *host, const Interner *names, int *elements);
/* A copy that has only its ids, if its elements are plain. */
Family *family_without_names(Host *host, const Family *family);
bool names_spell_ids(Host *host, const Family *family);

/* By element; NULL if they have no names. */
const Interner *family_own_labels(Host *host, const Family *family);
/* An element without a name goes by its id, and such an edge by its two ends. */
const char *family_label(Host *host, const Family *family, int element);
/* Of a family of plain elements: the one with that name, or -1. */
int family_find_name(const Family *family, const char *name);

/* Finds any family's elements by their labels. */
typedef struct LabelIndex {
    const Family *family;
    const Graph *graph;
    Interner ends; /* of edges without labels, in both orders where they have no direction */
    Ints edges;    /* by those; -1 where parallel edges share them */
} LabelIndex;

LabelIndex label_index_new(Host *host, const Family *family);
/* Fails, suggesting a near one, if there is none. */
int label_index_require(Host *host, const LabelIndex *index, const char *label);

/* For two families with names: the elements of one that has them all, or else of both, numbered anew. */
Family *power_set_of_all_names(Host *host, const Family *a, const Family *b);
/* A family with names as one without, under the ids that its names have in `model`. */
Family *family_under_ids_of(Host *host, const Family *named, const Family *model);

#endif
