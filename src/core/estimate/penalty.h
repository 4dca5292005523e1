/*
 * Penalty functions, as in constraint-based local search: how far a set is from meeting a constraint, updated
 * incrementally as single elements are flipped.
 */
#ifndef WCENUM_PENALTY_H
#define WCENUM_PENALTY_H

#include "core/family/condition.h"

/*
 * A set that meets a constraint, and from which single flips reach every other such set without breaking it.
 */
typedef enum Anchor {
    ANCHOR_NONE,
    ANCHOR_FULL,
    ANCHOR_EMPTY,
} Anchor;

typedef struct Penalty Penalty;

/* It starts at the empty set. */
struct Penalty {
    /* `is_present` has the element's new state. */
    void (*flip)(Penalty *self, const bool *is_present, int element);
    int64_t value; /* 0 exactly if the constraint is met */
    Anchor anchor;
    /*
     * A wall is a hard constraint: a flip that breaks it is undone by the next call, so `value` need only be
     * nonzero then. A penalty that can do no more than that must be a wall.
     */
    bool is_wall, must_be_wall;
};

typedef struct Penalties {
    Penalty **at;
    int count, capacity;
} Penalties;

/* Whether each of its kinds is likely to have one, at next to no cost. */
bool kinds_may_have_penalties(const Family *family);
/* Adds one for each constraint. False if some constraint has none. */
bool penalties_of(Host *host, const Family *family, Penalties *penalties);

#endif
