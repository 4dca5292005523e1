/*
 * Reachability in a digraph whose vertices or edges are the elements of a search: breadth-first search
 * through the present elements, or through all that are not absent.
 */
#ifndef WCENUM_FLOOD_H
#define WCENUM_FLOOD_H

#include "core/base/marks.h"
#include "core/search/search.h"

typedef enum Through {
    THROUGH_PRESENT,
    THROUGH_OPEN_TOO,
    THROUGH_ALL,
} Through;

typedef struct Flood {
    const Graph *graph;
    bool on_edges;
    Way way;
    const int *component; /* if set, no hop leads from one of these to another */
    Marks is_reached;
    int *reached, count;      /* in the order in which they were */
    int *came_from, *came_by; /* by vertex: a vertex and an element; -1 for a source */
} Flood;

Flood flood_new(Host *host, const Term *term, Way way);

static inline int flood_element(const Flood *flood, Hop hop)
{
    return flood->on_edges ? hop.edge : hop.end;
}

static inline bool is_flooded(const Flood *flood, int vertex)
{
    return is_marked(&flood->is_reached, vertex);
}

static inline bool can_pass(const Search *search, int element, Through through)
{
    return through == THROUGH_ALL || is_present(search, element) ||
           (through == THROUGH_OPEN_TOO && is_open(search, element));
}

/* Goes on from the vertices that were reached at place `first` or later. */
void flood_on(Flood *flood, const Search *search, Through through, int first);
/* Adds to what is reached. A source itself may be absent. */
void flood_also_from(Flood *flood, const Search *search, Span sources, Through through);
/* Starts afresh. */
void flood_from(Flood *flood, const Search *search, Span sources, Through through);
/*
 * By vertex, its strong component among the elements that can be passed, or -1 if it is on no cycle of those.
 * The vertices in `without`, which may be NULL, are left out. Returns NULL if there is no cycle.
 */
int *cyclic_components(const Flood *flood, const Search *search, Through through, const Marks *without);

static inline bool has_cycle(const Flood *flood, const Search *search, Through through, const Marks *without)
{
    int *cyclic = cyclic_components(flood, search, through, without);
    bool has_any = cyclic != NULL;

    host_release(search->host, cyclic);
    return has_any;
}

#endif
