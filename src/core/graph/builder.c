#include "core/graph/builder.h"

#include <inttypes.h>

#include "core/base/bits.h"
#include "core/base/sort.h"
#include "core/base/text.h"
#include "core/graph/merging.h"

const char MULTIGRAPH_HINT[] =
    "If they are different edges, such as two roads between the same towns, read them with wc_multigraph().";

static void add_end(Host *host, GraphBuilder *builder, Key key)
{
    bool is_text = key.type == KEY_TEXT;

    PUSH(host, builder->ends,
         is_text ? intern(host, &builder->texts, key.text, strlen(key.text)) : key.integer);
    PUSH(host, builder->is_text, (char)is_text);
    builder->seen |= is_text ? 0 : SEEN_INTEGER_KEY;
}

/* Rows before it that had no id, as loops need none, get the same. */
static void set_last_id(Host *host, GraphBuilder *builder, int64_t id)
{
    while (builder->edge_ids.count < builder->ends.count / 2)
        PUSH(host, builder->edge_ids, id);
}

static void add_edge_id(Host *host, GraphBuilder *builder, Key key)
{
    int64_t id;

    if (key.type == KEY_NULL) {
        builder->seen |= SEEN_NULL_ID;
    } else if (key_to_integer(key, &id)) {
        builder->seen |= SEEN_INTEGER_ID;
        set_last_id(host, builder, id);
    } else {
        uint64_t hash = 0;

        for (const char *c = key.text; *c; c++, host_tick(host, 1))
            hash = hash_word(hash, (unsigned char)*c);
        builder->seen |= SEEN_OTHER_ID;
        set_last_id(host, builder, (int64_t)hash);
    }
}

