#include "core/graph/builder.h"

#include <inttypes.h>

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

static void warn_of_lookalikes(Host *host, const Interner *labels)
{
    MemoryMark mark = host_mark(host);
    Interner seen = {0};
    Text likeness = {.host = host};

    for (int i = 0; i < labels->entries.count; i++) {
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
        break;
    }
    host_release_since(host, mark);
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
    warn_of_lookalikes(host, labels);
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

/* Replaces each id by its rank among the distinct ones, which it returns. */
static Ids number_vertices(Host *host, int64_t *ends, int count)
{
    int *order = ints_ascending(host, count);
    Ids ids = {0};

    sort_by_key(host, order, count, ends);
    for (int i = 0; i < count; i++) {
        if (ids.count == 0 || LAST(ids) != ends[order[i]])
            PUSH(host, ids, ends[order[i]]);
        ends[order[i]] = ids.count - 1;
        host_tick(host, 5);
    }
    host_release(host, order);
    return ids;
}

/* Ids that lose a merge count too: they show that the column does not identify edges. */
static void check_edge_ids(Host *host, const int64_t *ids, const int64_t *pairs, const Ints *rows)
{
    Ints by_id = {0};

    APPEND(host, by_id, rows->at, rows->count);
    sort_by_key(host, by_id.at, by_id.count, ids);
    for (int i = 1; i < by_id.count; i++) {
        int a = by_id.at[i - 1], b = by_id.at[i];

        if (ids[a] == ids[b] && pairs[a] != pairs[b])
            graph_fail_shared_id(host, ids[a]);
        host_tick(host, 5);
    }
    host_release(host, by_id.at);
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

/* Lists the rows that are not loops, by their ends; `ends[row]` becomes the pair of them. */
static Ints sort_rows(Host *host, int64_t *ends, int row_count)
{
    Ints rows = {0};

    RESERVE(host, rows, row_count);
    for (int row = 0; row < row_count; row++) {
        const int64_t *both = ends + 2 * (size_t)row;
        Edge edge = edge_between((int)both[0], (int)both[1]);

        ends[row] = (int64_t)edge.source << 32 | edge.target;
        if (edge.source != edge.target)
            PUSH(host, rows, row);
        host_tick(host, 2);
    }
    sort_by_key(host, rows.at, rows.count, ends);
    return rows;
}

Graph *builder_finish(Host *host, const GraphBuilder *builder)
{
    int64_t *ends = NEW_ARRAY(host, int64_t, builder->ends.count);
    const int64_t *row_ids = usable_edge_ids(host, builder);

    host_begin(host, "building the graph", 0);
    copy_bytes(ends, builder->ends.at, (size_t)builder->ends.count * sizeof *ends);

    const Interner *labels = resolve_texts(host, builder, ends);
    Ids vertex_ids = number_vertices(host, ends, builder->ends.count);
    Ints rows = sort_rows(host, ends, builder->ends.count / 2);
    Edge *edges = NEW_ARRAY(host, Edge, rows.count);
    int64_t *edge_ids = row_ids ? NEW_ARRAY(host, int64_t, rows.count) : NULL;
    int count = 0;

    if (row_ids)
        check_edge_ids(host, row_ids, ends, &rows);
    for (int i = 0; i < rows.count; i++) {
        int row = rows.at[i];
        bool repeated = i > 0 && ends[row] == ends[rows.at[i - 1]];

        if (!repeated)
            edges[count++] = (Edge){(int)(ends[row] >> 32), (int)(ends[row] & INT32_MAX)};
        if (row_ids && (!repeated || row_ids[row] < edge_ids[count - 1]))
            edge_ids[count - 1] = row_ids[row];
        host_tick(host, 5);
    }
    host_release(host, ends);
    host_release(host, rows.at);

    Graph *graph = graph_from_sorted(host, vertex_ids.count, vertex_ids.at, edges, count, edge_ids);

    graph->labels = labels;
    return graph;
}
