/*
 * Subsumption: drops from a list of rules what its shortest ones already say. Without that, rules that no
 * longer matter would hold components together, and make equal remainders look different.
 */
#ifndef WCENUM_IMPLIED_H
#define WCENUM_IMPLIED_H

#include "core/base/marks.h"
#include "core/family/rules.h"

typedef struct ImpliedFinder {
    Marks has_short; /* the elements that start a list below */
    int *first_short;
    Ints links; /* pairs of a rule's number and the next link */
    Marks in_premise, in_list, concluded;
} ImpliedFinder;

ImpliedFinder implied_finder_new(Host *host, int element_count);
void drop_implied_rules(Host *host, ImpliedFinder *finder, Rules *rules);

#endif