void builder_add(Host *host, GraphBuilder *builder, Key source, Key target, Key edge_id)
{
    host_tick(host, 20);
    builder->seen |= SEEN_ROW | (source.type != KEY_NULL && target.type != KEY_NULL ? SEEN_BOTH_ENDS : 0);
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

static bool text_before(const void *texts, int a, int b)
{
    return strcmp(interned_key(texts, a), interned_key(texts, b)) < 0;
}

/* Makes every key a label, and replaces each end by its label's place in byte order, from 1. */
static Interner *label_ends(Host *host, const GraphBuilder *builder, int64_t *ends)
{
    Interner widened = {0}, *labels = NEW(host, Interner);
    bool has_integers = builder->seen & SEEN_INTEGER_KEY;
    const Interner *texts = has_integers ? &widened : &builder->texts;
    Text digits = {.host = host};

    for (int i = 0; has_integers && i < builder->ends.count; i++) {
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
    return labels;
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

/* The labels of vertices whose ids the texts spell; NULL if each is spelled as an integer prints. */
static Interner *keep_spellings(Host *host, const Interner *texts, const int64_t *spelled, const Ids *ids)
{
    int *text_of = ints_filled(host, ids->count, -1);
    bool is_needed = false;

    for (int i = 0; i < texts->entries.count; i++, host_tick(host, 20)) {
        const char *text = interned_key(texts, i), *digits = text + (*text == '-');

        is_needed |= digits[strspn(digits, "0123456789")] || (*digits == '0' && text[1]);
        text_of[ids_find(ids->at, ids->count, spelled[i])] = i;
    }

    Interner *labels = is_needed ? NEW(host, Interner) : NULL;
    Text label = {.host = host};

    for (int vertex = 0; is_needed && vertex < ids->count; vertex++) {
        label.bytes.count = 0;
        if (text_of[vertex] < 0)
            text_add_integer(&label, ids->at[vertex]);
        else
            text_add(&label, interned_key(texts, text_of[vertex]));
        intern(host, labels, label.bytes.at, (size_t)label.bytes.count);
    }
    host_release(host, text_of);
    return labels;
}

/* Replaces each end by the number of its vertex, and returns the vertices. */
static EdgeList find_vertices(Host *host, GraphBuilder *builder)
{
    int64_t *ends = builder->ends.at;
    bool has_texts = builder->texts.entries.count > 0;
    const int64_t *spelled = has_texts ? spelled_integers(host, &builder->texts) : NULL;
    const Interner *labels = has_texts && !spelled ? label_ends(host, builder, ends) : NULL;

    for (int i = 0; spelled && i < builder->ends.count; i++, host_tick(host, 3))
        if (builder->is_text.at[i])
            ends[i] = spelled[ends[i]];

    Ids ids = number_vertices(host, ends, builder->ends.count);

    graph_check_size(host, ids.count, 0);
    return (EdgeList){ids.count, .vertex_ids = ids.at,
                      .labels = spelled ? keep_spellings(host, &builder->texts, spelled, &ids) : labels};
}

static IdUse use_of_ids(Host *host, const GraphBuilder *builder)
{
    bool has_other = builder->seen & SEEN_OTHER_ID;

    if (builder->edge_ids.count == 0)
        return IDS_ABSENT;
    if (!(builder->seen & SEEN_NULL_ID))
        return has_other ? IDS_TELL_APART : IDS_NAME;
    if (!has_other || builder->keeps_parallels)
        host_fail(host, FAIL_NULL, "Give every edge an id, or leave the id column out.",
                  "an edge has a NULL id");
    return IDS_ABSENT;
}

/* Rows with one end are how isolated vertices are given, but nobody gives those twice. */
static void warn_of_empty_columns(Host *host, const GraphBuilder *builder, const TableFacts *facts,
                                  int vertex_count)
{
    static const char hint[] = "Check the columns source and target, and any outer join that made them.";

    if (builder->seen && vertex_count == 0)
        host->methods->warn(
            host, "there are rows, but both ends are NULL or blank in all, so the graph is empty", hint);
    else if (!(builder->seen & SEEN_BOTH_ENDS) && !facts->vertex_column &&
             builder->ends.count > 2 * vertex_count)
        host->methods->warn(host, "one end is NULL or blank in every row, so the graph has no edge", hint);
}

static void warn_of_edges(Host *host, GraphBuilder *builder, const EdgeList *list, IdUse ids, Repeats repeats)
{
    if ((builder->seen & SEEN_INTEGER_ID) && (builder->seen & SEEN_OTHER_ID))
        host->methods->warn(host,
                            "some edge ids are integers and some are not, so the edges are numbered from 1",
                            "To keep the ids, leave out the rows whose id is not an integer.");
    if (!repeats.exist)
        return;

    const char *ends = text_printf(host, "%s and %s", vertex_shown(host, list, repeats.example.source),
                                   vertex_shown(host, list, repeats.example.target));

    if (builder->keeps_parallels) {
        if (repeats.are_both_ways && ids == IDS_ABSENT && list->edge_count > 2)
            host->methods->warn(
                host,
                text_printf(host, "every edge is listed once each way, as between %s, and so is there twice",
                            ends),
                "If the two rows are one edge, give them one id, keep those with source < target, or use "
                "wc_graph().");
    } else if (ids == IDS_NAME) {
        host->methods->warn(host,
                            text_printf(host,
                                        "edges %" PRId64 " and %" PRId64 " both join %s, and were merged",
                                        repeats.ids[0], repeats.ids[1], ends),
                            MULTIGRAPH_HINT);
    } else if (ids == IDS_TELL_APART) {
        host->methods->warn(host,
                            text_printf(host, "edges with different ids join %s, and were merged", ends),
                            MULTIGRAPH_HINT);
    } else if (!repeats.are_both_ways) {
        builder->merged_repeats =
            text_printf(host, "several rows join %s, and were merged into one edge", ends);
    }
}

EdgeList builder_finish(Host *host, GraphBuilder *builder, const TableFacts *facts)
{
    host_begin(host, "building the graph", 0);

    EdgeList list = find_vertices(host, builder);
    IdUse ids = use_of_ids(host, builder);

    if (facts) {
        warn_of_empty_columns(host, builder, facts, list.vertex_count);
        warn_of_odd_keys(host, &(NumberedRows){list, builder->ends.at, builder->ends.count}, facts);
    }

    Repeats repeats =
        merge_rows(host, &list, builder->ends, ids, builder->edge_ids.at, builder->keeps_parallels);

    if (facts)
        warn_of_edges(host, builder, &list, ids, repeats);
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

void builder_write(Writer *writer, const GraphBuilder *builder)
{
    write_unsigned(writer, (uint64_t)builder->seen);
    write_unsigned(writer, (uint64_t)builder->texts.entries.count);
    for (int i = 0; i < builder->texts.entries.count; i++)
        write_string(writer, interned_key(&builder->texts, i));
    write_unsigned(writer, (uint64_t)builder->ends.count / 2);
    for (int end = 0; end < builder->ends.count; end += 2) {
        bool has_id = end / 2 < builder->edge_ids.count;

        write_unsigned(
            writer, (uint64_t)(builder->is_text.at[end] | builder->is_text.at[end + 1] << 1 | has_id << 2));
        write_signed(writer, builder->ends.at[end]);
        write_signed(writer, builder->ends.at[end + 1]);
        if (has_id)
            write_signed(writer, builder->edge_ids.at[end / 2]);
    }
}

void builder_add_written(Reader *reader, GraphBuilder *builder)
{
    Host *host = reader->host;
    Bytes text = {0};

    builder->seen |= read_below(reader, INT32_MAX);

    int text_count = read_length(reader, INT32_MAX - 1), *numbers = NEW_ARRAY(host, int, text_count);

    for (int i = 0; i < text_count; i++) {
        text.count = 0;
        read_string(reader, &text);
        numbers[i] = intern(host, &builder->texts, text.at, (size_t)text.count - 1);
    }
    for (int left = read_length(reader, INT32_MAX - 1); left > 0; left--) {
        int flags = read_below(reader, 8);

        for (int end = 0; end < 2; end++) {
            int64_t value = read_signed(reader);

            PUSH(host, builder->is_text, (char)(flags >> end & 1));
            PUSH(host, builder->ends, LAST(builder->is_text) ? numbers[value] : value);
        }
        if (flags & 4)
            set_last_id(host, builder, read_signed(reader));
    }
    host_release(host, numbers);
    host_release(host, text.at);
}
