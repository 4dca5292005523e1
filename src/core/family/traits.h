/* What an opened family is made of, in the terms in which methods say what they can take. */
#ifndef WCENUM_TRAITS_H
#define WCENUM_TRAITS_H

#include "core/family/condition.h"

/*
 * What a family may have beyond its kinds, as bits. conditions/registry.h adds one for each other condition.
 */
enum {
    HAS_EXCLUDED = 1 << 0,
    HAS_INCLUDED = 1 << 1,
    HAS_FIXED = HAS_EXCLUDED | HAS_INCLUDED,
    HAS_RULES = 1 << 2, /* that do more than fix elements */
    HAS_MIN_SIZE = 1 << 3,
    HAS_MAX_SIZE = 1 << 4,
    HAS_SIZES = HAS_MIN_SIZE | HAS_MAX_SIZE,
};

#define HAS_CONDITION_AT(place) (1U << (5 + (place)))

typedef struct Traits {
    unsigned conditions;
    unsigned demands;  /* of all its kinds; ASKS_MORE unless they are on one graph */
    unsigned locality; /* that all its kinds have */
    bool has_one_graph;
    const Kind *kind; /* one of its kinds that says all that the others do; or NULL */
} Traits;

Traits family_traits(const Family *family);

static inline bool has_only(Traits traits, unsigned conditions)
{
    return (traits.conditions & ~conditions) == 0;
}

typedef enum Fixing {
    UNFIXED,
    FIXED_ABSENT,
    FIXED_PRESENT,
    FIXED_BOTH_WAYS, /* so there is no member */
} Fixing;

/* By element: what the rules that only fix elements say. */
char *family_fixings(Host *host, const Family *family);
/* A family's kinds, with no condition, on the subgraph that some of its elements make. */
Family *family_kinds_within(Host *host, const Family *family, Span elements);

#endif
