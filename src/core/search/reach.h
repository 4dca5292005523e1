/*
 * Connectivity as one rule for the kernel: "each present element beyond the front has a path to a present
 * element of the front". Written out as ordinary rules it would take one for each separator.
 */
#ifndef WCENUM_REACH_H
#define WCENUM_REACH_H

#include "core/search/kernel_splits.h"

/*
 * The *front* is the open elements that are joined to the set as soon as they are present. It is kept as the
 * premise, and what lies beyond it as the list. `graph` tells apart equal masks in different graphs.
 */
static inline MaskRule reach_rule(Mask front, Mask beyond, int graph)
{
    return (MaskRule){front | bit_at(MASK_ELEMENTS), beyond, (Mask)graph};
}

static inline bool is_reach_rule(MaskRule rule)
{
    return rule.premise >> MASK_ELEMENTS;
}

/* As mask_rules_reduce(), for decisions on the front. Pushes a rule for each component, and never fails. */
void reach_reduce(Host *host, MaskRules *stack, MaskRule rule, const Mask *adjacent, Decided *decided);
/* As promising_splits(), but no more than `most`. All are on the front. */
int reach_splits(Host *host, MaskRule rule, const Mask *adjacent, Split *splits, int most);

#endif
