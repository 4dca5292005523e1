/* How far a set is from meeting a constraint, kept up to date as single elements come and go. */
#ifndef WCENUM_PENALTY_H
#define WCENUM_PENALTY_H

#include "core/family/condition.h"

/* A set from which every other that meets a constraint is reached by single steps that all meet it. */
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
    /* Of a wall, a step that breaks it is taken back at once; so it need not do more than tell. */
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
