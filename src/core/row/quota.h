/*
 * A cardinality constraint: how many of a list of elements may be present. Every wildcard of the paper is a
 * quota. It is *tight* if its bounds lie within 0 and the size of the list, and neither is the gap.
 */
#ifndef WCENUM_QUOTA_H
#define WCENUM_QUOTA_H

#include "core/base/bits.h"
#include "core/base/text.h"
#include "core/base/wire.h"

/*
 * From `least` to `most`, but not `gap`. A gap is -1, or lies strictly inside a range that is otherwise full.
 */
typedef struct Quota {
    int least, most, gap;
} Quota;

static inline Quota quota_between(int least, int most)
{
    return (Quota){least, most, -1};
}

static inline bool quota_allows(Quota quota, int count)
{
    return count >= quota.least && count <= quota.most && count != quota.gap;
}

static inline bool quota_is_empty(Quota quota)
{
    return quota.least > quota.most;
}

static inline bool quota_is_free(Quota quota, int size)
{
    return quota.least <= 0 && quota.most >= size && quota.gap < 0;
}

static inline bool quota_is(Quota quota, int least, int most)
{
    return quota.least == least && quota.most == most && quota.gap < 0;
}

static inline bool quota_is_tight(Quota quota, int size)
{
    return quota.least >= 0 && quota.most <= size &&
           (quota.gap < 0 || (quota.gap > quota.least && quota.gap < quota.most));
}

/* What is asked of `size` further elements when `present` are there already, in its tightest form. */
static inline Quota quota_left(Quota quota, int present, int size)
{
    Quota left = {MAX(quota.least - present, 0), MIN(quota.most - present, size), quota.gap - present};

    if (left.gap == left.least)
        left.least++;
    else if (left.gap == left.most)
        left.most--;
    if (left.gap <= left.least || left.gap >= left.most)
        left.gap = -1;
    return left;
}

static inline Quota quota_except(int count, int size)
{
    return quota_left((Quota){0, size, count}, 0, size);
}

/* The word of a tight, non-empty quota: "all", "atmost" and so on. */
const char *quota_name(Quota quota, int size);
/* The word with its numbers: `atmost(2)`. */
void quota_print(Text *text, Quota quota, int size);
/* Scans `atmost(2){1,2,3}`, appends the elements, and returns the tight quota, which is not empty. */
Quota quota_scan(Scanner *scanner, Ids *elements);

/* Needs room for three integers, and returns the end. */
char *quota_put(char *at, Quota quota, int size);
/* Returns a tight quota that is not empty. */
Quota quota_read(Reader *reader, int size);

#endif
