#include "core/optimize/pseudocosts.h"

#include <math.h>

#include "core/base/bits.h"

enum {
    RELIABLE_AFTER = 8,
    MOST_TRIED = 20,
    LOOKAHEAD = 6 /* it stops after so many candidates that are no better */
};

static double worth_of(const double falls[2], double least)
{
    return MAX(falls[0], least) * MAX(falls[1], least);
}

static void expect_falls(const Pseudocosts *self, int column, double value, double falls[2])
{
    const Pseudocost *known = self->at[column].trials ? &self->at[column] : &self->all;

    for (int side = 0; side <= 1; side++)
        falls[side] = fabs(side - value) * (known->trials ? known->falls[side] / known->trials : 1);
}

static void try_both_sides(Pseudocosts *self, Simplex *simplex, int column, double value, double gap,
                           double falls[2])
{
    for (int side = 0; side <= 1; side++) {
        falls[side] = simplex_try(simplex, column, side, gap);
        self->at[column].falls[side] += falls[side] / MAX(fabs(side - value), 0.1);
        self->all.falls[side] += falls[side] / MAX(fabs(side - value), 0.1);
    }
    self->at[column].trials++;
    self->all.trials++;
}

int choose_fractional(Pseudocosts *self, Simplex *simplex, const double *point, Span fractional, double gap)
{
    double falls[2], least = 1e-5 * gap, most = -1;
    int best = -1;

    self->candidates.count = 0;
    for (int i = 0; i < fractional.count; i++) {
        expect_falls(self, fractional.at[i], point[fractional.at[i]], falls);
        heap_push(self->host, &self->candidates, -worth_of(falls, 1e-9 * least), fractional.at[i]);
    }
    for (int tried = 0, since_best = 0;
         self->candidates.count && tried < MOST_TRIED && since_best < LOOKAHEAD; since_best++) {
        int column = heap_pop(&self->candidates).item;

        expect_falls(self, column, point[column], falls);
        if (self->at[column].trials < RELIABLE_AFTER && fractional.count > 1) {
            try_both_sides(self, simplex, column, point[column], gap, falls);
            tried++;
        }
        if (worth_of(falls, least) > most) {
            most = worth_of(falls, least);
            best = column;
            since_best = -1;
        }
    }
    return best;
}
