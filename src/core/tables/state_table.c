/* The index is a hash table with open addressing and linear probing. Its users grow it before it fills up. */
#include "core/tables/state_table.h"

#include <math.h>

static void clear_buckets(Host *host, TableIndex *index, int bits)
{
    enum {
        CHUNK = 1 << 16
    };
    int64_t count = (int64_t)1 << bits;

    /*
     * The old contents are not wanted, so they are not copied, and a large array is not kept for a small
     * table.
     */
    if (count > index->buckets.capacity || index->buckets.capacity > MAX(8 * count, CHUNK)) {
        host_release(host, index->buckets.at);
        index->buckets = (Words){0};
    }
    index->buckets.count = 0;
    RESERVE(host, index->buckets, count);
    index->buckets.count = (int)count;
    index->shift = 64 - bits;
    for (int64_t done = 0; done < count; done += CHUNK) {
        memset(index->buckets.at + done, 0, (size_t)MIN(count, CHUNK) * sizeof(uint64_t));
        host_tick(host, MIN(count, CHUNK) / 2);
    }
}

void index_reset(Host *host, TableIndex *index, int key_words, int64_t expected)
{
    index->key_words = key_words;
    clear_buckets(host, index, highest_bit((Mask)expected | 4) + 2);
}

/* A bucket holds the high bits of its hash, so growing reads no record and writes in order. */
void index_grow(Host *host, TableIndex *index)
{
    Words old = index->buckets;

    index->buckets = (Words){0};
    clear_buckets(host, index, 65 - index->shift);
    assert(index->shift >= 32);
    for (int i = 0; i < old.count; i++) {
        size_t place = old.at[i] >> index->shift;

        host_tick(host, 2);
        if (!old.at[i])
            continue;
        while (index->buckets.at[place])
            place = (place + 1) & ((size_t)index->buckets.count - 1);
        index->buckets.at[place] = old.at[i];
    }
    host_release(host, old.at);
}

double table_magnitude(Host *host, const Table *table)
{
    int top = table->value_words - 1;
    double sum = 1;

    /* In units of the second limb from the top; all below it is less than one of those. */
    for (int i = 0; i < table->count; i++) {
        const Limb *value = table_value(table, i);

        /* Converting a limb whose top bit is anyone's guess would take a branch. */
        sum += top ? (double)value[top] * 0x1p64 + 2 * (double)(int64_t)(value[top - 1] >> 1) + 2
                   : (double)value[0];
        host_tick(host, 2);
    }
    return log2(sum) + 64.0 * MAX(top - 1, 0) + 1e-4;
}
