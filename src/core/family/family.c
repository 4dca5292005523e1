#include "core/family/family.h"

#include <inttypes.h>

#include "core/base/limits.h"
#include "core/base/sort.h"

Family *family_of_ids(Host *host, const int64_t *ids, int count)
{
    Family *family = NEW(host, Family);

    if (count > MAX_ELEMENTS)
        host_fail(host, FAIL_LIMIT, "Use a smaller universe.", "%d elements are past the limit of %d", count,
                  MAX_ELEMENTS);
    *family = (Family){.element_count = count, .ids = ids, .max_size = UNBOUNDED};
    return family;
}

Family *family_of_graph(Host *host, const Graph *graph, const Kind *kind)
{
    Term term = {kind, graph, kind->on_complement ? graph_complement(host, graph) : graph};
    Family *family = kind->elements == ELEMENTS_EDGES
                         ? family_of_ids(host, term.graph->edge_ids, term.graph->edge_count)
                         : family_of_ids(host, graph->vertex_ids, graph->vertex_count);

    family->elements = kind->elements;
    family->graph = term.graph;
    PUSH(host, family->terms, term);
    return family;
}

static void check_term_count(Host *host, const Family *family)
{
    if (family->terms.count + family->part_bounds.count > MAX_TERMS)
        host_fail(host, FAIL_LIMIT, "Intersect fewer families.",
                  "a family of more than %d kinds and part bounds is past the limit", MAX_TERMS);
}

static void add_term(Host *host, Family *family, Term term)
{
    for (int i = 0; i < family->terms.count; i++) {
        const Term *known = &family->terms.at[i];

        if (!graph_same_edges(known->given, term.given))
            continue;
        if (known->kind == term.kind)
            return;
        /* Equal graphs become one, so that they are stored once. */
        term.graph = term.graph == term.given ? known->given : term.graph;
        term.given = known->given;
    }
    PUSH(host, family->terms, term);
    check_term_count(host, family);
}

/* Adds all that `part` asks for. Its elements are among those of `family`. */
static void impose(Host *host, Family *family, const Family *part)
{
    Ints elements = family_require_elements(host, family, part->ids, part->element_count);

    for (int i = 0; i < part->terms.count; i++)
        add_term(host, family, part->terms.at[i]);
    APPEND(host, family->part_bounds, part->part_bounds.at, part->part_bounds.count);
    check_term_count(host, family);
    rules_append(host, &family->rules, &part->rules, elements.at);
    if (part->element_count == family->element_count) {
        family->min_size = MAX(family->min_size, part->min_size);
        family->max_size = MIN(family->max_size, part->max_size);
    } else {
        /* The part's size bounds count only its own elements. */
        rules_add(host, &family->rules, (Span){0}, span_of(&elements),
                  quota_between(part->min_size, part->max_size));
    }
}

static Family *power_set_like(Host *host, const Family *model)
{
    Family *family = family_of_ids(host, model->ids, model->element_count);

    family->elements = model->elements;
    family->graph = model->graph;
    return family;
}

Family *family_copy(Host *host, const Family *family)
{
    Family *copy = power_set_like(host, family);

    impose(host, copy, family);
    return copy;
}

static Family *common_power_set(Host *host, const Family *a, const Family *b)
{
    if (!a->graph && !b->graph) {
        Ids ids = {0};

        APPEND(host, ids, a->ids, a->element_count);
        APPEND(host, ids, b->ids, b->element_count);
        return family_of_ids(host, ids.at, sort_distinct_ids(host, ids.at, ids.count));
    }
    if (!a->graph || !b->graph)
        return power_set_like(host, a->graph ? a : b);
    if (a->elements != b->elements)
        host_fail(host, FAIL_ARGUMENT,
                  "A packing is a set of edges; wc_kinds() shows the elements of each kind.",
                  "cannot intersect a family of vertex sets with a family of edge sets");
    if (a->elements == ELEMENTS_EDGES && !graph_same_edges(a->graph, b->graph))
        host_fail(
            host, FAIL_ARGUMENT,
            "Make both from one graph. The edges of independent_packing are those of wc_complement(graph).",
            "cannot intersect families over the edges of different graphs");
    if (!graph_same_vertices(a->graph, b->graph))
        host_fail(host, FAIL_ARGUMENT, "Give both graphs the same vertices, with wc_graph(edges, vertices).",
                  "cannot intersect families over different vertices");
    return power_set_like(host, a);
}

