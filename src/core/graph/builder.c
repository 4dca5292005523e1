#include "core/graph/builder.h"

#include <inttypes.h>

#include "core/base/bits.h"
#include "core/base/sort.h"
#include "core/base/text.h"

Key key_text(const char *text)
{
    const char *first = text;

    while (is_space(*first))
        first++;
    return (Key){.type = *first ? KEY_TEXT : KEY_NULL, .text = text};
}

bool key_to_integer(Key key, int64_t *value)
{
    *value = key.integer;
    return key.type == KEY_TEXT ? text_to_integer(key.text, value) : key.type == KEY_INTEGER;
}

static void add_end(Host *host, GraphBuilder *builder, Key key)
{
    bool is_text = key.type == KEY_TEXT;

    PUSH(host, builder->ends,
         is_text ? intern(host, &builder->texts, key.text, strlen(key.text)) : key.integer);
    PUSH(host, builder->is_text, (char)is_text);
    builder->has_integers |= !is_text;
}

static void add_edge_id(Host *host, GraphBuilder *builder, Key key)
{
    int64_t id;

    if (key.type == KEY_NULL) {
        builder->has_null_id = true;
    } else if (key_to_integer(key, &id)) {
        while (builder->edge_ids.count < builder->ends.count / 2)
            PUSH(host, builder->edge_ids, id);
    } else {
        builder->has_other_id = true;
    }
}

void builder_add(Host *host, GraphBuilder *builder, Key source, Key target, Key edge_id)
{
    host_tick(host, 20);
    if (source.type == KEY_NULL && target.type == KEY_NULL)
        return;
    add_end(host, builder, source.type == KEY_NULL ? target : source);
    add_end(host, builder, target.type == KEY_NULL ? source : target);

    int last = builder->ends.count - 1;

    if (builder->ends.at[last] != builder->ends.at[last - 1] ||
        builder->is_text.at[last] != builder->is_text.at[last - 1])
        add_edge_id(host, builder, edge_id);
}

/* The integer that each text spells, or NULL unless they all spell different ones. */
static int64_t *spelled_integers(Host *host, const Interner *texts)
{
    int count = texts->entries.count;
    int64_t *values = NEW_ARRAY(host, int64_t, count), *sorted = NEW_ARRAY(host, int64_t, count);

    for (int i = 0; i < count; i++) {
        if (!text_to_integer(interned_key(texts, i), &values[i]))
            return NULL;
        sorted[i] = values[i];
        host_tick(host, 20);
    }
    return sort_distinct_ids(host, sorted, count) == count ? values : NULL;
}

/* What a label comes to when letter case, surrounding spaces and the spelling of an integer are ignored. */
static void add_likeness(Text *likeness, const char *label)
{
    const char *end = label + strlen(label);
    int64_t value;

    if (text_to_integer(label, &value)) {
        text_add_integer(likeness, value);
        return;
    }
    while (is_space(*label))
        label++;
    while (end > label && is_space(end[-1]))
        end--;
    text_add(likeness, likeness->host->methods->lower_case(likeness->host, label, (size_t)(end - label)));
}

static bool warn_of_lookalikes(Host *host, const Interner *labels)
{
    MemoryMark mark = host_mark(host);
    Interner seen = {0};
    Text likeness = {.host = host};
    bool warned = false;

    for (int i = 0; i < labels->entries.count && !warned; i++) {
        likeness.bytes.count = 0;
        add_likeness(&likeness, interned_key(labels, i));

        int first = intern(host, &seen, likeness.bytes.at, (size_t)likeness.bytes.count);

        if (first == i)
            continue;
        host->methods->warn(
            host,
            text_printf(host, "labels \"%s\" and \"%s\" look alike but are different vertices",
                        text_excerpt(host, interned_key(labels, first)),
                        text_excerpt(host, interned_key(labels, i))),
            "If they are one vertex, clean the keys in a query, with trim(), lower() or a cast to bigint.");
        warned = true;
    }
    host_release_since(host, mark);
    return warned;
}

