/*
 * Forward subsumption, with each subsuming rule indexed under one element, as in SAT preprocessors. Only
 * *short* rules subsume: a forbidden pair, or a rule with a premise of one that asks for all or any of its
 * list. They are tried against the rules with a premise of two or more, and may also shorten a conclusion.
 */
#include "core/search/implied.h"

ImpliedFinder implied_finder_new(Host *host, int element_count)
{
    return (ImpliedFinder){
        .has_short = marks_new(host, element_count),
        .first_short = NEW_ARRAY(host, int, element_count),
        .in_premise = marks_new(host, element_count),
        .in_list = marks_new(host, element_count),
        .concluded = marks_new(host, element_count),
    };
}

static bool is_pair(const Rule *rule)
{
    return rule->premise_size == 2 && rule->list_size == 0;
}

static bool wants_all(const Rule *rule)
{
    return rule->list_size > 0 && rule->quota.least == rule->list_size;
}

static bool wants_one(const Rule *rule)
{
    return rule->list_size > 0 && quota_is(rule->quota, 1, rule->list_size);
}

static void index_short_rules(Host *host, ImpliedFinder *finder, const Rules *rules)
{
    marks_clear(&finder->has_short);
    finder->links.count = 0;
    for (int number = 0; number < rules->all.count; number++) {
        const Rule *rule = &rules->all.at[number];
        int element = rules->elements.at[rule->first];

        if (!is_pair(rule) && !(rule->premise_size == 1 && (wants_all(rule) || wants_one(rule))))
            continue;
        PUSH(host, finder->links, number);
        PUSH(host, finder->links, mark_new(&finder->has_short, element) ? -1 : finder->first_short[element]);
        finder->first_short[element] = finder->links.count - 2;
    }
    host_tick(host, 4 * (int64_t)rules->all.count);
}

static void mark_only(Marks *marks, Span elements)
{
    marks_clear(marks);
    for (int i = 0; i < elements.count; i++)
        set_mark(marks, elements.at[i]);
}

/*
 * Whether a short rule, whose first element is in the premise of `rule`, implies it. Marks its conclusions.
 */
static bool short_implies(ImpliedFinder *finder, const Rules *rules, const Rule *short_rule, const Rule *rule)
{
    Span list = rule_list(rules, short_rule);
    int shared = 0;

    if (is_pair(short_rule))
        return is_marked(&finder->in_premise, rules->elements.at[short_rule->first + 1]) &&
               (!is_pair(rule) || short_rule < rule);
    for (int i = 0; i < list.count && rule->list_size; i++) {
        shared += is_marked(&finder->in_list, list.at[i]);
        if (wants_all(short_rule))
            set_mark(&finder->concluded, list.at[i]);
    }
    return wants_one(rule) && (wants_all(short_rule) ? shared > 0 : shared == list.count);
}

/* Returns false if nothing is left of the rule. */
static bool shorten(Host *host, ImpliedFinder *finder, Rules *rules, Rule *rule)
{
    Span premise = rule_premise(rules, rule);
    int *list = rules->elements.at + rule->first + rule->premise_size, kept = 0;

    mark_only(&finder->in_premise, premise);
    mark_only(&finder->in_list, rule_list(rules, rule));
    marks_clear(&finder->concluded);
    for (int i = 0; i < premise.count; i++) {
        int link = is_marked(&finder->has_short, premise.at[i]) ? finder->first_short[premise.at[i]] : -1;

        for (; link >= 0; link = finder->links.at[link + 1]) {
            const Rule *short_rule = &rules->all.at[finder->links.at[link]];

            host_tick(host, 3 + short_rule->list_size);
            if (short_implies(finder, rules, short_rule, rule))
                return false;
        }
    }
    if (!wants_all(rule))
        return true;
    for (int i = 0; i < rule->list_size; i++)
        if (!is_marked(&finder->concluded, list[i]))
            list[kept++] = list[i];
    rule->list_size = kept;
    rule->quota = quota_between(kept, kept);
    return kept > 0;
}

void drop_implied_rules(Host *host, ImpliedFinder *finder, Rules *rules)
{
    bool *is_dropped = NEW_ZEROED(host, bool, rules->all.count);
    int kept = 0;

    index_short_rules(host, finder, rules);
    for (int number = 0; number < rules->all.count && finder->links.count; number++)
        is_dropped[number] =
            rules->all.at[number].premise_size > 1 && !shorten(host, finder, rules, &rules->all.at[number]);
    for (int number = 0; number < rules->all.count; number++)
        if (!is_dropped[number])
            rules->all.at[kept++] = rules->all.at[number];
    rules->all.count = kept;
    host_release(host, is_dropped);
}
