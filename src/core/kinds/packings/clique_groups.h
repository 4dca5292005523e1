/*
 * Packings of cliques where their rules would be too many: the present edges merge the vertices into groups.
 */
#ifndef WCENUM_CLIQUE_GROUPS_H
#define WCENUM_CLIQUE_GROUPS_H

#include "core/search/search.h"

Propagator *clique_groups_new(Host *host, const Term *term);

#endif
