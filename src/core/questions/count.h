/* The number of members (model counting). */
#ifndef WCENUM_COUNT_H
#define WCENUM_COUNT_H

#include "core/questions/registry.h"

Natural family_count(Host *host, const Family *family);

typedef struct Tally {
    Natural count;
    double least_bits; /* a lower bound on its binary logarithm */
} Tally;

/* It may leave out the count, if it soon finds that `least_bits` is `most_bits` or more. */
Tally family_count_up_to(Host *host, const Family *family, double most_bits);

#endif
