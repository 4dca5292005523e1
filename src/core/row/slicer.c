/*
 * Backtracking over the compositions of the size: blocks get an exact count one after another, pruned by the
 * least and most that the rest can add. It stops when the bounds no longer bind the rest, or when the rest
 * allows every set that is small enough, and so can be pooled into one block. The block with the widest range
 * of sizes goes last, where it keeps a whole range of counts.
 */
#include "core/row/slicer.h"

static const RowBlock *block_at(const Slicer *slicer, int depth)
{
    return &slicer->row->blocks.at[slicer->order.at[depth]];
}

static int tolerance_of(const RowBlock *block)
{
    Quota quota = block->quota;

    if (quota_is_free(quota, block->size))
        return INT32_MAX;
    if (quota.least > 0)
        return block->guard == GUARD_PRESENT ? 0 : -1;
    return (quota.gap >= 0 ? quota.gap - 1 : quota.most) + (block->guard == GUARD_PRESENT);
}

static void order_blocks(Host *host, Slicer *slicer)
{
    int count = slicer->row->blocks.count, widest = 0, widest_span = -1;

    for (int i = 0; i < count; i++) {
        Quota sizes = block_sizes(&slicer->row->blocks.at[i]);

        if (sizes.most - sizes.least > widest_span) {
            widest = i;
            widest_span = sizes.most - sizes.least;
        }
    }
    slicer->order.count = 0;
    for (int i = 0; i < count; i++)
        if (i != widest)
            PUSH(host, slicer->order, i);
    if (count)
        PUSH(host, slicer->order, widest);
}

static void find_outlooks(Host *host, Slicer *slicer)
{
    int count = slicer->order.count;

    RESERVE(host, slicer->outlooks, count + 1);
    slicer->outlooks.at[count] = (Outlook){0, 0, INT32_MAX, true};
    for (int depth = count - 1; depth >= 0; depth--) {
        const RowBlock *block = block_at(slicer, depth);
        Quota sizes = block_sizes(block);
        Outlook later = slicer->outlooks.at[depth + 1];

        slicer->outlooks.at[depth] = (Outlook){
            later.least + sizes.least,
            later.most + sizes.most,
            MIN(later.tolerance, tolerance_of(block)),
            later.even_only && sizes.gap == 1 && sizes.most == 2,
        };
    }
    host_tick(host, 10 * (int64_t)count);
}

/* The sizes that the blocks from `depth` on may add to `size` elements. */
static Quota room_at(const Slicer *slicer, int depth, int size)
{
    Outlook outlook = slicer->outlooks.at[depth];
    Quota room = quota_between(MAX(slicer->min_size - size, outlook.least),
                               MIN(slicer->max_size - size, outlook.most));

    return outlook.even_only && room.least == room.most && room.least % 2 ? quota_between(1, 0) : room;
}

/* Adds the blocks from `depth` on, if that takes no further cut. */
static bool add_rest(Host *host, Slicer *slicer, int depth, Quota room)
{
    Outlook outlook = slicer->outlooks.at[depth];
    bool unbound = quota_is(room, outlook.least, outlook.most);

    if (!unbound && room.most > outlook.tolerance)
        return false;
    slicer->pooled.count = 0;
    for (; depth < slicer->order.count; depth++) {
        const RowBlock *block = block_at(slicer, depth);

        if (unbound) {
            draft_add(host, &slicer->draft, *block, block_elements(slicer->row, block));
        } else if (room.most > 0) {
            APPEND(host, slicer->pooled, block_elements(slicer->row, block), block->size);
            if (block->guard)
                PUSH(host, slicer->pooled, block->guard_element);
        }
    }
    if (slicer->pooled.count)
        draft_add(host, &slicer->draft, (RowBlock){.quota = room, .size = slicer->pooled.count},
                  slicer->pooled.at);
    return true;
}

void slicer_start(Host *host, Slicer *slicer, const Row *row, int min_size, int max_size)
{
    int least = 0, most = 0;

    for (int i = 0; i < row->blocks.count; i++) {
        least += block_sizes(&row->blocks.at[i]).least;
        most += block_sizes(&row->blocks.at[i]).most;
    }
    slicer->row = row;
    slicer->min_size = min_size;
    slicer->max_size = max_size;
    slicer->cuts.count = 0;
    slicer->only = least >= min_size && most <= max_size ? row : NULL;
    if (slicer->only || least > max_size || most < min_size || min_size > max_size)
        return;
    order_blocks(host, slicer);
    find_outlooks(host, slicer);
    draft_undo(&slicer->draft, (DraftMark){0});

    Quota room = room_at(slicer, 0, 0);

    if (quota_is_empty(room))
        return;
    if (add_rest(host, slicer, 0, room)) {
        draft_finish(host, &slicer->draft, &slicer->slice);
        slicer->only = &slicer->slice;
    } else {
        PUSH(host, slicer->cuts, (Cut){0});
    }
}

/*
 * The next counts for the block of the top cut: one count, or a range for the last block. Empty at the end.
 */
static Quota next_counts(Slicer *slicer, Cut *cut, int depth)
{
    const RowBlock *block = block_at(slicer, depth);
    Outlook later = slicer->outlooks.at[depth + 1];

    for (;;) {
        Quota quota = block_quota_when(block, cut->guard_present);
        int size = cut->size_before + cut->guard_present;
        int least = MAX(MAX(quota.least, cut->next_count), slicer->min_size - size - later.most);
        int most = MIN(quota.most, slicer->max_size - size - later.least);

        least += least == quota.gap;
        if (least <= most) {
            if (later.most > later.least)
                most = least;
            else if (quota.gap > least)
                most = MIN(most, quota.gap - 1);
            cut->next_count = most + 1;
            return quota_between(least, most);
        }
        if (cut->guard_present)
            return quota_between(1, 0);
        cut->guard_present = true;
        cut->next_count = 0;
    }
}

const Row *slicer_next(Host *host, Slicer *slicer)
{
    const Row *only = slicer->only;

    slicer->only = NULL;
    if (only)
        return only;
    while (slicer->cuts.count) {
        int depth = slicer->cuts.count - 1;
        Cut *cut = &LAST(slicer->cuts);
        const RowBlock *block = block_at(slicer, depth);
        Quota counts = next_counts(slicer, cut, depth);

        host_tick(host, 20 + block->size);
        if (quota_is_empty(counts)) {
            slicer->cuts.count--;
            continue;
        }

        int size = cut->size_before + cut->guard_present + counts.least;
        Quota room = room_at(slicer, depth + 1, size);

        if (quota_is_empty(room))
            continue;
        draft_undo(&slicer->draft, cut->mark);
        if (cut->guard_present)
            PUSH(host, slicer->draft.required, block->guard_element);
        draft_add(host, &slicer->draft, (RowBlock){.quota = counts, .size = block->size},
                  block_elements(slicer->row, block));
        if (add_rest(host, slicer, depth + 1, room)) {
            draft_finish(host, &slicer->draft, &slicer->slice);
            return &slicer->slice;
        }
        PUSH(host, slicer->cuts, (Cut){.size_before = size, .mark = draft_mark(&slicer->draft)});
    }
    return NULL;
}
