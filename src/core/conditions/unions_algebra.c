/*
 * The operators | and -, as rewriting of expression trees. A chain of either stays one flat union, and the
 * terms that every operand has are repeated outside it.
 */
#include "core/base/limits.h"
#include "core/conditions/gates.h"
#include "core/conditions/unions.h"
#include "core/logic/translation.h"

/* Every packing is one of these. */
static const Kind *packings_kind(void)
{
    return kind_find("connected_packing");
}

/* A term that says what the family's elements are and, if `as_packings`, that its sets are packings. */
static Term frame_of(Host *host, const Family *family, bool as_packings)
{
    const Term *term = family->terms.at;

    if (family->elements == ELEMENTS_VERTICES)
        return (Term){&vertex_sets_kind, family_given(family)};
    while (as_packings && term->kind->is_directed)
        term++;
    return (Term){as_packings ? packings_kind() : &edge_sets_kind, term_graph_of_elements(host, term)};
}

static bool is_implied_by_all(const Term *term, const Families *operands)
{
    for (int i = 0; i < operands->count; i++)
        if (!kind_asks_nothing(term->kind) && !family_has_term(operands->at[i], term) &&
            !(term->kind == packings_kind() && family_has_packings(operands->at[i])))
            return false;
    return true;
}

/* Whether the family asks nothing beyond one plain union, whose operands can then stand in for it. */
static bool is_just_a_union(const Family *family)
{
    if (family_unions(family).count != 1 || !family_plain_union(family) ||
        !has_only(family_traits(family), HAS_UNIONS))
        return false;
    for (int i = 0; i < family->terms.count; i++)
        if (!is_implied_by_all(&family->terms.at[i], &family_unions(family).at[0].operands))
            return false;
    return true;
}

static void add_operands(Host *host, const Family *family, Union *to, const Family *from)
{
    if (!is_just_a_union(from)) {
        union_add_operand(host, family, to, from);
        return;
    }
    for (int i = 0; i < family_unions(from).at[0].operands.count; i++)
        union_add_operand(host, family, to, family_unions(from).at[0].operands.at[i]);
}

/* The terms that both have are also asked outside the union, where every method can make use of them. */
Family *family_union(Host *host, const Family *a, const Family *b)
{
    Family *family = family_common_power_set(host, &a, &b, "combine");

    for (int i = 0; i < a->terms.count; i++)
        if (family_has_term(b, &a->terms.at[i]))
            family_impose_term(host, family, a->terms.at[i]);
    if (family_has_packings(a) && family_has_packings(b) && !family_has_packings(family))
        family_impose_term(host, family, frame_of(host, a, true));
    if (family->terms.count == 0 && family->elements != ELEMENTS_PLAIN)
        family_impose_term(host, family, frame_of(host, a->terms.count ? a : b, false));

    Union *either = union_to_fill(host, family, false);

    add_operands(host, family, either, a);
    add_operands(host, family, either, b);
    return family_finish(host, family);
}

Family *family_except(Host *host, const Family *a, const Family *b)
{
    Family *family = family_common_power_set(host, &a, &b, "combine");

    family_impose(host, family, a);
    if (family->terms.count == 0 && b->terms.count)
        family_impose_term(host, family, frame_of(host, b, false));
    add_operands(host, family, union_to_fill(host, family, true), b);
    return family_finish(host, family);
}

Family *family_not(Host *host, const Family *family)
{
    Family *all = family_of_same_elements(host, family);

    if (family->terms.count)
        family_impose_term(host, all, frame_of(host, family, false));
    return family_except(host, all, family);
}

/* In pairs, so that each family is copied a logarithmic number of times. */
static Family *fold(Host *host, Families families, Family *(*combine)(Host *, const Family *, const Family *))
{
    for (int count = families.count; count > 1; count = (count + 1) / 2)
        for (int i = 0; i < count; i += 2)
            families.at[i / 2] =
                i + 1 < count ? combine(host, families.at[i], families.at[i + 1]) : families.at[i];
    return families.at[0];
}

Family *families_intersect(Host *host, Families families)
{
    return fold(host, families, family_intersect);
}

/* A formula has no limit on its operands. */
static Family *union_as_formula(Host *host, const Family *a, const Family *b)
{
    const Family *operands[2] = {a, b};
    Family *family = family_common_power_set(host, &operands[0], &operands[1], "combine");
    FormulaBuilder *builder = formula_builder_new(host);
    Literal each[2];

    for (int i = 0; i < 2; i++) {
        Family *operand = family_of_same_elements(host, family);

        family_impose(host, operand, operands[i]);
        if (family->elements != ELEMENTS_PLAIN || (each[i] = build_family(builder, operand)) == NO_LITERAL)
            return family_union(host, a, b);
    }
    family_add_formula(host, family, builder, build_or(builder, each[0], each[1]));
    return family;
}

Family *families_union(Host *host, Families families)
{
    int64_t operands = 0;

    for (int i = 0; i < families.count; i++)
        operands += 1 + family_operand_count(families.at[i]);
    return fold(host, families, operands > MAX_OPERANDS ? union_as_formula : family_union);
}
