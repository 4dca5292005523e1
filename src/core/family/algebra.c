/* Intersections, unions and differences. */
#include "core/base/limits.h"
#include "core/base/sort.h"
#include "core/family/family.h"

void family_check_terms(Host *host, const Family *family)
{
    if (family->terms.count + family->part_bounds.count + family->sums.count + family->unions.count >
        MAX_TERMS)
        host_fail(host, FAIL_LIMIT, "Intersect fewer families.",
                  "a family of more than %d kinds, bounds on parts or weights, and unions is past the limit",
                  MAX_TERMS);
}

void check_nesting(Host *host, int operands, int depth)
{
    if (operands > MAX_OPERANDS)
        host_fail(host, FAIL_LIMIT,
                  "To forbid many sets with their supersets, use wc_noncovers(); to ask for one of many "
                  "elements, wc_restrict_among().",
                  "unions and differences of more than %d families are past the limit", MAX_OPERANDS);
    if (depth > MAX_NESTING)
        host_fail(host, FAIL_LIMIT, "A chain of | alone, or of - alone, is one level.",
                  "unions and differences nested more than %d deep are past the limit", MAX_NESTING);
}

int family_operand_count(const Family *family)
{
    int count = 0;

    for (int i = 0; i < family->unions.count; i++)
        for (int j = 0; j < family->unions.at[i].operands.count; j++)
            count += 1 + family_operand_count(family->unions.at[i].operands.at[j]);
    return count;
}

static int depth_of(const Family *family)
{
    int deepest = 0;

    for (int i = 0; i < family->unions.count; i++) {
        for (int j = 0; j < family->unions.at[i].operands.count; j++) {
            int depth = 1 + depth_of(family->unions.at[i].operands.at[j]);

            deepest = MAX(deepest, depth);
        }
    }
    return deepest;
}

static Family *checked(Host *host, Family *family)
{
    family_check_terms(host, family);
    check_nesting(host, family_operand_count(family), depth_of(family));
    return family;
}

static void add_term(Host *host, Family *family, Term term)
{
    if (family->terms.count && (kind_asks_nothing(term.kind) || family_has_term(family, &term)))
        return;
    /* Equal graphs become one, so that they are stored once. */
    for (int i = 0; i < family->terms.count; i++)
        if (family->terms.at[i].given != term.given &&
            graph_same_edges(family->terms.at[i].given, term.given))
            term.given = family->terms.at[i].given;
    if (family->terms.count && kind_asks_nothing(family->terms.at[0].kind))
        family->terms.count = 0;
    PUSH(host, family->terms, term);
    family_check_terms(host, family);
}

static void impose(Host *host, Family *family, const Family *part);

/* All that is to be left out goes into one union. */
static Union *union_to_fill(Host *host, Family *family, bool is_negated)
{
    for (int i = 0; i < family->unions.count && is_negated; i++)
        if (family->unions.at[i].is_negated)
            return &family->unions.at[i];
    PUSH(host, family->unions, (Union){is_negated});
    return &LAST(family->unions);
}

static void add_operand(Host *host, const Family *family, Union *to, const Family *operand)
{
    PUSH(host, to->operands, family_of_same_elements(host, family));
    impose(host, LAST(to->operands), operand);
}

/* `places` has the part's elements among those of the family, or is NULL if they are all of them. */
static void impose_sum(Host *host, Family *family, Sum sum, const Ints *places)
{
    Amount *weights = places ? NEW_ZEROED(host, Amount, family->element_count) : NULL;

    for (int i = 0; places && i < places->count; i++)
        weights[places->at[i]] = sum.weights[i];
    family_bound_sum(host, family, (Sum){places ? weights : sum.weights, sum.least, sum.most});
}

/* Adds all that `part` asks for. Its elements are among those of `family`. */
static void impose(Host *host, Family *family, const Family *part)
{
    bool has_all = part->elements != ELEMENTS_PLAIN ||
                   (part->ids == family->ids && part->element_count == family->element_count);
    Ints elements =
        has_all ? (Ints){0} : family_require_elements(host, family, part->ids, part->element_count);

    for (int i = 0; i < part->terms.count; i++)
        add_term(host, family, part->terms.at[i]);
    for (int i = 0; i < part->part_bounds.count; i++)
        family_bound_parts(host, family, part->part_bounds.at[i]);
    rules_append(host, &family->rules, &part->rules, elements.at);
    for (int i = 0; i < part->sums.count; i++)
        impose_sum(host, family, part->sums.at[i], has_all ? NULL : &elements);
    for (int i = 0; i < part->unions.count; i++) {
        Union *to = union_to_fill(host, family, part->unions.at[i].is_negated);

        for (int j = 0; j < part->unions.at[i].operands.count; j++)
            add_operand(host, family, to, part->unions.at[i].operands.at[j]);
    }
    if (part->element_count == family->element_count) {
        family->min_size = MAX(family->min_size, part->min_size);
        family->max_size = MIN(family->max_size, part->max_size);
    } else {
        /* The part's size bounds count only its own elements. */
        rules_add(host, &family->rules, (Span){0}, span_of(&elements),
                  quota_between(part->min_size, part->max_size));
    }
}

Family *family_copy(Host *host, const Family *family)
{
    Family *copy = family_of_same_elements(host, family);

    impose(host, copy, family);
    return copy;
}

