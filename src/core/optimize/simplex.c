/*
 * The dual simplex method with bounded variables, steepest-edge pricing and Harris's ratio test. Each row is
 * "its sum, less its slack, is 0". Every variable has two finite bounds, so any basis is dual feasible once
 * the others stand at the right one. The bound is that of Neumaier and Shcherbina, which holds for any
 * multipliers.
 */
#include "core/optimize/simplex.h"

#include <math.h>

#include "core/base/bits.h"

#define FEASIBLE_WITHIN 1e-7
#define LEAST_PIVOT 1e-7
#define HARRIS_SLACK 1e-11
#define PERTURBATION 1e-9 /* against cycling */

enum {
    NONBASIC = -1,
    IDLE_SOLUTIONS = 12,
    PIVOTS_PER_ROW = 30
};

/* The columns, and after them each row's slack. */
typedef struct Variable {
    double least, most, gain;
    double net, alpha; /* its reduced cost, and its entry in the pivot row */
    int place;         /* in the basis */
    int idle;          /* of a slack: for how many solutions it has been basic */
} Variable;

typedef VECTOR(ProgramEntry) ProgramEntries;

struct Simplex {
    Host *host;
    int columns, rows, stride;
    const double *gains;
    double scale; /* of the gains */
    Variable *variables;
    double *values, *nets;
    ProgramEntries entries;
    int first_entry[MOST_SIMPLEX_ROWS + 1];
    /* The variables that are not fixed, and their entries by column, in which `column` is the row. */
    Ints movable;
    int *first_in_column;
    ProgramEntries by_column;
    int basis[MOST_SIMPLEX_ROWS];
    double *inverse; /* by place, then by row */
    double norms[MOST_SIMPLEX_ROWS], prices[MOST_SIMPLEX_ROWS], work[MOST_SIMPLEX_ROWS];
};

#define for_each_in_row(entry, self, row)                                             \
    for (const ProgramEntry *(entry) = (self)->entries.at + (self)->first_entry[row]; \
         (entry) < (self)->entries.at + (self)->first_entry[(row) + 1]; (entry)++)

static inline double *inverse_row(const Simplex *self, int place)
{
    return self->inverse + (size_t)place * (size_t)self->stride;
}

static inline void add_multiple(double *restrict to, const double *restrict from, double factor, int count)
{
    for (int i = 0; i < count; i++)
        to[i] += factor * from[i];
}

static inline double dot(const double *a, const double *b, int count)
{
    double sums[4] = {0};
    int i = 0;

    for (; i + 4 <= count; i += 4)
        for (int lane = 0; lane < 4; lane++)
            sums[lane] += a[i + lane] * b[i + lane];
    for (; i < count; i++)
        sums[0] += a[i] * b[i];
    return sums[0] + sums[1] + sums[2] + sums[3];
}

Simplex *simplex_new(Host *host, const double *gains, int column_count)
{
    Simplex *self = NEW(host, Simplex);
    int all = column_count + MOST_SIMPLEX_ROWS;

    *self = (Simplex){host,
                      column_count,
                      .gains = gains,
                      .scale = 1,
                      NEW_ZEROED(host, Variable, all),
                      NEW_ZEROED(host, double, all),
                      NEW_ZEROED(host, double, column_count),
                      .first_in_column = NEW_ARRAY(host, int, all + 2),
                      .inverse = NEW(host, double)};
    for (int column = 0; column < column_count; column++)
        self->scale = MAX(self->scale, fabs(gains[column]));
    for (int column = 0; column < column_count; column++, host_tick(host, 5)) {
        double noise = 1 + (double)(hash_word(1, (uint64_t)column) >> 44) / 0x1p20;

        self->variables[column] =
            (Variable){0, 1, gains[column] / self->scale - PERTURBATION * noise, .place = NONBASIC};
    }
    RESERVE(host, self->entries, 1);
    RESERVE(host, self->by_column, 1);
    RESERVE(host, self->movable, all);
    return self;
}

int simplex_row_count(const Simplex *self)
{
    return self->rows;
}

void simplex_set_range(Simplex *self, int column, double least, double most)
{
    self->variables[column].least = least;
    self->variables[column].most = most;
}

