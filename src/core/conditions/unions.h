/* Unions and differences: a disjunction of families, or its negation. */
#ifndef WCENUM_UNIONS_H
#define WCENUM_UNIONS_H

#include "core/conditions/registry.h"

/* The sets that are in some operand, or else those that are in none. Each has the family's elements. */
typedef struct Union {
    bool is_negated;
    Families operands;
} Union;

typedef VECTOR(Union) Unions;

static inline Unions family_unions(const Family *family)
{
    return (Unions){family->restrictions[PLACE_OF_UNIONS].at, family->restrictions[PLACE_OF_UNIONS].count};
}

/* The first that is not negated, or NULL. */
const Union *family_plain_union(const Family *family);
/* As family_copy(), without one of the unions. */
Family *family_without_union(Host *host, const Family *family, const Union *dropped);
/* A union of the family for more operands. All that is to be left out goes into one. */
Union *union_to_fill(Host *host, Family *family, bool is_negated);
void union_add_operand(Host *host, const Family *family, Union *to, const Family *operand);
/* For the engines: the same union of that family, whose operands lack the terms that are asked around them.
 */
Union union_without_repeats(Host *host, const Family *family, const Union *asked);

/* The operators: unions_algebra.c. */

Family *family_union(Host *host, const Family *a, const Family *b);
Family *family_except(Host *host, const Family *a, const Family *b);

struct Propagator *union_propagator_new(Host *host, const Family *family, const void *own);
struct Tracker *union_tracker_new(Host *host, const Family *family, const void *own,
                                  const struct TrackerList *beside);

#endif
