/*
 * Mixed-radix generation, as on an odometer: each block is a *dial* that steps through its combinations in
 * lexicographic order, and carries into the next when it wraps around. The set is updated in place.
 */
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
    /*
     * The fast path, a *run*: most steps only advance the last pick of the widest block. There are `run_left`
     * such steps to go, and the picked element is at `run_place` in `members`.
     */
    int widest, run_left, run_place;
    const int64_t *run_element;
} Expansion;

/* A step changes few members, so the set is kept sorted by moving each change into place. */
static void add_member(Ids *members, int64_t element)
{
    int64_t *first = members->at, *at = first + members->count++;

    for (; at > first && at[-1] > element; at--)
        at[0] = at[-1];
    *at = element;
}

static void drop_member(Ids *members, int64_t element)
{
    int64_t *at = members->at + --members->count;

    for (int64_t carried = *at; carried != element;) {
        assert(at > members->at); /* or the element is no member */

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
        assert(place < block->size);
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
    Ids *members = &expansion->members;

    members->count = 0;
    RESERVE(host, *members, row->elements.count + row->blocks.count + 1);
    RESERVE(host, expansion->picks, row->elements.count + 1);
    RESERVE(host, expansion->dials, row->blocks.count);
    expansion->widest = row_widest_block(row);
    for (int i = 0; i < row->blocks.count; i++) {
        const RowBlock *block = &row->blocks.at[i];

        expansion->dials.at[i] = (Dial){0};
        if (block_is_required(block))
            APPEND(host, *members, block_elements(row, block), block->size);
        else if (block_quota_when(block, false).least > 0)
            repick(expansion, i, 0, block->quota.least, 0);
    }
}

static bool turn_any(Expansion *expansion)
{
    const Row *row = expansion->row;

    if (!row || expansion->widest < 0)
        return false;
    if (turn(expansion, expansion->widest))
        return true;
    for (int i = row->blocks.count - 1; i >= 0; i--)
        if (i != expansion->widest && !block_is_required(&row->blocks.at[i]) && turn(expansion, i))
            return true;
    return false;
}

/* The pick is moved to the end of its run at once, since nothing reads it before then. */
static void start_run(Expansion *expansion)
{
    int count = expansion->widest < 0 ? 0 : expansion->dials.at[expansion->widest].count;

    if (count == 0)
        return;

    const RowBlock *block = &expansion->row->blocks.at[expansion->widest];
    int *pick = &expansion->picks.at[block->first + count - 1], place = 0;

    expansion->run_element = block_elements(expansion->row, block) + *pick;
    expansion->run_left = block->size - 1 - *pick;
    *pick = block->size - 1;
    for (int i = 0; i < expansion->members.count; i++)
        place += expansion->members.at[i] < *expansion->run_element;
    expansion->run_place = place;
}

static const Ids *next_set(Stream *stream)
{
    Expansion *expansion = (Expansion *)stream;
    Ids *members = &expansion->members;

    host_tick(expansion->host, 10 + members->count);
    if (expansion->run_left > 0) {
        int64_t element = *++expansion->run_element, *at = members->at;
        int place = expansion->run_place;

        for (int last = members->count - 1; place < last && at[place + 1] < element; place++)
            at[place] = at[place + 1];
        at[place] = element;
        expansion->run_place = place;
        expansion->run_left--;
        return members;
    }
    if (!turn_any(expansion)) {
        expansion->row = expansion->rows->next(expansion->rows);
        if (!expansion->row)
            return NULL;
        start_row(expansion);
    }
    start_run(expansion);
    return members;
}

Stream *rows_expand(Host *host, RowStream *rows)
{
    Expansion *expansion = NEW(host, Expansion);

    *expansion = (Expansion){.stream = {next_set}, .host = host, .rows = rows};
    return &expansion->stream;
}

typedef struct SetRows {
    RowStream stream;
    Host *host;
    Stream *sets;
    RowDraft draft;
    Row row;
} SetRows;

static const Row *next_set_as_row(RowStream *stream)
{
    SetRows *self = (SetRows *)stream;
    const Ids *set = self->sets->next(self->sets);

    if (!set)
        return NULL;
    self->draft.required.count = 0;
    APPEND(self->host, self->draft.required, set->at, set->count);
    draft_finish(self->host, &self->draft, &self->row);
    return &self->row;
}

RowStream *rows_of_sets(Host *host, Stream *sets)
{
    SetRows *self = NEW(host, SetRows);

    *self = (SetRows){{next_set_as_row}, host, sets};
    return &self->stream;
}
