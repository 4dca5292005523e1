/*
 * What the kinds share that forbid directed cycles. Their members are the complements of the feedback vertex
 * sets, and of the feedback arc sets.
 */
#ifndef WCENUM_FEEDBACK_H
#define WCENUM_FEEDBACK_H

#include "core/optimize/relaxation.h"
#include "core/search/flood.h"

Propagator *no_cycle_propagator_new(Host *host, const Term *term);
Relaxation *feedback_relaxation(Host *host, const Term *term);
/* Also for the vertices of an undirected graph. */
struct Cuts *feedback_cuts(Host *host, const Term *term);

/*
 * Forbids the elements of each chordless cycle of a digraph, whose vertex i is elements.at[i] and has its
 * neighbors in next[way]. False if the search's deadline passes.
 */
bool forbid_chordless_cycles(Search *search, Rules *rules, Span elements, const Groups next[2]);

/* Where a way through an element starts and ends. */
static inline Edge element_ends(const Flood *flood, int element)
{
    return flood->on_edges ? graph_oriented(flood->graph, element) : (Edge){element, element};
}

/* `cyclic` is from cyclic_components(). */
static inline bool is_on_some_cycle(const Flood *flood, const int *cyclic, int element)
{
    Edge ends = element_ends(flood, element);

    return cyclic && cyclic[ends.source] >= 0 && cyclic[ends.source] == cyclic[ends.target];
}

/* Floods `ahead` from the element. Returns the vertex from which a cycle comes back to it, or -1. */
int find_way_back(Flood *ahead, const Search *search, int element, Through through);

#endif