Family *family_intersect(Host *host, const Family *a, const Family *b)
{
    Family *family = common_power_set(host, a, b);

    impose(host, family, a);
    impose(host, family, b);
    return family;
}

static void check_order(Host *host, const char *min_name, int64_t min, const char *max_name, int64_t max)
{
    if (min > max)
        host_fail(host, FAIL_ARGUMENT, "Swap the bounds, or leave one out.",
                  "%s (%" PRId64 ") is greater than %s (%" PRId64 ")", min_name, min, max_name, max);
}

Quota check_bounds(Host *host, const char *min_name, int64_t min, const char *max_name, int64_t max)
{
    if (min < 0 || max < 0)
        host_fail(host, FAIL_ARGUMENT, "Leave the argument out, or pass NULL, for no bound.",
                  "%s must not be negative, but is %" PRId64, min < 0 ? min_name : max_name,
                  min < 0 ? min : max);
    check_order(host, min_name, min, max_name, max);
    return quota_between((int)MIN(min, UNBOUNDED - 1), (int)MIN(max, UNBOUNDED));
}

void family_bound_size(Host *host, Family *family, int64_t min_size, int64_t max_size)
{
    Quota sizes = check_bounds(host, "min_size", min_size, "max_size", max_size);

    family->min_size = MAX(family->min_size, sizes.least);
    family->max_size = MIN(family->max_size, sizes.most);
}

void family_bound_parts(Host *host, Family *family, PartBounds bounds)
{
    uint64_t total = 0;

    family_require_packings(host, family, "wc_restrict_parts");
    check_bounds(host, "min_parts", bounds.min_parts, "max_parts", bounds.max_parts);
    check_order(host, "min_weight", bounds.min_weight, "max_weight", bounds.max_weight);
    if ((bounds.min_weight == INT64_MIN && bounds.max_weight == INT64_MAX) ||
        family->graph->vertex_count == 0)
        bounds.weights = NULL;
    for (int vertex = 0; bounds.weights && vertex < family->graph->vertex_count; vertex++) {
        total +=
            bounds.weights[vertex] < 0 ? -(uint64_t)bounds.weights[vertex] : (uint64_t)bounds.weights[vertex];
        if (total >= MAX_TOTAL_WEIGHT)
            host_fail(host, FAIL_LIMIT, "Divide the weights and their bounds by a common unit.",
                      "the weights sum to more than the limit of 2^60");
    }
    PUSH(host, family->part_bounds, bounds);
    check_term_count(host, family);
}

bool weights_only_add(const PartBounds *bounds, int vertex_count)
{
    for (int vertex = 0; vertex < vertex_count; vertex++)
        if (part_weight(bounds, vertex) < 0)
            return false;
    return true;
}

Quota parts_for_weight(const PartBounds *bounds, int64_t weight, int pieces)
{
    int64_t min = bounds->min_weight, max = bounds->max_weight, fewest = 1, most = pieces;

    if (pieces == 1)
        return quota_between(1, weight >= min && weight <= max);
    if (max > 0 && weight > 0)
        fewest = (weight - 1) / max + 1;
    if (min > 0)
        most = MIN(most, MAX(weight, 0) / min);
    return quota_between((int)MIN(fewest, UNBOUNDED), (int)most);
}

Quota family_part_counts(const Family *family)
{
    Quota parts = quota_between(0, family->graph->vertex_count);

    for (int i = 0; i < family->part_bounds.count; i++)
        parts = quota_between(MAX(parts.least, family->part_bounds.at[i].min_parts),
                              MIN(parts.most, family->part_bounds.at[i].max_parts));
    return parts;
}

void family_fix(Host *host, Family *family, Span elements, bool present)
{
    int count = present ? elements.count : 0;

    rules_add(host, &family->rules, (Span){0}, elements, quota_between(count, count));
}

