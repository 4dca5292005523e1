/*
 * Stratified estimation: the family is split into disjoint cases, between which a sampler could hardly move,
 * and their estimates are added.
 */
#ifndef WCENUM_CASES_H
#define WCENUM_CASES_H

#include "core/estimate/evidence.h"

typedef struct Cases Cases;

struct Cases {
    int count;
    const int *ceilings; /* by case: a bound on the binary logarithm of its count; descending */
    const Family *(*make)(Host *host, const Cases *self, int number);
    /*
     * May be NULL. For a case after the first: a simpler family that holds all of it, and whose other members
     * are all in earlier cases.
     */
    const Family *(*make_cover)(Host *host, const Cases *self, int number);
};

/* Returns once the cases that are left cannot matter. */
void add_up_cases(Host *host, const Cases *cases, Evidence *evidence);

#endif
