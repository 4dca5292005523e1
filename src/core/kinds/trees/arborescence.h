/*
 * What the directed trees and forests share. An arborescence is a tree in which each vertex but the root has
 * one arc in, from its *parent*; a branching is a forest of those.
 */
#ifndef WCENUM_ARBORESCENCE_H
#define WCENUM_ARBORESCENCE_H

#include "core/kinds/registry.h"
#include "core/optimize/relaxation.h"
#include "core/tables/tracker.h"

Propagator *arborescence_propagator_new(Host *host, const Term *term);
/* Directs the trees that `undirected` tracks. */
Tracker *parent_tracker_new(Host *host, const Term *term, Tracker *undirected);
/* An exact solver for the heaviest spanning one. */
Relaxation *arborescence_relaxation(Host *host, const Term *term);

/* Those that the terminals name. */
static inline Span arborescence_roots(const Term *term)
{
    return term->kind == &directed_spanning_forest_kind
               ? term->terminals
               : (Span){term->terminals.at, MIN(term->terminals.count, 1)};
}

static inline bool *arborescence_root_flags(Host *host, const Term *term)
{
    Term of_roots = *term;

    of_roots.terminals = arborescence_roots(term);
    return term_terminal_flags(host, &of_roots);
}

#endif
