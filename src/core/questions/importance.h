/* What each element means for the probability of a member. */
#ifndef WCENUM_IMPORTANCE_H
#define WCENUM_IMPORTANCE_H

#include "core/family/family.h"

typedef struct Importance {
    double posterior;  /* the chance that it was drawn, given a member; NaN if no member has any chance */
    double importance; /* Birnbaum's: the chance of a member with it, less that without it */
} Importance;

/* By element, as `chances` are. */
Importance *family_importance(Host *host, const Family *family, const double *chances);

#endif
