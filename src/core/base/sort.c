/*
 * Integer keys go by a least-significant-digit (LSD) radix sort, and a few of them by insertion sort. Sets of
 * small ids go through a bitmap, and a handful of distinct keys by rank sort, which counts the keys below
 * each. sort_by_test() is a bottom-up merge sort.
 */
#include "core/base/sort.h"

#include <string.h>

#include "core/base/bits.h"

enum {
    FEW = 48,
    MOST_RANKED = 12,
    DIGIT_BITS = 11,
    DIGITS = 1 << DIGIT_BITS,
    BITMAP_WORDS = 16,
};

static void insertion_sort(int64_t *keys, int *items, int count)
{
    for (int i = 1; i < count; i++) {
        int64_t key = keys[i];
        int item = items ? items[i] : 0, to = i;

        for (; to > 0 && keys[to - 1] > key; to--) {
            keys[to] = keys[to - 1];
            if (items)
                items[to] = items[to - 1];
        }
        keys[to] = key;
        if (items)
            items[to] = item;
    }
}

typedef struct Columns {
    int64_t *keys;
    int *items; /* moved along with the keys; may be NULL */
} Columns;

/* Flipping the sign bit makes signed keys sort as unsigned ones. */
static int digit_of(int64_t key, int shift)
{
    return (int)((((uint64_t)key ^ bit_at(63)) >> shift) & (DIGITS - 1));
}

static void distribute(Host *host, Columns from, Columns to, int count, int shift)
{
    int next[DIGITS + 1] = {0};

    for (int i = 0; i < count; i++) {
        next[digit_of(from.keys[i], shift) + 1]++;
        host_tick(host, 1);
    }
    for (int digit = 0; digit < DIGITS; digit++)
        next[digit + 1] += next[digit];
    for (int i = 0; i < count; i++) {
        int place = next[digit_of(from.keys[i], shift)]++;

        to.keys[place] = from.keys[i];
        if (from.items)
            to.items[place] = from.items[i];
        host_tick(host, 2);
    }
}

/* A radix sort over only those bits in which the keys differ. */
static void sort_columns(Host *host, Columns columns, int count)
{
    Mask varying = 0;
    bool ascending = true;

    for (int i = 1; i < count; i++) {
        varying |= (uint64_t)columns.keys[i] ^ (uint64_t)columns.keys[0];
        ascending &= columns.keys[i - 1] <= columns.keys[i];
        host_tick(host, 1);
    }
    if (ascending)
        return;
    if (count <= 2 * FEW) {
        insertion_sort(columns.keys, columns.items, count);
        return;
    }

    MemoryMark mark = host_mark(host);
    Columns from = columns;
    Columns to = {NEW_ARRAY(host, int64_t, count), columns.items ? NEW_ARRAY(host, int, count) : NULL};

    while (varying) {
        int shift = lowest_bit(varying);
        Columns emptied = from;

        distribute(host, from, to, count, shift);
        varying &= ~((Mask)(DIGITS - 1) << shift);
        from = to;
        to = emptied;
    }
    if (from.keys != columns.keys) {
        memcpy(columns.keys, from.keys, (size_t)count * sizeof *from.keys);
        if (columns.items)
            memcpy(columns.items, from.items, (size_t)count * sizeof *from.items);
    }
    host_release_since(host, mark);
}

void sort_ids(Host *host, int64_t *ids, int count)
{
    if (count <= 8)
        insertion_sort(ids, NULL, count);
    else
        sort_columns(host, (Columns){ids, NULL}, count);
}

/* The sets of a small graph are sorted by the million, and a bitmap does that without comparing. */
static bool sort_through_bitmap(int64_t *ids, int *count)
{
    Mask bitmap[BITMAP_WORDS] = {0};
    uint64_t all = 0;

    for (int i = 0; i < *count; i++)
        all |= (uint64_t)ids[i];
    if (all >= (uint64_t)64 * BITMAP_WORDS)
        return false;
    for (int i = 0; i < *count; i++)
        bitset_add(bitmap, (int)ids[i]);
    *count = 0;
    for (int word = 0; word <= (int)all / 64; word++)
        for_each_bit (place, bitmap[word])
            ids[(*count)++] = word * 64 + place;
    return true;
}

int sort_distinct_ids(Host *host, int64_t *ids, int count)
{
    if (count > 4 && count <= 64 * BITMAP_WORDS && sort_through_bitmap(ids, &count))
        return count;
    sort_ids(host, ids, count);

    int kept = 0;

    for (int i = 0; i < count; i++)
        if (kept == 0 || ids[kept - 1] != ids[i])
            ids[kept++] = ids[i];
    host_tick(host, count);
    return kept;
}

static inline int rank_among(const int64_t *keys, int count, int64_t key)
{
    int rank = 0;

    for (int i = 0; i < count; i++)
        rank += keys[i] < key;
    return rank;
}

/*
 * This is most of the cost of a row, so the two common cases avoid comparisons that a processor cannot
 * predict.
 */
void copy_sorted_set(Host *host, int64_t *to, const int64_t *from, int count)
{
    uint64_t all = 0;
    Mask places = 0;

    for (int i = 0; i < count; i++) {
        all |= (uint64_t)from[i];
        places |= bit_at((int)(from[i] & 63));
    }
    if (all < 64) {
        assert(count_bits(places) == count);
        for_each_bit (place, places)
            *to++ = place;
    } else if (count <= MOST_RANKED) {
        for (int i = 0; i < count; i++)
            to[rank_among(from, count, from[i])] = from[i];
    } else {
        memcpy(to, from, (size_t)count * sizeof *to);
        sort_distinct_ids(host, to, count);
    }
}

void sort_by_key(Host *host, int *items, int count, const int64_t *keys)
{
    int64_t few[FEW];
    int64_t *own_keys = count <= FEW ? few : NEW_ARRAY(host, int64_t, count);

    for (int i = 0; i < count; i++) {
        own_keys[i] = keys ? keys[items[i]] : items[i];
        host_tick(host, 2);
    }
    if (count <= 8)
        insertion_sort(own_keys, items, count);
    else
        sort_columns(host, (Columns){own_keys, items}, count);
    if (own_keys != few)
        host_release(host, own_keys);
}

void order_by_distinct_keys(Host *host, int *order, int count, const int64_t *keys)
{
    for (int i = 0; i < count; i++)
        order[count <= MOST_RANKED ? rank_among(keys, count, keys[i]) : i] = i;
    if (count > MOST_RANKED)
        sort_by_key(host, order, count, keys);
}

void sort_by_test(Host *host, int *items, int count, bool (*before)(const void *context, int a, int b),
                  const void *context)
{
    int *merged = NEW_ARRAY(host, int, count);

    for (int64_t run = 1; run < count; run *= 2) {
        for (int64_t start = 0; start + run < count; start += 2 * run) {
            int64_t middle = start + run, end = MIN(middle + run, count), left = start, right = middle;

            for (int64_t to = start; to < end; to++) {
                bool from_right =
                    left == middle || (right < end && before(context, items[right], items[left]));

                merged[to] = items[from_right ? right++ : left++];
                host_tick(host, 10);
            }
            memcpy(items + start, merged + start, (size_t)(end - start) * sizeof *items);
        }
    }
    host_release(host, merged);
}
