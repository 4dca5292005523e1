/*
 * As a minimal dominating set needs a private neighbor for each of its vertices, and a maximal independent
 * set a neighbor for each other vertex. Rules that the step cannot break give no reason.
 */
#include "core/logic/extremality.h"

#include "core/base/groups.h"
#include "core/logic/translation.h"

/* The reasons why each element must be as it is: the rules that a step toward the extreme would break. */
typedef struct Reasons {
    FormulaBuilder *builder;
    Groups by_element;
    Ints literals;
} Reasons;

enum {
    LONGEST_SPELLED_OUT = 3 /* beyond that, all elements of a rule share one gate */
};

/* That at least `least` of the elements are present, given that the one at `place` is absent; -1 for none. */
static Literal build_others(Reasons *self, Span elements, int place, int least)
{
    self->literals.count = 0;
    for (int i = 0; i < elements.count; i++)
        if (i != place)
            PUSH(self->builder->host, self->literals, input_literal(elements.at[i]));
    return build_at_least(self->builder, span_of(&self->literals), least);
}

/* For each of the elements: `also`, and that at least `least` of the others are present. */
static void add_if_enough_others(Reasons *self, Span elements, int least, Literal also)
{
    Literal shared =
        elements.count > LONGEST_SPELLED_OUT ? build_others(self, elements, -1, least) : NO_LITERAL;

    for (int i = 0; i < elements.count; i++)
        groups_add(self->builder->host, &self->by_element, elements.at[i],
                   build_and(self->builder, also,
                             shared != NO_LITERAL ? shared : build_others(self, elements, i, least)));
}

static void add_reasons_to_stay_out(Reasons *self, Span premise, Span list, Quota quota)
{
    add_if_enough_others(self, premise, premise.count - 1,
                         list.count ? build_others(self, list, -1, quota.most + 1) : LITERAL_TRUE);
    add_if_enough_others(self, list, quota.most, build_others(self, premise, -1, premise.count));
}

static void add_reasons_to_stay_in(Reasons *self, Span list, Quota quota)
{
    Literal shared =
        list.count > LONGEST_SPELLED_OUT ? build_others(self, list, -1, quota.least + 1) : NO_LITERAL;

    for (int i = 0; i < list.count; i++)
        groups_add(self->builder->host, &self->by_element, list.at[i],
                   negated(shared != NO_LITERAL ? shared : build_others(self, list, i, quota.least)));
}

Literal build_extremes(FormulaBuilder *builder, const Rules *rules, Span elements, int element_count,
                       bool is_maximal)
{
    Host *host = builder->host;
    Reasons self = {builder};
    Ints each = {0};

    groups_reset(host, &self.by_element, element_count);
    for (const Rule *rule = rules->all.at; rule && rule < rules->all.at + rules->all.count; rule++) {
        if (!rule_is_negative(rule) && !rule_is_positive(rule))
            return NO_LITERAL;
        if (is_maximal && rule_is_negative(rule))
            add_reasons_to_stay_out(&self, rule_premise(rules, rule), rule_list(rules, rule), rule->quota);
        if (!is_maximal && rule_is_positive(rule))
            add_reasons_to_stay_in(&self, rule_list(rules, rule), rule->quota);
    }
    groups_seal(host, &self.by_element);
    PUSH(host, each, build_rules(builder, rules));
    for (const int *element = elements.at; element && element < elements.at + elements.count; element++)
        PUSH(host, each,
             build_or(builder, negated_if(input_literal(*element), !is_maximal),
                      build_any(builder, (Span){group_items(&self.by_element, *element),
                                                group_size(&self.by_element, *element)})));
    return build_all(builder, span_of(&each));
}
