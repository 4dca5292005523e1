/*
 * Copies and intersections of families, and the limits on what they may hold. Both are symbolic: they impose
 * each term and restriction of a description on a power set, and look at no member.
 */
#include "core/base/limits.h"
#include "core/base/sort.h"
#include "core/family/condition.h"
#include "core/family/names.h"

void family_check_terms(Host *host, const Family *family)
{
    int count = family->terms.count;

    for (int place = 0; place < MOST_CONDITIONS; place++)
        count += family->restrictions[place].count;
    if (count > MAX_TERMS)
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

    for_each_restriction (each, family)
        for (int i = 0; i < restriction_operands(each).count; i++)
            count += 1 + family_operand_count(restriction_operands(each).at[i]);
    return count;
}

static int depth_of(const Family *family)
{
    int deepest = 0;

    for_each_restriction (each, family) {
        for (int i = 0; i < restriction_operands(each).count; i++) {
            int depth = 1 + depth_of(restriction_operands(each).at[i]);

            deepest = MAX(deepest, depth);
        }
    }
    return deepest;
}

Family *family_finish(Host *host, Family *family)
{
    if (family->graph)
        family_open(host, family);
    check_nesting(host, family_operand_count(family), depth_of(family));
    return family;
}

void family_impose_term(Host *host, Family *family, Term term)
{
    if (family->terms.count && (kind_asks_nothing(term.kind) || family_has_term(family, &term)))
        return;
    /* Equal graphs become one, so that they are stored once. */
    for (int i = 0; i < family->terms.count; i++)
        if (graph_equals(family->terms.at[i].given, term.given))
            term.given = family->terms.at[i].given;
    if (family->terms.count && kind_asks_nothing(family->terms.at[0].kind))
        family->terms.count = 0;
    PUSH(host, family->terms, term);
    family_check_terms(host, family);
}

void family_impose_at(Host *host, Family *family, const Family *part, const Ints *places)
{
    assert(places || part->element_count == family->element_count);
    for (int i = 0; i < part->terms.count; i++)
        family_impose_term(host, family, part->terms.at[i]);
    for_each_restriction (each, part)
        each.condition->impose(host, family, part, each.own, places);
}

void family_impose(Host *host, Family *family, const Family *part)
{
    bool has_all = part->elements != ELEMENTS_PLAIN ||
                   (part->ids == family->ids && part->element_count == family->element_count);
    Ints places = has_all ? (Ints){0} : family_require_elements(host, family, part->ids, part->element_count);

    family_impose_at(host, family, part, has_all ? NULL : &places);
}

Family *family_of_same_terms(Host *host, const Family *model)
{
    Family *family = family_of_same_elements(host, model);

    for (int i = 0; i < model->terms.count; i++)
        family_impose_term(host, family, model->terms.at[i]);
    return family;
}

Family *family_copy(Host *host, const Family *family)
{
    Family *copy = family_of_same_elements(host, family);

    family_impose(host, copy, family);
    return copy;
}

const Graph *term_graph_of_elements(Host *host, const Term *term)
{
    if (term->graph || !term->kind->on_complement)
        return term->graph ? term->graph : term->given;
    return graph_complement(host, graph_opened(host, term->given));
}

/* Where both are on complements, the given graphs are compared first, since a complement can be huge. */
static bool have_same_edges(Host *host, const Family *a, const Family *b)
{
    const Term *first = a->terms.at, *second = b->terms.at;

    if (a->element_count != b->element_count)
        return false;
    if (first->kind->on_complement && second->kind->on_complement)
        return graph_same_edges(graph_opened(host, first->given)->simple,
                                graph_opened(host, second->given)->simple) ||
               graph_same_edges(term_graph_of_elements(host, first), term_graph_of_elements(host, second));
    return graph_same_edges(term_graph_of_elements(host, first), term_graph_of_elements(host, second));
}

static void check_same_elements(Host *host, const Family *a, const Family *b, const char *verb)
{
    if (a->elements != b->elements)
        host_fail(host, FAIL_ARGUMENT,
                  "A packing is a set of edges; wc_kinds() shows the elements of each kind.",
                  "cannot %s a family of vertex sets with a family of edge sets", verb);
    if (a->elements == ELEMENTS_EDGES && !have_same_edges(host, a, b))
        host_fail(host, FAIL_ARGUMENT,
                  family_given(a)->is_directed != family_given(b)->is_directed
                      ? "wc_undirected(digraph) has the edges of the digraph, under the same ids."
                      : "Make both from one graph. The edges of independent_packing are those of "
                        "wc_complement(graph).",
                  "cannot %s families over the edges of different graphs", verb);
    if (!graph_same_vertices(family_given(a), family_given(b)))
        host_fail(host, FAIL_ARGUMENT, "Give both graphs the same vertices, with wc_graph(edges, vertices).",
                  "cannot %s families over different vertices", verb);
}

static Family *power_set_of_both(Host *host, const Family *a, const Family *b)
{
    Ids ids = {0};

    for (int i = 0; i < a->element_count + b->element_count; i++, host_tick(host, 2))
        PUSH(host, ids, i < a->element_count ? id_at(a->ids, i) : id_at(b->ids, i - a->element_count));
    RESERVE(host, ids, 1);
    return family_of_ids(host, ids.at, sort_distinct_ids(host, ids.at, ids.count));
}

/* Rules on ids mean the ids of a family with names, and cannot add elements to it. */
static Family *power_set_of_plain(Host *host, const Family *a, const Family *b)
{
    const Family *named = a->labels ? a : b;

    if (a->labels && b->labels)
        return power_set_of_all_names(host, a, b);
    Family *both = power_set_of_both(host, a, b);

    return named->labels && (both->element_count == named->element_count || !names_spell_ids(host, named))
               ? family_of_same_elements(host, named)
               : both;
}

Family *family_common_power_set(Host *host, const Family **a, const Family **b, const char *verb)
{
    const Family *of_graph = (*a)->elements != ELEMENTS_PLAIN   ? *a
                             : (*b)->elements != ELEMENTS_PLAIN ? *b
                                                                : NULL;
    bool is_by_name = of_graph || ((*a)->labels && (*b)->labels);

    if ((*a)->terms.count && (*b)->terms.count)
        check_same_elements(host, *a, *b, verb);
    Family *family = of_graph ? family_of_same_elements(host, of_graph) : power_set_of_plain(host, *a, *b);

    for (int i = 0; i < 2 && is_by_name; i++) {
        const Family **part = i ? b : a;

        if ((*part)->labels && (*part)->labels != family->labels)
            *part = family_under_ids_of(host, *part, of_graph ? of_graph : family);
    }
    return family;
}

void family_add_term(Host *host, const Family *root, Family *operand, const Family *term)
{
    check_same_elements(host, root, term, "intersect");
    family_impose_term(host, operand, term->terms.at[0]);
}

Family *family_intersect(Host *host, const Family *a, const Family *b)
{
    Family *family = family_common_power_set(host, &a, &b, "intersect");

    family_impose(host, family, a);
    family_impose(host, family, b);
    return family_finish(host, family);
}
