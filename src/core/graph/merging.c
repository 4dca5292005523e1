/*
 * Sort-based duplicate elimination: rows are sorted by their ends and then by id, and equal neighbors are
 * merged. In a simple graph the least id of a pair of ends wins.
 */
#include "core/graph/merging.h"

#include "core/base/sort.h"

/* A row's key sorts as its edge does. Its lowest bit tells whether an undirected row had to be turned. */
static int64_t key_of_row(int64_t source, int64_t target, bool is_directed)
{
    return source < target || is_directed ? source << 32 | target << 1 : target << 32 | source << 1 | 1;
}

static Edge edge_of_key(int64_t key)
{
    return (Edge){(int)(key >> 32), (int)(key & INT32_MAX) >> 1};
}

/* The rows that are not loops. */
typedef struct EdgeRows {
    int64_t *keys, *ids;
    int count;
} EdgeRows;

static EdgeRows without_loops(Host *host, Ids ends, const int64_t *ids, bool is_directed)
{
    EdgeRows rows = {ends.at, ids ? NEW_ARRAY(host, int64_t, ends.count / 2) : NULL, 0};

    for (int i = 0; i < ends.count; i += 2, host_tick(host, 2)) {
        if (ends.at[i] == ends.at[i + 1])
            continue;
        if (ids)
            rows.ids[rows.count] = ids[i / 2];
        rows.keys[rows.count++] =
            key_of_row(ends.at[i], ends.at[i + 1], is_directed) & (ids ? ~INT64_C(1) : ~INT64_C(0));
    }
    rows.keys = host_resize(host, rows.keys, (size_t)rows.count, sizeof *rows.keys);
    return rows;
}

static int64_t *reordered(Host *host, int64_t *values, const int *order, int count)
{
    int64_t *result = NEW_ARRAY(host, int64_t, count);

    for (int i = 0; i < count; i++, host_tick(host, 4))
        result[i] = values[order[i]];
    host_release(host, values);
    return result;
}

/* Ids that will lose a merge are checked too: they show that the column does not identify edges. */
static void sort_with_ids(Host *host, EdgeRows *rows, IdUse use)
{
    int *order = ints_ascending(host, rows->count);

    sort_by_key(host, order, rows->count, rows->ids);
    for (int i = 1; use == IDS_NAME && i < rows->count; i++, host_tick(host, 5))
        if (rows->ids[order[i - 1]] == rows->ids[order[i]] &&
            rows->keys[order[i - 1]] != rows->keys[order[i]])
            graph_fail_shared_id(host, rows->ids[order[i]]);
    sort_by_key(host, order, rows->count, rows->keys);
    rows->keys = reordered(host, rows->keys, order, rows->count);
    rows->ids = reordered(host, rows->ids, order, rows->count);
    host_release(host, order);
}

static bool repeats_ends(const EdgeRows *rows, int row)
{
    return row > 0 && rows->keys[row - 1] >> 1 == rows->keys[row] >> 1;
}

static bool repeats_edge(const EdgeRows *rows, int row)
{
    return rows->ids && repeats_ends(rows, row) && rows->ids[row - 1] == rows->ids[row];
}

static Repeats find_repeats(Host *host, const EdgeRows *rows)
{
    Repeats repeats = {.are_both_ways = rows->count % 2 == 0};
    bool is_telling = false; /* the example is two rows in one direction, which shows the problem best */

    for (int row = 1; row < rows->count; row++, host_tick(host, 1)) {
        bool is_repeat = repeats_ends(rows, row) && !repeats_edge(rows, row);
        bool is_copy = is_repeat && rows->keys[row - 1] == rows->keys[row];

        repeats.are_both_ways &= row % 2 ? is_repeat && !is_copy : !is_repeat;
        if (!is_repeat || is_telling || (repeats.exist && !is_copy))
            continue;
        is_telling = is_copy;
        repeats.exist = true;
        repeats.example = edge_of_key(rows->keys[row]);
        for (int i = 0; rows->ids && i < 2; i++)
            repeats.ids[i] = rows->ids[row - 1 + i];
    }
    return repeats;
}

Repeats merge_rows(Host *host, EdgeList *list, Ids ends, IdUse use, const int64_t *ids, bool keeps_parallels)
{
    EdgeRows rows = without_loops(host, ends, use == IDS_ABSENT ? NULL : ids, list->is_directed);

    if (rows.ids)
        sort_with_ids(host, &rows, use);
    else
        sort_ids(host, rows.keys, rows.count);

    Repeats repeats = find_repeats(host, &rows);
    Edge *edges = NEW_ARRAY(host, Edge, rows.count);
    Ids kept_ids = {0};
    bool count_from_one = true;

    for (int row = 0; row < rows.count; row++, host_tick(host, 2)) {
        if (keeps_parallels ? repeats_edge(&rows, row) : repeats_ends(&rows, row))
            continue;
        edges[list->edge_count++] = edge_of_key(rows.keys[row]);
        if (use != IDS_ABSENT) {
            PUSH(host, kept_ids, rows.ids[row]);
            count_from_one &= rows.ids[row] == list->edge_count;
        }
    }
    host_release(host, rows.keys);
    host_release(host, rows.ids);
    graph_check_size(host, list->vertex_count, list->edge_count);
    list->edges = edges;
    list->edge_ids = count_from_one ? NULL : kept_ids.at;
    return repeats;
}
