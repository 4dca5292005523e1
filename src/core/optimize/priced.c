/*
 * Lagrangian relaxation of the bounds on size and weight, which a kind's own relaxation does not know. Each
 * unit of a bound gets a price, its multiplier: for any prices, no member scores more than the best set at
 * those prices does, plus the price of all that is allowed.
 *
 * The first price is found by bisection. From then on each node tries one step along the subgradient, and
 * keeps the better prices. That matters: the best ones at the root are often poor once it has branched.
 */
#include <math.h>

#include "core/family/condition.h"
#include "core/optimize/relaxation.h"

/* Shares of a price. */
#define LEAST_STEP 0.01
#define GREATEST_STEP 0.3

enum {
    PRICE_ROUNDS = 16,
    /* Scores are scaled up by as much, where there is room, so that a price can be a fraction of one. */
    FINER_BITS = 10,
};

/* One side of a sum: `sign` times the total is at most `most`. */
typedef struct PricedBound {
    Sum sum;
    int sign;
    double most, extent;
    double price, last_price; /* of the whole extent, against the sum of the absolute scores */
    double excess;            /* of the last set, as a share of the bound */
} PricedBound;

typedef struct Priced {
    Relaxation relaxation;
    Relaxation *inner;
    Host *host;
    int count; /* of elements */
    VECTOR(PricedBound) bounds;
    double size, highest; /* of the scores; a greater price would not fit them */
    double step;          /* 0 while there is no price */
    Score *scores, refund,
        factor;           /* net of the prices; the price of all that is allowed; the scale of both */
    Ints set;             /* the best at the last prices */
    int64_t next_pricing; /* in ticks */
} Priced;

/* The inner relaxation's view of a probe. */
typedef struct Inner {
    Probe probe;
    Probe *outer;
    Priced *priced;
    Score best; /* of its offers, at its prices */
} Inner;

static Score inner_floor(const Priced *self, Score floor)
{
    return floor == NO_SCORE ? NO_SCORE : (floor + 1) * self->factor - 1 - self->refund;
}

static Score outer_bound(const Priced *self, Score bound)
{
    return bound < NO_SCORE / 2 ? NO_SCORE : (Score)divide_down(bound + self->refund, self->factor);
}

static void refresh(Probe *probe)
{
    Inner *inner = (Inner *)probe;

    inner->outer->refresh(inner->outer);
    probe->floor = inner_floor(inner->priced, inner->outer->floor);
}

static void offer(Probe *probe, Span set)
{
    Inner *inner = (Inner *)probe;
    Score score = score_of(probe->scores, set);

    if (score > inner->best) {
        inner->best = score;
        inner->priced->set.count = 0;
        APPEND(inner->priced->host, inner->priced->set, set.at, set.count);
    }
    inner->outer->offer(inner->outer, set);
    refresh(probe);
}

static void limit(Probe *probe, Score bound)
{
    Inner *inner = (Inner *)probe;

    inner->outer->limit(inner->outer, outer_bound(inner->priced, MAX(bound, probe->floor)));
}

/* Each charge is rounded down and each refund up, so that the bound holds. */
static void apply_prices(Priced *self, const Score *scores)
{
    self->refund = 0;
    for (int element = 0; element < self->count; element++)
        self->scores[element] = scores[element] * self->factor;
    for (const PricedBound *own = self->bounds.at; own <= &LAST(self->bounds); own++) {
        double each = own->price * self->size / own->extent * (double)self->factor;

        if (own->price == 0)
            continue;
        self->refund += (Score)ceil(each * own->most * (1 + copysign(0x1p-50, own->most)));
        for (int element = 0; element < self->count; element++, host_tick(self->host, 3)) {
            double charge = each * own->sign * (double)sum_weight(&own->sum, element);

            self->scores[element] -= (Score)floor(charge - fabs(charge) * 0x1p-50);
        }
    }
}

static Score ask_inner(Priced *self, Probe *probe)
{
    Inner inner = {*probe, probe, self, NO_SCORE};

    self->set.count = 0;
    inner.probe.scores = self->scores;
    inner.probe.floor = inner_floor(self, probe->floor);
    inner.probe.offer = offer;
    inner.probe.refresh = refresh;
    inner.probe.limit = limit;

    Score bound = self->inner->bound(self->inner, &inner.probe);

    probe->element = inner.probe.element;
    probe->present_first = inner.probe.present_first;
    return outer_bound(self, bound);
}

/* Returns the bound that the last set breaks the most, or NULL. */
static PricedBound *measure_excesses(Priced *self)
{
    PricedBound *worst = NULL;

    for (PricedBound *own = self->bounds.at; own <= &LAST(self->bounds);
         own++, host_tick(self->host, self->set.count)) {
        own->excess = ((double)(own->sign * sum_total(&own->sum, span_of(&self->set))) - own->most) /
                      MAX(fabs(own->most), own->extent / self->count);
        worst = own->excess > (worst ? worst->excess : 0) ? own : worst;
    }
    return worst;
}

