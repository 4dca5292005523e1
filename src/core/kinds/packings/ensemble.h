/* District plans from a Markov chain. */
#ifndef WCENUM_ENSEMBLE_H
#define WCENUM_ENSEMBLE_H

#include "core/base/stream.h"
#include "core/family/family.h"

/*
 * Members without end, or none if the family has none. Their stationary distribution is as the product of the
 * parts' numbers of spanning trees. Fails unless the family is a connected_packing with a fixed number of
 * parts and no condition but on those.
 */
Stream *family_ensemble(Host *host, const Family *family, uint64_t seed);

#endif
