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

static const int64_t *ids_of_term(const Term *term)
{
    if (term->kind->elements == ELEMENTS_VERTICES)
        return term->given->vertex_ids;
    return !term->kind->on_complement ? term->given->edge_ids : term->graph ? term->graph->edge_ids : NULL;
}

Family *family_unopened(Host *host, const Graph *graph, const Kind *kind)
{
    Term term = {kind, graph};
    int64_t edge_count = kind->on_complement ? graph_missing_pairs(graph) : graph->edge_count;

    graph_check_size(host, graph->vertex_count, edge_count);

    Family *family = family_of_ids(host, ids_of_term(&term),
                                   kind->elements == ELEMENTS_EDGES ? (int)edge_count : graph->vertex_count);

    family->elements = kind->elements;
    PUSH(host, family->terms, term);
    return family;
}

/* `given` is opened. */
static const Graph *graph_for_kind(Host *host, const Graph *given, const Kind *kind)
{
    if (kind->on_complement)
        return graph_complement(host, given);
    return kind->elements == ELEMENTS_VERTICES ? given->simple : given;
}

Family *family_open(Host *host, Family *family)
{
    for (int i = 0; i < family->terms.count; i++) {
        Term *term = &family->terms.at[i];
        const Graph *unopened = term->given, *opened = graph_opened(host, unopened);

        for (int j = i; j < family->terms.count; j++)
            if (family->terms.at[j].given == unopened)
                family->terms.at[j].given = opened;
        if (!term->graph)
            term->graph = graph_for_kind(host, opened, term->kind);
    }
    if (family->terms.count) {
        family->graph = family->terms.at[0].graph;
        family->ids = ids_of_term(&family->terms.at[0]);
    }
    return family;
}

Family *family_of_graph(Host *host, const Graph *graph, const Kind *kind)
{
    return family_open(host, family_unopened(host, graph, kind));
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
        term.given = known->given;
        if (term.graph && !term.kind->on_complement)
            term.graph = graph_for_kind(host, term.given, term.kind);
    }
    PUSH(host, family->terms, term);
    check_term_count(host, family);
}

static bool has_part_bounds(const Family *family, const PartBounds *bounds)
{
    size_t size = (size_t)family_given(family)->vertex_count * sizeof *bounds->weights;

    for (int i = 0; i < family->part_bounds.count; i++) {
        const PartBounds *known = &family->part_bounds.at[i];

        if (known->min_parts == bounds->min_parts && known->max_parts == bounds->max_parts &&
            known->min_weight == bounds->min_weight && known->max_weight == bounds->max_weight &&
            (known->weights && bounds->weights ? memcmp(known->weights, bounds->weights, size) == 0
                                               : known->weights == bounds->weights))
            return true;
    }
    return false;
}

static void add_part_bounds(Host *host, Family *family, PartBounds bounds)
{
    if (!has_part_bounds(family, &bounds))
        PUSH(host, family->part_bounds, bounds);
    check_term_count(host, family);
}

