/* A formula that the members must make true. */
#ifndef WCENUM_GATES_H
#define WCENUM_GATES_H

#include "core/conditions/registry.h"
#include "core/logic/readers.h"

/* Input e of the builder is element e. What of `top` can be written as rules becomes rules. */
void family_add_formula(Host *host, Family *family, FormulaBuilder *builder, Literal top);
Family *family_of_formula(Host *host, NamedFormula formula);

/* A restriction is a finished Formula, whose inputs stand for distinct elements. */
struct Propagator *gates_propagator_new(Host *host, const Family *family, const void *own);
struct Tracker *gates_tracker_new(Host *host, const Family *family, const void *own,
                                  const struct TrackerList *beside);

#endif
