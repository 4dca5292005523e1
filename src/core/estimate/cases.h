/* An estimate as a sum over disjoint cases, between which a sample could hardly move. */
#ifndef WCENUM_CASES_H
#define WCENUM_CASES_H

#include "core/estimate/evidence.h"

typedef struct Cases Cases;

struct Cases {
    int count;
    const int *ceilings; /* by case: bits that its count cannot pass; they do not rise */
    const Family *(*make)(Host *host, const Cases *self, int number);
    /*
     * May be NULL. For a case after the first: a simpler family that holds it, and else only earlier cases'
     * sets.
     */
    const Family *(*make_cover)(Host *host, const Cases *self, int number);
};

/* Returns once the cases that are left cannot matter. */
void add_up_cases(Host *host, const Cases *cases, Evidence *evidence);

#endif
