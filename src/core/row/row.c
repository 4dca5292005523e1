/*
 * The canonical form of a row. Each block is normalized as it is added to a draft, so that finishing, which
 * happens for every row that is listed, only has to sort.
 */
#include "core/row/row.h"

#include "core/base/sort.h"

/* Blocks are mostly a few elements, for which a loop is faster than a call of memcpy(). */
static inline void append_block(Host *host, Row *row, const RowBlock *block, const int64_t *elements)
{
    RESERVE(host, row->elements, block->size + 1);
    RESERVE(host, row->blocks, 1);

    int64_t *to = row->elements.at + row->elements.count;
    RowBlock *copy = &row->blocks.at[row->blocks.count++];

    *copy = *block;
    copy->first = row->elements.count;
    row->elements.count += block->size;
    for (int i = 0, size = block->size; i < size; i++)
        to[i] = elements[i];
}

/*
 * Normalizes the draft's last block where its guard plays the same part as its other elements:
 * if(a)atmost(n-1) of n is "not all" of n + 1, and if(!a)atleast(1) is "not none".
 */
static void simplify_guard(Host *host, Row *row)
{
    RowBlock *block = &LAST(row->blocks);
    int size = block->size;
    bool not_all = block->guard == GUARD_PRESENT && quota_is(block->quota, 0, size - 1);
    bool not_none = block->guard == GUARD_ABSENT && quota_is(block->quota, 1, size);

    if (not_all || not_none) {
        PUSH(host, row->elements, block->guard_element);
        *block = (RowBlock){
            .quota = quota_between(not_none, size + not_none), .first = block->first, .size = size + 1};
    } else if (size == 1 && block->guard == GUARD_ABSENT) {
        /* if(!a)none{b} is if(b)all{a}. */
        int64_t other = row->elements.at[block->first];

        row->elements.at[block->first] = block->guard_element;
        *block = (RowBlock){quota_between(1, 1), GUARD_PRESENT, other, block->first, 1};
    }
}

void draft_add(Host *host, RowDraft *draft, RowBlock block, const int64_t *elements)
{
    assert(quota_is_tight(block.quota, block.size) && !quota_is_empty(block.quota));
    if (quota_is_free(block.quota, block.size)) {
        APPEND(host, draft->free, elements, block.size);
        if (block.guard)
            PUSH(host, draft->free, block.guard_element);
    } else if (block_is_required(&block)) {
        APPEND(host, draft->required, elements, block.size);
    } else if (block.guard || block.quota.most > 0) {
        Row *rest = &draft->rest;

        append_block(host, rest, &block, elements);
        if (block.guard)
            simplify_guard(host, rest);
        sort_ids(host, rest->elements.at + LAST(rest->blocks).first, LAST(rest->blocks).size);
    }
}

static void append_sorted(Host *host, Row *row, const Ids *elements, int least)
{
    if (elements->count == 0)
        return;
    RESERVE(host, row->elements, elements->count);
    PUSH(host, row->blocks,
         (RowBlock){quota_between(least, elements->count), GUARD_NONE, 0, row->elements.count,
                    elements->count});
    copy_sorted_set(host, row->elements.at + row->elements.count, elements->at, elements->count);
    row->elements.count += elements->count;
}

/* Sets `draft->order` to the blocks by their least elements. */
static void order_blocks(Host *host, RowDraft *draft)
{
    const Row *rest = &draft->rest;
    int count = rest->blocks.count;

    RESERVE(host, draft->order, count);
    RESERVE(host, draft->keys, count);
    for (int i = 0; i < count; i++) {
        const RowBlock *block = &rest->blocks.at[i];
        int64_t least = block_elements(rest, block)[0];

        draft->keys.at[i] = MIN(block->guard ? block->guard_element : least, least);
    }
    order_by_distinct_keys(host, draft->order.at, count, draft->keys.at);
}

/* For assertions. It looks only at the elements 0 to 63, so that it needs no memory. */
static inline bool blocks_overlap(const Row *row)
{
    Mask seen = 0;

    for (int i = 0; i < row->blocks.count; i++) {
        const RowBlock *block = &row->blocks.at[i];

        for (int j = block->guard ? -1 : 0; j < block->size; j++) {
            int64_t element = j < 0 ? block->guard_element : block_elements(row, block)[j];
            Mask own = element >= 0 && element < 64 ? bit_at((int)element) : 0;

            if (seen & own)
                return true;
            seen |= own;
        }
    }
    return false;
}

void draft_finish(Host *host, RowDraft *draft, Row *row)
{
    const Row *rest = &draft->rest;
    int count = rest->blocks.count;

    row->blocks.count = row->elements.count = 0;
    /* These elements keep their places, so that only their blocks need to be put in order. */
    APPEND(host, row->elements, rest->elements.at, rest->elements.count);
    append_sorted(host, row, &draft->required, draft->required.count);
    append_sorted(host, row, &draft->free, 0);
    host_tick(host, 40 + 2 * (int64_t)row->elements.count);
    assert(count > 0 || !blocks_overlap(row));
    if (count == 0)
        return;
    order_blocks(host, draft);
    RESERVE(host, row->blocks, count);
    for (int i = 0; i < count; i++)
        row->blocks.at[row->blocks.count + i] = rest->blocks.at[draft->order.at[i]];
    row->blocks.count += count;
    assert(!blocks_overlap(row));
}

bool row_contains(Host *host, const Row *row, const int64_t *members, int count)
{
    int found = 0;

    for (int i = 0; i < row->blocks.count; i++) {
        const RowBlock *block = &row->blocks.at[i];
        bool guard_present = block->guard && ids_find(members, count, block->guard_element) >= 0;
        int present = 0;

        for (int j = 0; j < block->size; j++) {
            present += ids_find(members, count, block_elements(row, block)[j]) >= 0;
            host_tick(host, 5);
        }
        if (!quota_allows(block_quota_when(block, guard_present), present))
            return false;
        found += present + guard_present;
    }
    return found == count;
}

Ids row_required(Host *host, const Row *row)
{
    const RowBlock *first = row->blocks.at;
    Ids required = {0};

    if (row->blocks.count && block_is_required(first))
        APPEND(host, required, block_elements(row, first), first->size);
    return required;
}

Ids row_possible(Host *host, const Row *row)
{
    Ids possible = {0};

    APPEND(host, possible, row->elements.at, row->elements.count);
    for (int i = 0; i < row->blocks.count; i++)
        if (row->blocks.at[i].guard)
            PUSH(host, possible, row->blocks.at[i].guard_element);
    sort_ids(host, possible.at, possible.count);
    return possible;
}
