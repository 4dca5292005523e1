/*
 * The *parts* of a formula under a partial assignment: its connected components, each known by its variables
 * and by those of its clauses that have lost a literal. The others follow from the variables.
 */
#ifndef WCENUM_CLAUSE_PARTS_H
#define WCENUM_CLAUSE_PARTS_H

#include "core/base/intern.h"
#include "core/clauses/solver.h"

enum {
    UNSOLVED = -2
};

typedef struct Part {
    int first, variable_count,
        clause_count; /* in Parts.items: its variables and its long clauses, each ascending */
    int entry;        /* in the cache */
} Part;

/* A stack of parts, and a cache of the circuits of those that were solved. */
typedef struct Parts {
    Host *host;
    const Cnf *cnf;
    Solver *solver;
    VECTOR(Part) stack;
    Ints items;

    Interner keys;
    Ints nodes; /* by entry; or UNSOLVED */

    /* Results of the last split. */
    Ints free;
    int *occurrences; /* by variable, in the clauses that are left */

    Groups neighbors; /* by variable, through clauses of two */
    int *groups;      /* by variable: what the clauses of two connect */
    Ints queue, leaders, numbers, live;
    Bytes key;
} Parts;

/* With all variables and clauses as the one part on the stack. */
Parts *parts_new(Solver *solver, const Cnf *cnf);
/* Pushes what is left of a part, but for the variables that are in no clause now. */
void parts_split(Parts *self, int part);
/* Pops those from `count` on. */
void parts_pop(Parts *self, int count);
/* Empties the cache, but for the parts on the stack. */
void parts_forget(Parts *self);

static inline Span part_variables(const Parts *self, int part)
{
    return (Span){self->items.at + self->stack.at[part].first, self->stack.at[part].variable_count};
}

static inline int *part_node(const Parts *self, int part)
{
    return &self->nodes.at[self->stack.at[part].entry];
}

#endif
