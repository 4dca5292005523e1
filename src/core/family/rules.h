/*
 * The one form of constraint: "if the whole premise is present, the list meets its quota".
 *
 *   noncover          never{1,2,3}         an empty list, whose quota cannot be met
 *   implication       if{1,2}all{3,4}
 *   degree bound      if{1}atmost(2){2,3,4}
 *   packed cycle      except(2){1,2,3}
 */
#ifndef WCENUM_RULES_H
#define WCENUM_RULES_H

#include "core/row/quota.h"

/* No element is in a rule twice. The quota is tight, and some choice breaks it. */
typedef struct Rule {
    int first; /* in Rules.elements: the premise, then the list */
    int premise_size, list_size;
    Quota quota;
} Rule;

/* Zeroed, it has none. */
typedef struct Rules {
    VECTOR(Rule) all;
    Ints elements;
} Rules;

static inline Span rule_premise(const Rules *rules, const Rule *rule)
{
    return (Span){rules->elements.at + rule->first, rule->premise_size};
}

static inline Span rule_list(const Rules *rules, const Rule *rule)
{
    return (Span){rules->elements.at + rule->first + rule->premise_size, rule->list_size};
}

static inline Span rule_elements(const Rules *rules, const Rule *rule)
{
    return (Span){rules->elements.at + rule->first, rule->premise_size + rule->list_size};
}

/* Whether dropping elements from a set can never break the rule. */
static inline bool rule_is_negative(const Rule *rule)
{
    return rule->list_size == 0 || (rule->quota.least == 0 && rule->quota.gap < 0);
}

/* Whether adding elements never can. */
static inline bool rule_is_positive(const Rule *rule)
{
    return rule->premise_size == 0 &&
           (rule->list_size == 0 || quota_is(rule->quota, rule->quota.least, rule->list_size));
}

/* Whether it asks for an absent element of its premise, or a present one of its list. */
static inline bool rule_is_clause(const Rule *rule)
{
    return rule->list_size == 0 || quota_is(rule->quota, 1, rule->list_size);
}

/* Whether it just makes each of its elements present, or each absent. Enforced once, it has done its work. */
static inline bool rule_only_fixes(const Rule *rule)
{
    if (rule->list_size == 0)
        return rule->premise_size <= 1;
    return rule->premise_size == 0 && (rule->quota.most == 0 || rule->quota.least == rule->list_size);
}

/* Whether it just makes each of its elements present. */
static inline bool rule_only_includes(const Rule *rule)
{
    return rule->premise_size == 0 && rule->list_size > 0 && rule->quota.least == rule->list_size;
}

/* Whether it just makes each of its elements absent. */
static inline bool rule_only_excludes(const Rule *rule)
{
    return rule->list_size ? rule->premise_size == 0 && rule->quota.most == 0 : rule->premise_size == 1;
}

/* Whether the sets that meet the rule are closed under intersection. */
static inline bool rule_is_horn(const Rule *rule)
{
    return rule_is_negative(rule) || rule->quota.least == rule->list_size ||
           rule->quota.gap == rule->list_size - 1;
}

/* For assertions. Only places at most 8 apart are compared, so that a long rule takes linear time. */
static inline bool has_near_repeat(const Ints *elements, int first)
{
    for (int i = first; i < elements->count; i++)
        for (int j = MAX(i - 8, first); j < i; j++)
            if (elements->at[j] == elements->at[i])
                return true;
    return false;
}

/* Makes a rule of the elements pushed since `first`, or drops them if nothing can break it. */
static inline void rules_close(Host *host, Rules *rules, int first, int premise_size, Quota quota)
{
    int list_size = rules->elements.count - first - premise_size;

    assert(!has_near_repeat(&rules->elements, first));
    quota = quota_left(quota, 0, list_size);
    host_tick(host, 10 + premise_size + list_size);
    if (quota_is_free(quota, list_size)) {
        rules->elements.count = first;
        return;
    }
    RESERVE(host, rules->elements, 1); /* even a rule without elements points somewhere */
    if (quota_is_empty(quota))
        rules->elements.count = first + premise_size;
    if (quota_is_empty(quota) || quota_is(quota, 0, list_size - 1))
        PUSH(host, rules->all, (Rule){first, rules->elements.count - first, 0, quota_between(1, 0)});
    else
        PUSH(host, rules->all, (Rule){first, premise_size, list_size, quota});
}

/* An element that is twice among those pushed since `first`, or -1. */
int rules_find_repeat(Host *host, const Rules *rules, int first);
void rules_add(Host *host, Rules *rules, Span premise, Span list, Quota quota);
void rules_forbid(Host *host, Rules *rules, Span set);
/* Adds all of `more`, with each element e as renaming[e] if there is a renaming. */
void rules_append(Host *host, Rules *rules, const Rules *more, const int *renaming);
/* Empties the list, and gives it memory of its own, so that it may grow inside a scope that is released. */
void rules_reset(Host *host, Rules *rules);

#endif
