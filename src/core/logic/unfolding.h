/* A family as rules alone, at the price of further variables. */
#ifndef WCENUM_UNFOLDING_H
#define WCENUM_UNFOLDING_H

#include "core/family/family.h"

/*
 * Rules that have further variables behind the elements. Each of those is *defined*: it has just one value
 * for each choice of the elements, so the rules have as many models as the family has members.
 */
typedef struct Unfolded {
    Rules rules;
    int variable_count;
} Unfolded;

/* Both return false where there is no formula, or where it would take too many clauses. */
bool unfold_family(Host *host, const Family *family, Unfolded *unfolded);
/* Rewrites each rule as clauses: rules that ask for at least one of their list. */
bool unfold_into_clauses(Host *host, Unfolded *unfolded);

#endif
