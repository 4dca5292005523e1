/*
 * A wildcard row: a product of blocks over disjoint elements. An element in no block is absent. It extends
 * the cube of two-level logic, whose only wildcard is "don't care", by cardinality constraints.
 *
 * In canonical form, rows that stand for the same sets are identical. First comes the one `all` block, then
 * the one `free` block, then the others by their least element; a block is guarded only if it must be.
 */
#ifndef WCENUM_ROW_H
#define WCENUM_ROW_H

#include "core/row/quota.h"

/* When a block's quota applies. The numbers are part of the stored format. */
typedef enum Guard {
    GUARD_NONE = 0,
    GUARD_PRESENT = 1,
    GUARD_ABSENT = 2,
} Guard;

typedef struct RowBlock {
    Quota quota;
    Guard guard;
    int64_t guard_element;
    int first, size; /* in Row.elements, ascending; the guard is not among them */
} RowBlock;

/* Zeroed, it is the row of the empty set alone. */
typedef struct Row {
    VECTOR(RowBlock) blocks;
    Ids elements;
} Row;

static inline const int64_t *block_elements(const Row *row, const RowBlock *block)
{
    return row->elements.at + block->first;
}

static inline bool block_is_required(const RowBlock *block)
{
    return !block->guard && block->quota.least == block->size;
}

/* The last block with the most elements, among those that leave a choice; or -1. */
static inline int row_widest_block(const Row *row)
{
    int widest = -1;

    for (int i = 0; i < row->blocks.count; i++)
        if (!block_is_required(&row->blocks.at[i]) &&
            (widest < 0 || row->blocks.at[i].size >= row->blocks.at[widest].size))
            widest = i;
    return widest;
}

/* The counts allowed among a block's elements, given whether its guard is in the set. */
static inline Quota block_quota_when(const RowBlock *block, bool guard_present)
{
    if (block->guard == GUARD_NONE)
        return guard_present ? quota_between(1, 0) : block->quota;
    return (block->guard == GUARD_PRESENT) == guard_present ? block->quota : quota_between(0, block->size);
}

/* The sizes of a block's smallest and largest set, guard included. */
static inline Quota block_sizes(const RowBlock *block)
{
    if (block->guard == GUARD_PRESENT)
        return quota_between(0, MAX(block->size, block->quota.most + 1));
    if (block->guard == GUARD_ABSENT)
        return quota_between(MIN(block->quota.least, 1), block->size + 1);
    return block->quota;
}

/* Collects blocks in any order and form. Zeroed at first. draft_undo() takes back what came after a mark. */
typedef struct RowDraft {
    Ids required, free;
    Row rest;
    Ints order;
    Ids keys;
} RowDraft;

typedef struct DraftMark {
    int required, free, blocks, elements;
} DraftMark;

static inline DraftMark draft_mark(const RowDraft *draft)
{
    return (DraftMark){draft->required.count, draft->free.count, draft->rest.blocks.count,
                       draft->rest.elements.count};
}

static inline void draft_undo(RowDraft *draft, DraftMark mark)
{
    assert(mark.required <= draft->required.count && mark.free <= draft->free.count &&
           mark.blocks <= draft->rest.blocks.count);
    draft->required.count = mark.required;
    draft->free.count = mark.free;
    draft->rest.blocks.count = mark.blocks;
    draft->rest.elements.count = mark.elements;
}

/* Adds a block of `block.size` distinct elements. Its quota is tight and not empty. */
void draft_add(Host *host, RowDraft *draft, RowBlock block, const int64_t *elements);
/* Sets `row` to the draft's canonical form. */
void draft_finish(Host *host, RowDraft *draft, Row *row);

/* `members` ascends strictly. */
bool row_contains(Host *host, const Row *row, const int64_t *members, int count);
/* The elements in every set, and in some set; ascending. */
Ids row_required(Host *host, const Row *row);
Ids row_possible(Host *host, const Row *row);

#endif
