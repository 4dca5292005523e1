/* The propagator of rules that are written out. On Horn rules it misses nothing (paper, 3.1). */
#ifndef WCENUM_EXPLICIT_H
#define WCENUM_EXPLICIT_H

#include "core/search/search.h"

/* Decides what one rule forces. False if it is broken. */
bool rule_enforce(Search *search, const Rules *rules, const Rule *rule);

/* Each rule must have been enforced once. NULL if that leaves nothing to do. */
Propagator *explicit_rules_new(Host *host, const Rules *rules, int element_count);
/* An upper bound on the size of a member: disjoint rules each keep some open elements out (paper, 3.2). */
int explicit_rules_size_bound(Propagator *propagator, Search *search);

/* Lists the elements of `rules`, with the one in the most and shortest rules first. `scores` is all zero. */
void advise_most_shared(Host *host, const Rules *rules, int64_t *scores, Advice *advice);

/*
 * Advises an element of the shortest rule that has no premise and needs some element present. False if there
 * is no such rule.
 */
bool advise_demanded(Host *host, const Rules *rules, Advice *advice);

#endif
