/* Growable arrays. A zeroed one is empty. */
#ifndef WCENUM_VECTOR_H
#define WCENUM_VECTOR_H

#include <string.h>

#include "core/base/host.h"

#define VECTOR(Type)         \
    struct {                 \
        Type *at;            \
        int count, capacity; \
    }

typedef VECTOR(int) Ints;
typedef VECTOR(int64_t) Ids;
typedef VECTOR(uint64_t) Words;
typedef VECTOR(char) Bytes;

/* Numbers that are kept elsewhere. */
typedef struct Span {
    const int *at;
    int count;
} Span;

static inline Span span_of(const Ints *ints)
{
    return (Span){ints->at, ints->count};
}

void *vector_grow(Host *host, void *items, int *capacity, int64_t needed, size_t item_size);

/* Makes room for `extra` more items. */
#define RESERVE(host, vector, extra)                                                                \
    ((int64_t)(vector).count + (int64_t)(extra) > (vector).capacity                                 \
         ? (void)((vector).at =                                                                     \
                      vector_grow(host, (vector).at, &(vector).capacity,                            \
                                  (int64_t)(vector).count + (int64_t)(extra), sizeof *(vector).at)) \
         : (void)0)

#define PUSH(host, vector, ...) \
    (RESERVE(host, vector, 1), (vector).at[(vector).count] = (__VA_ARGS__), (void)(vector).count++)

#define APPEND(host, vector, items, length)                                                   \
    (RESERVE(host, vector, (int64_t)(length) + 1),                                            \
     copy_bytes((vector).at + (vector).count, items, (size_t)(length) * sizeof *(vector).at), \
     (void)((vector).count += (int)(length)))

#define LAST(vector) ((vector).at[(vector).count - 1])
#define POP(vector) ((vector).at[--(vector).count])

/* As memcpy(), which must not be given the null pointer of an empty vector. */
static inline void copy_bytes(void *to, const void *from, size_t size)
{
    if (size)
        memcpy(to, from, size);
}

/* An array of `count` copies of `value`. */
int *ints_filled(Host *host, int64_t count, int value);
/* The array 0, 1, ..., count - 1. */
int *ints_ascending(Host *host, int count);
/* Turns the order of the numbers from place `first` on. */
static inline void ints_reverse_from(Ints *ints, int first)
{
    for (int last = ints->count - 1; first < last; first++, last--) {
        int held = ints->at[first];

        ints->at[first] = ints->at[last];
        ints->at[last] = held;
    }
}

/* An array of ids that is NULL stands for 1, 2, 3 and so on. */
static inline int64_t id_at(const int64_t *ids, int place)
{
    return ids ? ids[place] : place + 1;
}

/* Where `id` stands in an ascending array, or -1. */
int ids_find(const int64_t *ids, int count, int64_t id);

#endif