static void widen_inverse(Simplex *self)
{
    int old = self->stride;

    self->stride = MIN(old + old / 2 + 32, MOST_SIMPLEX_ROWS);
    self->inverse =
        host_resize(self->host, self->inverse, (size_t)self->stride * (size_t)self->stride, sizeof(double));
    for (int place = self->rows - 1; place > 0; place--, host_tick(self->host, old / 4))
        memmove(inverse_row(self, place), self->inverse + (size_t)place * (size_t)old,
                (size_t)old * sizeof(double));
}

/* Its slack joins the basis. */
void simplex_add_row(Simplex *self, const ProgramEntry *entries, int count, double least, double most)
{
    int row = self->rows;
    double lowest = -1, highest = 1;

    if (row == MOST_SIMPLEX_ROWS)
        return;
    if (row == self->stride)
        widen_inverse(self);
    APPEND(self->host, self->entries, entries, count);
    self->first_entry[++self->rows] = self->entries.count;

    double *own = memset(inverse_row(self, row), 0, (size_t)row * sizeof *own);

    for (int i = 0; i < count; i++, host_tick(self->host, 2)) {
        int place = self->variables[entries[i].column].place;

        *(entries[i].factor < 0 ? &lowest : &highest) += entries[i].factor * (1 + 1e-6);
        if (place != NONBASIC)
            add_multiple(own, inverse_row(self, place), entries[i].factor, row);
    }
    for (int place = 0; place <= row; place++)
        inverse_row(self, place)[row] = place == row ? -1 : 0;
    self->variables[self->basis[row] = self->columns + row] =
        (Variable){MAX(least, MIN(lowest, most)), MIN(most, MAX(highest, least)), .place = row};
    self->norms[row] = dot(own, own, row + 1);
}

void simplex_drop_idle_rows(Simplex *self, int first)
{
    int kept[MOST_SIMPLEX_ROWS], count = 0, places = 0, end = 0;
    Variable *slacks = self->variables + self->columns;

    for (int row = 0; row < self->rows; row++) {
        if (row < first || slacks[row].place == NONBASIC || slacks[row].idle < IDLE_SOLUTIONS)
            kept[count++] = row;
        else
            self->basis[slacks[row].place] = NONBASIC;
    }
    if (count == self->rows)
        return;
    for (int place = 0; place < self->rows; place++, host_tick(self->host, count / 2)) {
        if (self->basis[place] == NONBASIC)
            continue;
        for (int i = 0; i < count; i++)
            inverse_row(self, places)[i] = inverse_row(self, place)[kept[i]];
        self->norms[places] = self->norms[place];
        self->variables[self->basis[places] = self->basis[place]].place = places;
        places++;
    }
    for (int i = 0; i < count; i++) {
        int start = self->first_entry[kept[i]], size = self->first_entry[kept[i] + 1] - start;

        memmove(self->entries.at + end, self->entries.at + start, (size_t)size * sizeof(ProgramEntry));
        self->first_entry[i] = end;
        end += size;
        slacks[i] = slacks[kept[i]];
        self->values[self->columns + i] = self->values[self->columns + kept[i]];
        if (slacks[i].place != NONBASIC)
            self->basis[slacks[i].place] = self->columns + i;
    }
    self->entries.count = self->first_entry[self->rows = count] = end;
}

/* When rounding has spoiled the inverse. */
static void reset_basis(Simplex *self)
{
    for (int column = 0; column < self->columns; column++)
        self->variables[column].place = NONBASIC;
    for (int row = 0; row < self->rows; row++, host_tick(self->host, self->rows / 4)) {
        memset(inverse_row(self, row), 0, (size_t)self->rows * sizeof(double));
        inverse_row(self, row)[row] = -1;
        self->variables[self->basis[row] = self->columns + row].place = row;
        self->norms[row] = 1;
    }
}

static inline bool is_movable(const Variable *variable)
{
    return variable->least < variable->most;
}

static void list_columns(Simplex *self)
{
    int all = self->columns + self->rows,
        *first = memset(self->first_in_column, 0, (size_t)(all + 2) * sizeof(int));

    for (int i = 0; i < self->entries.count; i++)
        first[self->entries.at[i].column + 2] += is_movable(&self->variables[self->entries.at[i].column]);
    self->movable.count = self->by_column.count = 0;
    for (int number = 0; number < all; number++) {
        first[number + 2] += first[number + 1] + (number >= self->columns);
        if (is_movable(&self->variables[number]))
            self->movable.at[self->movable.count++] = number;
    }
    RESERVE(self->host, self->by_column, first[all + 1]);
    for (int row = 0; row < self->rows; row++) {
        for_each_in_row (entry, self, row)
            if (is_movable(&self->variables[entry->column]))
                self->by_column.at[first[entry->column + 1]++] = (ProgramEntry){row, entry->factor};
        self->by_column.at[first[self->columns + row + 1]++] = (ProgramEntry){row, -1};
    }
    host_tick(self->host, self->entries.count + all);
}

