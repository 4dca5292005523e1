/*
 * Fearnhead and Clifford's optimal resampling: a grain stays with chance min(1, scale × priority), and the
 * uncertain ones are picked by systematic sampling. There the priority is the weight; here it may also favor
 * rare traits, and the scale is found only roughly. Neither brings a bias, since each weight is divided by
 * the chance that was really used.
 */
#include "core/base/sieve.h"

#include <math.h>

enum {
    MOST_RANGES = 64,
    MOST_ROUNDS = 12,
    LEAST_EXPONENT = -500, /* no grain is without a chance */
};

typedef struct TraitRange {
    int32_t top; /* the greatest exponent of a weight */
    double total;
} TraitRange;

/* The weight over 2^top. The double is put together from its bits, which spares a call of ldexp(). */
static inline double relative_weight(const Grain *grain, const TraitRange *range)
{
    uint64_t bits = (uint64_t)(1022 + MAX((int64_t)grain->weight.exponent - range->top, LEAST_EXPONENT))
                        << 52 |
                    grain->weight.high << 1 >> 12;
    double weight;

    memcpy(&weight, &bits, sizeof weight);
    return weight;
}

/* Adds 1 to the priorities in all: the same to each range that has grains, and within it by weight. */
static void share_out(Host *host, Sieve *sieve, double least, double ranges_per_unit)
{
    Grain *first = sieve->grains.at, *end = first + sieve->grains.count;
    TraitRange ranges[MOST_RANGES];
    int count = ranges_per_unit > 0 ? MOST_RANGES : 1, used = 0;

    for (int i = 0; i < count; i++)
        ranges[i] = (TraitRange){INT32_MIN};
    for (int pass = 0; pass < 3; pass++) {
        for (Grain *grain = first; grain < end; grain++) {
            TraitRange *range = &ranges[(int)((grain->trait - least) * ranges_per_unit)];

            if (pass == 0) {
                used += range->top == INT32_MIN;
                range->top = MAX(range->top, grain->weight.exponent);
            } else if (pass == 1) {
                range->total += relative_weight(grain, range);
            } else {
                grain->priority += relative_weight(grain, range) / (range->total * used);
            }
        }
        host_tick(host, sieve->grains.count + 10);
    }
}

void sieve_favor_rare(Host *host, Sieve *sieve)
{
    double least = INFINITY, most = -INFINITY;

    for (int i = 0; i < sieve->grains.count; i++) {
        least = MIN(least, sieve->grains.at[i].trait);
        most = MAX(most, sieve->grains.at[i].trait);
    }
    if (least < most)
        share_out(host, sieve, least, (MOST_RANGES - 0.5) / (most - least));
}

/* The factor that turns priorities into chances which, capped at 1, sum to about the width. */
static double scale_of_chances(Host *host, const Sieve *sieve)
{
    double scale = 0;

    for (int round = 0; round < MOST_ROUNDS; round++) {
        double unsure = 0, before = scale;
        int sure = 0;

        for (int i = 0; i < sieve->grains.count; i++) {
            bool is_sure = sieve->grains.at[i].priority * scale >= 1;

            sure += is_sure;
            unsure += is_sure ? 0 : sieve->grains.at[i].priority;
        }
        host_tick(host, sieve->grains.count / 2);
        if (sure >= MIN(sieve->width, sieve->grains.count))
            break;
        scale = (sieve->width - sure) / unsure;
        if (scale < 1.03 * before)
            break;
    }
    return scale;
}

/*
 * Systematic sampling: one random offset serves all, so that neighbors in the list, which are alike, are
 * thinned evenly.
 */
void sieve_shake(Host *host, Sieve *sieve)
{
    share_out(host, sieve, 0, 0);

    double scale = scale_of_chances(host, sieve), credit = random_fraction(sieve->random);

    for (Grain *grain = sieve->grains.at; grain < sieve->grains.at + sieve->grains.count; grain++) {
        double chance = grain->priority * scale;

        host_tick(host, 4);
        if (chance >= 1)
            continue;
        sieve->has_dropped = true;
        credit += chance;
        grain->weight = credit >= 1 ? real_times(grain->weight, real_of_double(1 / chance)) : (Real){0};
        credit -= credit >= 1;
    }
}
