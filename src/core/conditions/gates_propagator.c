/*
 * A formula in the search. Each call evaluates all gates in three-valued logic, and then passes down what the
 * top needs (justification, as in test pattern generation).
 */
#include "core/conditions/gates.h"
#include "core/logic/translation.h"
#include "core/search/search.h"

typedef struct GatePropagator {
    Propagator propagator;
    const Formula *formula;
    char *truths, *needed; /* of Truth, by gate */
    FormulaBuilder *builder;
    Literal *images; /* by input */
} GatePropagator;

static Truth truth_in(const GatePropagator *self, const Search *search, Literal literal)
{
    if (is_gate(literal))
        return truth_through(literal, (Truth)self->truths[index_of(literal)]);
    int element = self->formula->inputs.at[index_of(literal)];

    return is_open(search, element) ? UNKNOWN : truth_through(literal, truth_of(is_present(search, element)));
}

static void tally_operands(const GatePropagator *self, const Search *search, int gate, int tally[3])
{
    Span operands = gate_operands(self->formula, gate);

    tally[UNKNOWN] = tally[KNOWN_FALSE] = tally[KNOWN_TRUE] = 0;
    for (int i = 0; i < operands.count; i++)
        tally[truth_in(self, search, operands.at[i])]++;
    host_tick(search->host, 2 + operands.count);
}

static Truth evaluate(GatePropagator *self, const Search *search)
{
    int tally[3];

    for (int gate = 0; gate < self->formula->gates.count; gate++) {
        tally_operands(self, search, gate, tally);
        self->truths[gate] = (char)gate_truth(self->formula->gates.at[gate], tally);
    }
    return (Truth)self->truths[self->formula->gates.count - 1];
}

/* What each unknown operand must be for the gate to have a value; UNKNOWN if there is a choice. */
static Truth needed_of_operands(Gate gate, const int tally[3], bool value)
{
    if (gate.least == PARITY)
        return tally[UNKNOWN] == 1 ? truth_of(tally[KNOWN_TRUE] % 2 != value) : UNKNOWN;
    return tally[KNOWN_TRUE] + (value ? tally[UNKNOWN] : 1) == gate.least ? truth_of(value) : UNKNOWN;
}

/* The gates' truths may be out of date, where this call has decided inputs. That only leaves some to the
 * next. */
static bool justify(GatePropagator *self, Search *search, int gate)
{
    Span operands = gate_operands(self->formula, gate);
    int tally[3];

    tally_operands(self, search, gate, tally);
    Truth each = needed_of_operands(self->formula->gates.at[gate], tally, self->needed[gate] == KNOWN_TRUE);

    for (int i = 0; i < operands.count && each; i++) {
        int index = index_of(operands.at[i]);
        Truth own = truth_through(operands.at[i], each);

        if (truth_in(self, search, operands.at[i]) != UNKNOWN)
            continue;
        if (!is_gate(operands.at[i]))
            search_decide(search, self->formula->inputs.at[index], own == KNOWN_TRUE);
        else if (self->needed[index] && self->needed[index] != (char)own)
            return false;
        else
            self->needed[index] = (char)own;
    }
    return true;
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    GatePropagator *self = (GatePropagator *)propagator;
    int top = self->formula->gates.count - 1;
    Truth truth = evaluate(self, search);

    (void)since;
    if (truth != UNKNOWN)
        return truth == KNOWN_TRUE;
    memset(self->needed, UNKNOWN, (size_t)top);
    self->needed[top] = KNOWN_TRUE;
    for (int gate = top; gate >= 0; gate--)
        if (self->needed[gate] && !justify(self, search, gate))
            return false;
    return true;
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    GatePropagator *self = (GatePropagator *)propagator;

    for (int input = 0; input < self->formula->inputs.count; input++) {
        int element = self->formula->inputs.at[input];

        self->images[input] = is_open(search, element)
                                  ? input_literal(element)
                                  : negated_if(LITERAL_FALSE, is_present(search, element));
    }
    formula_builder_clear(self->builder);
    return take_rules(self->builder, build_copy(self->builder, self->formula, self->images), rules) ==
           LITERAL_TRUE;
}

/* It follows unknown operands down from the top, and tries the input first as it helps the top. */
static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    GatePropagator *self = (GatePropagator *)propagator;
    Literal literal = formula_top(self->formula);

    if (evaluate(self, search) != UNKNOWN)
        return;
    while (is_gate(literal)) {
        const Literal *operand = gate_operands(self->formula, index_of(literal)).at;

        while (truth_in(self, search, *operand) != UNKNOWN)
            operand++;
        literal = negated_if(*operand, is_negated(literal));
    }
    PUSH(search->host, advice->elements, self->formula->inputs.at[index_of(literal)]);
    advice->present_first = !is_negated(literal);
}

Propagator *gates_propagator_new(Host *host, const Family *family, const void *own)
{
    const Formula *formula = own;
    GatePropagator *self = NEW(host, GatePropagator);

    (void)family;
    *self = (GatePropagator){{propagate, describe, advise},
                             formula,
                             NEW_ARRAY(host, char, formula->gates.count),
                             NEW_ARRAY(host, char, formula->gates.count),
                             formula_builder_new(host),
                             NEW_ARRAY(host, Literal, formula->inputs.count)};
    return &self->propagator;
}
