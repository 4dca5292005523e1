/*
 * A leaf is a state of the search whose rows need no more branching: they are a product of blocks, and of
 * plans from the kernel.
 */
#ifndef WCENUM_LEAF_H
#define WCENUM_LEAF_H

#include "core/search/components.h"
#include "core/search/odometer.h"
#include "core/search/rows.h"
#include "core/search/search.h"

typedef struct Leaf {
    Host *host;
    Search *search;
    RowDraft *draft; /* has the blocks that branching made, and gets the rest */
    Rules rules;     /* what is left to ask */
    RowEffort effort;
    int most_to_plan; /* falls when a plan runs out of time, and creeps back when plans come easily */
    int64_t improve_fund;
    Components components;
    int *scratch; /* by element; zero between uses */
    Kernel kernel;
    Odometer odometer;
    Ints fitting;
    Ids listed;
} Leaf;

typedef enum Verdict {
    VERDICT_LEAF,
    VERDICT_EMPTY,
    VERDICT_BRANCH,
} Verdict;

Leaf *leaf_new(Search *search, RowDraft *draft, RowEffort effort);
/* From `leaf->rules`, if each of their components is one block or can be planned. */
Verdict leaf_of_rules(Leaf *leaf);
/* For a state that max_size allows just one more element: the elements that fit are one block. */
Verdict leaf_of_last_level(Leaf *leaf);
/* Makes the draft the leaf's next row. False at the end. */
bool leaf_next_row(Leaf *leaf);
/* After VERDICT_BRANCH: keeps, of the rules, only the components to branch in: mostly the largest one. */
void leaf_keep_large_components(Leaf *leaf);

#endif
