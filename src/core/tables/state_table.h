/*
 * The table of the dynamic program: an array of records, each a state with its value. A value is a count of
 * fixed width, a Real, or a node of a circuit. The hash index is kept apart, since only a table that is being
 * filled or joined needs one.
 */
#ifndef WCENUM_STATE_TABLE_H
#define WCENUM_STATE_TABLE_H

#include "core/base/natural.h"
#include "core/base/real.h"

typedef struct Table {
    Words records; /* each is `state_words` of state, then `value_words` of value */
    int count, state_words, value_words;
} Table;

static inline Mask *table_state(const Table *table, int number)
{
    return table->records.at + (size_t)number * (size_t)(table->state_words + table->value_words);
}

static inline Limb *table_value(const Table *table, int number)
{
    return (Limb *)table_state(table, number) + table->state_words;
}

enum {
    REAL_WORDS = sizeof(Real) / sizeof(Limb)
};

static inline Real load_real(const Limb *value)
{
    Real real;

    memcpy(&real, value, sizeof real);
    return real;
}

static inline void store_real(Limb *value, Real real)
{
    memcpy(value, &real, sizeof real);
}

/* Finds the records of one table by their first `key_words` words. Zeroed at first, and reusable. */
typedef struct TableIndex {
    Words buckets; /* the high half of a hash, and a record's number plus one */
    int shift, key_words;
} TableIndex;

static inline uint64_t hash_state(const Mask *state, int words)
{
    uint64_t hash = 0;

    for (int i = 0; i < words; i++) {
        hash = (hash ^ state[i]) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 29;
    }
    return hash * 0xd6e8feb86659fd93;
}

/* Empties the index, with room for about `expected` records. */
void index_reset(Host *host, TableIndex *index, int key_words, int64_t expected);
void index_grow(Host *host, TableIndex *index);

static inline void index_prefetch(const TableIndex *index, uint64_t hash)
{
    __builtin_prefetch(&index->buckets.at[hash >> index->shift]);
}

/* Prefetches the record that the key's first bucket points to. That bucket should be in the cache by now. */
static inline void index_prefetch_record(const TableIndex *index, const Table *table, uint64_t hash)
{
    uint64_t bucket = index->buckets.at[hash >> index->shift];

    __builtin_prefetch(table_state(table, (bucket ^ hash) >> 32 || !bucket ? 0 : (int)(uint32_t)bucket - 1));
}

/* The bucket of the record with this key, or the empty one where it belongs. */
static inline uint64_t *index_find(const TableIndex *index, const Table *table, const Mask *key,
                                   uint64_t hash)
{
    assert(index->key_words == table->state_words);
    for (size_t place = hash >> index->shift;; place = (place + 1) & ((size_t)index->buckets.count - 1)) {
        uint64_t *bucket = &index->buckets.at[place];

        if (*bucket == 0)
            return bucket;
        if ((*bucket ^ hash) >> 32)
            continue;

        const Mask *state = table_state(table, (int)(uint32_t)*bucket - 1);
        Mask difference = 0;

        for (int i = 0; i < index->key_words; i++)
            difference |= state[i] ^ key[i];
        if (!difference)
            return bucket;
    }
}

static inline int bucket_record(uint64_t bucket)
{
    return (int)(uint32_t)bucket - 1;
}

static inline uint64_t bucket_for(uint64_t hash, int record)
{
    return hash >> 32 << 32 | (uint64_t)(record + 1);
}

/* Adds a record with a value of zeros, and returns its number. */
static inline int table_append(Host *host, Table *table, const Mask *state)
{
    assert(table->records.count == (int64_t)table->count * (table->state_words + table->value_words));
    RESERVE(host, table->records, table->state_words + table->value_words);

    Mask *record = table->records.at + table->records.count;

    for (int i = 0; i < table->state_words; i++)
        record[i] = state[i];
    record[table->state_words] = 0;
    for (int i = 1; i < table->value_words; i++)
        record[table->state_words + i] = 0;
    table->records.count += table->state_words + table->value_words;
    return table->count++;
}

/* An upper bound on the binary logarithm of the sum of the table's counts. */
double table_magnitude(Host *host, const Table *table);

#endif
