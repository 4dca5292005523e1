/*
 * Tseitin's encoding, with both directions of each definition, so that counts stay the same. A gate that
 * counts is first rewritten in "and" and "or", as a sequential counter; and a long parity as a chain of short
 * ones.
 */
#include "core/logic/unfolding.h"

#include "core/logic/translation.h"

enum {
    MOST_COUNTER_GATES = 1000000,
    LONGEST_PAIRED = 12, /* "at most one" of so many is a clause for each pair */
};

/* It counts the true operands or the false ones, whichever takes fewer gates. */
static Literal build_counter(FormulaBuilder *builder, Ints *operands, int least)
{
    int size = operands->count;
    bool counts_false = 2 * least > size + 1;
    int wanted = counts_false ? size + 1 - least : least;
    Literal *reached = ints_filled(builder->host, wanted + 1, LITERAL_FALSE);

    reached[0] = LITERAL_TRUE;
    for (int i = 0; i < size; i++)
        for (int tally = wanted; tally > 0 && tally + size - 1 - i >= wanted; tally--)
            reached[tally] =
                build_or(builder, reached[tally],
                         build_and(builder, reached[tally - 1], negated_if(operands->at[i], counts_false)));
    Literal result = negated_if(reached[wanted], counts_false);

    host_release(builder->host, reached);
    return result;
}

static Literal build_simple_gate(FormulaBuilder *builder, Gate gate, Ints *operands)
{
    Literal odd = LITERAL_FALSE;

    if (gate.least == 1 || gate.least == gate.size)
        return build_like(builder, gate, span_of(operands));
    if (gate.least != PARITY)
        return build_counter(builder, operands, gate.least);
    for (int i = 0; i < operands->count; i++)
        odd = build_parity(builder, (Span){(Literal[]){odd, operands->at[i]}, 2});
    return odd;
}

/* The same formula of "and", "or" and parities of two; or NO_LITERAL. */
static Literal build_simple(FormulaBuilder *builder, const Formula *formula)
{
    Literal *by_gate = NEW_ARRAY(builder->host, Literal, formula->gates.count);
    Ints operands = {0};
    double counter_gates = 0;

    for (int number = 0; number < formula->gates.count; number++) {
        Gate gate = formula->gates.at[number];
        Span own = gate_operands(formula, number);

        if (gate.least > 1 &&
            (counter_gates += 2.0 * (gate.least - 1) * (gate.size - gate.least)) > MOST_COUNTER_GATES)
            return NO_LITERAL;
        operands.count = 0;
        for (int i = 0; i < own.count; i++)
            PUSH(builder->host, operands, literal_image(formula, by_gate, own.at[i]));
        by_gate[number] = build_simple_gate(builder, gate, &operands);
    }
    return by_gate[formula->gates.count - 1];
}

typedef struct Encoder {
    Host *host;
    const Formula *formula;
    Unfolded *to;
    int *variable; /* by gate; -1 until a clause names it */
    Ints clause;
} Encoder;

static int variable_of(Encoder *self, Literal literal)
{
    if (is_gate(literal) && self->variable[index_of(literal)] < 0)
        self->variable[index_of(literal)] = self->to->variable_count++;
    return is_gate(literal) ? self->variable[index_of(literal)] : index_of(literal);
}

/* The literals are of different inputs and gates. A constant among them is false. */
static void add_clause(Encoder *self, Span literals)
{
    Rules *rules = &self->to->rules;
    int first = rules->elements.count, premise_size = 0;

    for (int negative = 1; negative >= 0; negative--) {
        premise_size = rules->elements.count - first;
        for (int i = 0; i < literals.count; i++)
            if (!is_constant(literals.at[i]) && is_negated(literals.at[i]) == negative)
                PUSH(self->host, rules->elements, variable_of(self, literals.at[i]));
    }
    rules_close(self->host, rules, first, premise_size, quota_between(1, UNBOUNDED));
}

/* That `guard` is true, or else some operand of a disjunction. */
static void add_disjunction(Encoder *self, Literal guard, Literal disjunction)
{
    Span operands = gate_operands(self->formula, index_of(disjunction));

    self->clause.count = 0;
    PUSH(self->host, self->clause, guard);
    for (int i = 0; i < operands.count; i++)
        PUSH(self->host, self->clause, negated_if(operands.at[i], is_negated(disjunction)));
    add_clause(self, span_of(&self->clause));
}

