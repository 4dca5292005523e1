/*
 * Rules on a few hundred elements in conjunctive normal form (CNF), with each clause as bitsets. Clauses are
 * hash-consed: each shortened clause is made once, and has a number.
 */
#ifndef WCENUM_CLAUSE_SET_H
#define WCENUM_CLAUSE_SET_H

#include "core/base/bits.h"
#include "core/base/intern.h"
#include "core/family/rules.h"

enum {
    CLAUSE_WORDS = 8,
    MOST_IN_CLAUSES = 64 * CLAUSE_WORDS,
};

typedef struct Clause {
    int size;
    int first_shorter; /* in ClauseSet.shorter: for each of its elements, the clause without that, or -1 */
    bool is_given;
    uint64_t stamp; /* for the user */
} Clause;

/* A pair of masks is the elements that are absent, and then those that are present. */
typedef struct ClauseSet {
    Host *host;
    int words;
    Interner numbers;
    VECTOR(Clause) clauses;
    Words masks; /* a pair for each clause: any one of those choices meets it */
    Ints shorter;
    /* The binary implication graph. Given clauses of two elements are here, and not in `given`. */
    Mask *implied;   /* a pair for each element and choice: what follows from that */
    Mask *neighbors; /* by element */
    Ints given;      /* the others */
} ClauseSet;

/* `number` renames the elements to those below `count`. False if some rule would take too many clauses. */
bool clause_set_of_rules(Host *host, ClauseSet *set, const Rules *rules, const int *number, int count);
int clause_set_shorten(ClauseSet *set, int clause, int element, int place);

static inline const Mask *clause_masks(const ClauseSet *set, int clause, int words)
{
    return set->masks.at + 2 * (size_t)clause * (size_t)words;
}

/* `place` is that of the element among the clause's. */
static inline int clause_without(ClauseSet *set, int clause, int element, int place)
{
    assert(place >= 0 && place < set->clauses.at[clause].size);

    int known = set->shorter.at[set->clauses.at[clause].first_shorter + place];

    return known >= 0 ? known : clause_set_shorten(set, clause, element, place);
}

#endif
