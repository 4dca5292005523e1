/*
 * A family that holds its circuit beside its *description*, the family as it was before. Both say the same.
 * Whatever the circuit cannot do goes back to the description.
 */
#ifndef WCENUM_COMPILED_H
#define WCENUM_COMPILED_H

#include "core/circuit/fixed.h"
#include "core/conditions/nested.h"

enum {
    FORMAT_OF_CIRCUITS = 5
};

typedef struct Compiled {
    Nested description;
    const Circuit *circuit; /* over the description's elements */
    Recounter *recounter;   /* NULL until family_expect_what_ifs() */
} Compiled;

Family *family_with_circuit(Host *host, const Family *family, const Circuit *circuit);
/* The same sets without a circuit, which is the same family if it has none. */
Family *family_described(Host *host, Family *family);
/*
 * Its one circuit, if that has all its elements, and all else that it asks is a *narrowing*: fixed elements,
 * and bounds on sums. Otherwise NULL.
 */
const Compiled *family_as_compiled(const Family *family);
/* Makes later counts of it and its copies faster, if it is such a family and there is the memory. */
void family_expect_what_ifs(Host *host, Family *family);
/* Of such a family: all the bounds of its narrowing, with those that are written as rules. */
Sums narrowing_sums(Host *host, const Family *family);
/* Imposes on `to` the restrictions of `family` that are compiled, or all the others. */
void family_impose_compiled(Host *host, Family *to, const Family *family, bool compiled);
/* For bytes from outside: fails if a circuit in the family, at any depth, is not decomposable. */
void family_check_circuits(Host *host, const Family *family);

#endif
