/* Ways to split a connected set of rules into disjoint sons, and which of them look best. */
#ifndef WCENUM_KERNEL_SPLITS_H
#define WCENUM_KERNEL_SPLITS_H

#include "core/search/mask_rule.h"

typedef enum SplitShape {
    /* By how many of the elements are present. They play the same part in every rule; often there is one. */
    SPLIT_BY_COUNT,
    /* Into "all of them" and "not all" (paper, 2.1). The second son gets that as a new rule. */
    SPLIT_ALL_OR_NOT,
} SplitShape;

typedef struct Split {
    SplitShape shape;
    Mask elements;
} Split;

enum {
    MOST_SPLITS = 24
};

Split best_looking_split(Host *host, const MaskRule *rules, int count);
/* Fills `splits` with up to MOST_SPLITS, the best-looking first, and returns how many. */
int promising_splits(Host *host, const MaskRule *rules, int count, Split *splits);
/* For a split by count: bit k is set if k + 1 present elements leave other rules than k do. */
Mask split_boundaries(const MaskRule *rules, int count, Mask elements);

#endif
