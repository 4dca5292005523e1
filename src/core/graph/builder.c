/*
 * Dictionary encoding of an edge table. Keys are collected as they come, and only at the end is it known
 * whether they are ids, because all spell distinct integers, or labels. Vertices are then numbered by the
 * rank of their keys (coordinate compression), and merging.c turns the rows into edges.
 */
#include "core/graph/builder.h"

#include <inttypes.h>

#include "core/base/bits.h"
#include "core/base/sort.h"
#include "core/base/text.h"
#include "core/graph/merging.h"

static const char MULTIGRAPH_HINT[] =
    "If they are different edges, such as two roads between the same towns, read them with wc_multigraph().";

/* Of text that spells an integer: whether that is how the integer prints. */
static bool is_plain_integer(const char *text)
{
    const char *digits = text + (*text == '-');

    return !digits[strspn(digits, "0123456789")] && !(*digits == '0' && text[1]);
}

/* Rows that had no id, as loops need none, get one that is never looked at. */
static void fill_edge_ids(Host *host, GraphBuilder *builder, Key id, int rows)
{
    while (builder->edge_ids.values.count < rows)
        key_list_add(host, &builder->edge_ids, id);
}

static void add_edge_id(Host *host, GraphBuilder *builder, Key key)
{
    int64_t id;

    if (key.type == KEY_NULL) {
        builder->seen |= SEEN_NULL_ID;
        return;
    }

    bool is_integer = key_to_integer(key, &id);

    builder->seen |= is_integer ? SEEN_INTEGER_ID : SEEN_OTHER_ID;
    /* Text is kept only if the integer would print differently, in case the ids turn out to be labels. */
    if (is_integer && key.type == KEY_TEXT && is_plain_integer(key.text))
        key = key_integer(id);
    fill_edge_ids(host, builder, key, builder->ends.values.count / 2);
}

void builder_add(Host *host, GraphBuilder *builder, Key source, Key target, Key edge_id)
{
    KeyList *ends = &builder->ends;

    host_tick(host, 20);
    builder->seen |= SEEN_ROW | (source.type != KEY_NULL && target.type != KEY_NULL ? SEEN_BOTH_ENDS : 0);
    if (source.type == KEY_NULL && target.type == KEY_NULL)
        return;
    builder->lone_rows += source.type == KEY_NULL || target.type == KEY_NULL;
    key_list_add(host, ends, source.type == KEY_NULL ? target : source);
    key_list_add(host, ends, target.type == KEY_NULL ? source : target);

    int last = ends->values.count - 1;

    if (ends->values.at[last] != ends->values.at[last - 1] ||
        ends->is_text.at[last] != ends->is_text.at[last - 1])
        add_edge_id(host, builder, edge_id);
}

/* The integer that each text spells, or NULL unless they all spell different ones. */
static const int64_t *distinct_integers(Host *host, const KeyList *keys)
{
    const int64_t *spelled = key_list_spelled(host, keys);
    int count = keys->texts.entries.count;
    Ids sorted = {0};

    if (!spelled)
        return NULL;
    APPEND(host, sorted, spelled, count);
    return sort_distinct_ids(host, sorted.at, count) == count ? spelled : NULL;
}

/* Makes every key a label, and replaces each end by its label's place in byte order, from 1. */
static Interner *label_ends(Host *host, KeyList *ends)
{
    SortedLabels sorted = key_list_to_labels(host, ends);
    Interner *labels = NEW(host, Interner);

    for (int place = 1; place <= sorted.texts->entries.count; place++)
        intern(host, labels, label_in_place(sorted, place), strlen(label_in_place(sorted, place)));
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
        is_needed |= !is_plain_integer(interned_key(texts, i));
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
    KeyList *ends = &builder->ends;
    bool has_texts = ends->texts.entries.count > 0;
    const int64_t *spelled = has_texts ? distinct_integers(host, ends) : NULL;
    const Interner *labels = has_texts && !spelled ? label_ends(host, ends) : NULL;

    if (spelled)
        key_list_to_integers(host, ends, spelled);

    Ids ids = number_vertices(host, ends->values.at, ends->values.count);

    graph_check_size(host, ids.count, 0);
    return (EdgeList){ids.count, .vertex_ids = ids.at,
                      .labels = spelled ? keep_spellings(host, &ends->texts, spelled, &ids) : labels};
}

static IdUse use_of_ids(Host *host, const GraphBuilder *builder)
{
    bool has_other = builder->seen & SEEN_OTHER_ID;

    if (builder->edge_ids.values.count == 0)
        return IDS_ABSENT;
    if (!(builder->seen & SEEN_NULL_ID))
        return has_other ? IDS_TELL_APART : IDS_NAME;
    if (!has_other || builder->keeps_parallels || builder->is_directed)
        host_fail(host, FAIL_NULL, ADVICE_ON_EDGE_IDS, "an edge has a NULL id");
    return IDS_ABSENT;
}

/* A row with one end gives an isolated vertex. If all rows are such and some repeat, a column is empty. */
static void warn_of_empty_columns(Host *host, const GraphBuilder *builder, const TableFacts *facts,
                                  int vertex_count)
{
    static const char hint[] = "Check the columns source and target, and any outer join that made them.";

    if (builder->seen && vertex_count == 0)
        host->methods->warn(
            host, "there are rows, but both ends are NULL or blank in all, so the graph is empty", hint);
    else if (!(builder->seen & SEEN_BOTH_ENDS) && !facts->vertex_column &&
             builder->ends.values.count > 2 * vertex_count)
        host->methods->warn(host, "one end is NULL or blank in every row, so the graph has no edge", hint);
}

