/* Labels are compared by their normal forms (keys.h), and by the Damerau-Levenshtein distance between those.
 */
#include "core/graph/lookalikes.h"

#include "core/base/bits.h"
#include "core/graph/keys.h"

/* A slip is one edit in a word of a few letters, or two in a longer one. */
enum {
    LETTERS_PER_EDIT = 4,
    MOST_EDITS = 2,
};

static bool is_within_edits(const char *a, const char *b, int edits)
{
    for (; *a && *a == *b; a++)
        b++;
    if (edits == 0 || (!*a && !*b))
        return !*a && !*b;
    return (*a && is_within_edits(a + 1, b, edits - 1)) || (*b && is_within_edits(a, b + 1, edits - 1)) ||
           (*a && *b && is_within_edits(a + 1, b + 1, edits - 1)) ||
           (*a && *b && a[0] == b[1] && a[1] == b[0] && is_within_edits(a + 2, b + 2, edits - 1));
}

const char *nearest_label(Host *host, const Interner *labels, const char *label)
{
    Text own = {.host = host}, other = {.host = host};
    const char *likeness = label_likeness(&own, label), *nearest = NULL;
    int edits = (int)MIN(strlen(likeness) / LETTERS_PER_EDIT, MOST_EDITS);

    for (int i = 0; labels && i < labels->entries.count && edits >= 0; i++, host_tick(host, 50))
        for (const char *like = label_likeness(&other, interned_key(labels, i));
             edits >= 0 && is_within_edits(likeness, like, edits); edits--)
            nearest = interned_key(labels, i);
    return nearest;
}

const char *hint_at_nearest(Host *host, const Interner *labels, const char *label, const char *otherwise)
{
    const char *nearest = nearest_label(host, labels, label);

    return nearest ? text_printf(host, "Perhaps you meant \"%s\".", label_shown(host, nearest)) : otherwise;
}

bool differ_in_digits(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, "0123456789");
        b += strspn(b, "0123456789");
        if (*a != *b || !*a)
            return *a == *b;
    }
}

void warn_of_odd_names(Host *host, const Interner *names)
{
    static const char hint[] =
        "Names are compared exactly. Clean them in a query, with trim(), lower() or replace().";
    MemoryMark mark = host_mark(host);
    Text likeness = {.host = host};
    Interner seen = {0};
    const char *message = NULL;

    for (int i = 0; i < names->entries.count && !message; i++) {
        const char *name = interned_key(names, i);
        int first = intern_string(host, &seen, label_likeness(&likeness, name));

        if (label_blemish(name))
            message =
                text_printf(host, "the name \"%s\" has %s", label_shown(host, name), label_blemish(name));
        else if (first < i)
            message = text_printf(host, "the names \"%s\" and \"%s\" look alike, but are not the same",
                                  label_shown(host, interned_key(names, first)), label_shown(host, name));
    }
    if (message)
        host->methods->warn(host, message, hint);
    host_release_since(host, mark);
}
