/*
 * Gaussian elimination in the order of Markowitz: first the columns and rows with one entry, which are most
 * of a basis; then a shortest column, and in it the shortest row whose entry is large enough to be stable.
 */
#include "core/optimize/factors.h"

#include <math.h>

#include "core/base/bits.h"

#define NEGLIGIBLE 1e-13
#define LEAST_PIVOT 1e-9
#define STABLE_SHARE 0.1 /* of the largest entry in its column */

enum {
    ELIMINATED = -1,
    MOST_UPDATES = 100,
    TICKS_PER_ENTRY = 100 /* of factoring, against those of an update in one pivot */
};

/* It leaves them storage, since C allows no arithmetic on a null pointer. */
static void clear_etas(Host *host, Etas *etas)
{
    etas->all.count = etas->entries.count = 0;
    RESERVE(host, etas->entries, 1);
}

/* Of the entries that were pushed since the last one. */
static void close_eta(Host *host, Etas *etas, int row, int place, double pivot)
{
    int first = etas->all.count ? LAST(etas->all).end : 0;

    PUSH(host, etas->all, (Eta){row, place, first, etas->entries.count, pivot});
}

void factors_begin(Factors *self, int size)
{
    self->size = size;
    self->rows.count = self->places.count = self->row_pool.count = self->position.count = 0;
    self->lone_places.count = self->lone_rows.count = self->open_places.count = 0;
    clear_etas(self->host, &self->lower);
    clear_etas(self->host, &self->upper);
    clear_etas(self->host, &self->upper_by_place);
    clear_etas(self->host, &self->updates);
    RESERVE(self->host, self->position, 1);
    for (int place = 0; place < size; place++) {
        PUSH(self->host, self->places, (ActiveLine){0});
        PUSH(self->host, self->position, -1);
        PUSH(self->host, self->open_places, place);
    }
}

void factors_open_row(Factors *self)
{
    PUSH(self->host, self->rows, (ActiveLine){self->row_pool.count});
}

static void list_places(Factors *self)
{
    self->place_pool.count = 0;
    RESERVE(self->host, self->place_pool, self->row_pool.count);
    for (int i = 0; i < self->row_pool.count; i++)
        self->places.at[self->row_pool.at[i].column].room++;
    for (int place = 0; place < self->size; place++) {
        ActiveLine *line = &self->places.at[place];

        *line = (ActiveLine){self->place_pool.count, 0, line->room, line->room};
        self->place_pool.count += line->room;
        if (line->live == 1)
            PUSH(self->host, self->lone_places, place);
    }
    for (int row = 0; row < self->size; row++) {
        ActiveLine *line = &self->rows.at[row];

        line->room = line->count;
        for (int i = line->first; i < line->first + line->count; i++) {
            ActiveLine *column = &self->places.at[self->row_pool.at[i].column];

            self->place_pool.at[column->first + column->count++] = row;
        }
        if (line->count == 1)
            PUSH(self->host, self->lone_rows, row);
    }
    host_tick(self->host, 2 * (int64_t)self->row_pool.count + 4 * (int64_t)self->size);
}

/* A line that is full moves to the end of its pool. */
#define MAKE_ROOM(host, pool, line, extra)                                  \
    do {                                                                    \
        if ((line)->count + (extra) > (line)->room) {                       \
            (line)->room = 2 * (line)->count + (extra);                     \
            RESERVE(host, pool, (line)->room);                              \
            copy_bytes((pool).at + (pool).count, (pool).at + (line)->first, \
                       (size_t)(line)->count * sizeof *(pool).at);          \
            (line)->first = (pool).count;                                   \
            (pool).count += (line)->room;                                   \
        }                                                                   \
    } while (0)

/* NULL if the row has none there. */
static ProgramEntry *entry_at(const Factors *self, int row, int place)
{
    const ActiveLine *line = &self->rows.at[row];

    host_tick(self->host, 1 + line->count / 4);
    for (int i = line->first; i < line->first + line->count; i++)
        if (self->row_pool.at[i].column == place)
            return &self->row_pool.at[i];
    return NULL;
}

static void lose_entry(Factors *self, int place)
{
    if (--self->places.at[place].live == 1)
        PUSH(self->host, self->lone_places, place);
}

static void remove_entry(Factors *self, int row, ProgramEntry *entry)
{
    ActiveLine *line = &self->rows.at[row];

    *entry = self->row_pool.at[line->first + --line->count];
    if (line->count == 1)
        PUSH(self->host, self->lone_rows, row);
}

