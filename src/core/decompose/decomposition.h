/*
 * A tree decomposition, as the elimination tree of an order of the vertices. A vertex's *scope* is its
 * ancestors that have a neighbor in its subtree: the separator between that subtree and the rest. Its *bag*
 * is its scope and itself. Trees are judged by the estimated cost of their tables, and not by width alone.
 */
#ifndef WCENUM_DECOMPOSITION_H
#define WCENUM_DECOMPOSITION_H

#include "core/base/crew.h"
#include "core/base/random.h"
#include "core/family/traits.h"
#include "core/graph/graph.h"

enum {
    MAX_SCOPE = 61 /* a bag fits the 64 slots of a Mask, with two to spare */
};

/*
 * How a table grows with its scope, in bits of its number of states. A state is a *choice* on the scope, and
 * the *details* that trackers keep for it. The figures only guide the search for a tree.
 */
typedef struct Growth {
    bool is_packing;    /* a choice partitions the scope, where otherwise it picks a subset */
    bool has_no_choice; /* it does neither, and is all details */
    bool parts_are_cliques;
    int most_present;        /* of a subset; 0 for any number */
    int most_parts;          /* 0 for any number */
    double choice_relief;    /* what each edge in the scope takes from those choices */
    double detail;           /* what each slot adds for the trackers' own states */
    double detail_relief;    /* what each edge in the scope takes from that */
    double detail_floor;     /* what counters add, whatever the scope */
    bool details_the_absent; /* of a subset; otherwise it is the present slots that have details */
    /* What is fixed; NULL for nothing. Without a choice, a vertex is present if one of its edges is. */
    const char *fixed_vertices;
    const Graph *fixed_edges[2]; /* of a packing: the absent ones, and the present */
    double crowding; /* without a choice: the bits that a forgotten vertex adds for its many edges */
} Growth;

/* What the model expects of one bag. */
typedef struct BagCost {
    double ticks, states;
} BagCost;

/* How far the search for a better tree has come, so that it can go on later. */
typedef struct TreeSearch {
    double spent, last_gain; /* in ticks: in all, and when the best last got clearly better */
    double round_ticks;
    int variant, rounds;
    Random random;
    bool is_over;
} TreeSearch;

typedef struct Decomposition {
    const char *heuristic;
    int vertex_count, width;
    int *order; /* a postorder: each subtree is a range that ends with its root */
    int *place, *parent;
    int *scope_first, *scope_size, *scopes;
    int *slot;                 /* the vertices of a bag have different slots, from 0 to `width` */
    double ticks, most_states; /* estimates */
    BagCost *costs;            /* by vertex */
    TreeSearch search;
} Decomposition;

static inline Span decomposition_scope(const Decomposition *decomposition, int vertex)
{
    return (Span){decomposition->scopes + decomposition->scope_first[vertex],
                  decomposition->scope_size[vertex]};
}

/*
 * Tries heuristics for a time in proportion to the estimated cost of the best so far, and for no more than
 * about `ticks`. Returns NULL if every width that it found is past MAX_SCOPE.
 */
Decomposition *decompose(Host *host, const Graph *graph, Growth growth, double ticks);
/* Goes on for about `ticks` more. Returns a new tree, and leaves `start` as it is. */
Decomposition *decompose_further(Host *host, const Graph *graph, Growth growth, const Decomposition *start,
                                 double ticks);
/* One round of that by each member of a crew. They have the same `start`, and get the same tree. */
Decomposition *decompose_with_crew(Host *host, const Graph *graph, Growth growth, const Decomposition *start,
                                   Crew *crew);
/* The tree of an order, judged under `growth`. NULL if it is too wide. */
Decomposition *decompose_in_order(Host *host, const Graph *graph, Growth growth, const int *order);
/* The same, improved for about `ticks`: for an order that was found before some elements were fixed. */
Decomposition *decompose_near_order(Host *host, const Graph *graph, Growth growth, const int *order,
                                    double ticks);
void decomposition_release(Host *host, Decomposition *tree);

#endif
