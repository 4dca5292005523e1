/* The number of members of each total weight. */
#ifndef WCENUM_COUNT_BY_WEIGHT_H
#define WCENUM_COUNT_BY_WEIGHT_H

#include "core/base/amount.h"
#include "core/base/natural.h"
#include "core/family/family.h"

/* Ascending weights, each with a count of `width` limbs. A count may be 0. */
typedef struct Histogram {
    Amounts weights;
    Natural limbs;
    int width;
} Histogram;

static inline Limbs histogram_count(const Histogram *histogram, int number)
{
    return limbs_trimmed(histogram->limbs.at + (size_t)number * (size_t)histogram->width, histogram->width);
}

/* `weights` are by element, and limited as those of a Sum. */
Histogram family_count_by_weight(Host *host, const Family *family, const Amount *weights);

#endif