static void define(Encoder *self, int gate)
{
    Span operands = gate_operands(self->formula, gate);
    Literal own = negated_if(gate_literal(gate), !is_disjunction(self->formula, gate_literal(gate)));

    if (self->formula->gates.at[gate].least == PARITY) {
        for (int signs = 0; signs < 4; signs++)
            add_clause(self, (Span){(Literal[]){negated_if(operands.at[0], signs & 1),
                                                negated_if(operands.at[1], signs & 2),
                                                negated_if(gate_literal(gate), signs == 0 || signs == 3)},
                                    3});
        return;
    }
    add_disjunction(self, negated(own), own);
    for (int i = 0; i < operands.count; i++)
        add_clause(self, (Span){(Literal[]){own, negated_if(operands.at[i], !is_negated(own))}, 2});
}

/* Adds clauses that make `top` true. */
static bool encode(FormulaBuilder *builder, Literal top, Unfolded *to)
{
    Host *host = builder->host;

    if (!is_constant(top)) {
        Formula formula = formula_finish(host, &builder->formula, top);

        formula_builder_clear(builder);
        top = build_simple(builder, &formula);
    }
    if (top == NO_LITERAL)
        return false;
    Encoder self = {host, &builder->formula, to, ints_filled(host, builder->formula.gates.count, -1)};
    Ints conjuncts = formula_conjuncts(host, self.formula, top);

    for (int i = 0; i < conjuncts.count; i++) {
        if (is_disjunction(self.formula, conjuncts.at[i]))
            add_disjunction(&self, LITERAL_FALSE, conjuncts.at[i]);
        else
            add_clause(&self, (Span){conjuncts.at + i, 1});
    }
    for (int gate = self.formula->gates.count - 1; gate >= 0; gate--)
        if (self.variable[gate] >= 0)
            define(&self, gate);
    return true;
}

bool unfold_family(Host *host, const Family *family, Unfolded *unfolded)
{
    FormulaBuilder *builder = formula_builder_new(host);
    Literal top = build_beyond_rules(builder, family);

    *unfolded = (Unfolded){.variable_count = family->element_count};
    return top != NO_LITERAL && family_write_all_rules(host, family, &unfolded->rules) &&
           encode(builder, take_rules(builder, top, &unfolded->rules), unfolded);
}

/* Adds the clauses of a rule that needs no further variable. */
static bool add_directly(Host *host, Rules *clauses, Span premise, Span list, Quota quota)
{
    bool is_each = quota.most == 0 || quota.least == list.count;

    if (!is_each && (quota.most > 1 || list.count > LONGEST_PAIRED))
        return false;
    for (int i = 0; i < list.count && is_each; i++)
        rules_add(host, clauses, premise, (Span){list.at + i, 1},
                  quota_between(quota.most > 0, quota.most > 0));
    for (int i = 0; i < list.count && !is_each; i++)
        for (int j = 0; j < i; j++)
            rules_add(host, clauses, premise, (Span){(int[]){list.at[j], list.at[i]}, 2},
                      quota_between(0, 1));
    if (!is_each && quota.least > 0)
        rules_add(host, clauses, premise, list, quota_between(1, UNBOUNDED));
    return true;
}

bool unfold_into_clauses(Host *host, Unfolded *unfolded)
{
    Rules given = unfolded->rules, counted = {0};
    FormulaBuilder *builder = formula_builder_new(host);

    unfolded->rules = (Rules){0};
    for (int number = 0; number < given.all.count; number++) {
        const Rule *rule = &given.all.at[number];
        Span premise = rule_premise(&given, rule), list = rule_list(&given, rule);

        if (rule_is_clause(rule))
            rules_add(host, &unfolded->rules, premise, list, rule->quota);
        else if (!add_directly(host, &unfolded->rules, premise, list, rule->quota))
            rules_add(host, &counted, premise, list, rule->quota);
    }
    return encode(builder, build_rules(builder, &counted), unfolded);
}
