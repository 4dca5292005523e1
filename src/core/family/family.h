/*
 * A family of sets, described but not listed: the sets of its elements that belong to every term, and
 * meet every restriction (condition.h). Elements are numbered from 0 in the order of their ids.
 *
 * It can be narrowed, printed and stored as it is. Before any question it is opened, which makes the graphs
 * that the kinds work on; one of those may be a complement, and far larger than the description.
 */
#ifndef WCENUM_FAMILY_H
#define WCENUM_FAMILY_H

#include "core/family/kind.h"
#include "core/family/sum.h"

#define UNBOUNDED INT32_MAX

enum {
    MOST_CONDITIONS = 12
};

typedef struct Family Family;
typedef VECTOR(Family *) Families;

/* A family's restrictions by one condition: an array of that condition's own struct. */
typedef VECTOR(void) RestrictionList;

struct Family {
    Elements elements;
    int element_count;
    const int64_t *ids;     /* as for id_at() */
    const Interner *labels; /* by element, of plain elements that have names; else NULL */
    const Graph *graph; /* once opened: whose vertices or edges the elements are; NULL if they are plain */
    VECTOR(Term) terms;
    /* Two conditions have fields of their own, because the engines speak in rules and prune by size. */
    Rules rules;
    int min_size, max_size;
    RestrictionList restrictions[MOST_CONDITIONS]; /* by the others, each at its place in all_conditions */
};

static inline bool family_has_size_bounds(const Family *family)
{
    return family->min_size > 0 || family->max_size < family->element_count;
}

/* Of an opened family's description: its elements, edges and the places in its rules. */
static inline double family_size(const Family *family)
{
    return (double)family->element_count + (family->graph ? family->graph->edge_count : 0) +
           family->rules.elements.count;
}

/* The graph that it was made of, which has the vertices of every other one here; NULL for rules alone. */
static inline const Graph *family_given(const Family *family)
{
    return family->terms.count ? family->terms.at[0].given : NULL;
}

/* The first digraph that it was made of, if any; for showing its elements. */
static inline const Graph *family_most_directed(const Family *family)
{
    for (int i = 0; i < family->terms.count; i++)
        if (family->terms.at[i].given->is_directed)
            return family->terms.at[i].given;
    return family_given(family);
}

/* An opened family's graph, with directions if its elements are the edges of a digraph. */
static inline const Graph *family_oriented(const Family *family)
{
    const Graph *graph = family_most_directed(family);

    return graph && graph->is_directed ? graph : family->graph;
}

/* Making and opening: family.c. */

/* Sets a term's terminals from their ids, in the user's order. Fails on an unknown one. */
void term_set_terminals(Host *host, Term *term, const int64_t *ids, int count);
/* Fails if the kind does not suit the graph, or does not take that many terminals. */
Family *family_of_term(Host *host, Term term);
Family *family_unopened(Host *host, const Graph *graph, const Kind *kind);
/* In place. */
Family *family_open(Host *host, Family *family);
/* Both at once. */
Family *family_of_graph(Host *host, const Graph *graph, const Kind *kind);
/* Another kind on the graph and the terminals of an opened term. */
Family *family_like_term(Host *host, const Term *term, const Kind *kind);
/* All subsets of the ascending ids, which it keeps. */
Family *family_of_ids(Host *host, const int64_t *ids, int count);
/* All subsets of another family's elements. */
Family *family_of_same_elements(Host *host, const Family *model);

bool family_has_term(const Family *family, const Term *term);
bool family_has_packings(const Family *family);
/* Fails unless it has. `function` is the one that needs it to. */
void family_require_packings(Host *host, const Family *family, const char *function);
/* Fails, naming it, on an unknown id. */
int family_require_element(Host *host, const Family *family, int64_t id);
/* The same for several, which it returns ascending and distinct. */
Ints family_require_elements(Host *host, const Family *family, const int64_t *ids, int count);
Ints graph_require_vertices(Host *host, const Graph *graph, const int64_t *ids, int count);

/* Copies and intersections: algebra.c. */

/* The same sets, in the form that the operators give: negated unions become one. */
Family *family_copy(Host *host, const Family *family);
/* A copy without the restrictions. */
Family *family_of_same_terms(Host *host, const Family *model);
Family *family_intersect(Host *host, const Family *a, const Family *b);
/*
 * All subsets of the elements that two families have together. One whose names have other ids there is
 * replaced by a copy with those. `verb` is for the error if they do not fit.
 */
Family *family_common_power_set(Host *host, const Family **a, const Family **b, const char *verb);
/* Adds all that `part` asks for. Its elements are among those of `family`. */
void family_impose(Host *host, Family *family, const Family *part);
/* The same, where `places` has its elements among those of `family`; NULL if they are the same. */
void family_impose_at(Host *host, Family *family, const Family *part, const Ints *places);
/* Unless it has that term already. */
void family_impose_term(Host *host, Family *family, Term term);
/* Checks the limits on a combined family, and opens it if it was made of opened ones. */
Family *family_finish(Host *host, Family *family);
/* For the readers. `operand` is under `root`, or is that; `term` is a family of one term. */
void family_add_term(Host *host, const Family *root, Family *operand, const Family *term);
/* The graph whose edges are the elements of a term, which need not be opened. */
const Graph *term_graph_of_elements(Host *host, const Term *term);
/* At any depth. */
int family_operand_count(const Family *family);
/* Fails if it has too many terms and restrictions. */
void family_check_terms(Host *host, const Family *family);
void check_nesting(Host *host, int operands, int depth);

/* Narrowing in place: bounds.c. Negative bounds on a count are an error, and crossed ones are too. */

void family_bound_size(Host *host, Family *family, int64_t min_size, int64_t max_size);
/* Keeps the members that hold all of `elements`, or none. */
void family_fix(Host *host, Family *family, Span elements, bool present);
void family_make_empty(Host *host, Family *family);
/* Checks a pair of bounds from a user and returns them as ints. INT64_MAX is "none". */
Quota check_bounds(Host *host, const char *min_name, int64_t min, const char *max_name, int64_t max);
void check_order(Host *host, const char *min_name, Amount min, const char *max_name, Amount max);

#endif
