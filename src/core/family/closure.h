/*
 * Closure properties that follow from a family's description: under subsets (hereditary), under intersection
 * (a closure system) and under supersets. The tests are sufficient, not necessary.
 */
#ifndef WCENUM_CLOSURE_H
#define WCENUM_CLOSURE_H

#include "core/family/family.h"

Closure closure_of_rules(Host *host, const Rules *rules);
/* NULL if the opened family is known to be closed so; otherwise a clause that blames one constraint. */
const char *obstacle_to_closure(Host *host, const Family *family, Closure closure);
/* Fails unless it is closed under intersection. `function` is the one that needs it to be. */
void family_require_lattice(Host *host, const Family *family, const char *function);
/* The family without its min_size, and without the rules that just make elements present. */
Family *family_without_demands(Host *host, const Family *family);

/* The family without its max_size, and without the rules that just make elements absent. */
Family *family_without_limits(Host *host, const Family *family);
/* NULL if it is known to be monotone but for those, so that single steps find its maximal or minimal members.
 */
const char *obstacle_to_extremes(Host *host, const Family *family, bool is_maximal);
/* A smaller family with the same minimal members, if its kind knows one; or else the family itself. */
const Family *family_around_minimal(Host *host, const Family *family);

#endif
