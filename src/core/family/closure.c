/*
 * A syntactic test, one constraint at a time, since each of these properties survives intersecting families.
 * Negative rules are closed under subsets, and Horn rules under intersection.
 */
#include "core/family/closure.h"

#include "core/base/text.h"
#include "core/family/condition.h"
#include "core/family/traits.h"

Closure closure_of_rules(Host *host, const Rules *rules)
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

    if (closure == CLOSED_UNDER_SUPERSETS)
        return term->kind->is_closed_under_supersets;
    return (term->kind->closure >= closure && term->terminals.count == 0) ||
           (term->kind->write_rules && term->kind->write_rules(host, term, &rules) &&
            closure_of_rules(host, &rules) >= closure);
}

const char *obstacle_to_closure(Host *host, const Family *family, Closure closure)
{
    for (int i = 0; i < family->terms.count; i++)
        if (!term_is_closed(host, &family->terms.at[i], closure))
            return text_printf(host, "the kind %s is not", family->terms.at[i].kind->name);
    for_each_restriction (each, family) {
        const char *obstacle = each.condition->obstacle_to_closure
                                   ? each.condition->obstacle_to_closure(host, family, each.own, closure)
                                   : "a family with such a condition is not known to be";

        if (obstacle)
            return obstacle;
    }
    return NULL;
}

void family_require_lattice(Host *host, const Family *family, const char *function)
{
    const char *obstacle = obstacle_to_closure(host, family, CLOSED_UNDER_INTERSECTION);

    if (obstacle)
        host_fail(
            host, FAIL_ARGUMENT,
            "wc_minimal_sets(), of the members including a set, lists the least ones. There can be several.",
            "%s needs a family that is closed under intersection, and %s", function, obstacle);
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

const char *obstacle_to_extremes(Host *host, const Family *family, bool is_maximal)
{
    return is_maximal
               ? obstacle_to_closure(host, family_without_demands(host, family), CLOSED_UNDER_SUBSETS)
               : obstacle_to_closure(host, family_without_limits(host, family), CLOSED_UNDER_SUPERSETS);
}

const Family *family_around_minimal(Host *host, const Family *family)
{
    if (family->terms.count != 1 || !family->terms.at[0].kind->around_minimal ||
        !has_only(family_traits(family), HAS_EXCLUDED | HAS_MAX_SIZE))
        return family;
    Family *smaller = family->terms.at[0].kind->around_minimal(host, family->terms.at);

    rules_append(host, &smaller->rules, &family->rules, NULL);
    smaller->max_size = MIN(smaller->max_size, family->max_size);
    return smaller;
}
