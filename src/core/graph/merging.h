/* From rows between numbered vertices to edges: which rows are one edge, and what its id is. */
#ifndef WCENUM_MERGING_H
#define WCENUM_MERGING_H

#include "core/graph/graph.h"

typedef enum IdUse {
    IDS_ABSENT,
    IDS_TELL_APART, /* they stand for labels, and one may be on several edges */
    IDS_NAME,
} IdUse;

/* Rows with the same ends that no id shows to be one edge. */
typedef struct Repeats {
    bool exist;
    bool are_both_ways; /* every edge has just two rows, one in each direction */
    Edge example;
    int64_t ids[2];
} Repeats;

/* Sets the edges of `list` from two `ends` and one of `ids` for each row. Releases the ends. */
Repeats merge_rows(Host *host, EdgeList *list, Ids ends, IdUse use, const int64_t *ids, bool keeps_parallels);

#endif
