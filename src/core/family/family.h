/*
 * A family of sets, described but not listed: the sets of its elements that belong to every term,
 * meet every rule and part bound, and lie within its size bounds. Elements are numbered from 0 in the
 * order of their ids.
 *
 * It can be narrowed, printed and stored as it is. Before any question it is opened, which makes the graphs
 * that the kinds work on; one of those may be a complement, and far larger than the description.
 */
#ifndef WCENUM_FAMILY_H
#define WCENUM_FAMILY_H

#include "core/family/kind.h"

#define UNBOUNDED INT32_MAX

typedef struct Term {
    const Kind *kind;
    const Graph *given; /* the user's graph */
    const Graph *graph; /* the one that the kind works on, once opened */
} Term;

/* For packings: how many parts there are, and what each weighs. */
typedef struct PartBounds {
    int min_parts, max_parts;
    int64_t min_weight, max_weight; /* INT64_MIN and INT64_MAX for none */
    const int64_t *weights;         /* by vertex; NULL for 1 each */
} PartBounds;

typedef struct Family {
    Elements elements;
    int element_count;
    const int64_t *ids; /* as for id_at() */
    const Graph *graph; /* once opened: whose vertices or edges the elements are; NULL if they are plain */
    VECTOR(Term) terms;
    Rules rules;
    VECTOR(PartBounds) part_bounds;
    int min_size, max_size;
} Family;

static inline int64_t part_weight(const PartBounds *bounds, int vertex)
{
    return bounds->weights ? bounds->weights[vertex] : 1;
}

static inline bool family_has_size_bounds(const Family *family)
{
    return family->min_size > 0 || family->max_size < family->element_count;
}

/* The graph that it was made of, which has the vertices of every other one here; NULL for rules alone. */
static inline const Graph *family_given(const Family *family)
{
    return family->terms.count ? family->terms.at[0].given : NULL;
}

Family *family_unopened(Host *host, const Graph *graph, const Kind *kind);
/* In place. */
Family *family_open(Host *host, Family *family);
/* Both at once. */
Family *family_of_graph(Host *host, const Graph *graph, const Kind *kind);
/* All subsets of the ascending ids, which it keeps. */
Family *family_of_ids(Host *host, const int64_t *ids, int count);
Family *family_copy(Host *host, const Family *family);
Family *family_intersect(Host *host, const Family *a, const Family *b);

/* These narrow the family in place. Negative bounds are an error; crossed ones are too. */
void family_bound_size(Host *host, Family *family, int64_t min_size, int64_t max_size);
void family_bound_parts(Host *host, Family *family, PartBounds bounds);
/* For the readers, which keep a repeated bound as they find it. */
void family_append_parts(Host *host, Family *family, PartBounds bounds);
/* Keeps the members that hold all of `elements`, or none. */
void family_fix(Host *host, Family *family, Span elements, bool present);

/* Whether no weight is negative. */
bool weights_only_add(const PartBounds *bounds, int vertex_count);
/* Into how many parts something connected may fall, by its weight and its number of indivisible pieces. */
Quota parts_for_weight(const PartBounds *bounds, int64_t weight, int pieces);
/* How many parts a packing may have. */
Quota family_part_counts(const Family *family);

/* Fails, naming it, on an unknown id. */
int family_require_element(Host *host, const Family *family, int64_t id);
/* The same for several, which it returns ascending and distinct. */
Ints family_require_elements(Host *host, const Family *family, const int64_t *ids, int count);
/* Fails unless the members are packings. `function` is the one that needs them to be. */
void family_require_packings(Host *host, const Family *family, const char *function);

/* Checks a pair of bounds from a user and returns them as ints. INT64_MAX is "none". */
Quota check_bounds(Host *host, const char *min_name, int64_t min, const char *max_name, int64_t max);

#endif