/* A simple graph is often used for its vertices alone, so its warning waits until the edges are used. */
static void warn_users_of_edges(Host *host, GraphBuilder *builder, const char *message, const char *hint)
{
    if (builder->keeps_parallels)
        host->methods->warn(host, message, hint);
    else
        PUSH(host, builder->edge_warnings, (Warning){message, hint});
}

/*
 * On entry an edge's id is the rank of its label. Replaces those ids by the labels themselves, or by nothing
 * if some label is on several edges.
 */
static void label_edges(Host *host, GraphBuilder *builder, EdgeList *list, SortedLabels sorted)
{
    Interner *labels = NEW(host, Interner);

    for (int edge = 0; labels && edge < list->edge_count; edge++) {
        const char *label = label_in_place(sorted, id_at(list->edge_ids, edge));

        if (intern(host, labels, label, strlen(label)) == edge)
            continue;
        warn_users_of_edges(host, builder,
                            text_printf(host,
                                        "the id \"%s\" is on several edges, so the edges have no labels",
                                        label_shown(host, label)),
                            "To have the edges go by their ids, give each its own.");
        labels = NULL;
    }
    list->edge_ids = NULL;
    list->edge_labels = list->edge_count ? labels : NULL;
}

static void warn_of_ids(Host *host, GraphBuilder *builder, const TableFacts *facts)
{
    if ((builder->seen & SEEN_INTEGER_ID) && (builder->seen & SEEN_OTHER_ID))
        host->methods->warn(host,
                            "some edge ids are integers and some are not, so the edges are numbered from 1",
                            "wc_elements() shows which number each id has got.");
    if (facts->unused_key_column)
        warn_users_of_edges(host, builder,
                            text_printf(host, "the edges are numbered from 1, and not by the column %s",
                                        facts->unused_key_column),
                            UNUSED_KEY_HINT);
}

static void warn_of_repeats(Host *host, GraphBuilder *builder, const EdgeList *list, IdUse ids,
                            Repeats repeats)
{
    if (!repeats.exist)
        return;

    const char *ends =
        text_printf(host, "%s %s %s", vertex_shown(host, list, repeats.example.source),
                    list->is_directed ? "to" : "and", vertex_shown(host, list, repeats.example.target));

    if (list->is_directed) {
        if (ids == IDS_ABSENT)
            warn_users_of_edges(
                host, builder,
                text_printf(host, "several rows lead from %s, and were merged into one arc", ends),
                "If they are different arcs, such as two payments, give them a column id.");
    } else if (builder->keeps_parallels) {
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
        warn_users_of_edges(host, builder,
                            text_printf(host, "several rows join %s, and were merged into one edge", ends),
                            MULTIGRAPH_HINT);
    }
}

/* In a digraph a loop is a cycle, so the answers are those of another graph. */
static void warn_of_loops(Host *host, const GraphBuilder *builder)
{
    const Ids *ends = &builder->ends.values;
    int loops = -builder->lone_rows;

    for (int i = 0; i < ends->count; i += 2, host_tick(host, 1))
        loops += ends->at[i] == ends->at[i + 1];
    if (loops > 0)
        host->methods->warn(host, "a loop, from a vertex to itself, adds only its vertex and makes no cycle",
                            "The rows with source = target are the loops. Leave them out in a query, and to "
                            "keep their vertices out of an acyclic set, use wc_restrict(excluding => ...).");
}

EdgeList builder_finish(Host *host, GraphBuilder *builder, const TableFacts *facts)
{
    host_begin(host, "building the graph", 0);

    EdgeList list = find_vertices(host, builder);
    IdUse ids = use_of_ids(host, builder);
    Ids ends = builder->ends.values;
    SortedLabels labels = {0};

    list.is_directed = builder->is_directed;
    if (builder->is_directed)
        builder->keeps_parallels = ids != IDS_ABSENT;
    if (facts && builder->is_directed)
        warn_of_loops(host, builder);
    if (facts) {
        warn_of_empty_columns(host, builder, facts, list.vertex_count);
        warn_of_odd_keys(host, &(NumberedRows){list, ends.at, ends.count}, facts);
    }
    if (ids == IDS_TELL_APART)
        labels = key_list_to_labels(host, &builder->edge_ids);
    if (ids == IDS_NAME)
        key_list_to_integers(host, &builder->edge_ids, key_list_spelled(host, &builder->edge_ids));

    Repeats repeats =
        merge_rows(host, &list, ends, ids, builder->edge_ids.values.at, builder->keeps_parallels);

    if (ids == IDS_TELL_APART)
        label_edges(host, builder, &list, labels);
    if (facts) {
        warn_of_ids(host, builder, facts);
        warn_of_repeats(host, builder, &list, ids, repeats);
    }
    return list;
}

GraphBuilder builder_snapshot(Host *host, const GraphBuilder *builder)
{
    GraphBuilder snapshot = *builder;

    key_list_detach(host, &snapshot.ends);
    key_list_detach(host, &snapshot.edge_ids);
    return snapshot;
}

void builder_write(Writer *writer, const GraphBuilder *builder)
{
    write_unsigned(writer, (uint64_t)builder->seen);
    write_unsigned(writer, (uint64_t)builder->lone_rows);
    key_list_write(writer, &builder->edge_ids);
    key_list_write(writer, &builder->ends);
}

void builder_add_written(Reader *reader, GraphBuilder *builder)
{
    int seen = read_below(reader, INT32_MAX);

    if (seen & (SEEN_INTEGER_ID | SEEN_OTHER_ID))
        fill_edge_ids(reader->host, builder, key_integer(0), builder->ends.values.count / 2);
    builder->seen |= seen;
    builder->lone_rows += read_below(reader, INT32_MAX);
    key_list_add_written(reader, &builder->edge_ids);
    key_list_add_written(reader, &builder->ends);
}
