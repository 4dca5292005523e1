/*
 * The dual simplex method, with the steepest-edge pricing of Forrest and Goldfarb, and a ratio test that
 * flips bounds and, as Harris's does, prefers a large pivot among near ties.
 */
#include <math.h>

#include "core/base/bits.h"
#include "core/optimize/tableau.h"

#define FEASIBLE_WITHIN 1e-7
#define LEAST_PIVOT 1e-7
#define HARRIS_SLACK 1e-13
#define LEAST_NORM 1e-4

enum {
    MOST_FLIP_ROUNDS = 40
};

static inline bool is_movable(const Variable *variable)
{
    return variable->least < variable->most;
}

static inline Variable *basic_at(const Simplex *self, int place)
{
    return &self->variables.at[self->basis.at[place]];
}

static double *zeroed(Simplex *self, Doubles *vector)
{
    vector->count = 0;
    RESERVE(self->host, *vector, self->rows.count + 1);
    return memset(vector->at, 0, (size_t)self->rows.count * sizeof(double));
}

static bool try_to_factor(Simplex *self)
{
    factors_begin(&self->factors, self->rows.count);
    for (int row = 0; row < self->rows.count; row++) {
        factors_open_row(&self->factors);
        for_each_in_row (entry, self, row)
            if (self->variables.at[entry->column].place != NONBASIC)
                factors_add(&self->factors, self->variables.at[entry->column].place, entry->factor);
        if (self->variables.at[self->columns + row].place != NONBASIC)
            factors_add(&self->factors, self->variables.at[self->columns + row].place, -1);
    }
    host_tick(self->host, self->entries.count / 2);
    return factors_finish(&self->factors);
}

/* A basis that rounding has made singular gives way to that of the slacks. */
static void factor(Simplex *self)
{
    while (!try_to_factor(self)) {
        for (int column = 0; column < self->columns; column++)
            self->variables.at[column].place = NONBASIC;
        for (int row = 0; row < self->rows.count; row++) {
            self->basis.at[row] = self->columns + row;
            basic_at(self, row)->place = row;
            basic_at(self, row)->norm = 1;
        }
    }
    self->is_factored = true;
}

static void list_movable(Simplex *self)
{
    int *first = memset(self->first_in_column, 0, (size_t)(self->columns + 2) * sizeof(int));

    self->by_row.count = self->by_column.count = self->first_in_row.count = 0;
    RESERVE(self->host, self->by_row, self->entries.count + 1);
    PUSH(self->host, self->first_in_row, 0);
    for (int row = 0; row < self->rows.count; row++) {
        for_each_in_row (entry, self, row) {
            bool is_kept = is_movable(&self->variables.at[entry->column]);

            self->by_row.at[self->by_row.count] = *entry;
            self->by_row.count += is_kept;
            first[entry->column + 2] += is_kept;
        }
        PUSH(self->host, self->first_in_row, self->by_row.count);
    }
    for (int column = 0; column < self->columns; column++)
        first[column + 2] += first[column + 1];
    RESERVE(self->host, self->by_column, self->by_row.count + 1);
    for (int row = 0; row < self->rows.count; row++)
        for (int i = self->first_in_row.at[row]; i < self->first_in_row.at[row + 1]; i++)
            self->by_column.at[first[self->by_row.at[i].column + 1]++] =
                (ProgramEntry){row, self->by_row.at[i].factor};
    host_tick(self->host, self->entries.count + self->columns / 2);
}

void tableau_find_prices(Simplex *self, bool is_true)
{
    double *gains = zeroed(self, &self->input);

    for (int place = 0; place < self->rows.count; place++)
        gains[place] = !is_true                                ? basic_at(self, place)->gain
                       : self->basis.at[place] < self->columns ? self->gains[self->basis.at[place]]
                                                               : 0;
    factors_solve_row(&self->factors, gains, zeroed(self, &self->prices));
}

/* Sets each nonbasic variable's reduced cost, and puts it at the bound that this asks for. */
static void price_variables(Simplex *self)
{
    tableau_find_prices(self, false);
    for (int number = 0; number < self->variables.count; number++) {
        Variable *own = &self->variables.at[number];

        own->net = own->gain + (number < self->columns ? 0 : self->prices.at[number - self->columns]);
        for (int i = number < self->columns ? self->first_in_column[number] : 0;
             number < self->columns && i < self->first_in_column[number + 1]; i++)
            own->net -= self->prices.at[self->by_column.at[i].column] * self->by_column.at[i].factor;

        bool is_high = fabs(own->net) > 100 * HARRIS_SLACK ? own->net > 0 : own->value == own->most;

        own->value = own->place != NONBASIC ? 0 : is_high ? own->most : own->least;
    }
    host_tick(self->host, self->by_row.count / 2 + self->variables.count);
}

