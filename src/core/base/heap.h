/* A binary min-heap of numbers by their keys, without decrease-key. Zeroed, it is empty. */
#ifndef WCENUM_HEAP_H
#define WCENUM_HEAP_H

#include "core/base/vector.h"

typedef struct HeapEntry {
    double key;
    int item;
} HeapEntry;

typedef VECTOR(HeapEntry) Heap;

/* Keys that order whole numbers from 0 up to 2^62 exactly, as positive doubles are ordered by their bits. */
static inline double exact_key(int64_t number)
{
    return (union {
               int64_t bits;
               double key;
           }){number + (INT64_C(1) << 52)}
        .key;
}

/* There must be room. */
static inline void heap_insert(Heap *heap, double key, int item)
{
    assert(heap->count < heap->capacity);

    int place = heap->count++;

    for (; place > 0 && heap->at[(place - 1) / 2].key > key; place = (place - 1) / 2)
        heap->at[place] = heap->at[(place - 1) / 2];
    heap->at[place] = (HeapEntry){key, item};
}

static inline void heap_push(Host *host, Heap *heap, double key, int item)
{
    RESERVE(host, *heap, 1);
    heap_insert(heap, key, item);
    host_tick(host, 10);
}

static inline HeapEntry heap_pop(Heap *heap)
{
    assert(heap->count > 0);

    HeapEntry least = heap->at[0], last = POP(*heap);
    int place = 0;

    for (int child = 1; child < heap->count; child = 2 * place + 1) {
        child += child + 1 < heap->count && heap->at[child + 1].key < heap->at[child].key;
        if (heap->at[child].key >= last.key)
            break;
        heap->at[place] = heap->at[child];
        place = child;
    }
    heap->at[place] = last;
    return least;
}

#endif
