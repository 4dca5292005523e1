/*
 * A SAT solver with conflict-driven clause learning (CDCL), as the engine of a counter: its caller makes the
 * first decisions, and no conflict ever takes those back.
 */
#ifndef WCENUM_SOLVER_H
#define WCENUM_SOLVER_H

#include "core/base/groups.h"
#include "core/base/heap.h"
#include "core/base/marks.h"
#include "core/base/stream.h"

/* A formula in conjunctive normal form. A literal is twice its variable, plus one if that is negated. */
typedef struct Cnf {
    int variable_count;
    SetList clauses; /* none has a variable twice */
} Cnf;

typedef struct Watch {
    int blocker; /* another literal of the clause; if that is true, the clause need not be read */
    int clause;  /* its place in the arena */
} Watch;

typedef VECTOR(Watch) Watches;

typedef struct Solver {
    Host *host;
    int variable_count;
    bool is_refuted; /* without any decision */

    signed char *values;   /* by literal: 1 if it is true, -1 if it is false, and else 0 */
    int *levels, *reasons; /* by variable */
    int *trail, trail_count, propagated;
    Ints level_starts; /* on the trail, of the levels from 1 on */

    Groups implied;   /* by literal, through the given clauses of two */
    Ints arena;       /* the other clauses: each its size, its glue (0 if it is given), and its literals */
    Watches *watches; /* by literal */
    int first_learned, learned_count, most_learned;
    Ints units; /* learned */

    /* The conflict: a clause of the arena, or these two literals. */
    int conflict, pair[2];
    int64_t conflict_count;
    Ints learned;
    Marks is_seen;
    double *activities, bump; /* by variable (VSIDS) */
    bool *phases;             /* by variable: its value in the last model that had it */
    Marks is_wanted;
    Heap heap;
} Solver;

/* With its unit clauses propagated. */
Solver *solver_new(Host *host, const Cnf *cnf);

static inline int literal_for(int variable, bool value)
{
    return 2 * variable + !value;
}

static inline bool is_assigned(const Solver *solver, int variable)
{
    return solver->values[literal_for(variable, true)] != 0;
}

static inline int solver_level(const Solver *solver)
{
    return solver->level_starts.count;
}

/* Sets an unassigned literal on a new level, and propagates. After a conflict it learns, and returns false.
 */
bool solver_decide(Solver *solver, int literal);
void solver_backtrack(Solver *solver, int level);
/* Back at level 0: sets the literals that were learned as units. False if the formula is refuted. */
bool solver_settle(Solver *solver);
/*
 * Whether these variables have values that break no clause among them. If so, those are in `phases`. It stays
 * on the level where it started, but may have found more that is forced there.
 */
bool solver_extend(Solver *solver, Span variables);

#endif
