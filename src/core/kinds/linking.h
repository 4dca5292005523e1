/* What the kinds share whose edges must have no cycle, or must join some vertices, or both. */
#ifndef WCENUM_LINKING_H
#define WCENUM_LINKING_H

#include "core/search/search.h"
#include "core/tables/tracker.h"

typedef enum Joins {
    JOINS_NOTHING,
    JOINS_TERMINALS,
    JOINS_ALL,
    JOINS_ALL_TO_TERMINALS, /* which count as one vertex */
} Joins;

typedef struct Linking {
    Joins joins;
    bool is_acyclic;
    bool is_one_piece; /* each edge is joined to the others and to the terminals, and there is a vertex if all
                          are joined */
} Linking;

Propagator *linking_propagator_new(Host *host, const Term *term, Linking linking);
/* It also serves a kind of vertices, for the subgraph that they induce. */
Tracker *linking_tracker_new(Host *host, const Term *term, Linking linking);

/* The two functions of a kind, given how it links as an expression in `term`. */
#define LINKING_FUNCTIONS(...)                                             \
    static Propagator *new_propagator(Host *host, const Term *term)        \
    {                                                                      \
        return linking_propagator_new(host, term, (Linking){__VA_ARGS__}); \
    }                                                                      \
    static Tracker *new_tracker(Host *host, const Term *term)              \
    {                                                                      \
        return linking_tracker_new(host, term, (Linking){__VA_ARGS__});    \
    }

#endif
