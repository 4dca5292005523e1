/* From rules and families to formulas, and back for the parts of a formula that are rules. */
#include "core/logic/translation.h"

#include "core/family/condition.h"

Literal build_quota(FormulaBuilder *builder, Span operands, Quota quota)
{
    Literal within =
        build_and(builder, build_at_least(builder, operands, quota.least),
                  quota.most < operands.count ? negated(build_at_least(builder, operands, quota.most + 1))
                                              : LITERAL_TRUE);

    return quota.gap < 0
               ? within
               : build_and(builder, within,
                           negated(build_quota(builder, operands, quota_between(quota.gap, quota.gap))));
}

Literal build_rules(FormulaBuilder *builder, const Rules *rules)
{
    Host *host = builder->host;
    Ints each = {0}, literals = {0};

    for (int number = 0; number < rules->all.count; number++) {
        const Rule *rule = &rules->all.at[number];
        Span elements = rule_elements(rules, rule);

        literals.count = 0;
        RESERVE(host, literals, elements.count + 1);
        for (int i = 0; i < elements.count; i++)
            literals.at[literals.count++] = negated_if(input_literal(elements.at[i]), i < rule->premise_size);
        if (!rule_is_clause(rule)) {
            literals.at[rule->premise_size] =
                build_quota(builder, (Span){literals.at + rule->premise_size, rule->list_size}, rule->quota);
            literals.count = rule->premise_size + 1;
        }
        PUSH(host, each, build_any(builder, span_of(&literals)));
    }
    Literal all = build_all(builder, span_of(&each));

    host_release(host, each.at);
    host_release(host, literals.at);
    return all;
}

bool family_write_all_rules(Host *host, const Family *family, Rules *rules)
{
    family_write_rules(host, family, rules);
    for (const Term *term = family->terms.at; term && term < family->terms.at + family->terms.count; term++)
        if (!term->kind->write_rules || !term->kind->write_rules(host, term, rules))
            return false;
    return true;
}

Literal build_beyond_rules(FormulaBuilder *builder, const Family *family)
{
    Literal all = LITERAL_TRUE;

    for_each_restriction (each, family) {
        Literal own = each.condition->write_rules  ? LITERAL_TRUE
                      : each.condition->as_formula ? each.condition->as_formula(builder, family, each.own)
                                                   : NO_LITERAL;

        if (own == NO_LITERAL)
            return NO_LITERAL;
        all = build_and(builder, all, own);
    }
    return all;
}

Literal build_family(FormulaBuilder *builder, const Family *family)
{
    Rules rules = {0};
    Literal rest = family_write_all_rules(builder->host, family, &rules) ? build_beyond_rules(builder, family)
                                                                         : NO_LITERAL;

    return rest == NO_LITERAL ? NO_LITERAL : build_and(builder, rest, build_rules(builder, &rules));
}

/* A conjunct, as it is taken apart. */
typedef struct Reading {
    Host *host;
    const Formula *formula;
    Ints waiting, inputs[2]; /* those that are plain, and those that are negated */
    Literal gate;            /* its one disjunct that is no input, or NO_LITERAL */
    int64_t steps_left; /* disjunctions can be shared, so reading each conjunct whole could be quadratic */
} Reading;

static bool read_disjuncts(Reading *self, Literal conjunct)
{
    self->waiting.count = self->inputs[false].count = self->inputs[true].count = 0;
    self->gate = NO_LITERAL;
    for (PUSH(self->host, self->waiting, conjunct); self->waiting.count; host_tick(self->host, 3)) {
        Literal literal = POP(self->waiting);

        if (literal == LITERAL_FALSE)
            continue;
        if (!is_gate(literal)) {
            PUSH(self->host, self->inputs[is_negated(literal)], index_of(literal));
        } else if (is_disjunction(self->formula, literal)) {
            Span operands = gate_operands(self->formula, index_of(literal));

            if ((self->steps_left -= operands.count) < 0)
                return false;
            for (int i = operands.count - 1; i >= 0; i--)
                PUSH(self->host, self->waiting, negated_if(operands.at[i], is_negated(literal)));
        } else if (self->gate == NO_LITERAL) {
            self->gate = literal;
        } else {
            return false;
        }
    }
    return true;
}

/* Makes the gate's operands the list, if they are inputs of one sign. */
static bool read_quota(Reading *self, Quota *quota)
{
    Span operands = gate_operands(self->formula, index_of(self->gate));
    int least = least_through(self->formula, self->gate);

    if (least == PARITY || self->inputs[false].count || (self->steps_left -= operands.count) < 0)
        return false;
    for (int i = 0; i < operands.count; i++) {
        if (is_gate(operands.at[i]) || is_negated(operands.at[i]) != is_negated(operands.at[0]))
            return false;
        PUSH(self->host, self->inputs[false], index_of(operands.at[i]));
    }
    *quota = is_negated(operands.at[0]) == is_negated(self->gate) ? quota_between(least, operands.count)
                                                                  : quota_between(0, operands.count - least);
    return true;
}

static bool take_rule(Reading *self, Literal conjunct, Rules *rules)
{
    Quota quota = quota_between(1, UNBOUNDED);
    int first = rules->elements.count;

    if (!read_disjuncts(self, conjunct) || (self->gate != NO_LITERAL && !read_quota(self, &quota)))
        return false;
    APPEND(self->host, rules->elements, self->inputs[true].at, self->inputs[true].count);
    APPEND(self->host, rules->elements, self->inputs[false].at, self->inputs[false].count);
    if (rules_find_repeat(self->host, rules, first) >= 0) {
        rules->elements.count = first;
        return false;
    }
    rules_close(self->host, rules, first, self->inputs[true].count, quota);
    return true;
}

Literal take_rules(FormulaBuilder *builder, Literal top, Rules *rules)
{
    enum {
        STEPS_PER_OPERAND = 8
    };
    Host *host = builder->host;
    Reading reading = {host, &builder->formula,
                       .steps_left = STEPS_PER_OPERAND * (int64_t)builder->formula.operands.count};
    Ints conjuncts = formula_conjuncts(host, &builder->formula, top);
    int kept = 0;

    for (int i = 0; i < conjuncts.count; i++)
        if (!take_rule(&reading, conjuncts.at[i], rules))
            conjuncts.at[kept++] = conjuncts.at[i];
    Literal rest = build_all(builder, (Span){conjuncts.at, kept});

    host_release(host, conjuncts.at);
    host_release(host, reading.waiting.at);
    host_release(host, reading.inputs[false].at);
    host_release(host, reading.inputs[true].at);
    return rest;
}
