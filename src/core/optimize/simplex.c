/*
 * The rows of a linear program, and what a solution proves. The gains are perturbed against stalling. The
 * bound is that of Neumaier and Shcherbina, which holds for any multipliers.
 */
#include <float.h>
#include <math.h>

#include "core/base/bits.h"
#include "core/optimize/tableau.h"

#define PERTURBATION 1e-6        /* of a gain */
#define LEAST_PERTURBATION 1e-10 /* of the largest gain */
#define WORTH_POLISHING 0.01     /* what the perturbation may add to a bound */

enum {
    IDLE_SOLUTIONS = 3,
    PIVOTS_PER_VARIABLE = 20,
    PIVOTS_OF_TRIAL = 10
};

static void set_gains(Simplex *self, bool is_perturbed)
{
    for (int column = 0; column < self->columns; column++) {
        double gain = self->gains[column] / self->scale,
               noise =
                   is_perturbed * (1 + (double)(hash_word(1, (uint64_t)self->outer[column]) >> 44) / 0x1p20);

        self->variables.at[column].gain =
            gain -
            noise * (MIN(PERTURBATION * fabs(gain), PERTURBATION * 100 / self->scale) + LEAST_PERTURBATION);
    }
    host_tick(self->host, 2 * (int64_t)self->columns);
}

Simplex *simplex_new(Host *host, double *gains, int column_count)
{
    Simplex *self = NEW(host, Simplex);

    *self = (Simplex){host,
                      column_count,
                      ints_ascending(host, column_count),
                      ints_ascending(host, column_count),
                      gains,
                      1,
                      .factors = {host},
                      .values = NEW_ARRAY(host, double, column_count),
                      NEW_ARRAY(host, double, column_count),
                      NEW_ARRAY(host, double, column_count),
                      .first_in_column = NEW_ARRAY(host, int, column_count + 2),
                      NEW_ZEROED(host, double, column_count)};
    RESERVE(host, self->entries, 1);
    for (int column = 0; column < column_count; column++, host_tick(host, 3)) {
        self->scale = MAX(self->scale, fabs(gains[column]));
        PUSH(host, self->variables, (Variable){0, 1, .place = NONBASIC});
    }
    set_gains(self, true);
    return self;
}

void simplex_set_range(Simplex *self, int column, double least, double most)
{
    if (self->inner[column] < 0)
        return;
    self->variables.at[self->inner[column]].least = least;
    self->variables.at[self->inner[column]].most = most;
}

/* Its slack joins the basis, with bounds that no point reaches in place of infinite ones. */
void simplex_add_row(Simplex *self, const ProgramEntry *entries, int count, double least, double most,
                     int name)
{
    double lowest = -1, highest = 1;
    int first = self->entries.count;

    for (int i = 0; i < count; i++) {
        *(entries[i].factor < 0 ? &lowest : &highest) += entries[i].factor * (1 + 1e-6);
        if (self->inner[entries[i].column] >= 0)
            PUSH(self->host, self->entries,
                 (ProgramEntry){self->inner[entries[i].column], entries[i].factor});
    }
    PUSH(self->host, self->basis, self->variables.count);
    PUSH(
        self->host, self->variables,
        (Variable){MAX(least, MIN(lowest, most)), MIN(most, MAX(highest, least)), .place = self->rows.count});
    PUSH(self->host, self->rows, (SimplexRow){first, self->entries.count, name});
    self->is_factored = false;
    host_tick(self->host, 10 + count);
}

static bool is_idle(const Simplex *self, int row)
{
    return self->rows.at[row].idle >= IDLE_SOLUTIONS &&
           self->variables.at[self->columns + row].place != NONBASIC;
}

/* Closes the gaps among the entries and in the basis. `renumbered` is by column, or NULL. */
static void compact(Simplex *self, const int *renumbered)
{
    self->entries.count = self->basis.count = 0;
    for (int row = 0; row < self->rows.count; row++) {
        int first = self->entries.count;

        for_each_in_row (entry, self, row)
            if (!renumbered || renumbered[entry->column] >= 0)
                self->entries.at[self->entries.count++] =
                    (ProgramEntry){renumbered ? renumbered[entry->column] : entry->column, entry->factor};
        self->rows.at[row].first = first;
        self->rows.at[row].end = self->entries.count;
    }
    for (int number = 0; number < self->variables.count; number++)
        if (self->variables.at[number].place != NONBASIC)
            self->basis.at[self->variables.at[number].place = self->basis.count++] = number;
    assert(self->basis.count == self->rows.count);
    self->is_factored = false;
    host_tick(self->host, self->entries.count / 2 + self->variables.count);
}

void simplex_drop_idle_rows(Simplex *self, Ints *names)
{
    int kept = 0;

    for (int row = 0; row < self->rows.count; row++) {
        if (is_idle(self, row)) {
            PUSH(self->host, *names, self->rows.at[row].name);
        } else {
            self->variables.at[self->columns + kept] = self->variables.at[self->columns + row];
            self->rows.at[kept++] = self->rows.at[row];
        }
    }
    if (kept == self->rows.count)
        return;
    self->variables.count = self->columns + (self->rows.count = kept);
    compact(self, NULL);
}

