/* The closure problem: the heaviest set of nodes that is closed under implications, by a minimum cut
 * (Picard). */
#ifndef WCENUM_MIN_CUT_H
#define WCENUM_MIN_CUT_H

#include "core/family/traits.h"
#include "core/optimize/scores.h"

typedef struct ClosureProblem {
    int node_count;
    Score *weights;            /* by node */
    char *fixings;             /* by node, of Fixing */
    VECTOR(Edge) implications; /* oriented: with its source, a set holds its target */
} ClosureProblem;

/* With no weight, fixing or implication yet. */
ClosureProblem closure_problem_new(Host *host, int node_count);
/* By node, whether the set holds it; NULL if the fixings allow none. The caller releases all that it
 * allocates. */
bool *heaviest_closure(Host *host, const ClosureProblem *problem);

#endif
