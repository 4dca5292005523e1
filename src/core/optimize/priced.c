/*
 * Lagrangian relaxation of one bound on size or weight, which a kind's own relaxation does not know. Each
 * unit gets a price, the multiplier: for any price, no member scores more than the best set at those prices
 * does, plus the price of all that is allowed. The price is found by bisection, and once it is positive it is
 * kept for all later nodes.
 */
#include <math.h>

#include "core/family/condition.h"
#include "core/optimize/relaxation.h"

enum {
    PRICE_ROUNDS = 16,
    /* Scores are scaled up by as much, where there is room, so that a price can be a fraction of one. */
    FINER_BITS = 10,
};

typedef struct Priced {
    Relaxation relaxation;
    Relaxation *inner;
    Host *host;
    const Family *family;
    Sums sums;
    /* The bound that has the price: `sign` times the total is at most `most`. */
    Sum sum;
    int sign;
    double most, price;
    Score *scores, refund, factor; /* net of the price; the price of `most`; the scale of both */
    int64_t next_pricing;          /* in ticks */
} Priced;

/* The inner relaxation's view of a probe. */
typedef struct Inner {
    Probe probe;
    Probe *outer;
    const Priced *priced;
    Score best; /* of its offers, at its prices */
    Ints *best_set;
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

    if (inner->best_set && score > inner->best) {
        inner->best = score;
        inner->best_set->count = 0;
        APPEND(inner->priced->host, *inner->best_set, set.at, set.count);
    }
    inner->outer->offer(inner->outer, set);
    refresh(probe);
}

static void limit(Probe *probe, Score bound)
{
    Inner *inner = (Inner *)probe;

    inner->outer->limit(inner->outer, outer_bound(inner->priced, MAX(bound, probe->floor)));
}

/* Rounds up, so that the bound holds. */
static void set_price(Priced *self, const Score *scores, double price)
{
    long double each = (long double)price * self->factor;

    assert(price >= 0 && self->factor >= 1);
    self->price = price;
    self->refund = price > 0 ? (Score)ceill(each * self->most * (1 + copysign(0x1p-50, self->most))) : 0;
    for (int element = 0; element < self->family->element_count; element++, host_tick(self->host, 10)) {
        long double charge = price > 0 ? each * self->sign * (long double)sum_weight(&self->sum, element) : 0;

        self->scores[element] =
            scores[element] * self->factor - (Score)floorl(charge - fabsl(charge) * 0x1p-60L);
    }
}

static Score ask_inner(Priced *self, Probe *probe, Ints *best_set)
{
    Inner inner = {*probe, probe, self, NO_SCORE, best_set};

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

/* False if the set breaks none. */
static bool choose_broken_bound(Priced *self, Span set)
{
    for (int i = self->sums.count - 1; i >= 0; i--) {
        self->sum = self->sums.at[i];
        if (sum_allows(&self->sum, set))
            continue;
        self->sign = sum_total(&self->sum, set) > self->sum.most ? 1 : -1;
        self->most = (double)(self->sign > 0 ? self->sum.most : -self->sum.least);
        return true;
    }
    return false;
}

/*
 * Bisects on whether the best set at a price breaks the bound, and returns the least bound that it has seen.
 * What a trial decides is undone.
 */
static Score find_price(Priced *self, Probe *probe, double size)
{
    Ints set = {0};
    SearchMark mark = search_mark(probe->search);

    RESERVE(self->host, set, 1);
    set_price(self, probe->scores, 0);

    Score least = ask_inner(self, probe, &set);

    search_undo(probe->search, mark);
    if (least <= probe->floor || !choose_broken_bound(self, span_of(&set)))
        return least;

    Extent extent = sum_extent(&self->sum, self->family->element_count);
    double fair = size / (double)MAX(extent.heaviest - extent.lightest, 1), low = 0, high = INFINITY,
           best = 0;
    double highest = fair * (double)MOST_SCORE / (double)self->factor / size;

    for (int round = 0; round < PRICE_ROUNDS && least > probe->floor && low < highest; round++) {
        double price = MIN(isinf(high) ? MAX(3 * low, fair / 4) : (low + high) / 2, highest);

        set_price(self, probe->scores, price);

        Score bound = ask_inner(self, probe, &set);

        search_undo(probe->search, mark);
        best = bound < least ? price : best;
        least = MIN(least, bound);
        *((double)(self->sign * sum_total(&self->sum, span_of(&set))) > self->most ? &low : &high) = price;
    }
    set_price(self, probe->scores, best);
    host_release(self->host, set.at);
    return least;
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    Priced *self = (Priced *)relaxation;
    double size = 1;

    int64_t began = host_ticks(self->host);

    if (self->price > 0 || began < self->next_pricing)
        return ask_inner(self, probe, NULL);
    for (int element = 0; element < self->family->element_count; element++)
        size += fabs((double)probe->scores[element]);
    self->factor = (Score)1 << MIN(MAX(highest_bit(MOST_SCORE) - 8 - ilogb(size), 0), FINER_BITS);
    Score least = find_price(self, probe, size);

    /* If the price stayed 0, try again later: a deeper node may break a bound. */
    self->next_pricing = began + 2 * (host_ticks(self->host) - began);
    return least;
}

Relaxation *priced_relaxation(Host *host, const Family *family, Relaxation *inner)
{
    Sums sums = family_sums_and_sizes(host, family);

    if (sums.count == 0)
        return inner;

    Priced *self = NEW(host, Priced);

    *self =
        (Priced){{bound}, inner, host, family, sums, .scores = NEW_ARRAY(host, Score, family->element_count)};
    return &self->relaxation;
}
