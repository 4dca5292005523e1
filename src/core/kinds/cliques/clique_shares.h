/* How many cliques each vertex is in, from the leaves of a succinct clique tree. */
#ifndef WCENUM_CLIQUE_SHARES_H
#define WCENUM_CLIQUE_SHARES_H

#include "core/base/natural.h"

/* All numbers have `width` limbs. */
typedef struct CliqueShares {
    Host *host;
    int width, side;
    int smallest, largest; /* the sizes that count */
    Limb *choices;         /* by n and k: the subsets of n things that have fewer than k; filled on demand */
    int filled;            /* the n so far */
    Limb *levels;          /* by depth: the cliques below it, and those with any one of its free vertices */
    Limb *vertices;
    Limb *scratch;
} CliqueShares;

/* No clique has `side` vertices. */
CliqueShares clique_shares_new(Host *host, int vertex_count, int side, int smallest, int largest);
/* Adds so many leaves to a level. */
void shares_add_leaves(CliqueShares *self, int depth, int held, int free, uint64_t count);
/* Gives a vertex the cliques of so many leaves in which it is held. */
void shares_add_held(CliqueShares *self, int vertex, int held, int free, uint64_t count);
/* Gives a vertex its share of all below a level. */
void shares_hand_out(CliqueShares *self, int depth, int vertex, bool is_free);
/* Adds a level to the one above, and empties it. */
void shares_close_level(CliqueShares *self, int depth);

static inline Limbs share_of_vertex(const CliqueShares *self, int vertex)
{
    return limbs_trimmed(self->vertices + (size_t)vertex * (size_t)self->width, self->width);
}

static inline Limbs shares_total(const CliqueShares *self)
{
    return limbs_trimmed(self->levels, self->width);
}

#endif
