/*
 * Every condition. A new one is a file in this folder and a line at the end of the list, since the order is
 * part of the text and stored forms. The rules come before the list, and the sizes after it.
 */
#ifndef WCENUM_CONDITIONS_REGISTRY_H
#define WCENUM_CONDITIONS_REGISTRY_H

#include "core/family/traits.h"

#define CONDITIONS(X)               \
    X(parts, PART_BOUNDS)           \
    X(sums, SUMS)                   \
    X(unions, UNIONS)               \
    X(gates, GATES)                 \
    X(projection, PROJECTION)       \
    X(extremes, EXTREMES)           \
    X(intersections, INTERSECTIONS) \
    X(compiled, COMPILED)

#define DECLARE_CONDITION(name, NAME) extern const Condition name##_condition;
CONDITIONS(DECLARE_CONDITION)
extern const Condition rules_condition, sizes_condition;

/* The places in all_conditions, as PLACE_OF_SUMS; and the bits in a family's traits, as HAS_SUMS. */
#define PLACE_OF_CONDITION(name, NAME) PLACE_OF_##NAME,
#define BIT_OF_CONDITION(name, NAME) HAS_##NAME = HAS_CONDITION_AT(PLACE_OF_##NAME),

enum {
    PLACE_OF_RULES,
    CONDITIONS(PLACE_OF_CONDITION) PLACE_OF_SIZES
};

enum {
    CONDITIONS(BIT_OF_CONDITION)
};

#endif
