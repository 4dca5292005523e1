/*
 * A family of sets, described but not listed: the sets of its elements that belong to every term, and
 * meet every rule, bound and union. Elements are numbered from 0 in the order of their ids.
 *
 * It can be narrowed, printed and stored as it is. Before any question it is opened, which makes the graphs
 * that the kinds work on; one of those may be a complement, and far larger than the description.
 */
#ifndef WCENUM_FAMILY_H
#define WCENUM_FAMILY_H

#include "core/family/kind.h"
#include "core/family/sum.h"

#define UNBOUNDED INT32_MAX

#define NO_MIN_WEIGHT (-AMOUNT_LIMIT)
#define NO_MAX_WEIGHT AMOUNT_LIMIT

/* For packings: how many parts there are, and what each weighs. The weights are limited as those of a Sum. */
typedef struct PartBounds {
    int min_parts, max_parts;
    Amount min_weight, max_weight;
    const Amount *weights; /* by vertex; NULL for 1 each */
    bool is_loose;         /* only in a task for a larger family: packings that break the weights may stay */
} PartBounds;

typedef struct Family Family;
typedef VECTOR(Family *) Families;

/*
 * The sets that are in some operand, or else those that are in none. Each operand has the family's elements.
 */
typedef struct Union {
    bool is_negated;
    Families operands;
} Union;

struct Family {
    Elements elements;
    int element_count;
    const int64_t *ids; /* as for id_at() */
    const Graph *graph; /* once opened: whose vertices or edges the elements are; NULL if they are plain */
    VECTOR(Term) terms;
    Rules rules;
    VECTOR(PartBounds) part_bounds;
    Sums sums;
    VECTOR(Union) unions;
    int min_size, max_size;
};

static inline Amount part_weight(const PartBounds *bounds, int vertex)
{
    return bounds->weights ? bounds->weights[vertex] : 1;
}

static inline bool weighs_parts(const PartBounds *bounds)
{
    return bounds->min_weight > NO_MIN_WEIGHT || bounds->max_weight < NO_MAX_WEIGHT;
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

/* Making and opening: family.c. */

/* Fails if the kind does not take that many terminals. */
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

/* Families of families: algebra.c. */

/* The same sets, in the form that the operators give: negated unions become one. */
Family *family_copy(Host *host, const Family *family);
Family *family_intersect(Host *host, const Family *a, const Family *b);
Family *family_union(Host *host, const Family *a, const Family *b);
Family *family_except(Host *host, const Family *a, const Family *b);
/* Such a copy, without one of the unions. */
Family *family_without_union(Host *host, const Family *family, const Union *dropped);
/* For the readers. `operand` is under `root`, or is that; `term` is a family of one term. */
void family_add_term(Host *host, const Family *root, Family *operand, const Family *term);
/* At any depth. */
int family_operand_count(const Family *family);
/* Fails if it has too many terms and bounds. */
void family_check_terms(Host *host, const Family *family);
void check_nesting(Host *host, int operands, int depth);

/* Narrowing in place: bounds.c. Negative bounds on a count are an error, and crossed ones are too. */

void family_bound_size(Host *host, Family *family, int64_t min_size, int64_t max_size);
/* Keeps the members that hold all of `elements`, or none. */
void family_fix(Host *host, Family *family, Span elements, bool present);
/* In lowest terms, and as a plain count if it is one. Crossed bounds leave no member. */
void family_bound_sum(Host *host, Family *family, Sum sum);
void family_bound_parts(Host *host, Family *family, PartBounds bounds);
/* For the readers, which keep a repeated bound as they find it. */
void family_append_parts(Host *host, Family *family, PartBounds bounds);
/* Keeps the packings that have these vertices all in one part, or each in its own. */
void family_group(Host *host, Family *family, Span vertices, bool together);
void family_make_empty(Host *host, Family *family);

/* The same in lowest terms, and their total; NULL if that makes each 1. */
const Amount *part_weights_of(Host *host, const Amount *amounts, int count, Amount *total);
/* Whether the weights and their bounds are stored as bigints, as the formats before 3 have them. */
bool has_narrow_weights(const PartBounds *bounds, int vertex_count);
/* Whether no weight is negative. */
bool weights_only_add(const PartBounds *bounds, int vertex_count);
/* Into how many parts something connected may fall, by its weight and its number of indivisible pieces. */
Quota parts_for_weight(const PartBounds *bounds, Amount weight, int pieces);
/* How many parts a packing may have. */
Quota family_part_counts(const Family *family);
/* Checks a pair of bounds from a user and returns them as ints. INT64_MAX is "none". */
Quota check_bounds(Host *host, const char *min_name, int64_t min, const char *max_name, int64_t max);

#endif
