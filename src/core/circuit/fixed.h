/* Conditioning: the sets of a circuit that have some elements and lack others. The circuit is only read. */
#ifndef WCENUM_FIXED_H
#define WCENUM_FIXED_H

#include "core/base/natural.h"
#include "core/circuit/circuit.h"

/* `fixings` are by element, as from family_fixings(). */
Circuit *circuit_fixed(Host *host, const Circuit *circuit, const char *fixings);
/* The count of that, without making it. */
Natural circuit_count_fixed(Host *host, const Circuit *circuit, const char *fixings);

#endif
