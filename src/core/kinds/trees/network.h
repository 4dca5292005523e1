/* A family of spanning trees or forests, with its fixed edges, as the spanning trees of one smaller graph. */
#ifndef WCENUM_NETWORK_H
#define WCENUM_NETWORK_H

#include "core/family/family.h"
#include "core/kinds/trees/laplacian.h"

typedef struct Network {
    const Graph *graph; /* NULL if there is no member */
    int *element_of;    /* by its edge; -1 for an arc that only marks a root */
    Ints included;
    int root;          /* of a digraph: one that reaches all; otherwise -1 */
    bool has_any_root; /* and others count too */
    Laplacian *laplacian;
} Network;

/* `odds` are by element, or NULL. An arc without any is left out. */
Network *network_of(Host *host, const Family *family, const Real *odds);

#endif
