/* The propagator for packings of cliques, for graphs on which their rules would be too many. */
#ifndef WCENUM_CLIQUE_GROUPS_H
#define WCENUM_CLIQUE_GROUPS_H

#include "core/search/search.h"

Propagator *clique_groups_new(Host *host, const Term *term);

#endif
