/* Interning: numbers distinct byte strings from 0, in order of first appearance. A zeroed table is empty. */
#ifndef WCENUM_INTERN_H
#define WCENUM_INTERN_H

#include "core/base/vector.h"

typedef struct InternEntry {
    uint32_t hash;
    int start, size; /* in words, in bytes */
} InternEntry;

typedef struct Interner {
    VECTOR(InternEntry) entries;
    Words keys; /* each aligned, and followed by at least one zero byte */
    int *buckets;
    uint32_t bucket_mask;
} Interner;

/* The key's number, or -1. */
int intern_find(const Interner *table, const void *key, size_t size);
/* The key's number; a new key gets the next one. */
int intern(Host *host, Interner *table, const void *key, size_t size);
/* Gives an empty table memory of its own, so that it may grow inside a scope that is released. */
void intern_reserve(Host *host, Interner *table);
void intern_clear(Interner *table);
/* Leaves it zeroed. */
void intern_release(Host *host, Interner *table);

static inline int intern_string(Host *host, Interner *table, const char *string)
{
    return intern(host, table, string, strlen(string));
}

static inline const void *interned_key(const Interner *table, int number)
{
    assert(number >= 0 && number < table->entries.count);
    return table->keys.at + table->entries.at[number].start;
}

static inline size_t intern_memory(const Interner *table)
{
    return (size_t)table->keys.count * sizeof(uint64_t) +
           (size_t)table->entries.count * 2 * sizeof(InternEntry);
}

#endif
