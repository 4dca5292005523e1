#include "core/family/closure.h"

#include "core/base/text.h"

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

Family *family_without_demands(Host *host, const Family *family)
{
    Family *wider = family_copy(host, family);
    int kept = 0;

    for (int i = 0; i < wider->rules.all.count; i++)
        if (!rule_only_includes(&wider->rules.all.at[i]))
            wider->rules.all.at[kept++] = wider->rules.all.at[i];
    wider->rules.all.count = kept;
    wider->min_size = 0;
    return wider;
}
