/* From the rows of an edge table, in any order and with any kind of key, to a graph. */
#ifndef WCENUM_BUILDER_H
#define WCENUM_BUILDER_H

#include "core/graph/graph.h"

typedef enum KeyType {
    KEY_NULL,
    KEY_INTEGER,
    KEY_TEXT,
} KeyType;

/* One cell of a table. */
typedef struct Key {
    KeyType type;
    int64_t integer;
    const char *text;
} Key;

static inline Key key_integer(int64_t value)
{
    return (Key){.type = KEY_INTEGER, .integer = value};
}

/* Blank text is NULL. */
Key key_text(const char *text);
/* Whether the key is an integer, or text that spells one. */
bool key_to_integer(Key key, int64_t *value);

/* Zeroed at first. */
typedef struct GraphBuilder {
    Ids ends;      /* two a row: integers, or numbers in `texts` */
    Bytes is_text; /* for each end */
    Interner texts;
    Ids edge_ids; /* one a row, once any row has had an id */
    bool has_integers, has_null_id, has_other_id;
} GraphBuilder;

/* A loop, or one NULL end, adds only a vertex. */
void builder_add(Host *host, GraphBuilder *builder, Key source, Key target, Key edge_id);
/* Uses the builder up. Warns of labels that look like mistakes. */
EdgeList builder_finish(Host *host, GraphBuilder *builder);
/* One that can be finished while the original goes on. It must not be added to. */
GraphBuilder builder_snapshot(Host *host, const GraphBuilder *builder);

#endif