/* Works out the reduced costs, the values and the objective afresh, which also sheds their rounding errors.
 */
static void refresh(Simplex *self)
{
    if (!self->is_factored || factors_are_worn(&self->factors))
        factor(self);
    price_variables(self);

    double *rest = zeroed(self, &self->input), *values = zeroed(self, &self->direction);

    for (int row = 0; row < self->rows.count; row++) {
        rest[row] = self->variables.at[self->columns + row].value;
        for_each_in_row (entry, self, row)
            rest[row] -= entry->factor * self->variables.at[entry->column].value;
    }
    factors_solve_column(&self->factors, rest, values);
    for (int place = 0; place < self->rows.count; place++)
        basic_at(self, place)->value = values[place];
    self->objective = 0;
    for (int number = 0; number < self->variables.count; number++)
        self->objective += self->variables.at[number].gain * self->variables.at[number].value;
    host_tick(self->host, self->entries.count / 2 + self->variables.count / 2);
}

/* Sets `prices` to a row of the inverse, and the norm there to what it truly is. */
static void find_inverse_row(Simplex *self, int place)
{
    double *unit = zeroed(self, &self->input), norm = 0;

    unit[place] = 1;
    factors_solve_row(&self->factors, unit, self->prices.at);
    for (int row = 0; row < self->rows.count; row++)
        norm += self->prices.at[row] * self->prices.at[row];
    basic_at(self, place)->norm = norm;
}

void tableau_prepare(Simplex *self)
{
    list_movable(self);
    refresh(self);
    zeroed(self, &self->tau);
    for (int place = 0; place < self->rows.count; place++)
        if (basic_at(self, place)->norm == 0)
            find_inverse_row(self, place);
}

/* By how much it is above its range, or below it if that is negative. */
static inline double excess_of(const Variable *own)
{
    return own->value - MAX(MIN(own->value, own->most), own->least);
}

static int choose_leaving(const Simplex *self)
{
    int best = -1;
    double steepest = 0;

    for (int place = 0; place < self->rows.count; place++) {
        const Variable *own = basic_at(self, place);
        double excess = excess_of(own);

        if (fabs(excess) > FEASIBLE_WITHIN && excess * excess > steepest * own->norm) {
            steepest = excess * excess / own->norm;
            best = place;
        }
    }
    host_tick(self->host, 20 + self->rows.count);
    return best;
}

static void add_to_pivot_row(Simplex *self, int number, double alpha, double sign)
{
    const Variable *own = &self->variables.at[number];
    double away = own->value == own->most ? -1 : 1;

    if (own->place != NONBASIC || !is_movable(own))
        return;
    self->pivot_row.at[self->pivot_row.count++] = (ProgramEntry){number, alpha};
    if (away * sign * alpha > LEAST_PIVOT)
        self->breakpoints.at[self->breakpoints.count++] =
            (Breakpoint){number, away * sign * alpha, MAX(-away * own->net, 0)};
}

/* Lists the place's row of the inverse times each nonbasic variable. */
static void find_pivot_row(Simplex *self, int place)
{
    double sign = copysign(1, excess_of(basic_at(self, place)));
    int64_t work = self->rows.count + self->columns;

    find_inverse_row(self, place);
    self->pivot_row.count = self->breakpoints.count = 0;
    RESERVE(self->host, self->pivot_row, self->variables.count);
    RESERVE(self->host, self->breakpoints, self->variables.count);
    for (int row = 0; row < self->rows.count; row++) {
        double price = self->prices.at[row];

        if (fabs(price) < 1e-12)
            continue;
        add_to_pivot_row(self, self->columns + row, -price, sign);
        for (int i = self->first_in_row.at[row]; i < self->first_in_row.at[row + 1]; i++)
            self->alphas[self->by_row.at[i].column] += price * self->by_row.at[i].factor;
        work += self->first_in_row.at[row + 1] - self->first_in_row.at[row];
    }
    for (int column = 0; column < self->columns; column++) {
        if (self->alphas[column] != 0) {
            add_to_pivot_row(self, column, self->alphas[column], sign);
            self->alphas[column] = 0;
        }
    }
    host_tick(self->host, work / 3 + 2 * (int64_t)self->pivot_row.count);
}

/*
 * Passes groups of near ties for as long as flipping all of them would not mend the leaving variable. Those
 * end up first, and the entering one after them. Returns how many they are; all, if nothing can mend it.
 */
