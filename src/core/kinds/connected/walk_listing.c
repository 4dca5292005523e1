/*
 * Says when the walk applies, and splits a family into parts of about equal work by ranges of the walk's
 * roots.
 */
#include "core/kinds/connected/walk_listing.h"

#include "core/family/traits.h"
#include "core/search/walk.h"

/* "At least one of these" names the roots. */
static bool names_roots(const Rule *rule)
{
    return rule->premise_size == 0 && rule->list_size > 0 && quota_is(rule->quota, 1, rule->list_size);
}

static bool suits(const Family *family)
{
    int root_rules = 0;

    if (!has_only(family_traits(family), HAS_FIXED | HAS_RULES | HAS_SIZES) ||
        family->max_size > MAX(family->element_count / 4, 6) || family->max_size >= family->element_count)
        return false;
    for (int i = 0; i < family->rules.all.count; i++)
        if (!rule_only_excludes(&family->rules.all.at[i]) &&
            (!names_roots(&family->rules.all.at[i]) || ++root_rules > 1))
            return false;
    return true;
}

static RowStream *rows(Host *host, const Family *family)
{
    return &walk_new(host, family)->stream;
}

/* Family i has the sets that hold no earlier root and one of its own; the last has all that are left. */
static Families split_by_roots(Host *host, const Family *family, int count)
{
    Ints roots = {0};
    const double *costs = walk_root_costs(host, family, &roots);
    Families families = {0};
    double left = 0, taken = 0;
    int first = 0;

    for (int i = 0; i < roots.count; i++)
        left += costs[i];
    for (int i = 0; i < roots.count - 1 && families.count < count - 1; i++) {
        taken += costs[i];
        if (taken < left / (count - families.count))
            continue;
        PUSH(host, families, family_copy(host, family));
        family_fix(host, LAST(families), (Span){roots.at, first}, false);
        rules_add(host, &LAST(families)->rules, (Span){0}, (Span){roots.at + first, i + 1 - first},
                  quota_between(1, UNBOUNDED));
        first = i + 1;
        left -= taken;
        taken = 0;
    }
    PUSH(host, families, family_copy(host, family));
    family_fix(host, LAST(families), (Span){roots.at, first}, false);
    return families;
}

const OwnListing walk_listing = {
    .suits = suits, .rows = rows, .ticks_to_count = walk_estimate, .split = split_by_roots};
