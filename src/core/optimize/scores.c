/*
 * The scale is the least power of ten that makes every weight whole. If there is none within MOST_SCORE, it
 * is a power of two that uses nearly all of that range, and the weights are rounded.
 */
#include "core/optimize/scores.h"

#include <math.h>

#include "core/base/amount.h"
#include "core/base/bits.h"

enum {
    MOST_DECIMALS = 15,
    BLURRED_AFTER_BITS = 43, /* a linear program in doubles proves little more */
    LEAST_BITS = 33,         /* of the mean score in a set that can be ranked */
};

Score scores_divisor(Host *host, const Score *scores, int count)
{
    Score divisor = 0;

    for (int i = 0; i < count && divisor != 1; i++, host_tick(host, 10))
        if (divisor == 0 || scores[i] % divisor != 0)
            divisor = (Score)common_divisor(divisor, scores[i]);
    return MAX(divisor, 1);
}

/* Whether each weight is the double nearest to a whole number divided by `scale`. */
static bool scale_exactly(Host *host, const double *weights, int count, double scale, Score *scores)
{
    for (int i = 0; i < count; i++, host_tick(host, 4)) {
        scores[i] = llround(weights[i] * scale);
        if ((double)scores[i] / scale != weights[i])
            return false;
    }
    return true;
}

Scores scores_of_weights(Host *host, const double *weights, int count)
{
    Score *scores = NEW_ARRAY(host, Score, count);
    double total = 0, scale = 1;

    for (int i = 0; i < count; i++)
        total += fabs(weights[i]);
    for (int decimals = 0; decimals <= MOST_DECIMALS && total * scale < (double)MOST_SCORE / 2; decimals++) {
        if (scale_exactly(host, weights, count, scale, scores)) {
            Score divisor = scores_divisor(host, scores, count);

            for (int i = 0; i < count && divisor > 1; i++)
                scores[i] /= divisor;
            return (Scores){scores, count, (double)divisor, scale, true};
        }
        scale *= 10;
    }

    assert(total > 0 && isfinite(total));

    int exponent = ilogb(total) + 2 - highest_bit(MOST_SCORE);

    /* Away from 0, so that each weight keeps its sign. */
    for (int i = 0; i < count; i++, host_tick(host, 10))
        scores[i] =
            (Score)copysign(MAX(ceil(ldexp(fabs(weights[i]), -exponent)), weights[i] != 0), weights[i]);
    return (Scores){scores, count, ldexp(1, MAX(exponent, -1000)), ldexp(1, MAX(-1000 - exponent, 0)), false};
}

bool scores_can_rank(const Scores *scores, Span set)
{
    Score size = 0, weighted = 0;

    for (int i = 0; i < set.count; i++) {
        size += (Score)amount_size(scores->at[set.at[i]]);
        weighted += scores->at[set.at[i]] != 0;
    }
    return scores->are_exact || size >> LEAST_BITS >= weighted;
}

Score scores_blur(const Scores *scores, Score floor)
{
    return scores->are_exact || floor == NO_SCORE ? 0 : (Score)amount_size(floor) >> BLURRED_AFTER_BITS;
}

double scores_weight_at_most(const Scores *scores, Score bound)
{
    double weight =
        (double)(bound + (scores->are_exact ? 0 : scores->count + 2 * scores_blur(scores, bound))) *
        scores->divisor / scores->scale;

    /* A sum of doubles may come out a little above the exact one. */
    return scores->are_exact && scores->scale == 1 && fabs(weight) < 0x1p53 ? weight
                                                                            : weight + fabs(weight) * 0x1p-40;
}

Score score_below(double value)
{
    return (Score)floor(MIN(MAX(value, (double)NO_SCORE), -(double)NO_SCORE));
}
