/*
 * One pass over a table: the introduce, join and forget nodes of a nice tree decomposition. Unlike there, a
 * forget can be fused with the operation before it, so that the larger table between them is never stored.
 */
#ifndef WCENUM_TABLE_STEP_H
#define WCENUM_TABLE_STEP_H

#include "core/base/groups.h"
#include "core/tables/state_table.h"
#include "core/tables/table_problem.h"

/* A table, with what is known of the subtrees that it stands for. */
typedef struct Factor {
    Table table;
    Mask scope;
    int parent; /* the vertex at whose bag it is wanted, or -1 */
    int forgotten_count;
    double magnitude;      /* of counts: an upper bound on the binary logarithm of their sum */
    Extent *tallies;       /* by tracker */
    struct Shares *shares; /* if `table` is only this member's share, in a crew */
    int64_t shared_states; /* then the states of all the shares */
} Factor;

static inline int64_t factor_states(const Factor *factor)
{
    return factor->shares ? factor->shared_states : factor->table.count;
}

enum {
    BATCH = 32 /* states wait this long between the prefetch of their bucket and their insertion */
};

/* A state on its way into the output, with where it came from. */
typedef struct NewState {
    uint64_t hash;
    const Limb *left, *right;
    Mask mates; /* of the forgotten vertex; without a choice, the present ones of the step's edges */
    uint64_t ways;
} NewState;

typedef struct Stepper {
    Host *host;
    int join_ticks; /* of all the trackers */
    const TableProblem *problem;
    /* The values are nodes of this circuit, or sums of products of these odds, or else counts. */
    CircuitDraft *circuit;
    const Real *odds;
    Sieve *sieve;       /* with odds: if set, each table goes through it */
    Real slot_odds[64]; /* by bit of a candidate's `mates`: the odds of its elements */
    int choice_words, state_words;
    /* The outer trackers that have each function; `judges` have is_viable(). */
    Trackers introducers, joiners, deciders, forgetters, judges;
    TableStep step;
    const Factor *left, *right;
    Table output, keys;
    TableIndex index, key_index;
    Groups by_key;
    bool may_repeat; /* two candidates may be the same state */
    NewState candidates[BATCH];
    Mask *states; /* of the candidates, and then one of zeros */
    int candidate_count;
    Interner edge_sets; /* the sets of present edges at the forgotten vertex, with a node for each */
    Ints edge_set_nodes;
    Mask around_forgotten;
    struct Sharing *sharing; /* NULL without a crew */
} Stepper;

Stepper *stepper_new(Host *host, const TableProblem *problem, CircuitDraft *circuit, const Real *odds);
/* Makes `factor` the unit table: an empty scope, and one state of value 1. Reuses its memory, if any. */
void stepper_reset_factor(Stepper *stepper, Factor *factor);
/*
 * Introduces a slot (if not -1) or joins `right` (if not NULL), then forgets a slot (if not -1). With a
 * circuit or several ways to forget, a step does not both join and forget. The caller keeps
 * `stepper->step.vertex_in` up to date.
 */
void stepper_apply(Stepper *stepper, Factor *factor, int introduced, Factor *right, int forgotten);

/* Where the scope has no choice: decides the edges from a slot to the rest of the scope, and forgets it. */
void stepper_decide_edges(Stepper *stepper, Factor *factor, int slot);

#endif
