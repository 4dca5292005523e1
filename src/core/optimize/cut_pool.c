#include "core/optimize/cut_pool.h"

#include "core/base/bits.h"

#define WORTH_CUTTING 1e-3
#define BREAKS_LASTING 1e-6

enum {
    IN_PROGRAM = -1,
    FORGOTTEN = -2,
    OLDEST = 150,
    MOST_RETURNING = 2000
};

CutPool *cut_pool_new(Host *host, Simplex *simplex, int element_count, int column_count, bool is_oriented)
{
    CutPool *self = NEW(host, CutPool);

    *self = (CutPool){host,
                      simplex,
                      element_count,
                      column_count,
                      is_oriented,
                      .is_retired = NEW_ZEROED(host, bool, column_count),
                      {ints_ascending(host, column_count), column_count, column_count},
                      .factors = NEW_ZEROED(host, double, column_count)};
    RESERVE(host, self->entries, 1);
    return self;
}

static PooledCut merge_draft(CutPool *self, double least, double most, bool is_lasting)
{
    PooledCut cut = {self->entries.count, 0, least, most, 0, is_lasting};

    for (int i = 0; i < self->draft.count; i++)
        self->factors[self->draft.at[i].column] += self->draft.at[i].factor;
    for (int i = 0; i < self->draft.count; i++) {
        int column = self->draft.at[i].column;

        if (self->factors[column] != 0 && !self->is_retired[column])
            PUSH(self->host, self->entries, (ProgramEntry){column, self->factors[column]});
        self->factors[column] = 0;
    }
    host_tick(self->host, 5 + 2 * (int64_t)self->draft.count);
    self->draft.count = 0;
    cut.end = self->entries.count;
    return cut;
}

static bool is_broken(const CutPool *self, const PooledCut *cut)
{
    double sum = 0;

    for (int i = cut->first; i < cut->end; i++)
        sum += self->entries.at[i].factor * self->point[self->entries.at[i].column];
    host_tick(self->host, 3 + (cut->end - cut->first) / 3);
    return MAX(cut->least - sum, sum - cut->most) > (cut->is_lasting ? BREAKS_LASTING : WORTH_CUTTING);
}

static int keep(CutPool *self, PooledCut cut)
{
    if (self->forgotten.count == 0) {
        PUSH(self->host, self->forgotten, self->cuts.count);
        PUSH(self->host, self->cuts, cut);
    }
    self->cuts.at[LAST(self->forgotten)] = cut;
    return POP(self->forgotten);
}

static void enter_program(CutPool *self, int number)
{
    PooledCut *cut = &self->cuts.at[number];

    cut->age = IN_PROGRAM;
    simplex_add_row(self->simplex, self->entries.at + cut->first, cut->end - cut->first, cut->least,
                    cut->most, number);
    self->added++;
}

bool cut_close(CutPool *self, double least, double most)
{
    PooledCut cut = merge_draft(self, least, most, false);
    bool is_wanted = !self->point || is_broken(self, &cut);

    if (is_wanted)
        enter_program(self, keep(self, cut));
    else
        self->entries.count = cut.first;
    return is_wanted;
}

void cut_close_lasting(CutPool *self, double least, double most)
{
    keep(self, merge_draft(self, least, most, true));
}

static void compact_entries(CutPool *self)
{
    ProgramEntries old = self->entries;

    self->entries = (ProgramEntries){0};
    RESERVE(self->host, self->entries, old.count - self->wasted + 1);
    for (int number = 0; number < self->cuts.count; number++) {
        PooledCut *cut = &self->cuts.at[number];
        int first = self->entries.count;

        for (int i = cut->first; i < cut->end; i++)
            if (!self->is_retired[old.at[i].column])
                self->entries.at[self->entries.count++] = old.at[i];
        host_tick(self->host, 2 + cut->end - cut->first);
        cut->first = first;
        cut->end = self->entries.count;
    }
    host_release(self->host, old.at);
    self->wasted = 0;
}

void cut_pool_compact(CutPool *self)
{
    int kept = 0;

    for (int i = 0; i < self->live.count; i++)
        if (!self->is_retired[self->live.at[i]])
            self->live.at[kept++] = self->live.at[i];
    self->live.count = kept;
    compact_entries(self);
    simplex_retire_columns(self->simplex, self->is_retired);
}

void cut_pool_return_broken(CutPool *self)
{
    int limit = self->added + MOST_RETURNING;

    for (int number = 0; number < self->cuts.count && self->added < limit; number++) {
        PooledCut *cut = &self->cuts.at[number];

        if (cut->age < 0)
            continue;
        if (is_broken(self, cut)) {
            enter_program(self, number);
        } else if (!cut->is_lasting && ++cut->age > OLDEST) {
            self->wasted += cut->end - cut->first;
            *cut = (PooledCut){.age = FORGOTTEN};
            PUSH(self->host, self->forgotten, number);
        }
    }
    if (2 * self->wasted > self->entries.count)
        compact_entries(self);
}

void cut_pool_drop_idle(CutPool *self)
{
    simplex_drop_idle_rows(self->simplex, &self->dropped);
    while (self->dropped.count)
        self->cuts.at[POP(self->dropped)].age = 0;
}
