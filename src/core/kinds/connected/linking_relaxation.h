/*
 * Bounds for branch and bound on sets that must join vertices: Steiner trees, paths, and maximum-weight
 * connected subgraphs.
 */
#ifndef WCENUM_CONNECTED_LINKING_RELAXATION_H
#define WCENUM_CONNECTED_LINKING_RELAXATION_H

#include "core/optimize/relaxation.h"

/* The members are connected, and hold the terminals. */
Relaxation *connected_relaxation(Host *host, const Term *term);
/* And with two terminals, they have no other leaf. */
Relaxation *path_relaxation(Host *host, const Term *term);
/* The members join the terminals, or else all vertices, and may hold anything besides. */
Relaxation *linking_relaxation(Host *host, const Term *term);

#endif
