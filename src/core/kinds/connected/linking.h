/*
 * What the kinds share whose edges must have no cycle, or must join some vertices, or both: forests, spanning
 * and Steiner trees, and the working states of network reliability.
 */
#ifndef WCENUM_LINKING_H
#define WCENUM_LINKING_H

#include "core/estimate/penalty.h"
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
    /* The edges and terminals make one component. With JOINS_ALL, a graph without vertices has no member. */
    bool is_one_piece;
    bool is_packing; /* only for a penalty: each edge between two vertices of one piece is present */
} Linking;

Propagator *linking_propagator_new(Host *host, const Term *term, Linking linking);
/* These also serve a kind of vertices, for the subgraph that they induce. */
Tracker *linking_tracker_new(Host *host, const Term *term, Linking linking);
Penalty *linking_penalty_new(Host *host, const Term *term, Linking linking);

/* The functions of a kind, given how it links as an expression in `term`. */
#define LINKING_FUNCTIONS(...)                                             \
    static Propagator *new_propagator(Host *host, const Term *term)        \
    {                                                                      \
        return linking_propagator_new(host, term, (Linking){__VA_ARGS__}); \
    }                                                                      \
    static Penalty *new_penalty(Host *host, const Term *term)              \
    {                                                                      \
        return linking_penalty_new(host, term, (Linking){__VA_ARGS__});    \
    }                                                                      \
    static Tracker *new_tracker(Host *host, const Term *term)              \
    {                                                                      \
        return linking_tracker_new(host, term, (Linking){__VA_ARGS__});    \
    }

#endif