/* Adds all that `part` asks for. Its elements are among those of `family`. */
static void impose(Host *host, Family *family, const Family *part)
{
    Ints elements =
        part->terms.count ? (Ints){0} : family_require_elements(host, family, part->ids, part->element_count);

    for (int i = 0; i < part->terms.count; i++)
        add_term(host, family, part->terms.at[i]);
    for (int i = 0; i < part->part_bounds.count; i++)
        add_part_bounds(host, family, part->part_bounds.at[i]);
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

static const Graph *graph_of_elements(Host *host, const Term *term)
{
    if (term->graph || !term->kind->on_complement)
        return term->graph ? term->graph : term->given;
    return graph_complement(host, graph_opened(host, term->given));
}

static bool have_same_edges(Host *host, const Family *a, const Family *b)
{
    const Term *first = a->terms.at, *second = b->terms.at;

    if (a->element_count != b->element_count)
        return false;
    if (first->kind->on_complement && second->kind->on_complement)
        return graph_same_edges(graph_opened(host, first->given)->simple,
                                graph_opened(host, second->given)->simple) ||
               graph_same_edges(graph_of_elements(host, first), graph_of_elements(host, second));
    return graph_same_edges(graph_of_elements(host, first), graph_of_elements(host, second));
}

static Family *common_power_set(Host *host, const Family *a, const Family *b)
{
    if (!a->terms.count && !b->terms.count) {
        Ids ids = {0};

        APPEND(host, ids, a->ids, a->element_count);
        APPEND(host, ids, b->ids, b->element_count);
        return family_of_ids(host, ids.at, sort_distinct_ids(host, ids.at, ids.count));
    }
    if (!a->terms.count || !b->terms.count)
        return power_set_like(host, a->terms.count ? a : b);
    if (a->elements != b->elements)
        host_fail(host, FAIL_ARGUMENT,
                  "A packing is a set of edges; wc_kinds() shows the elements of each kind.",
                  "cannot intersect a family of vertex sets with a family of edge sets");
    if (a->elements == ELEMENTS_EDGES && !have_same_edges(host, a, b))
        host_fail(
            host, FAIL_ARGUMENT,
            "Make both from one graph. The edges of independent_packing are those of wc_complement(graph).",
            "cannot intersect families over the edges of different graphs");
    if (!graph_same_vertices(family_given(a), family_given(b)))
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

static PartBounds checked_part_bounds(Host *host, const Family *family, PartBounds bounds)
{
    uint64_t total = 0;

    family_require_packings(host, family, "wc_restrict_parts");
    check_bounds(host, "min_parts", bounds.min_parts, "max_parts", bounds.max_parts);
    check_order(host, "min_weight", bounds.min_weight, "max_weight", bounds.max_weight);

    int vertex_count = family_given(family)->vertex_count;

    if ((bounds.min_weight == INT64_MIN && bounds.max_weight == INT64_MAX) || vertex_count == 0)
        bounds.weights = NULL;
    for (int vertex = 0; bounds.weights && vertex < vertex_count; vertex++) {
        total +=
            bounds.weights[vertex] < 0 ? -(uint64_t)bounds.weights[vertex] : (uint64_t)bounds.weights[vertex];
        if (total > MAX_TOTAL_WEIGHT)
            host_fail(host, FAIL_LIMIT, "Divide the weights and their bounds by a common unit.",
                      "the weights sum to more than the limit of 2^60");
    }
    return bounds;
}

void family_bound_parts(Host *host, Family *family, PartBounds bounds)
{
    add_part_bounds(host, family, checked_part_bounds(host, family, bounds));
}

void family_append_parts(Host *host, Family *family, PartBounds bounds)
{
    PUSH(host, family->part_bounds, checked_part_bounds(host, family, bounds));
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

int family_require_element(Host *host, const Family *family, int64_t id)
{
    static const char *const hints[] = {
        [ELEMENTS_PLAIN] =
            "The elements are those of the universe, by default the ones that the rules mention.",
        [ELEMENTS_VERTICES] =
            "The elements are vertex ids: wc_vertices() lists them, wc_ids() finds them by label.",
        [ELEMENTS_EDGES] = "The elements here are edges, not vertices; wc_elements() lists their ids.",
    };
    int element = ids_find(family->ids, family->element_count, id);

    if (element < 0)
        host_fail(host, FAIL_ARGUMENT, hints[family->elements], "the family has no element %" PRId64, id);
    return element;
}

Ints family_require_elements(Host *host, const Family *family, const int64_t *ids, int count)
{
    Ints elements = {0};
    int kept = 0;

    RESERVE(host, elements, count + 1);
    for (int i = 0; i < count; i++, host_tick(host, 10))
        elements.at[i] = family_require_element(host, family, id_at(ids, i));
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
