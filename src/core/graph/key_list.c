/* A dictionary-encoded column: each distinct text is interned once, and the values refer to it by number. */
#include "core/graph/key_list.h"

#include "core/base/sort.h"

void key_list_detach(Host *host, KeyList *list)
{
    const int64_t *shared = list->values.at;

    list->values.at = NEW_ARRAY(host, int64_t, list->values.count);
    for (int i = 0; i < list->values.count; i++, host_tick(host, 1))
        list->values.at[i] = shared[i];
}

int64_t *key_list_spelled(Host *host, const KeyList *list)
{
    int64_t *spelled = NEW_ARRAY(host, int64_t, list->texts.entries.count);

    for (int i = 0; i < list->texts.entries.count; i++, host_tick(host, 20))
        if (!text_to_integer(interned_key(&list->texts, i), &spelled[i]))
            return NULL;
    return spelled;
}

void key_list_to_integers(Host *host, KeyList *list, const int64_t *spelled)
{
    for (int i = 0; list->texts.entries.count > 0 && i < list->values.count; i++, host_tick(host, 3))
        if (list->is_text.at[i])
            list->values.at[i] = spelled[list->values.at[i]];
}

/* Replaces each key by its number among the result, which has the integers spelled out too. */
static const Interner *all_as_text(Host *host, KeyList *list)
{
    if (!memchr(list->is_text.at, false, (size_t)list->is_text.count))
        return &list->texts;

    Interner *texts = NEW(host, Interner);
    Text spelling = {.host = host};

    for (int i = 0; i < list->values.count; i++) {
        spelling.bytes.count = 0;
        if (list->is_text.at[i])
            text_add(&spelling, interned_key(&list->texts, (int)list->values.at[i]));
        else
            text_add_integer(&spelling, list->values.at[i]);
        list->values.at[i] = intern(host, texts, spelling.bytes.at, (size_t)spelling.bytes.count);
    }
    return texts;
}

static bool text_before(const void *texts, int a, int b)
{
    return strcmp(interned_key(texts, a), interned_key(texts, b)) < 0;
}

SortedLabels key_list_to_labels(Host *host, KeyList *list)
{
    const Interner *texts = all_as_text(host, list);
    int count = texts->entries.count;
    int *order = ints_ascending(host, count), *place = NEW_ARRAY(host, int, count);

    sort_by_test(host, order, count, text_before, texts);
    for (int i = 0; i < count; i++, host_tick(host, 3))
        place[order[i]] = i + 1;
    for (int i = 0; i < list->values.count; i++, host_tick(host, 3))
        list->values.at[i] = place[list->values.at[i]];
    host_release(host, place);
    return (SortedLabels){texts, order};
}

void key_list_write(Writer *writer, const KeyList *list)
{
    write_unsigned(writer, (uint64_t)list->texts.entries.count);
    for (int i = 0; i < list->texts.entries.count; i++)
        write_string(writer, interned_key(&list->texts, i));
    write_unsigned(writer, (uint64_t)list->values.count);
    for (int i = 0; i < list->values.count; i++) {
        write_unsigned(writer, (uint64_t)list->is_text.at[i]);
        write_signed(writer, list->values.at[i]);
    }
}

void key_list_add_written(Reader *reader, KeyList *list)
{
    Host *host = reader->host;
    Bytes text = {0};
    int text_count = read_length(reader, INT32_MAX - 1), *numbers = NEW_ARRAY(host, int, text_count);

    for (int i = 0; i < text_count; i++) {
        text.count = 0;
        read_string(reader, &text);
        numbers[i] = intern(host, &list->texts, text.at, (size_t)text.count - 1);
    }
    for (int left = read_length(reader, INT32_MAX - 1); left > 0; left--) {
        bool is_text = read_below(reader, 2);
        int64_t value = read_signed(reader);

        PUSH(host, list->is_text, (char)is_text);
        PUSH(host, list->values, is_text ? numbers[value] : value);
    }
    host_release(host, numbers);
    host_release(host, text.at);
}
