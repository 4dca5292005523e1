/* An iterator over sets or sequences: one a call, in memory that does not grow with the output. */
#ifndef WCENUM_STREAM_H
#define WCENUM_STREAM_H

#include "core/base/vector.h"

typedef struct Stream Stream;

/* The first member of each lister's own state. */
struct Stream {
    /* The next item, valid until the following call, or NULL at the end. Not called after that. */
    const Ids *(*next)(Stream *stream);
};

/* Sets that are kept one after another. Zeroed, there are none. */
typedef struct SetList {
    Ints elements, ends;
} SetList;

static inline Span set_list_at(const SetList *list, int number)
{
    assert(number >= 0 && number < list->ends.count);

    int first = number ? list->ends.at[number - 1] : 0;

    return (Span){list->elements.at + first, list->ends.at[number] - first};
}

void set_list_add(Host *host, SetList *list, Span set);
void set_list_add_ids(Host *host, SetList *list, const Ids *set);
/* Streams the sets, each ascending, in `order` unless that is NULL. The list and the order are not copied. */
Stream *set_list_stream(Host *host, SetList list, const int *order);
/* The same stream, of which it reads `count` items at once; or fewer, but one, if `ticks` run out. */
Stream *stream_read_ahead(Host *host, Stream *source, int count, double ticks);

#endif
