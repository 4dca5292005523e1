/* The keys by which tables name vertices, and when two of them look alike to a reader. */
#ifndef WCENUM_KEYS_H
#define WCENUM_KEYS_H

#include "core/base/text.h"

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

/*
 * Sets `likeness` to what is left of a label without its letter case, Unicode form, invisible characters,
 * surrounding quotes, spare spaces, closing stop and way of spelling a number.
 */
const char *label_likeness(Text *likeness, const char *label);
/* The name of a character in the label that only damage or a careless export puts there, or NULL. */
const char *label_blemish(const char *label);
/* For messages: an excerpt in which characters that cannot be seen are spelled out, as in <U+00A0>. */
const char *label_shown(Host *host, const char *label);

/* The names by which tables usually call the two ends of an edge. Ends with NULLs. */
extern const char *const usual_end_names[][2];
/*
 * The names by which geographic tables call their key. They only cause a hint, since edges take their ids
 * from a column named id alone. Ends with NULL.
 */
extern const char *const other_key_names[];
extern const char UNUSED_KEY_HINT[];

#endif
