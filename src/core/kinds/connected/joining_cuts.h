/* The inequalities, for branch and cut, of sets that must join vertices. Each gives NULL if it has none. */
#ifndef WCENUM_CONNECTED_JOINING_CUTS_H
#define WCENUM_CONNECTED_JOINING_CUTS_H

#include "core/optimize/cutting.h"

/* Of edges that are one tree; or that join the terminals and may hold anything besides: arc_cuts.c. */
Cuts *tree_cuts(Host *host, const Term *term);
Cuts *linking_edge_cuts(Host *host, const Term *term);
/* Of vertices that are connected, or that join the terminals: separator_cuts.c. */
Cuts *separator_cuts(Host *host, const Term *term);

#endif