Ints family_require_elements(Host *host, const Family *family, const int64_t *ids, int count)
{
    static const char *const hints[] = {
        [ELEMENTS_PLAIN] =
            "The elements are those of the universe, by default the ones that the rules mention.",
        [ELEMENTS_VERTICES] =
            "The elements are vertex ids: wc_vertices() lists them, wc_ids() finds them by label.",
        [ELEMENTS_EDGES] = "The elements of a packing are edge ids; wc_edges() lists them.",
    };
    Ints elements = {0};
    int kept = 0;

    RESERVE(host, elements, count + 1);
    for (int i = 0; i < count; i++) {
        elements.at[i] = ids_find(family->ids, family->element_count, ids[i]);
        if (elements.at[i] < 0)
            host_fail(host, FAIL_ARGUMENT, hints[family->elements], "the family has no element %" PRId64,
                      ids[i]);
        host_tick(host, 10);
    }
    sort_by_key(host, elements.at, count, NULL);
    for (int i = 0; i < count; i++)
        if (kept == 0 || elements.at[kept - 1] != elements.at[i])
            elements.at[kept++] = elements.at[i];
    elements.count = kept;
    return elements;
}

void family_require_packings(Host *host, const Family *family, const char *function)
{
    if (family->elements != ELEMENTS_EDGES)
        host_fail(host, FAIL_ARGUMENT, "Use connected_packing, clique_packing or independent_packing.",
                  "%s needs a family of packings", function);
}

static Closure closure_of_rules(Host *host, const Rules *rules)
{
    Closure closure = CLOSED_UNDER_SUBSETS;

    for (int i = 0; i < rules->all.count; i++) {
        if (!rule_is_horn(&rules->all.at[i]))
            return CLOSED_UNDER_NOTHING;
        if (!rule_is_negative(&rules->all.at[i]))
            closure = CLOSED_UNDER_INTERSECTION;
        host_tick(host, 2);
    }
    return closure;
}

/* A kind may be better on one graph than in general: without triangles, clique packings are matchings. */
static bool term_is_closed(Host *host, const Term *term, Closure closure)
{
    Rules rules = {0};

    return term->kind->closure >= closure ||
           (term->kind->write_rules && term->kind->write_rules(host, term->graph, &rules) &&
            closure_of_rules(host, &rules) >= closure);
}

/* Dropping edges splits parts. That keeps only a least number of parts and, mostly, a greatest weight. */
static bool survives_splitting(const PartBounds *bounds, int vertex_count)
{
    for (int vertex = 0; vertex < vertex_count; vertex++)
        if (part_weight(bounds, vertex) < bounds->min_weight ||
            (part_weight(bounds, vertex) < 0 &&
             (bounds->min_weight > INT64_MIN || bounds->max_weight < INT64_MAX)))
            return false;
    return bounds->max_parts >= vertex_count;
}

static const char *obstacle_to_closure(Host *host, const Family *family, Closure closure)
{
    for (int i = 0; i < family->terms.count; i++)
        if (!term_is_closed(host, &family->terms.at[i], closure))
            return text_printf(host, "the kind %s is not", family->terms.at[i].kind->name);
    if (family->min_size > 0)
        return "a family with a min_size is not";
    if (closure_of_rules(host, &family->rules) < closure)
        return "this one has a rule that requires elements";
    for (int i = 0; i < family->part_bounds.count; i++)
        if (!survives_splitting(&family->part_bounds.at[i], family->graph->vertex_count))
            return "a family with max_parts, min_weight or negative weights is not";
    return NULL;
}

void family_require_closure(Host *host, const Family *family, Closure closure, const char *function)
{
    const char *obstacle = obstacle_to_closure(host, family, closure);
    bool subsets = closure == CLOSED_UNDER_SUBSETS;

    if (obstacle)
        host_fail(
            host, FAIL_ARGUMENT,
            subsets
                ? "wc_best() finds the largest members of any family."
                : "wc_best(), on the members including a set and with weight -1, finds the smallest ones.",
            "%s needs a family that is closed under %s, and %s", function,
            subsets ? "subsets" : "intersection", obstacle);
}
