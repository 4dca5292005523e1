/* One pass over a table: the inner loop of counting. */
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
    double magnitude;
    Extent *tallies;       /* by tracker */
    struct Shares *shares; /* if `table` is only this member's share, in a crew */
    int64_t shared_states;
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
    const TableProblem *problem;
    /* The values are nodes of this circuit, or sums of products of these odds, or else counts. */
    CircuitDraft *circuit;
    const Real *odds;
    Sieve *sieve;       /* with odds: if set, each table goes through it */
    Real slot_odds[64]; /* of what forgetting decides, by the slot that it is decided with */
    int choice_words, state_words;
    Trackers introducers, joiners, deciders, forgetters,
        judges; /* the outer trackers that have each function */
    TableStep step;
    const Factor *left, *right;
    Table output, keys;
    TableIndex index, key_index;
    Groups by_key;
    bool may_repeat; /* two candidates may be the same state */
    NewState candidates[BATCH];
    Mask *states;
    int candidate_count;
    Interner edge_sets; /* of the forgotten vertex, with a node for each */
    Ints edge_set_nodes;
    Mask around_forgotten;
    struct Sharing *sharing; /* NULL without a crew */
} Stepper;

Stepper *stepper_new(Host *host, const TableProblem *problem, CircuitDraft *circuit, const Real *odds);
/* Makes `factor` the one of no vertex. Its memory is reused if it has any. */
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
