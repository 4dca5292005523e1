/*
 * Timestamped marks: a set of small integers that is emptied in constant time, so that a search of a small
 * part of a graph costs only that part.
 */
#ifndef WCENUM_MARKS_H
#define WCENUM_MARKS_H

#include "core/base/host.h"

typedef struct Marks {
    uint64_t *stamps, now;
} Marks;

static inline Marks marks_new(Host *host, int size)
{
    return (Marks){NEW_ZEROED(host, uint64_t, size), 1};
}

static inline void marks_clear(Marks *marks)
{
    marks->now++;
}

static inline bool is_marked(const Marks *marks, int item)
{
    return marks->stamps[item] == marks->now;
}

static inline void set_mark(Marks *marks, int item)
{
    marks->stamps[item] = marks->now;
}

static inline void clear_mark(Marks *marks, int item)
{
    marks->stamps[item] = 0;
}

/* Marks the item, and returns whether it was unmarked. */
static inline bool mark_new(Marks *marks, int item)
{
    bool fresh = !is_marked(marks, item);

    set_mark(marks, item);
    return fresh;
}

#endif
