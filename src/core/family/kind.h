/* A kind of family, such as `forest`. Each has a file in kinds/ and a line in kinds/registry.c. */
#ifndef WCENUM_KIND_H
#define WCENUM_KIND_H

#include "core/family/rules.h"
#include "core/graph/graph.h"

typedef enum Elements {
    ELEMENTS_PLAIN, /* of rules alone */
    ELEMENTS_VERTICES,
    ELEMENTS_EDGES,
} Elements;

/* Each implies those before it. */
typedef enum Closure {
    CLOSED_UNDER_NOTHING,
    CLOSED_UNDER_INTERSECTION,
    CLOSED_UNDER_SUBSETS,
} Closure;

/* The engines that a kind plugs into define these: search/search.h and tables/tracker.h. */
struct Propagator;
struct Tracker;

typedef struct Kind {
    const char *name; /* part of the stored format */
    const char *alias, *description;
    Elements elements;
    Closure closure;
    bool on_complement; /* the functions below are given the complement of the user's graph */
    /* What the methods that suit just some kinds need to know. */
    bool is_connectivity; /* the members are exactly the connected sets */
    bool is_local;        /* a set belongs exactly when each of its components, as a graph, would */
    bool packs_connected; /* the members are exactly the partitions into connected parts */
    bool packs_cliques;   /* they are exactly those into cliques */

    /*
     * Spells the kind out as rules. May decline, if the kind has a propagator, where they would be too many.
     */
    bool (*write_rules)(Host *host, const Graph *graph, Rules *rules);
    /* Enforces the kind on the graph itself. */
    struct Propagator *(*new_propagator)(Host *host, const Graph *graph);
    /* The kind's state in counting tables. Without one, tables check its rules. */
    struct Tracker *(*new_tracker)(Host *host, const Graph *graph);
} Kind;

/* Ends with NULL. */
extern const Kind *const all_kinds[];

/* In any letter case, with space, "-" or "_". NULL if there is none. */
const Kind *kind_find(const char *name);
/* Fails, with a hint that never leads to another question than the one meant. */
const Kind *kind_require(Host *host, const char *name);

#endif