static int pass_breakpoints(Simplex *self, double excess)
{
    Breakpoint *points = self->breakpoints.at;
    int passed = 0;

    for (int round = 0; passed < self->breakpoints.count; round++) {
        double longest = INFINITY;
        int end = passed, best = passed;

        for (int i = passed; i < self->breakpoints.count; i++)
            if (points[i].room + HARRIS_SLACK < longest * points[i].help)
                longest = (points[i].room + HARRIS_SLACK) / points[i].help;
        for (int i = passed; i < self->breakpoints.count; i++) {
            Breakpoint own = points[i];

            if (own.room / own.help > longest)
                continue;
            excess -= own.help * (self->variables.at[own.number].most - self->variables.at[own.number].least);
            points[i] = points[end];
            points[end] = own;
            best = own.help > points[best].help ? end : best;
            end++;
        }
        host_tick(self->host, self->breakpoints.count - passed);
        if (excess <= FEASIBLE_WITHIN || round == MOST_FLIP_ROUNDS) {
            points[passed] = points[best];
            return passed;
        }
        passed = end;
    }
    return passed;
}

static void add_column(const Simplex *self, int number, double multiple, double *by_row)
{
    if (number >= self->columns) {
        by_row[number - self->columns] -= multiple;
        return;
    }
    for (int i = self->first_in_column[number]; i < self->first_in_column[number + 1]; i++)
        by_row[self->by_column.at[i].column] += multiple * self->by_column.at[i].factor;
}

static void flip_passed(Simplex *self, int passed)
{
    double *sum = zeroed(self, &self->input);

    for (int i = 0; i < passed; i++, host_tick(self->host, 10)) {
        Variable *own = &self->variables.at[self->breakpoints.at[i].number];
        double other = own->value == own->most ? own->least : own->most;

        add_column(self, self->breakpoints.at[i].number, other - own->value, sum);
        self->objective += own->net * (other - own->value);
        own->value = other;
    }
    factors_solve_column(&self->factors, sum, self->tau.at);
    for (int place = 0; place < self->rows.count; place++)
        basic_at(self, place)->value -= self->tau.at[place];
}

/* `direction` is the entering column, solved. */
static void exchange(Simplex *self, int place, int entering)
{
    Variable *in = &self->variables.at[entering], *out = basic_at(self, place);
    const double *direction = self->direction.at;
    double excess = excess_of(out), step = excess / direction[place], ratio = in->net / direction[place];

    factors_solve_column(&self->factors, self->prices.at, self->tau.at);
    for (int i = 0; i < self->pivot_row.count; i++)
        self->variables.at[self->pivot_row.at[i].column].net -= ratio * self->pivot_row.at[i].factor;
    for (int other = 0; other < self->rows.count; other++) {
        if (direction[other] == 0 || other == place)
            continue;

        Variable *own = basic_at(self, other);
        double share = direction[other] / direction[place];

        own->value -= step * direction[other];
        own->norm = MAX(own->norm + share * (share * out->norm - 2 * self->tau.at[other]), LEAST_NORM);
    }
    self->objective += ratio * excess;
    in->value += step;
    in->norm = MAX(out->norm / (direction[place] * direction[place]), LEAST_NORM);
    in->place = place;
    out->value = excess > 0 ? out->most : out->least;
    out->net = -ratio;
    out->place = NONBASIC;
    self->basis.at[place] = entering;
    factors_update(&self->factors, place, direction);
    host_tick(self->host, self->rows.count + self->pivot_row.count / 2);
}

PivotingEnd tableau_pivot(Simplex *self, double cutoff, int64_t most_pivots, bool is_trial)
{
    for (int place; (place = choose_leaving(self)) >= 0; most_pivots--) {
        if (self->objective < cutoff || most_pivots == 0)
            return most_pivots ? REACHED_CUTOFF : RAN_OUT;
        find_pivot_row(self, place);

        double excess = excess_of(basic_at(self, place));
        int passed = pass_breakpoints(self, fabs(excess));

        if (passed == self->breakpoints.count) {
            for (int row = 0; row < self->rows.count; row++)
                self->prices.at[row] *= -copysign(1, excess);
            return FOUND_RAY;
        }

        Breakpoint entering = self->breakpoints.at[passed];

        add_column(self, entering.number, 1, zeroed(self, &self->input));
        factors_solve_column(&self->factors, self->input.at, self->direction.at);

        /* The pivot has now been worked out in two ways. */
        bool is_sound = fabs(fabs(self->direction.at[place]) - entering.help) < 1e-6 * entering.help;

        if (!is_sound && (is_trial || self->factors.updates.all.count == 0))
            return RAN_OUT;
        if (is_sound && passed > 0)
            flip_passed(self, passed);
        if (is_sound)
            exchange(self, place, entering.number);
        self->is_factored = is_sound;
        if (!is_trial && (!is_sound || factors_are_worn(&self->factors)))
            refresh(self);
    }
    return REACHED_OPTIMUM;
}