/* Takes a multiple of the newest row of U from another. */
static void subtract_pivot_row(Factors *self, int row, double multiple)
{
    const Eta *pivot = &LAST(self->upper.all);
    ActiveLine *line = &self->rows.at[row];

    MAKE_ROOM(self->host, self->row_pool, line, pivot->end - pivot->first);

    ProgramEntry *entries = self->row_pool.at + line->first;

    for (int i = 0; i < line->count; i++)
        self->position.at[entries[i].column] = i;
    for (int i = pivot->first; i < pivot->end; i++) {
        ProgramEntry own = self->upper.entries.at[i];
        ActiveLine *column = &self->places.at[own.column];

        if (self->position.at[own.column] >= 0) {
            entries[self->position.at[own.column]].factor -= multiple * own.factor;
            continue;
        }
        entries[line->count++] = (ProgramEntry){own.column, -multiple * own.factor};
        MAKE_ROOM(self->host, self->place_pool, column, 1);
        self->place_pool.at[column->first + column->count++] = row;
        column->live++;
    }
    host_tick(self->host, 5 + line->count + pivot->end - pivot->first);
    for (int i = line->count - 1; i >= 0; i--) {
        self->position.at[entries[i].column] = -1;
        if (fabs(entries[i].factor) < NEGLIGIBLE) {
            lose_entry(self, entries[i].column);
            remove_entry(self, row, &entries[i]);
        }
    }
}

static bool eliminate(Factors *self, int row, int place)
{
    ActiveLine *line = &self->rows.at[row], *column = &self->places.at[place];
    double pivot = 0;
    int below = self->lower.entries.count;

    for (int i = line->first; i < line->first + line->count; i++) {
        if (self->row_pool.at[i].column == place) {
            pivot = self->row_pool.at[i].factor;
        } else {
            PUSH(self->host, self->upper.entries, self->row_pool.at[i]);
            lose_entry(self, self->row_pool.at[i].column);
        }
    }
    close_eta(self->host, &self->upper, row, place, pivot);
    if (fabs(pivot) < LEAST_PIVOT)
        return false;

    bool is_lone = line->count == 1;

    line->count = 0;
    for (int i = 0; i < column->count && column->live > 1; i++) {
        int other = self->place_pool.at[column->first + i];
        ProgramEntry *entry = entry_at(self, other, place);

        if (!entry)
            continue;
        PUSH(self->host, self->lower.entries, (ProgramEntry){other, entry->factor / pivot});
        remove_entry(self, other, entry);
        column->live--;
        if (!is_lone)
            subtract_pivot_row(self, other, LAST(self->lower.entries).factor);
    }
    column->live = ELIMINATED;
    if (self->lower.entries.count > below)
        close_eta(self->host, &self->lower, row, place, 1);
    return true;
}

static int shortest_place(Factors *self)
{
    Ints *open = &self->open_places;
    int best = -1;

    while (self->lone_places.count)
        if (self->places.at[best = POP(self->lone_places)].live == 1)
            return best;
    best = -1;
    for (int i = open->count - 1; i >= 0 && (best < 0 || self->places.at[best].live > 2); i--) {
        if (self->places.at[open->at[i]].live == ELIMINATED)
            open->at[i] = open->at[--open->count];
        else if (best < 0 || self->places.at[open->at[i]].live < self->places.at[best].live)
            best = open->at[i];
        host_tick(self->host, 1);
    }
    return best;
}

/* -1 if the column is empty. */
static int best_row_in(const Factors *self, int place)
{
    const ActiveLine *column = &self->places.at[place];
    double largest = 0;
    int best = -1;

    for (int pass = column->live == 1; pass < 2; pass++) {
        for (int i = 0; i < column->count; i++) {
            int row = self->place_pool.at[column->first + i];
            const ProgramEntry *entry = entry_at(self, row, place);

            if (entry && pass == 0)
                largest = MAX(largest, fabs(entry->factor));
            else if (entry && fabs(entry->factor) >= STABLE_SHARE * largest &&
                     (best < 0 || self->rows.at[row].count < self->rows.at[best].count))
                best = row;
        }
    }
    return best;
}

static void transpose_upper(Factors *self)
{
    const Etas *upper = &self->upper;
    Etas *turned = &self->upper_by_place;
    int *next = memset(self->position.at, 0, (size_t)self->size * sizeof(int));

    for (int i = 0; i < upper->entries.count; i++)
        next[upper->entries.at[i].column]++;
    RESERVE(self->host, turned->entries, upper->entries.count);
    for (int step = 0; step < self->size; step++) {
        Eta own = upper->all.at[step];

        turned->entries.count += next[own.place];
        close_eta(self->host, turned, own.row, own.place, own.pivot);
        next[own.place] = LAST(turned->all).first;
    }
    for (int step = 0; step < self->size; step++)
        for (int i = upper->all.at[step].first; i < upper->all.at[step].end; i++)
            turned->entries.at[next[upper->entries.at[i].column]++] =
                (ProgramEntry){upper->all.at[step].row, upper->entries.at[i].factor};
    host_tick(self->host, 2 * (int64_t)upper->entries.count + 3 * (int64_t)self->size);
}

