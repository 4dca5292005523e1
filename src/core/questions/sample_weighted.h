/* Independent draws of the elements, given that they form a member. */
#ifndef WCENUM_SAMPLE_WEIGHTED_H
#define WCENUM_SAMPLE_WEIGHTED_H

#include "core/base/stream.h"
#include "core/family/family.h"

/* `chances` are by element. The stream ends at once if no member has any chance. */
Stream *family_sample_weighted(Host *host, const Family *family, const double *chances, int wanted,
                               uint64_t seed);

#endif
