/* Conditioning: the sets of a circuit that have some elements and lack others. The circuit is only read. */
#ifndef WCENUM_FIXED_H
#define WCENUM_FIXED_H

#include "core/base/natural.h"
#include "core/circuit/circuit.h"

/* `fixings` are by element, as from family_fixings(). */
Circuit *circuit_fixed(Host *host, const Circuit *circuit, const char *fixings);

/* For many counts of that. It keeps every node's count, and multiplies anew only above the fixed elements. */
typedef struct Recounter Recounter;

Recounter *recounter_new(Host *host, const Circuit *circuit);
Natural recount(Host *host, Recounter *self, const char *fixings);

#endif