bool factors_finish(Factors *self)
{
    assert(self->rows.count == self->size);
    list_places(self);
    while (self->upper.all.count < self->size) {
        int row, place;

        if (self->lone_places.count == 0 && self->lone_rows.count > 0) {
            if (self->rows.at[row = POP(self->lone_rows)].count != 1)
                continue;
            place = self->row_pool.at[self->rows.at[row].first].column;
        } else {
            row = best_row_in(self, place = shortest_place(self));
        }
        if (row < 0 || !eliminate(self, row, place))
            return false;
    }
    transpose_upper(self);
    return true;
}

/* These two return their work. */

static inline int scatter(const Etas *etas, const Eta *eta, double multiple, double *dense)
{
    for (const ProgramEntry *entry = etas->entries.at + eta->first; entry < etas->entries.at + eta->end;
         entry++)
        dense[entry->column] -= multiple * entry->factor;
    return eta->end - eta->first;
}

static inline int gather(const Etas *etas, const Eta *eta, double *dense, int target)
{
    double sum = dense[target];

    for (const ProgramEntry *entry = etas->entries.at + eta->first; entry < etas->entries.at + eta->end;
         entry++)
        sum -= entry->factor * dense[entry->column];
    dense[target] = sum / eta->pivot;
    return eta->end - eta->first;
}

void factors_solve_column(const Factors *self, double *by_row, double *by_place)
{
    int64_t work = 2 * (int64_t)self->size;

    for (int i = 0; i < self->lower.all.count; i++)
        if (fabs(by_row[self->lower.all.at[i].row]) > NEGLIGIBLE)
            work += scatter(&self->lower, &self->lower.all.at[i], by_row[self->lower.all.at[i].row], by_row);
    for (int step = self->size - 1; step >= 0; step--) {
        const Eta *eta = &self->upper_by_place.all.at[step];

        by_place[eta->place] = 0;
        if (fabs(by_row[eta->row]) > NEGLIGIBLE)
            work += scatter(&self->upper_by_place, eta, by_place[eta->place] = by_row[eta->row] / eta->pivot,
                            by_row);
    }
    for (int i = 0; i < self->updates.all.count; i++) {
        const Eta *eta = &self->updates.all.at[i];

        if (fabs(by_place[eta->place]) > NEGLIGIBLE)
            work += scatter(&self->updates, eta, by_place[eta->place] /= eta->pivot, by_place);
    }
    host_tick(self->host, work / 3);
}

void factors_solve_row(const Factors *self, double *by_place, double *by_row)
{
    int64_t work = 2 * (int64_t)self->size;

    for (int i = self->updates.all.count - 1; i >= 0; i--)
        work += gather(&self->updates, &self->updates.all.at[i], by_place, self->updates.all.at[i].place);
    for (int step = 0; step < self->size; step++) {
        const Eta *eta = &self->upper.all.at[step];

        by_row[eta->row] = 0;
        if (fabs(by_place[eta->place]) > NEGLIGIBLE)
            work +=
                scatter(&self->upper, eta, by_row[eta->row] = by_place[eta->place] / eta->pivot, by_place);
    }
    for (int i = self->lower.all.count - 1; i >= 0; i--)
        work += gather(&self->lower, &self->lower.all.at[i], by_row, self->lower.all.at[i].row);
    host_tick(self->host, work / 3);
}

void factors_update(Factors *self, int place, const double *by_place)
{
    ProgramEntries *entries = &self->updates.entries;

    RESERVE(self->host, *entries, self->size);
    for (int other = 0; other < self->size; other++) {
        entries->at[entries->count] = (ProgramEntry){other, by_place[other]};
        entries->count += other != place && fabs(by_place[other]) > NEGLIGIBLE;
    }
    close_eta(self->host, &self->updates, -1, place, by_place[place]);
}

void factors_undo(Factors *self, int count)
{
    self->updates.all.count = count;
    self->updates.entries.count = count ? LAST(self->updates.all).end : 0;
}

bool factors_are_worn(const Factors *self)
{
    int64_t factoring =
        TICKS_PER_ENTRY * ((int64_t)self->size + self->lower.entries.count + self->upper.entries.count);

    return self->updates.all.count >= MOST_UPDATES ||
           (int64_t)self->updates.entries.count * self->updates.all.count > factoring;
}
