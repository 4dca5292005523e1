/*
 * Relaxations for branch and bound: each bounds the best score at a node of the search, by that of a larger
 * family that is easier to solve. It may also offer sets, fix elements and say where to branch.
 */
#ifndef WCENUM_RELAXATION_H
#define WCENUM_RELAXATION_H

#include "core/optimize/program.h"
#include "core/optimize/scores.h"
#include "core/search/search.h"

typedef struct Probe Probe;

struct Probe {
    Search *search; /* propagated */
    const Score *scores;
    Score floor; /* only sets that score more matter; an offer may raise it */
    /* The family has nothing but this kind and fixed elements, and one best set is enough. */
    bool may_dominate;
    bool wants_one; /* just the second of those */
    bool is_root;   /* so it is worth a greater effort */
    bool is_global; /* the root, now or again: what is decided here is never undone */
    /* Takes any set of distinct elements, and keeps it if it is a member. */
    void (*offer)(Probe *probe, Span set);
    /* Raises the floor to what others have found meanwhile. */
    void (*refresh)(Probe *probe);
    /* Takes a bound early, in case time runs out. */
    void (*limit)(Probe *probe, Score bound);
    /* Where to branch. Left at -1, that is at the first open element of the heaviest offer. */
    int element;
    bool present_first;
};

typedef struct Relaxation Relaxation;

struct Relaxation {
    /*
     * No member that agrees with the search scores more than both the result and the floor. It may decide
     * open elements that all such members above the floor agree on.
     */
    Score (*bound)(Relaxation *self, Probe *probe);
};

typedef VECTOR(Relaxation *) Relaxations;

static inline Score probe_present_score(const Probe *probe)
{
    host_tick(probe->search->host, probe->search->present_count);
    return score_of(probe->scores, (Span){probe->search->present, probe->search->present_count});
}

/* The bound that asks nothing: the present elements, and each open one that gains. */
static inline Score probe_plain_bound(const Probe *probe)
{
    Score bound = probe_present_score(probe);

    for (int i = 0; i < probe->search->open_count; i++)
        bound += MAX(probe->scores[probe->search->order[i]], 0);
    host_tick(probe->search->host, probe->search->open_count);
    return bound;
}

/* Of the rules, sizes and sums, as linear inequalities: linear.c. */
Program family_program(Host *host, const Family *family);
Relaxation *linear_relaxation(Host *host, const Family *family);
/* For a family of rules alone, where each has one element in its premise: implications.c. */
bool has_only_implications(const Family *family);
Relaxation *implication_relaxation(Host *host);
/*
 * The Lagrangian relaxation, around `inner`, of the bounds on size and weight:
 * priced.c.
 */
Relaxation *priced_relaxation(Host *host, const Family *family, Relaxation *inner);

/*
 * An exact hitting-set solver, for a kind whose rules each forbid a set; or, if it is closed under supersets,
 * each ask for one element of a set: clauses.c.
 */
Relaxation *clause_relaxation(Host *host, const Term *term);
/* Its bound, for such rules from elsewhere. */
Score clause_bound(Probe *probe, const Rules *rules, bool keeps_absent);

#endif