/* What it decides is undone. */
static Score try_prices(Priced *self, Probe *probe)
{
    SearchMark mark = search_mark(probe->search);

    apply_prices(self, probe->scores);

    Score bound = ask_inner(self, probe);

    search_undo(probe->search, mark);
    return bound;
}

/* Bisects on whether the best set at a price breaks the bound, and returns the least that it has seen. */
static Score find_price(Priced *self, Probe *probe, PricedBound *own, Score least)
{
    double low = 0, high = INFINITY, best = 0;

    for (int round = 0; round < PRICE_ROUNDS && least > probe->floor && low < self->highest; round++) {
        own->price = MIN(isinf(high) ? MAX(3 * low, 0.25) : (low + high) / 2, self->highest);

        Score bound = try_prices(self, probe);

        best = bound < least ? own->price : best;
        least = MIN(least, bound);
        measure_excesses(self);
        *(own->excess > 0 ? &low : &high) = own->price;
    }
    own->price = best;
    self->step = best > 0 ? GREATEST_STEP : 0;
    apply_prices(self, probe->scores);
    return least;
}

/* A price changes by a share of itself, or of the mean price where it is far below that. */
static void move_prices(Priced *self)
{
    double steepest = 0x1p-60, mean = 0;

    measure_excesses(self);
    for (const PricedBound *own = self->bounds.at; own <= &LAST(self->bounds); own++) {
        steepest = MAX(steepest, own->price > 0 ? fabs(own->excess) : own->excess);
        mean += own->price / self->bounds.count;
    }
    for (PricedBound *own = self->bounds.at; own <= &LAST(self->bounds); own++) {
        own->last_price = own->price;
        own->price = MIN(MAX(own->price + self->step * own->excess / steepest * MAX(own->price, mean), 0),
                         self->highest);
    }
}

static Score step_prices(Priced *self, Probe *probe)
{
    Search *search = probe->search;
    SearchMark mark = search_mark(search);
    Score first = ask_inner(self, probe);

    if (first <= probe->floor || (probe->floor == NO_SCORE && !probe->is_root))
        return first;
    if (!search_propagate(search, mark))
        return NO_SCORE;
    if (search->open_count == 0)
        return first;
    move_prices(self);
    apply_prices(self, probe->scores);

    Score second = ask_inner(self, probe);

    self->step = second < first ? MIN(1.5 * self->step, GREATEST_STEP) : MAX(0.7 * self->step, LEAST_STEP);
    for (int i = 0; i < self->bounds.count && second > first; i++)
        self->bounds.at[i].price = self->bounds.at[i].last_price;
    if (second > first)
        apply_prices(self, probe->scores);
    return MIN(first, second);
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    Priced *self = (Priced *)relaxation;
    int64_t began = host_ticks(self->host);

    if (self->step > 0)
        return step_prices(self, probe);
    if (began < self->next_pricing)
        return ask_inner(self, probe);
    self->size = 1;
    for (int element = 0; element < self->count; element++)
        self->size += fabs((double)probe->scores[element]);
    self->factor = (Score)1 << MIN(MAX(highest_bit(MOST_SCORE) - 8 - ilogb(self->size), 0), FINER_BITS);
    self->highest = (double)MOST_SCORE / (double)self->factor / self->size / self->bounds.count;

    Score least = try_prices(self, probe);
    PricedBound *worst = measure_excesses(self);

    if (least > probe->floor && worst)
        least = find_price(self, probe, worst, least);
    /* If the price stayed 0, try again later: a deeper node may break a bound. */
    self->next_pricing = began + 2 * (host_ticks(self->host) - began);
    return least;
}

Relaxation *priced_relaxation(Host *host, const Family *family, Relaxation *inner)
{
    Sums sums = family_sums_and_sizes(host, family);
    Priced *self = NEW(host, Priced);

    *self = (Priced){{bound}, inner, host, family->element_count};
    for (int i = 0; i < sums.count; i++) {
        Sum sum = sums.at[i];
        Extent extent = sum_extent(&sum, family->element_count);
        double width = (double)MAX(extent.heaviest - extent.lightest, 1);

        if (sum.most < extent.heaviest)
            PUSH(host, self->bounds,
                 (PricedBound){sum, 1, (double)MAX(sum.most, extent.lightest - 1), width});
        if (sum.least > extent.lightest)
            PUSH(host, self->bounds,
                 (PricedBound){sum, -1, -(double)MIN(sum.least, extent.heaviest + 1), width});
    }
    if (self->bounds.count == 0)
        return inner;
    self->scores = NEW_ARRAY(host, Score, family->element_count);
    RESERVE(host, self->set, 1);
    return &self->relaxation;
}
