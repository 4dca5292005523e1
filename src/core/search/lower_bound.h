/*
 * Proven lower bounds on a count, as binary logarithms: from one row, or from one member of a monotone family
 * with all its subsets or supersets.
 */
#ifndef WCENUM_LOWER_BOUND_H
#define WCENUM_LOWER_BOUND_H

#include "core/search/search.h"

/*
 * A family that, but for its sizes and fixed elements, is closed under subsets or under supersets. Its *base*
 * is the least set that the fixed elements allow, or the greatest if it is closed upward. All the sets
 * between the base and a member are members too: an interval of the subset lattice, or *cube*.
 */
typedef struct Monotone {
    const Family *family;
    const Family *sizeless; /* NULL if it is not known to be closed either way */
    bool is_upward;
    int base_size;
} Monotone;

Monotone monotone_of(Host *host, const Family *family);
/* Whether a search of `sizeless` is at a member, if its open elements are left as the base has them. */
bool monotone_accepts_base(const Monotone *monotone, Search *search);
/* The sets of the right sizes in the cube of a member of `sizeless`; minus infinity if there are none. */
double cube_bits(Host *host, const Monotone *monotone, int member_size);

/* In linear time, and so from a single greedy member. It stops at `enough`. */
double family_lower_bound(Host *host, const Monotone *monotone, double enough);

#endif
