/*
 * A tally of a graph's small connected sets by their *patterns*: labeled graphs, with no test for
 * isomorphism. Each pattern may then be given a *share*, which a second census sums for each vertex.
 */
#ifndef WCENUM_CENSUS_H
#define WCENUM_CENSUS_H

#include "core/graph/graph.h"

enum {
    LARGEST_PATTERN = 8, /* so a vertex's neighbors in a set are a byte, and a share fits 64 bits */
    MOST_INCLUDED = 3,
    SUBSETS_OF_INCLUDED = 1 << MOST_INCLUDED,
    LARGEST_DIRECTED_PATTERN = 4,
};

/* From an earlier vertex of a set to a later one, and back. Without directions there is only the first. */
enum {
    LINK_TO = 1,
    LINK_FROM = 2
};

typedef struct Series {
    __int128 at[LARGEST_PATTERN + 1];
} __attribute__((packed, aligned(8))) Series; /* the host aligns to no more */

/*
 * A node in a trie of connected graphs: its parent with one more vertex, and that one's neighbors. Number 0
 * has no vertex.
 */
typedef struct Pattern {
    int parent, size, neighbors;
    int first_child; /* in Census.children, one for each set of neighbors; 0 where there is none yet */
    uint64_t tallies[SUBSETS_OF_INCLUDED]; /* by which of the included vertices a set holds */
    int64_t share[LARGEST_PATTERN + 1];
} Pattern;

typedef struct Census {
    Host *host;
    const Graph *graph; /* simple */
    int max_size;
    int link_bits;        /* for each earlier vertex in `neighbors` */
    const uint8_t *links; /* by arc, of a digraph: its LINK_ bits */
    VECTOR(Pattern) patterns;
    Ints children;
    uint8_t *touches; /* by vertex: its neighbors in the present set, by their places in it */
    bool *was_root;
    int *waiting;
    uint8_t *included_bit; /* by vertex */
    int all_included;
    Series *by_vertex; /* in a second census, once the shares are known: those of the sets that hold each */
} Census;

/* The graph is opened. `fixings` are by vertex, as from family_fixings(). */
Census census_new(Host *host, const Graph *graph, bool is_directed, int max_size, const char *fixings);
void take_census(Census *census, const char *fixings);

#endif
