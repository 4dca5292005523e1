/* Matches the key in a row of weights to an element, and explains why an element has found no row. */
#ifndef WCENUM_ELEMENT_KEYS_H
#define WCENUM_ELEMENT_KEYS_H

#include "pg/cells.h"

#include "core/family/family.h"

typedef struct ElementKeys {
    Host *host;
    Elements elements;
    const int64_t *ids;
    int count;
    const Graph *graph;   /* NULL for plain elements; opened for edges */
    const Family *family; /* needed only for plain elements */
    Column key, ends[2];
    Way way;          /* AGAINST to read a row as the arc against it */
    Interner skipped; /* some of the keys that are no element's */
} ElementKeys;

/* The element that the row's key names, or -1. */
int element_in(ElementKeys *keys, const TupleTableSlot *row);
/* For a row whose key names none: the edges between its ends, unless that key is an id. */
Span edges_at_ends(const ElementKeys *keys, const TupleTableSlot *row);
/* The one edge of those. Fails if there are several. */
int only_edge(const ElementKeys *keys, Span edges);
/* For messages. */
const char *element_shown(const ElementKeys *keys, int element);
/* `value` is what it lacks, and `argument` where. */
_Noreturn void fail_on_missing(const ElementKeys *keys, int element, const char *value, const char *argument);

#endif
