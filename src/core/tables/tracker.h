/*
 * A tracker is one constraint's share of the states in the dynamic program over a tree decomposition: a tree
 * automaton, whose transitions are introduce, join and forget.
 *
 * A table has a scope of slots, each holding a vertex, and counts the ways to choose among the vertices that
 * were forgotten below it. A state starts with the choice on the scope, which the engine keeps: a subset, or
 * for packings a partition in labels. Each tracker adds the words that it needs to judge what comes later.
 *
 * Other sets of edges have no choice on the scope. An edge is decided just before the first of its ends is
 * forgotten, and nothing is introduced: so there a tracker's zeros must stand for slots without an edge.
 */
#ifndef WCENUM_TRACKER_H
#define WCENUM_TRACKER_H

#include "core/decompose/decomposition.h"
#include "core/family/sum.h"
#include "core/graph/direction.h"
#include "core/tables/labels.h"

/*
 * A vertex and its slot, or an edge and the slot of the end that is forgotten later. The slot of an edge that
 * is fixed as absent means nothing.
 */
typedef struct StepElement {
    int element, slot;
} StepElement;

/*
 * One pass over a table: it introduces a vertex or joins another table, or neither; then it may decide the
 * elements of a vertex, and forget that.
 */
typedef struct TableStep {
    int introduced, forgotten; /* slots, or -1 */
    Mask joined;               /* the other table's scope, which lies within this one */
    Mask scope;                /* after introducing and before forgetting */
    int vertices_to_come;      /* those that are neither in the scope nor forgotten below */
    const int *vertex_in;      /* by slot */
    const int *slot_of;
    int deciding; /* the slot whose elements are decided, or -1 */
    VECTOR(StepElement) decided;
    bool is_last; /* all is forgotten, and the states that are viable are members */
} TableStep;

typedef struct Tracker Tracker;
typedef struct Foresight Foresight;

/* What a tracker can tell a bound on costs: the least that a state must still spend. */
struct Foresight {
    double (*least_to_come)(Foresight *self, const Mask *choice);
};

/*
 * `own` is the tracker's words of a state, which start as zeros. `mates` is the slots that are with the
 * vertex in the subset or in its part, its own included; none if it is absent. False rejects the state.
 * Any of the functions may be NULL.
 */
struct Tracker {
    /* Sets `words`, and starts afresh. */
    void (*start)(Tracker *self, Host *host, const Decomposition *tree);
    /*
     * Once before each step. `tally` is the tracker's running total over the table's subtrees: it starts at
     * zero, the tracker adds to it, and a join adds those of both tables.
     */
    void (*prepare)(Tracker *self, Extent *tally);
    bool (*introduce)(const Tracker *self, Mask *own, Mask mates, const Mask *choice);
    bool (*join)(const Tracker *self, Mask *own, const Mask *other, const Mask *choice);
    bool (*decide)(const Tracker *self, Mask *own, StepElement decided, bool present);
    bool (*forget)(const Tracker *self, Mask *own, Mask mates, const Mask *choice);
    /*
     * After each step: can the state still lead to a member? It may be changed for one with the same future.
     */
    bool (*is_viable)(const Tracker *self, Mask *own, const Mask *choice);
    /*
     * In how many ways the vertex is forgotten, if not in one. A circuit then has its sets that often; odds
     * ignore it.
     */
    uint64_t (*ways)(const Tracker *self, Mask mates, const Mask *choice);

    /* A number by which a sieve stratifies the states, such as the total so far under a bound on it. */
    double (*progress)(const Tracker *self, const Mask *own, const Mask *choice);
    /* Without a choice on the scope: the slots that are on a present edge. It only guides a crew. */
    Mask (*slots_in_use)(const Tracker *self, const Mask *own);

    /* For a sum without negative weights. It may decline with NULL. */
    Foresight *(*new_foresight)(const Tracker *self, Host *host, const Sum *sum);

    /* A further tracker that the same kind needs, or NULL. */
    Tracker *also;
    /* Each of its edges lies in some bag. May be NULL. */
    const Graph *graph;
    Growth growth;
    /* For messages, where `growth` has a floor: its cause, and a sentence on what would lower it. */
    const char *burden, *relief;
    int words;
    int join_ticks;         /* for each pair of states, if that is more than a few */
    bool labels_components; /* its state is the labels of what is connected so far, within each part */

    bool is_inner; /* of an operand: the tracker of its union calls it */
    int offset;    /* of `own` from `choice`; set by the engine */
    /* Set by the engine before each step. */
    const TableStep *step;
    Mask around_introduced, around_forgotten; /* their neighbors in the scope */
};

typedef VECTOR(Tracker *) Trackers;

/* The neighbors, in the step's scope, of the vertex in a slot. */
static inline Mask step_neighbors(const TableStep *step, const Graph *graph, int slot)
{
    int vertex = step->vertex_in[slot];
    Mask neighbors = 0;

    if (graph_degree(graph, vertex) > 32) {
        for_each_bit (other, step->scope)
            neighbors |= graph_find_edge(graph, vertex, step->vertex_in[other]) >= 0 ? bit_at(other) : 0;
        return neighbors;
    }
    for_each_neighbor (neighbor, graph, vertex)
        neighbors |=
            step->vertex_in[step->slot_of[neighbor]] == neighbor ? bit_at(step->slot_of[neighbor]) : 0;
    return neighbors & step->scope;
}

/* The same for those that it leads to, or that lead to it. */
static inline Mask step_hop_ends(const TableStep *step, const Graph *graph, Way way, int slot)
{
    int vertex = step->vertex_in[slot];
    Mask ends = 0;

    for_each_bit (other, step->scope) {
        int end = step->vertex_in[other];

        ends |= graph_edges_from(graph, way == ALONG ? vertex : end, way == ALONG ? end : vertex).count
                    ? bit_at(other)
                    : 0;
    }
    return ends;
}

/* The slots of a decided edge's tail and head. */
static inline Edge step_oriented(const TableStep *step, const Graph *graph, StepElement edge)
{
    return graph_oriented(graph, edge.element).source == step->vertex_in[step->deciding]
               ? (Edge){step->deciding, edge.slot}
               : (Edge){edge.slot, step->deciding};
}

/* The edges between the vertices in two slots. */
static inline Span step_edges(const TableStep *step, const Graph *graph, int slot, int other)
{
    return graph_edges_between(graph, step->vertex_in[slot], step->vertex_in[other]);
}

/* The one edge, in a simple graph. */
static inline int step_edge(const TableStep *step, const Graph *graph, int slot, int other)
{
    return graph_find_edge(graph, step->vertex_in[slot], step->vertex_in[other]);
}

#endif
