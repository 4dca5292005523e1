/* From clauses to a circuit, by exhaustive search. */
#ifndef WCENUM_COUNTER_H
#define WCENUM_COUNTER_H

#include "core/circuit/circuit.h"
#include "core/family/rules.h"

enum {
    DEFINED = -1, /* it has one value for each choice of the elements */
    HIDDEN = -2,  /* it only has to have some value */
};

/* `clauses` are rules that are clauses. `elements` has for each of their variables its element, or one of
 * those two. */
Circuit *compile_clauses(Host *host, const Rules *clauses, Span elements, int element_count);

#endif
