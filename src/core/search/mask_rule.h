/* Rules over fewer than 64 elements, in which every set is one word. */
#ifndef WCENUM_MASK_RULE_H
#define WCENUM_MASK_RULE_H

#include "core/family/rules.h"

enum {
    MASK_ELEMENTS = 63 /* so that the counts 0 to 63 fit in a word too */
};

/* As a Rule. Bit k of `counts` allows k elements of the list. A noncover has no list and no counts. */
typedef struct MaskRule {
    Mask premise, list, counts;
} MaskRule;

/* Lists of rules, one above the other. A list is a range of it. */
typedef VECTOR(MaskRule) MaskRules;

typedef struct Range {
    int first, count;
} Range;

static inline Mask every_count(Mask list)
{
    return bits_through(count_bits(list));
}

static inline Mask mask_rule_elements(MaskRule rule)
{
    return (rule.premise | rule.list) & ~bit_at(MASK_ELEMENTS);
}

Mask counts_of_quota(Quota quota);
/* False unless the counts are a range, or all but one. */
bool quota_of_counts(Mask counts, int size, Quota *quota);

/* What a step decides, and all that follows from it. */
typedef struct Decided {
    Mask present, absent;
} Decided;

/*
 * Pushes what is left of `source` once `decided` and all that it forces hold: no rule that is met, and
 * none that another implies. The first `known_reduced` rules imply none of each other as they stand.
 * Returns false on a contradiction.
 */
bool mask_rules_reduce(Host *host, MaskRules *stack, Range source, int known_reduced, Decided *decided);

#endif