Family *family_without_union(Host *host, const Family *family, const Union *dropped)
{
    Family rest = *family;

    memset(&rest.unions, 0, sizeof rest.unions);
    for (int i = 0; i < family->unions.count; i++)
        if (&family->unions.at[i] != dropped)
            PUSH(host, rest.unions, family->unions.at[i]);
    return family_copy(host, &rest);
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

static void check_same_elements(Host *host, const Family *a, const Family *b, const char *verb)
{
    if (a->elements != b->elements)
        host_fail(host, FAIL_ARGUMENT,
                  "A packing is a set of edges; wc_kinds() shows the elements of each kind.",
                  "cannot %s a family of vertex sets with a family of edge sets", verb);
    if (a->elements == ELEMENTS_EDGES && !have_same_edges(host, a, b))
        host_fail(
            host, FAIL_ARGUMENT,
            "Make both from one graph. The edges of independent_packing are those of wc_complement(graph).",
            "cannot %s families over the edges of different graphs", verb);
    if (!graph_same_vertices(family_given(a), family_given(b)))
        host_fail(host, FAIL_ARGUMENT, "Give both graphs the same vertices, with wc_graph(edges, vertices).",
                  "cannot %s families over different vertices", verb);
}

static Family *common_power_set(Host *host, const Family *a, const Family *b, const char *verb)
{
    if (a->elements == ELEMENTS_PLAIN && b->elements == ELEMENTS_PLAIN) {
        Ids ids = {0};

        for (int i = 0; i < a->element_count + b->element_count; i++, host_tick(host, 2))
            PUSH(host, ids, i < a->element_count ? id_at(a->ids, i) : id_at(b->ids, i - a->element_count));
        RESERVE(host, ids, 1);
        return family_of_ids(host, ids.at, sort_distinct_ids(host, ids.at, ids.count));
    }
    if (a->terms.count && b->terms.count)
        check_same_elements(host, a, b, verb);
    return family_of_same_elements(host, a->elements != ELEMENTS_PLAIN ? a : b);
}

void family_add_term(Host *host, const Family *root, Family *operand, const Family *term)
{
    check_same_elements(host, root, term, "intersect");
    add_term(host, operand, term->terms.at[0]);
}

/* A family that was made of opened ones is opened. */
static Family *finished(Host *host, Family *family)
{
    return checked(host, family->graph ? family_open(host, family) : family);
}

Family *family_intersect(Host *host, const Family *a, const Family *b)
{
    Family *family = common_power_set(host, a, b, "intersect");

    impose(host, family, a);
    impose(host, family, b);
    return finished(host, family);
}

/* A term that says what the family's elements are and, if `as_packings`, that its sets are packings. */
static Term frame_of(Host *host, const Family *family, bool as_packings)
{
    if (family->elements == ELEMENTS_VERTICES)
        return (Term){&vertex_sets_kind, family_given(family)};
    return (Term){as_packings ? kind_find("connected_packing") : &edge_sets_kind,
                  graph_of_elements(host, family->terms.at)};
}

static bool is_implied_by_all(const Term *term, const Families *operands)
{
    for (int i = 0; i < operands->count; i++)
        if (!kind_asks_nothing(term->kind) && !family_has_term(operands->at[i], term) &&
            !(term->kind->demands == (ASKS_PARTITION | ASKS_CONNECTED) &&
              family_has_packings(operands->at[i])))
            return false;
    return true;
}

static bool is_just_a_union(const Family *family)
{
    if (family->unions.count != 1 || family->unions.at[0].is_negated || family->rules.all.count ||
        family->sums.count || family->part_bounds.count || family_has_size_bounds(family))
        return false;
    for (int i = 0; i < family->terms.count; i++)
        if (!is_implied_by_all(&family->terms.at[i], &family->unions.at[0].operands))
            return false;
    return true;
}

static void add_operands(Host *host, const Family *family, Union *to, const Family *from)
{
    if (!is_just_a_union(from)) {
        add_operand(host, family, to, from);
        return;
    }
    for (int i = 0; i < from->unions.at[0].operands.count; i++)
        add_operand(host, family, to, from->unions.at[0].operands.at[i]);
}

/* The terms that both have are also asked outside the union, where every method can make use of them. */
Family *family_union(Host *host, const Family *a, const Family *b)
{
    Family *family = common_power_set(host, a, b, "combine");

    for (int i = 0; i < a->terms.count; i++)
        if (family_has_term(b, &a->terms.at[i]))
            add_term(host, family, a->terms.at[i]);
    if (family_has_packings(a) && family_has_packings(b) && !family_has_packings(family))
        add_term(host, family, frame_of(host, a, true));
    if (family->terms.count == 0 && family->elements != ELEMENTS_PLAIN)
        add_term(host, family, frame_of(host, a->terms.count ? a : b, false));

    Union *either = union_to_fill(host, family, false);

    add_operands(host, family, either, a);
    add_operands(host, family, either, b);
    return finished(host, family);
}

Family *family_except(Host *host, const Family *a, const Family *b)
{
    Family *family = common_power_set(host, a, b, "combine");

    impose(host, family, a);
    if (family->terms.count == 0 && b->terms.count)
        add_term(host, family, frame_of(host, b, false));
    add_operands(host, family, union_to_fill(host, family, true), b);
    return finished(host, family);
}
