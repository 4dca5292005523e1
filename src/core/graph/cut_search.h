/*
 * The minimal sets of edges that part a source from a sink, up to a size. Each is known by its *grown* side,
 * which is what the source still reaches. Other vertices can be *pinned*: they must stay out of that, and
 * reach the sink.
 */
#ifndef WCENUM_CUT_SEARCH_H
#define WCENUM_CUT_SEARCH_H

#include "core/base/random.h"
#include "core/graph/direction.h"

typedef struct CutSearch CutSearch;

/* `is_firm` is by edge, or NULL: no cut has such an edge. Then the graph is directed, and no two firm edges
 * meet head to tail. */
CutSearch *cut_search_new(Host *host, const Graph *graph, const bool *is_firm, int max_size);
/* Forgets all that was pinned. */
void cut_search_aim(CutSearch *self, int sink);
/* Until the next aim. */
void cut_search_pin(CutSearch *self, int vertex);
/* The cuts from these, which are not pinned. */
void cut_search_start(CutSearch *self, Span sources);
/* Goes on to the next cut. False at the end, and before the first start. */
bool cut_search_next(CutSearch *self);
bool is_grown(const CutSearch *self, int vertex);

/*
 * The vertices of one component after another, to take turns as sources. They come in a random order: then
 * some pinned vertex is soon near every other, and augmenting paths are short.
 */
typedef struct Sources {
    Host *host;
    const Graph *graph;
    int *distance, *component;
    int size, least; /* of the component: the number of its vertices, and the least one */
    int next;        /* the place of the next source; from 1 on */
    Random random;
} Sources;

Sources sources_new(Host *host, const Graph *graph);
bool sources_enter_next_component(Sources *self);

#endif
