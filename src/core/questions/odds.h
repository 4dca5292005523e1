/*
 * What the questions about independent draws share. A set's chance is that of the empty set, times the odds
 * p / (1 - p) of each of its elements. So an absent element has no factor.
 */
#ifndef WCENUM_ODDS_H
#define WCENUM_ODDS_H

#include "core/plan/question.h"

/* A sure element has no finite odds. It gets 1, and counts as a part of the empty set. */
typedef struct Odds {
    Real *by_element;
    Real of_none;
    Ints impossible, sure;
} Odds;

/* `chances` are each from 0 to 1. */
Odds odds_of_chances(Host *host, const double *chances, int count);
/* A copy with the sure elements fixed; and the impossible ones too, which leaves less to do. */
Family *family_as_certain(Host *host, const Family *family, const Odds *odds);
/* Warns if it is too small for a double. */
double chance_as_double(Host *host, Real chance);
/* Parts of a Question. */
void lower_odds(Task *task, Substitution by);
const char *example_of_odds(Task *task, int number);

#endif
