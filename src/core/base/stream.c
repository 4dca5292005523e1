/* Lists of sets, and a Stream over one. */
#include "core/base/stream.h"

#include "core/base/sort.h"

void set_list_add(Host *host, SetList *list, Span set)
{
    APPEND(host, list->elements, set.at, set.count);
    PUSH(host, list->ends, list->elements.count);
    host_tick(host, 5 + set.count);
}

void set_list_add_ids(Host *host, SetList *list, const Ids *set)
{
    RESERVE(host, list->elements, set->count + 1);
    for (int i = 0; i < set->count; i++)
        list->elements.at[list->elements.count++] = (int)set->at[i];
    PUSH(host, list->ends, list->elements.count);
    host_tick(host, 5 + set->count);
}

typedef struct Listed {
    Stream stream;
    Host *host;
    SetList list;
    const int *order;
    int next;
    Ids found;
} Listed;

static const Ids *next_listed(Stream *stream)
{
    Listed *self = (Listed *)stream;

    if (self->next == self->list.ends.count)
        return NULL;

    Span set = set_list_at(&self->list, self->order ? self->order[self->next] : self->next);

    self->next++;
    self->found.count = 0;
    for (int i = 0; i < set.count; i++)
        PUSH(self->host, self->found, set.at[i]);
    sort_distinct_ids(self->host, self->found.at, set.count);
    return &self->found;
}

Stream *set_list_stream(Host *host, SetList list, const int *order)
{
    Listed *self = NEW(host, Listed);

    *self = (Listed){{next_listed}, host, list, order};
    return &self->stream;
}

typedef struct ReadAhead {
    Stream stream;
    Stream *first, *rest; /* each is NULL once it has ended */
} ReadAhead;

static const Ids *next_read_ahead(Stream *stream)
{
    ReadAhead *self = (ReadAhead *)stream;
    const Ids *set = self->first ? self->first->next(self->first) : NULL;

    if (set)
        return set;
    self->first = NULL;
    return self->rest ? self->rest->next(self->rest) : NULL;
}

Stream *stream_read_ahead(Host *host, Stream *source, int count, double ticks)
{
    ReadAhead *self = NEW(host, ReadAhead);
    int64_t start = host_ticks(host);
    SetList first = {0};
    const Ids *set;

    do {
        if ((set = source->next(source)))
            set_list_add_ids(host, &first, set);
    } while (set && first.ends.count < count && (double)(host_ticks(host) - start) < ticks);
    *self = (ReadAhead){{next_read_ahead}, set_list_stream(host, first, NULL), set ? source : NULL};
    return &self->stream;
}
