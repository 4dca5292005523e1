/*
 * A hash table with open addressing and linear probing, at most half full. Single keys are never deleted, so
 * it needs no tombstones, and each entry keeps its hash, so growing reads no key.
 */
#include "core/base/intern.h"

#include "core/base/bits.h"

static uint32_t hash_key(const char *key, size_t size)
{
    uint64_t hash = size, word;

    for (; size >= sizeof word; key += sizeof word, size -= sizeof word) {
        memcpy(&word, key, sizeof word);
        hash = ((hash >> 29 | hash << 35) ^ word) * 0x9e3779b97f4a7c15;
    }
    word = 0;
    copy_bytes(&word, key, size);
    return (uint32_t)hash_word(hash, word);
}

/* The bucket that holds the key's number plus one, or the empty bucket where it belongs. */
static int *bucket_for(const Interner *table, const void *key, size_t size, uint32_t hash)
{
    for (uint32_t probe = hash;; probe++) {
        int *bucket = &table->buckets[probe & table->bucket_mask];

        if (*bucket == 0)
            return bucket;

        const InternEntry *entry = &table->entries.at[*bucket - 1];

        if (entry->hash == hash && (size_t)entry->size == size &&
            (size == 0 || memcmp(table->keys.at + entry->start, key, size) == 0))
            return bucket;
    }
}

static void add_buckets(Host *host, Interner *table)
{
    size_t count = table->buckets ? 2 * ((size_t)table->bucket_mask + 1) : 64;

    table->buckets = host_resize(host, table->buckets, count, sizeof(int));
    table->bucket_mask = (uint32_t)(count - 1);
    memset(table->buckets, 0, count * sizeof(int));
    for (int number = 0; number < table->entries.count; number++) {
        uint32_t probe = table->entries.at[number].hash;

        while (table->buckets[probe & table->bucket_mask])
            probe++;
        table->buckets[probe & table->bucket_mask] = number + 1;
        host_tick(host, 5);
    }
}

int intern_find(const Interner *table, const void *key, size_t size)
{
    return table->buckets ? *bucket_for(table, key, size, hash_key(key, size)) - 1 : -1;
}

int intern(Host *host, Interner *table, const void *key, size_t size)
{
    if (2 * (uint64_t)table->entries.count >= table->bucket_mask)
        add_buckets(host, table);

    uint32_t hash = hash_key(key, size);
    int *bucket = bucket_for(table, key, size, hash);
    size_t words = size / sizeof(uint64_t) + 1;

    if (*bucket == 0) {
        RESERVE(host, table->keys, words);
        PUSH(host, table->entries, (InternEntry){hash, table->keys.count, (int)size});
        table->keys.at[(size_t)table->keys.count + words - 1] = 0;
        copy_bytes(table->keys.at + table->keys.count, key, size);
        table->keys.count += (int)words;
        *bucket = table->entries.count;
    }
    host_tick(host, 20 + (int64_t)words);
    return *bucket - 1;
}

void intern_reserve(Host *host, Interner *table)
{
    RESERVE(host, table->entries, 1);
    RESERVE(host, table->keys, 1);
    add_buckets(host, table);
}

void intern_clear(Interner *table)
{
    table->entries.count = table->keys.count = 0;
    if (table->buckets)
        memset(table->buckets, 0, ((size_t)table->bucket_mask + 1) * sizeof(int));
}

void intern_release(Host *host, Interner *table)
{
    host_release(host, table->entries.at);
    host_release(host, table->keys.at);
    host_release(host, table->buckets);
    *table = (Interner){0};
}