static inline double times_column(const Simplex *self, const double *by_row, int number)
{
    double sum = 0;

    for (int i = self->first_in_column[number]; i < self->first_in_column[number + 1]; i++)
        sum += by_row[self->by_column.at[i].column] * self->by_column.at[i].factor;
    return sum;
}

/* The multipliers that make the basic variables' reduced costs 0: by the true gains, or the perturbed ones.
 */
static void find_prices(Simplex *self, bool is_true)
{
    memset(self->prices, 0, sizeof self->prices);
    for (int place = 0; place < self->rows; place++, host_tick(self->host, self->rows / 4)) {
        int number = self->basis[place];

        if (number < self->columns)
            add_multiple(self->prices, inverse_row(self, place),
                         is_true ? self->gains[number] : self->variables[number].gain, self->rows);
    }
}

/* Moves the basic variables so that all rows hold. Returns by how much the worst one did not. */
static double correct_values(Simplex *self)
{
    double worst = 0;

    for (int row = 0; row < self->rows; row++) {
        self->work[row] = -self->values[self->columns + row];
        for_each_in_row (entry, self, row)
            self->work[row] += entry->factor * self->values[entry->column];
        worst = MAX(worst, fabs(self->work[row]));
    }
    for (int place = 0; place < self->rows; place++, host_tick(self->host, self->rows / 4))
        self->values[self->basis[place]] -= dot(inverse_row(self, place), self->work, self->rows);
    host_tick(self->host, self->entries.count / 2);
    return worst;
}

/* Returns the objective. */
static double start_solving(Simplex *self)
{
    double objective = 0;

    list_columns(self);
    find_prices(self, false);
    for (int number = 0; number < self->columns + self->rows; number++) {
        Variable *own = &self->variables[number];

        own->net = own->place == NONBASIC && is_movable(own)
                       ? own->gain - times_column(self, self->prices, number)
                       : 0;

        bool is_high = fabs(own->net) > HARRIS_SLACK ? own->net > 0 : self->values[number] == own->most;

        self->values[number] = own->place != NONBASIC ? 0 : is_high ? own->most : own->least;
    }
    correct_values(self);
    for (int column = 0; column < self->columns; column++)
        objective += self->variables[column].gain * self->values[column];
    return objective;
}

/* By how much a basic variable is above its range, or below it if that is negative. */
static inline double excess_at(const Simplex *self, int place)
{
    const Variable *own = &self->variables[self->basis[place]];
    double value = self->values[self->basis[place]];

    return value - MAX(MIN(value, own->most), own->least);
}

static int choose_leaving(const Simplex *self)
{
    int best = -1;
    double steepest = 0;

    for (int place = 0; place < self->rows; place++) {
        double excess = excess_at(self, place);

        if (fabs(excess) > FEASIBLE_WITHIN && excess * excess > steepest * self->norms[place]) {
            steepest = excess * excess / self->norms[place];
            best = place;
        }
    }
    return best;
}

/* How fast a nonbasic variable mends the leaving one, as it moves away from its bound. */
static inline double help_of(const Simplex *self, int number, double sign)
{
    const Variable *own = &self->variables[number];

    return own->place != NONBASIC              ? 0
           : self->values[number] == own->most ? -sign * own->alpha
                                               : sign * own->alpha;
}

static int choose_entering(Simplex *self, int place)
{
    double sign = copysign(1, excess_at(self, place)), longest = INFINITY, largest = LEAST_PIVOT;
    int best = -1;

    for (int i = 0; i < self->movable.count; i++) {
        Variable *own = &self->variables[self->movable.at[i]];

        own->alpha = times_column(self, inverse_row(self, place), self->movable.at[i]);

        double help = help_of(self, self->movable.at[i], sign);

        if (help > LEAST_PIVOT && fabs(own->net) + HARRIS_SLACK < longest * help)
            longest = (fabs(own->net) + HARRIS_SLACK) / help;
    }
    for (int i = 0; i < self->movable.count; i++) {
        double help = help_of(self, self->movable.at[i], sign);

        if (help > largest && fabs(self->variables[self->movable.at[i]].net) <= longest * help) {
            largest = help;
            best = self->movable.at[i];
        }
    }
    host_tick(self->host, 2 * self->movable.count + self->first_in_column[self->columns] / 2);
    return best;
}

