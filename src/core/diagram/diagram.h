/*
 * Reduced ordered decision diagrams. One store holds two sorts: a BDD is a Boolean function, in which a
 * skipped variable is free (Bryant); a ZDD is a family of sets, in which it is absent (Minato). The lowest
 * bit of a reference says whether the empty set is a member. In a BDD that is a complement edge, so negation
 * is free.
 */
#ifndef WCENUM_DIAGRAM_H
#define WCENUM_DIAGRAM_H

#include "core/base/bits.h"
#include "core/base/vector.h"

/* Twice the number of a node, plus that bit. */
typedef int Ref;

enum {
    REF_FALSE = 0, /* no set */
    REF_TRUE = 1,  /* as a BDD, every set; as a ZDD, the empty set alone */
    LEVEL_OF_CONSTANTS = INT32_MAX,
};

typedef enum Sort {
    BDD,
    ZDD,
} Sort;

/* The lower a level, the nearer the root. Children are older than their parents. */
typedef struct DiagramNode {
    int level;
    Ref low, high; /* `low` is even */
} DiagramNode;

typedef struct KnownResult {
    Ref a, b, result;
    int operation; /* 0 for none */
} KnownResult;

typedef struct Diagrams {
    Host *host;
    VECTOR(DiagramNode) nodes;
    uint32_t *buckets;    /* a node in the bits of `mask`, and the rest of its hash above; 0 for none */
    KnownResult *results; /* a cache that forgets */
    uint32_t mask, result_mask;
    int64_t misses; /* of the cache, since it last grew */
    int depth;
} Diagrams;

Diagrams *diagrams_new(Host *host);
/* Ends the attempt as if it were out of memory. */
_Noreturn void diagrams_give_up(Host *host);
/* Drops the nodes that these do not reach, and updates them. */
void diagrams_collect(Diagrams *self, Ref *roots, int count);

static inline int level_of(const Diagrams *self, Ref ref)
{
    return self->nodes.at[ref / 2].level;
}

/* The cofactors by the variable of a level that is not below the node's own. */
static inline Ref low_of(const Diagrams *self, Ref ref, int level)
{
    return level_of(self, ref) == level ? self->nodes.at[ref / 2].low | (ref & 1) : ref;
}

static inline Ref high_of(const Diagrams *self, Sort sort, Ref ref, int level)
{
    if (level_of(self, ref) != level)
        return sort == BDD ? ref : REF_FALSE;
    return self->nodes.at[ref / 2].high ^ (sort == BDD ? ref & 1 : 0);
}

/* By reference: 0 where the roots reach it, and `unreached` elsewhere. */
int *diagram_reach(const Diagrams *self, Sort sort, const Ref *roots, int count, int unreached);

Ref diagram_node(Diagrams *self, Sort sort, int level, Ref low, Ref high);

/* The operations recurse. Past a depth that is safe on any stack, they give up. */

Ref bdd_and(Diagrams *self, Ref a, Ref b);
Ref bdd_xor(Diagrams *self, Ref a, Ref b);

static inline Ref bdd_or(Diagrams *self, Ref a, Ref b)
{
    return bdd_and(self, a ^ 1, b ^ 1) ^ 1;
}

Ref zdd_union(Diagrams *self, Ref a, Ref b);
Ref zdd_intersection(Diagrams *self, Ref a, Ref b);
/* The unions of a set of each. No variable is in both. */
Ref zdd_product(Diagrams *self, Ref a, Ref b);
/*
 * A ZDD of the sets that hold no other; or, of a ZDD, that lie in no other. It is quicker if `is_monotone`:
 * if every set between two members is one.
 */
Ref diagram_extremes(Diagrams *self, Sort sort, Ref root, bool is_maximal, bool is_monotone);

#endif
