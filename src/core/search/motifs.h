/* Network motifs: the connected sets of one size, by the isomorphism class of the subgraph that they induce.
 */
#ifndef WCENUM_MOTIFS_H
#define WCENUM_MOTIFS_H

#include "core/graph/graph.h"

typedef struct Motif {
    const Graph
        *shape; /* unopened, on the vertices from 1 on, and the same for the same class in any graph */
    uint64_t count;
} Motif;

typedef VECTOR(Motif) Motifs;

/* Those that occur, with the fewest edges first. The graph is opened. */
Motifs graph_motifs(Host *host, const Graph *graph, int size);

#endif