/* A basic one stays until the next time. */
void simplex_retire_columns(Simplex *self, const bool *is_retired)
{
    int *renumbered = self->first_in_column, kept = 0;

    for (int column = 0; column < self->columns; column++) {
        int outer = self->outer[column];

        if (is_retired[outer] && self->variables.at[column].place == NONBASIC) {
            self->inner[outer] = renumbered[column] = -1;
            self->values[outer] = 0;
            self->outer_nets[outer] = -INFINITY;
        } else {
            self->variables.at[kept] = self->variables.at[column];
            self->gains[kept] = self->gains[column];
            self->outer[kept] = outer;
            self->inner[outer] = renumbered[column] = kept++;
        }
    }
    memmove(self->variables.at + kept, self->variables.at + self->columns,
            (size_t)self->rows.count * sizeof(Variable));
    self->variables.count = (self->columns = kept) + self->rows.count;
    compact(self, renumbered);
}

/*
 * The most that `gains`, less `prices` times the rows, can be. NULL stands for no gains. Each sum has a
 * running bound on its rounding error, by which `nets` are also moved toward 0.
 */
static double proven_bound(Simplex *self, const double *gains)
{
    double *sizes = self->alphas, size = 0;
    long double bound = 0, error = 0;

    for (int column = 0; column < self->columns; column++)
        sizes[column] = fabs(self->nets[column] = gains ? gains[column] : 0);
    for (int row = 0; row < self->rows.count; row++) {
        const Variable *slack = &self->variables.at[self->columns + row];
        double price = self->prices.at[row], own = price * (price > 0 ? slack->most : slack->least);

        if (price == 0 || !isfinite(price) || (gains && slack->place != NONBASIC))
            continue;
        error += fabsl(bound += own);
        size += fabs(own);
        for_each_in_row (entry, self, row) {
            self->nets[entry->column] -= price * entry->factor;
            sizes[entry->column] += fabs(price * entry->factor) + fabs(self->nets[entry->column]);
        }
    }
    for (int column = 0; column < self->columns; column++) {
        const Variable *own = &self->variables.at[column];
        double doubt = sizes[column] * DBL_EPSILON, net = self->nets[column];

        if ((net + doubt > 0 ? own->most : own->least) > 0)
            error += fabsl(bound += (long double)net + doubt);
        self->nets[column] = net > 0 ? MAX(net - doubt, 0) : MIN(net + doubt, 0);
        sizes[column] = 0;
    }
    host_tick(self->host, self->entries.count / 2 + self->columns);
    return nextafter((double)(bound + 2 * error * LDBL_EPSILON + size * DBL_EPSILON), INFINITY);
}

static Solution solve_once(Simplex *self, double cutoff, double *gap)
{
    Solution found = {-INFINITY, false, self->values, self->outer_nets};
    double objective = 0;

    tableau_prepare(self);

    PivotingEnd end =
        tableau_pivot(self, cutoff, PIVOTS_PER_VARIABLE * (int64_t)self->variables.count, false);

    /* Farkas's lemma. */
    if (end == FOUND_RAY && proven_bound(self, NULL) < 0)
        return found;
    tableau_find_prices(self, true);
    found.bound = proven_bound(self, self->gains);
    found.is_optimal = end == REACHED_OPTIMUM;
    for (int column = 0; column < self->columns; column++)
        objective +=
            self->gains[column] * (self->values[self->outer[column]] = self->variables.at[column].value);
    *gap = end == REACHED_CUTOFF ? INFINITY : found.is_optimal ? found.bound - objective : 0;
    return found;
}

Solution simplex_solve(Simplex *self, double enough)
{
    double gap = 0, margin = 4 * PERTURBATION * fabs(enough) + 1e-3;
    Solution found = solve_once(self, (enough - margin) / self->scale, &gap);

    /* Where the perturbation may have cost the proof, it goes on without. */
    if (found.bound >= enough && gap > WORTH_POLISHING && found.bound - gap < enough) {
        set_gains(self, false);
        found = solve_once(self, -INFINITY, &gap);
        set_gains(self, true);
    }
    for (int row = 0; row < self->rows.count && found.is_optimal; row++) {
        const Variable *slack = &self->variables.at[self->columns + row];

        self->rows.at[row].idle =
            slack->place == NONBASIC || slack->least == slack->most ? 0 : self->rows.at[row].idle + 1;
    }
    for (int column = 0; column < self->columns; column++)
        self->outer_nets[self->outer[column]] = self->nets[column];
    return found;
}

double simplex_try(Simplex *self, int column, double value, double enough)
{
    double before = self->objective;
    int updates = self->factors.updates.all.count;

    if (self->variables.at[self->inner[column]].place == NONBASIC)
        return 0;
    self->saved.count = 0;
    APPEND(self->host, self->saved, self->variables.at, self->variables.count);
    simplex_set_range(self, column, value, value);

    PivotingEnd end = tableau_pivot(self, before - enough / self->scale, PIVOTS_OF_TRIAL, true);
    double fall = end == FOUND_RAY ? enough : MIN((before - self->objective) * self->scale, enough);

    for (int number = 0; number < self->variables.count; number++)
        if ((self->variables.at[number] = self->saved.at[number]).place != NONBASIC)
            self->basis.at[self->saved.at[number].place] = number;
    factors_undo(&self->factors, updates);
    self->objective = before;
    host_tick(self->host, 2 * (int64_t)self->variables.count);
    return fall;
}
