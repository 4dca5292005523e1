/* A kind of family, such as `forest`. Each has a file in kinds/ and a line in kinds/registry.h. */
#ifndef WCENUM_KIND_H
#define WCENUM_KIND_H

#include "core/family/rules.h"
#include "core/graph/direction.h"

typedef enum Elements {
    ELEMENTS_PLAIN, /* of rules alone */
    ELEMENTS_VERTICES,
    ELEMENTS_EDGES,
} Elements;

/* From nothing on, each implies those before it. */
typedef enum Closure {
    CLOSED_UNDER_SUPERSETS = -1,
    CLOSED_UNDER_NOTHING,
    CLOSED_UNDER_INTERSECTION,
    CLOSED_UNDER_SUBSETS,
} Closure;

/*
 * What several kinds ask of the subgraph that a set makes; of a packing, of each part. A kind is exactly the
 * sum of its demands, so families that are intersected add theirs up. A method for one kind names that kind.
 */
typedef enum Demand {
    ASKS_CONNECTED = 1 << 0,
    ASKS_COMPLETE = 1 << 1,
    ASKS_PARTITION = 1 << 2, /* the edges are all those inside the parts of a partition */
    ASKS_NO_DETOUR = 1 << 3, /* within each component of the graph, the set is connected */
    ASKS_MORE = 1 << 15,     /* something that only the kind's own code can judge */
} Demand;

/* How little of the graph is enough to judge a set. */
typedef enum Locality {
    BY_SUBGRAPH = 1 << 0,  /* the subgraph that it induces; of edges, that they make with the terminals */
    BY_COMPONENT = 1 << 1, /* each component of that on its own */
    BY_BLOCK = 1 << 2,     /* if it is connected, its share of each block of the graph */
} Locality;

/* The engines that a kind plugs into define these. */
struct Cuts;
struct OwnListing;
struct Penalty;
struct Propagator;
struct Relaxation;
struct Tracker;

struct Family;

/* A kind on a graph. */
typedef struct Term {
    const struct Kind *kind;
    const Graph *given; /* the user's graph; a directed kind follows its arcs */
    const Graph *graph; /* the one that the kind works on, once opened */
    Span terminals;     /* vertices, ascending; in a digraph, those after the first */
} Term;

typedef struct Kind {
    const char *name; /* part of the stored format */
    const char *alias, *description;
    Elements elements;
    bool is_directed; /* it may have the name of an undirected kind, but shares none of its claims */
    Closure closure;  /* without terminals */
    bool is_closed_under_supersets;
    int fewest_terminals; /* with fewer it asks nothing */
    int most_terminals;
    bool tells_root_twice; /* two equal terminals mean something else than one */
    bool has_no_dead_ends; /* alone, each state that survives its propagator leads to a member */
    bool is_sparse;        /* no member has more edges than the graph has vertices */
    bool is_polynomial;    /* its relaxation is exact, and takes polynomial time */
    bool leads_with_cuts;  /* its relaxation is of no use with gains or a least size */
    bool on_complement;    /* the functions below are given the complement of the user's graph */
    unsigned demands;      /* of Demand */
    unsigned locality;     /* of Locality */

    /*
     * Spells the kind out as rules. May decline, if the kind has a propagator, where they would be too many.
     */
    bool (*write_rules)(Host *host, const Term *term, Rules *rules);
    /* Enforces the kind on the graph itself. */
    struct Propagator *(*new_propagator)(Host *host, const Term *term);
    /* The kind's state in counting tables. Without one, tables check its rules. */
    struct Tracker *(*new_tracker)(Host *host, const Term *term);
    /* Bounds the weight of its members, for branch and bound. */
    struct Relaxation *(*new_relaxation)(Host *host, const Term *term);
    /* Its inequalities, for branch and cut. It may decline with NULL. */
    struct Cuts *(*new_cuts)(Host *host, const Term *term);
    /* For annealing: how far a set is from being a member. Without one, its rules or its propagator tell. */
    struct Penalty *(*new_penalty)(Host *host, const Term *term);
    /* A way to list some of its families that is quicker than the search. */
    const struct OwnListing *own_listing;
    /* For a kind closed under supersets: a smaller family, opened, that still has all its minimal members. */
    struct Family *(*around_minimal)(Host *host, const Term *term);
} Kind;

/* By vertex. */
bool *term_terminal_flags(Host *host, const Term *term);

/* Those of undirected graphs, and those of digraphs. Each ends with NULL. */
extern const Kind *const all_kinds[], *const directed_kinds[];

/*
 * All the sets of a graph's vertices or edges. They say what the elements of a union are, or stand for a kind
 * that lacks its terminals.
 */
extern const Kind vertex_sets_kind, edge_sets_kind;

static inline bool kind_asks_nothing(const Kind *kind)
{
    return kind == &vertex_sets_kind || kind == &edge_sets_kind;
}

/* In any letter case, with space, "-" or "_". NULL if there is none. Of two, the undirected one. */
const Kind *kind_find(const char *name);
/* The kind of the same name that suits the graph. Fails if there is none. */
const Kind *kind_on_graph(Host *host, const Kind *kind, const Graph *graph);
/* For the readers, which know the two kinds that ask nothing too. */
const Kind *kind_find_stored(const char *name);
/* Fails, with a hint that never leads to another question than the one meant. */
const Kind *kind_require(Host *host, const char *name);

#endif
