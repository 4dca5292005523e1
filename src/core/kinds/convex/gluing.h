/*
 * How convex sets fit together in a decomposition by clique separators, whose pieces are called atoms.
 *
 * Where a set holds only some of a separator, each other vertex of it is a *port*. The set *reaches* a port
 * from one side if a path of the kind's sort (shortest, or chordless) could come from a member on that side
 * and go through the port. If a port is reached from both sides, such a path between two members leaves the
 * set. So the set is convex if it is so on each side, and no port is reached from both.
 */
#ifndef WCENUM_GLUING_H
#define WCENUM_GLUING_H

#include "core/graph/graph.h"

/* A vertex of a separator, and the vertices of that separator that the set holds. */
typedef struct Port {
    int vertex;
    Span held;
} Port;

/* A piece of the graph, and a convex set of it. */
typedef struct Atom {
    Host *host;
    const Graph *graph;
    Span members;
    const bool *is_member;
    /* For the kind's own use: zeroed for each piece, and for each set. */
    void *of_piece;
    bool is_studied;
} Atom;

typedef struct Gluing {
    /* Whether the set's own vertices reach the port. */
    bool (*reaches)(Atom *piece, Port port);
    /* Whether what reaches one port from outside the piece goes on to reach the other. */
    bool (*passes)(Atom *piece, Port a, Port b);
} Gluing;

extern const Gluing geodesic_gluing, monophonic_gluing;

#endif
