/* Chronological backtracking on an explicit stack: the decisions whose other side is still to come. */
#ifndef WCENUM_BRANCHING_H
#define WCENUM_BRANCHING_H

#include "core/row/row.h"
#include "core/search/search.h"

/*
 * A decision on *twins*: elements that play the same part in every rule, so that only how many of them are
 * present matters. Nearly always it is on a single element.
 */
typedef struct Branch {
    SearchMark before;
    SearchMark quiet; /* the last state that was propagated */
    DraftMark draft;
    int first_twin, twin_count;
    Quota choices[3]; /* for the number of twins present; the last comes first */
    int choices_left;
} Branch;

/* Zeroed at first, but for `search`. */
typedef struct Branching {
    Search *search;
    VECTOR(Branch) stack;
    Ints twins;
    /*
     * The blocks of the twins that are neither all present nor all absent. The search itself sees one
     * representative of each block, in which its first `least` twins are present and the others absent.
     */
    RowDraft draft;
    bool started;
} Branching;

/* These leave the search at the next state that survives propagation, and return false if there is none. */

/* The first state, or the one after everything below the present state. */
bool branching_next(Branching *branching);
/* Goes below the present state. Where the advice is very long, it follows much of it in one go. */
bool branching_follow(Branching *branching, const Advice *advice);

#endif
