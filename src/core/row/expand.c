#include "core/row/expand.h"

#include "core/row/slicer.h"

typedef struct Slices {
    RowStream stream;
    Host *host;
    Slicer slicer;
} Slices;

static const Row *next_slice(RowStream *stream)
{
    Slices *slices = (Slices *)stream;

    return slicer_next(slices->host, &slices->slicer);
}

RowStream *row_slices(Host *host, const Row *row, int min_size, int max_size)
{
    Slices *slices = NEW(host, Slices);

    slices->stream.next = next_slice;
    slices->host = host;
    slicer_start(host, &slices->slicer, row, min_size, max_size);
    return &slices->stream;
}

/* One block's present choice. Its picks, ascending places in the block, are in Expansion.picks. */
typedef struct Dial {
    bool guard_present;
    int count;
} Dial;

typedef struct Expansion {
    Stream stream;
    Host *host;
    RowStream *rows;
    const Row *row;
    VECTOR(Dial) dials;
    Ints picks; /* laid out as the row's elements */
    Ids members;
} Expansion;

/* A step changes few members, so the set is kept sorted by moving each change into place. */
static void add_member(Ids *members, int64_t element)
{
    int64_t *at = members->at + members->count++;

    for (; at > members->at && at[-1] > element; at--)
        at[0] = at[-1];
    *at = element;
}

static void drop_member(Ids *members, int64_t element)
{
    int64_t *at = members->at + --members->count;

    for (int64_t carried = *at; carried != element;) {
        int64_t lower = *--at;

        *at = carried;
        carried = lower;
    }
}

/* Drops the block's picks from number `from` on, and picks up to `count` again, in a run from `place`. */
static void repick(Expansion *expansion, int number, int from, int count, int place)
{
    const RowBlock *block = &expansion->row->blocks.at[number];
    const int64_t *elements = block_elements(expansion->row, block);
    int *picks = expansion->picks.at + block->first;
    Dial *dial = &expansion->dials.at[number];

    for (int i = dial->count - 1; i >= from; i--) {
        drop_member(&expansion->members, elements[picks[i]]);
        host_tick(expansion->host, expansion->members.count / 4);
    }
    for (int i = from; i < count; i++) {
        picks[i] = place++;
        add_member(&expansion->members, elements[picks[i]]);
        host_tick(expansion->host, expansion->members.count / 4);
    }
    dial->count = count;
}

/* Moves a block to its next set. At the end it moves to its first, and returns false. */
static bool turn(Expansion *expansion, int number)
{
    const RowBlock *block = &expansion->row->blocks.at[number];
    const int *picks = expansion->picks.at + block->first;
    Dial *dial = &expansion->dials.at[number];

    for (int i = dial->count - 1; i >= 0; i--) {
        if (picks[i] < block->size - dial->count + i) {
            repick(expansion, number, i, dial->count, picks[i] + 1);
            return true;
        }
    }

    Quota quota = block_quota_when(block, dial->guard_present);

    if (dial->count < quota.most) {
        repick(expansion, number, 0, dial->count + (dial->count + 1 == quota.gap ? 2 : 1), 0);
        return true;
    }
    if (block->guard) {
        dial->guard_present = !dial->guard_present;
        (dial->guard_present ? add_member : drop_member)(&expansion->members, block->guard_element);
    }
    repick(expansion, number, 0, block_quota_when(block, dial->guard_present).least, 0);
    return dial->guard_present;
}

static void start_row(Expansion *expansion)
{
    const Row *row = expansion->row;
    Host *host = expansion->host;

    expansion->members.count = 0;
    RESERVE(host, expansion->members, row->elements.count + row->blocks.count + 1);
    RESERVE(host, expansion->picks, row->elements.count + 1);
    RESERVE(host, expansion->dials, row->blocks.count);
    for (int i = 0; i < row->blocks.count; i++) {
        expansion->dials.at[i] = (Dial){0};
        repick(expansion, i, 0, block_quota_when(&row->blocks.at[i], false).least, 0);
    }
}

static const Ids *next_set(Stream *stream)
{
    Expansion *expansion = (Expansion *)stream;
    const Row *row = expansion->row;

    host_tick(expansion->host, 10);
    for (int i = row ? row->blocks.count - 1 : -1; i >= 0; i--) {
        if (i == 0 && !row->blocks.at[0].guard && row->blocks.at[0].quota.least == row->blocks.at[0].size)
            break;
        if (turn(expansion, i))
            return &expansion->members;
    }
    expansion->row = expansion->rows->next(expansion->rows);
    if (!expansion->row)
        return NULL;
    start_row(expansion);
    return &expansion->members;
}

Stream *rows_expand(Host *host, RowStream *rows)
{
    Expansion *expansion = NEW(host, Expansion);

    *expansion = (Expansion){.stream = {next_set}, .host = host, .rows = rows};
    return &expansion->stream;
}