/* A few words among many integers are mostly a header or a note that was loaded as data. */
static void warn_of_stray_text(Host *host, const Interner *labels)
{
    int strays = 0, stray = 0;
    int64_t value;

    for (int i = labels->entries.count - 1; i >= 0; i--, host_tick(host, 10)) {
        if (!text_to_integer(interned_key(labels, i), &value)) {
            strays++;
            stray = i;
        }
    }
    if (strays > 0 && strays <= labels->entries.count / 5)
        host->methods->warn(host,
                            text_printf(host,
                                        "most keys are integers but \"%s\" is not, so all keys are labels",
                                        text_excerpt(host, interned_key(labels, stray))),
                            "If its row is not an edge, leave it out in a query. Otherwise wc_ids() and "
                            "wc_labels() translate.");
}

static bool text_before(const void *texts, int a, int b)
{
    return strcmp(interned_key(texts, a), interned_key(texts, b)) < 0;
}

/* Makes every key a label, and replaces each end by its label's place in byte order, from 1. */
static Interner *label_ends(Host *host, const GraphBuilder *builder, int64_t *ends)
{
    Interner widened = {0}, *labels = NEW(host, Interner);
    const Interner *texts = builder->has_integers ? &widened : &builder->texts;
    Text digits = {.host = host};

    for (int i = 0; builder->has_integers && i < builder->ends.count; i++) {
        digits.bytes.count = 0;
        if (builder->is_text.at[i])
            text_add(&digits, interned_key(&builder->texts, (int)ends[i]));
        else
            text_add_integer(&digits, ends[i]);
        ends[i] = intern(host, &widened, digits.bytes.at, (size_t)digits.bytes.count);
    }

    int count = texts->entries.count;
    int *order = ints_ascending(host, count), *place = NEW_ARRAY(host, int, count);

    sort_by_test(host, order, count, text_before, texts);
    for (int i = 0; i < count; i++) {
        const char *label = interned_key(texts, order[i]);

        place[order[i]] = intern(host, labels, label, strlen(label)) + 1;
    }
    for (int i = 0; i < builder->ends.count; i++) {
        ends[i] = place[ends[i]];
        host_tick(host, 3);
    }
    if (!warn_of_lookalikes(host, labels))
        warn_of_stray_text(host, labels);
    return labels;
}

/* Replaces each end by its vertex id. Returns the labels, if there are any. */
static Interner *resolve_texts(Host *host, const GraphBuilder *builder, int64_t *ends)
{
    if (builder->texts.entries.count == 0)
        return NULL;

    const int64_t *spelled = spelled_integers(host, &builder->texts);

    if (!spelled)
        return label_ends(host, builder, ends);
    for (int i = 0; i < builder->ends.count; i++) {
        if (builder->is_text.at[i])
            ends[i] = spelled[ends[i]];
        host_tick(host, 3);
    }
    return NULL;
}

/* Ids that lie close together are ranked in a bitmap, which stays in the cache where a sort would not. */
static void number_close_ids(Host *host, int64_t *ends, int count, int64_t least, int words, Ids *ids)
{
    Mask *used = NEW_ZEROED(host, Mask, words);
    int *before = NEW_ARRAY(host, int, words);

    for (int i = 0; i < count; i++, host_tick(host, 2))
        bitset_add(used, (int)(ends[i] - least));
    for (int word = 0; word < words; word++, host_tick(host, 20)) {
        before[word] = ids->count;
        for_each_bit (place, used[word])
            PUSH(host, *ids, least + 64 * (int64_t)word + place);
    }
    for (int i = 0; i < count; i++, host_tick(host, 2)) {
        int place = (int)(ends[i] - least);

        ends[i] = before[place / 64] + count_bits(used[place / 64] & (bit_at(place) - 1));
    }
    host_release(host, used);
    host_release(host, before);
}

/* Replaces each id by its rank among the distinct ones, which it returns. */
static Ids number_vertices(Host *host, int64_t *ends, int count)
{
    int64_t least = INT64_MAX, greatest = INT64_MIN;
    Ids ids = {0};

    for (int i = 0; i < count; i++, host_tick(host, 1)) {
        least = MIN(least, ends[i]);
        greatest = MAX(greatest, ends[i]);
    }

    uint64_t range = (uint64_t)greatest - (uint64_t)least;

    if (range < (uint64_t)MIN(64 * (int64_t)count, 1 << 30)) {
        number_close_ids(host, ends, count, least, (int)range / 64 + 1, &ids);
        return ids;
    }

    int *order = ints_ascending(host, count);

    sort_by_key(host, order, count, ends);
    for (int i = 0; i < count; i++, host_tick(host, 5)) {
        if (ids.count == 0 || LAST(ids) != ends[order[i]])
            PUSH(host, ids, ends[order[i]]);
        ends[order[i]] = ids.count - 1;
    }
    host_release(host, order);
    return ids;
}

