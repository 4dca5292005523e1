/* The keys of a table's column, kept until all are known and it is clear whether they are ids or labels. */
#ifndef WCENUM_KEY_LIST_H
#define WCENUM_KEY_LIST_H

#include "core/base/intern.h"
#include "core/base/wire.h"
#include "core/graph/keys.h"

/* Zeroed, it is empty. */
typedef struct KeyList {
    Ids values;    /* integers, or numbers in `texts` */
    Bytes is_text; /* for each value */
    Interner texts;
} KeyList;

/* The key is not NULL. */
static inline void key_list_add(Host *host, KeyList *list, Key key)
{
    bool is_text = key.type == KEY_TEXT;

    PUSH(host, list->values, is_text ? intern(host, &list->texts, key.text, strlen(key.text)) : key.integer);
    PUSH(host, list->is_text, (char)is_text);
}

/* Gives the list values of its own, so that they can be replaced while the one it was copied from goes on. */
void key_list_detach(Host *host, KeyList *list);

/* The integer that each text spells, or NULL if one spells none. */
int64_t *key_list_spelled(Host *host, const KeyList *list);
/* Replaces each text by that integer. */
void key_list_to_integers(Host *host, KeyList *list, const int64_t *spelled);

/* The distinct keys as text, in byte order. */
typedef struct SortedLabels {
    const Interner *texts;
    const int *order;
} SortedLabels;

/* Takes every key for a label, and replaces it by that label's place in the result, from 1. */
SortedLabels key_list_to_labels(Host *host, KeyList *list);

static inline const char *label_in_place(SortedLabels labels, int64_t place)
{
    return interned_key(labels.texts, labels.order[place - 1]);
}

/* For passing a list between processes. The bytes are not a stable format. */
void key_list_write(Writer *writer, const KeyList *list);
void key_list_add_written(Reader *reader, KeyList *list);

#endif
