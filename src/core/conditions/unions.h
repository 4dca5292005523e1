/* Unions and differences: a disjunction of families, or its negation. */
#ifndef WCENUM_UNIONS_H
#define WCENUM_UNIONS_H

#include "core/conditions/registry.h"

/*
 * The sets that are in some operand; if negated, those that are in none. Operands have the family's elements.
 */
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
/*
 * A union to add operands to: a new one, except that all negated operands go into the family's first negated
 * union.
 */
Union *union_to_fill(Host *host, Family *family, bool is_negated);
void union_add_operand(Host *host, const Family *family, Union *to, const Family *operand);
/*
 * For the engines: a copy of one of the family's unions, whose operands lack the terms that an enclosing
 * family has already.
 */
Union union_without_repeats(Host *host, const Family *family, const Union *asked);

/* The operators: unions_algebra.c. */

Family *family_union(Host *host, const Family *a, const Family *b);
Family *family_not(Host *host, const Family *family);
Family *family_except(Host *host, const Family *a, const Family *b);

/* Of one family or more. The list is overwritten. */
Family *families_intersect(Host *host, Families families);
Family *families_union(Host *host, Families families);

struct Propagator *union_propagator_new(Host *host, const Family *family, const void *own);
struct Tracker *union_tracker_new(Host *host, const Family *family, const void *own,
                                  const struct TrackerList *beside);

#endif