/* Ids that lose a merge count too: they show that the column does not identify edges. */
static void check_edge_ids(Host *host, const int64_t *ids, const int64_t *pairs, int count)
{
    int *by_id = ints_ascending(host, count);

    sort_by_key(host, by_id, count, ids);
    for (int i = 1; i < count; i++, host_tick(host, 5))
        if (ids[by_id[i - 1]] == ids[by_id[i]] && pairs[by_id[i - 1]] != pairs[by_id[i]])
            graph_fail_shared_id(host, ids[by_id[i]]);
    host_release(host, by_id);
}

/* The least id of each distinct pair, in the order of the pairs. */
static int64_t *merge_edge_ids(Host *host, const int64_t *ids, const int64_t *pairs, int count)
{
    int64_t *merged = NEW_ARRAY(host, int64_t, count), *last = merged;
    int *by_pair = ints_ascending(host, count);

    check_edge_ids(host, ids, pairs, count);
    sort_by_key(host, by_pair, count, pairs);
    for (int i = 0; i < count; i++, host_tick(host, 5)) {
        bool repeated = i > 0 && pairs[by_pair[i - 1]] == pairs[by_pair[i]];

        last += i > 0 && !repeated;
        *last = repeated ? MIN(*last, ids[by_pair[i]]) : ids[by_pair[i]];
    }
    host_release(host, by_pair);
    return merged;
}

static const int64_t *usable_edge_ids(Host *host, const GraphBuilder *builder)
{
    if (builder->edge_ids.count == 0 || builder->has_other_id)
        return NULL;
    if (builder->has_null_id)
        host_fail(host, FAIL_NULL, "Give every edge an id, or leave the id column out.",
                  "an edge has a NULL id");
    return builder->edge_ids.at;
}

/* Replaces the ends by one key for each row that is not a loop, and returns how many those are. */
static int pair_ends(Host *host, int64_t *ends, int end_count)
{
    int count = 0;

    for (int i = 0; i < end_count; i += 2, host_tick(host, 2))
        if (ends[i] != ends[i + 1])
            ends[count++] = edge_key(edge_between((int)ends[i], (int)ends[i + 1]));
    return count;
}

/* The ids of the rows that are not loops. */
static int64_t *ids_of_pairs(Host *host, const int64_t *row_ids, const int64_t *ends, int end_count)
{
    Ids ids = {0};

    for (int i = 0; row_ids && i < end_count; i += 2, host_tick(host, 2))
        if (ends[i] != ends[i + 1])
            PUSH(host, ids, row_ids[i / 2]);
    return ids.at;
}

static bool count_from_one(Host *host, const int64_t *ids, int count)
{
    for (int i = 0; i < count; i++, host_tick(host, 1))
        if (ids[i] != i + 1)
            return false;
    return true;
}

EdgeList builder_finish(Host *host, GraphBuilder *builder)
{
    int end_count = builder->ends.count;
    int64_t *ends = builder->ends.at;

    host_begin(host, "building the graph", 0);

    const Interner *labels = resolve_texts(host, builder, ends);
    Ids vertex_ids = number_vertices(host, ends, end_count);
    const int64_t *ids = ids_of_pairs(host, usable_edge_ids(host, builder), ends, end_count);
    int count = pair_ends(host, ends, end_count);

    ids = ids ? merge_edge_ids(host, ids, ends, count) : NULL;

    EdgeList list = edge_list_of_keys(host, vertex_ids.count, ends, count);

    list.vertex_ids = vertex_ids.at;
    list.edge_ids = ids && !count_from_one(host, ids, list.edge_count) ? ids : NULL;
    list.labels = labels;
    return list;
}

GraphBuilder builder_snapshot(Host *host, const GraphBuilder *builder)
{
    GraphBuilder snapshot = *builder;

    snapshot.ends.at = NEW_ARRAY(host, int64_t, builder->ends.count);
    for (int i = 0; i < builder->ends.count; i++, host_tick(host, 1))
        snapshot.ends.at[i] = builder->ends.at[i];
    return snapshot;
}
