#include "core/family/closure.h"

#include "core/base/text.h"
#include "core/family/traits.h"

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

    return (term->kind->closure >= closure && term->terminals.count == 0) ||
           (term->kind->write_rules && term->kind->write_rules(host, term, &rules) &&
            closure_of_rules(host, &rules) >= closure);
}

/* Dropping edges splits parts. That keeps only a least number of parts and, mostly, a greatest weight. */
static bool survives_splitting(const PartBounds *bounds, int vertex_count)
{
    for (int vertex = 0; vertex < vertex_count; vertex++)
        if (part_weight(bounds, vertex) < bounds->min_weight ||
            (part_weight(bounds, vertex) < 0 && weighs_parts(bounds)))
            return false;
    return bounds->max_parts >= vertex_count;
}

static const char *obstacle_in_sums(const Family *family, bool to_subsets)
{
    for (int i = 0; i < family->sums.count; i++) {
        const Sum *sum = &family->sums.at[i];
        Extent extent = sum_extent(sum, family->element_count);

        if (sum->most < extent.heaviest && (to_subsets ? extent.lightest < 0 : extent.heaviest > 0))
            return to_subsets ? "a family with a max_weight and negative weights is not"
                              : "a family with a max_weight is not";
        if (sum->least > extent.lightest && (to_subsets ? extent.heaviest > 0 : extent.lightest < 0))
            return to_subsets ? "a family with a min_weight is not"
                              : "a family with a min_weight and negative weights is not";
    }
    return NULL;
}

/* What is left out must be closed the other way. */
static const char *obstacle_in_unions(Host *host, const Family *family, bool to_subsets)
{
    family = family->unions.count ? family_without_repeats(host, family) : family;
    for (const Union *asked = family->unions.at; asked && asked < family->unions.at + family->unions.count;
         asked++)
        for (int i = 0; i < asked->operands.count; i++)
            if (to_subsets != asked->is_negated
                    ? obstacle_to_closure(host, asked->operands.at[i], CLOSED_UNDER_SUBSETS)
                    : obstacle_to_supersets(host, asked->operands.at[i]))
                return asked->is_negated ? "this difference is not known to be"
                                         : "this union is not known to be";
    return NULL;
}

static const char *obstacle_in_conditions(Host *host, const Family *family, bool to_subsets)
{
    const char *obstacle = obstacle_in_sums(family, to_subsets);

    return obstacle ? obstacle : obstacle_in_unions(host, family, to_subsets);
}

const char *obstacle_to_supersets(Host *host, const Family *family)
{
    for (int i = 0; i < family->terms.count; i++)
        if (!family->terms.at[i].kind->is_closed_under_supersets)
            return text_printf(host, "the kind %s is not", family->terms.at[i].kind->name);
    if (family->max_size < family->element_count || family->part_bounds.count)
        return "a family with such bounds is not";
    for (int i = 0; i < family->rules.all.count; i++, host_tick(host, 2))
        if (!rule_is_positive(&family->rules.all.at[i]))
            return "this one has a rule that forbids elements";
    return obstacle_in_conditions(host, family, false);
}

const char *obstacle_to_closure(Host *host, const Family *family, Closure closure)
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
    return obstacle_in_conditions(host, family, true);
}

void family_require_closure(Host *host, const Family *family, Closure closure, const char *function)
{
    const char *obstacle = obstacle_to_closure(host, family, closure);
    bool subsets = closure == CLOSED_UNDER_SUBSETS;

    if (obstacle)
        host_fail(host, FAIL_ARGUMENT,
                  subsets ? "wc_best() finds the largest members of any family. Those are maximal, but "
                            "smaller ones can be too."
                          : "wc_best(), on the members including a set and with weight -1, finds the "
                            "smallest ones. There can be several.",
                  "%s needs a family that is closed under %s, and %s", function,
                  subsets ? "subsets" : "intersection", obstacle);
}

static Family *without_fixings(Host *host, const Family *family, bool present)
{
    Family *wider = family_copy(host, family);
    int kept = 0;

    for (const Rule *rule = wider->rules.all.at; rule && rule < wider->rules.all.at + wider->rules.all.count;
         rule++)
        if (!rule_only_fixes(rule) || rule->premise_size + rule->list_size == 0 ||
            rule_only_includes(rule) != present)
            wider->rules.all.at[kept++] = *rule;
    wider->rules.all.count = kept;
    return wider;
}

Family *family_without_demands(Host *host, const Family *family)
{
    Family *wider = without_fixings(host, family, true);

    wider->min_size = 0;
    return wider;
}

Family *family_without_limits(Host *host, const Family *family)
{
    Family *wider = without_fixings(host, family, false);

    wider->max_size = UNBOUNDED;
    return wider;
}
