/* The arrays of a table, kept until all are known and it is clear whether they hold ids or names. */
#ifndef WCENUM_KEYED_SETS_H
#define WCENUM_KEYED_SETS_H

#include "core/base/stream.h"
#include "core/family/family.h"
#include "core/graph/key_list.h"

/* Zeroed, there are none. Add a set's keys to `keys`, and then its end. */
typedef struct KeyedSets {
    KeyList keys;
    Ints ends;
} KeyedSets;

/*
 * Replaces each key by an id. Returns all subsets of the names, or NULL if each key was an integer. Where the
 * keys are literals, "-a" becomes the negated id of "a".
 */
Family *keyed_sets_to_ids(Host *host, KeyedSets *sets, bool are_literals);
/* After that: one set, ascending and distinct. */
Ids keyed_set(Host *host, const KeyedSets *sets, int number);
/* Replaces each key by an id too, and returns all subsets of them. Here any text is a name. */
Family *keyed_sets_universe(Host *host, KeyedSets *sets);

#endif
