/*
 * Counting by dynamic programming over a tree decomposition. A state is the product of the states of some
 * trackers, one for each constraint, so the engine knows no kind. The same pass gives a count, a weighted
 * sum, an unbiased estimate or a circuit.
 */
#ifndef WCENUM_TABLE_PROBLEM_H
#define WCENUM_TABLE_PROBLEM_H

#include "core/base/natural.h"
#include "core/base/sieve.h"
#include "core/circuit/circuit.h"
#include "core/family/family.h"
#include "core/tables/tracker.h"

/* What a state chooses on the scope. */
typedef enum ScopeChoice {
    CHOOSES_SUBSET,
    CHOOSES_PARTITION,
    CHOOSES_NOTHING,
} ScopeChoice;

typedef struct TableProblem {
    int vertex_count;
    ScopeChoice chooses;
    const Graph *edges_of; /* if the elements are edges */
    Trackers trackers;

    bool has_ways;       /* a tracker forgets in several ways, fewer than 2^32 */
    const char *fixings; /* by element, if some are fixed; else NULL */
    /* Set by a survey: the union of the trackers' graphs, and how their tables grow together. */
    const Graph *graph;
    Growth growth;
    const Decomposition *tree;
    struct Crew *crew; /* for a plain count: the processes that fill the tables together; or NULL */
} TableProblem;

/* The trackers of one family: the problem's own, or an operand. They are among the problem's too. */
typedef struct TrackerList {
    TableProblem *problem;
    Trackers own;
    bool is_whole; /* so all of its trackers have valid states */
} TrackerList;

/* False if some constraint has no tracker. Rules that only repeat `fixings` (if not NULL) are left out. */
bool tracker_list_add_family(Host *host, TrackerList *list, const Family *family, const char *fixings);
/* NULL if some constraint of the family has no tracker. The problem has no tree yet. */
TableProblem *table_problem_new(Host *host, const Family *family);
void table_problem_survey(Host *host, TableProblem *problem);
/* Surveys it, and sets the tree, or leaves it NULL if the graph is too wide. */
void table_problem_decompose(Host *host, TableProblem *problem, double ticks);

void tables_count(Host *host, const TableProblem *problem, Natural *count);
/* The sum over the members of the product of their elements' odds. */
Real tables_odds(Host *host, const TableProblem *problem, const Real *odds);
/* A number whose mean is the count, from tables that go through the sieve. The tree is a path. */
Real tables_thinned(Host *host, const TableProblem *problem, Sieve *sieve);
/* Records the pass as a circuit of the family (knowledge compilation), and returns its root. */
int tables_compile(Host *host, const TableProblem *problem, CircuitDraft *circuit);

#endif