/* Returns by how much the objective changes. */
static double pivot(Simplex *self, int place, int entering)
{
    Variable *in = &self->variables[entering], *out = &self->variables[self->basis[place]];
    double excess = excess_at(self, place), step = excess / in->alpha, ratio = in->net / in->alpha;
    double *own = inverse_row(self, place);

    for (int i = 0; i < self->movable.count; i++)
        self->variables[self->movable.at[i]].net -= ratio * self->variables[self->movable.at[i]].alpha;
    for (int other = 0; other < self->rows; other++) {
        double *row = inverse_row(self, other),
               factor = other == place ? 0 : times_column(self, row, entering);

        if (fabs(factor) < 1e-13)
            continue;
        self->values[self->basis[other]] -= factor * step;
        add_multiple(row, own, -factor / in->alpha, self->rows);
        self->norms[other] = dot(row, row, self->rows);
        host_tick(self->host, self->rows / 3);
    }
    for (int row = 0; row < self->rows; row++)
        own[row] /= in->alpha;
    self->norms[place] = dot(own, own, self->rows);
    self->values[self->basis[place]] = excess > 0 ? out->most : out->least;
    self->values[self->basis[place] = entering] += step;
    out->place = NONBASIC;
    in->place = place;
    host_tick(self->host, 3 * (int64_t)self->rows);
    return ratio * excess;
}

/* The most that `gains`, less these multiples of the rows, can be. NULL stands for no gains. */
static double proven_bound(Simplex *self, const double *gains, const double *prices)
{
    double bound = 0, size = 0;

    for (int column = 0; column < self->columns; column++)
        size += fabs(self->nets[column] = gains ? gains[column] : 0);
    for (int row = 0; row < self->rows; row++) {
        const Variable *slack = &self->variables[self->columns + row];
        double own = prices[row] * (prices[row] > 0 ? slack->most : slack->least);

        if (prices[row] == 0)
            continue;
        bound += own;
        size += fabs(own);
        for_each_in_row (entry, self, row) {
            self->nets[entry->column] -= prices[row] * entry->factor;
            size += fabs(prices[row] * entry->factor);
        }
    }
    for (int column = 0; column < self->columns; column++)
        bound += self->nets[column] *
                 (self->nets[column] > 0 ? self->variables[column].most : self->variables[column].least);
    host_tick(self->host, self->entries.count / 2 + self->columns);
    return bound + size * 0x1p-52 * (self->entries.count + self->columns + self->rows + 4);
}

/* By Farkas's lemma, from the row of the inverse that no variable can mend. */
static bool proves_empty(Simplex *self, int place)
{
    for (int row = 0; row < self->rows; row++)
        self->prices[row] = -copysign(1, excess_at(self, place)) * inverse_row(self, place)[row];
    return proven_bound(self, NULL, self->prices) < 0;
}

Solution simplex_solve(Simplex *self, double enough)
{
    Solution found = {.values = self->values, .nets = self->nets};
    double objective = start_solving(self), cutoff = enough / self->scale - 4 * PERTURBATION * self->rows;
    int place = -1, entering = 0;

    for (int left = PIVOTS_PER_ROW * self->rows + self->columns; left > 0 && objective >= cutoff; left--) {
        found.is_optimal = (place = choose_leaving(self)) < 0;
        if (found.is_optimal || (entering = choose_entering(self, place)) < 0)
            break;
        objective += pivot(self, place, entering);
    }
    if (entering < 0 && proves_empty(self, place))
        return (Solution){-INFINITY, false, self->values, self->nets};
    find_prices(self, true);
    for (int row = 0; row < self->rows; row++) {
        Variable *slack = &self->variables[self->columns + row];

        slack->idle = slack->place == NONBASIC ? 0 : slack->idle + 1;
        self->prices[row] = slack->place == NONBASIC && isfinite(self->prices[row]) ? self->prices[row] : 0;
    }
    found.bound = proven_bound(self, self->gains, self->prices);
    if (entering < 0 || !(correct_values(self) < 100 * FEASIBLE_WITHIN)) {
        found.is_optimal = false;
        reset_basis(self);
    }
    return found;
}
