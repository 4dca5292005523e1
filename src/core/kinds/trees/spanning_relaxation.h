/* An exact solver for the heaviest spanning tree or forest. */
#ifndef WCENUM_TREES_SPANNING_RELAXATION_H
#define WCENUM_TREES_SPANNING_RELAXATION_H

#include "core/optimize/relaxation.h"

Relaxation *spanning_relaxation(Host *host, const Term *term);

#endif
