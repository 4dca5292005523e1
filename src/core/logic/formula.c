/* Building, copying and finishing formulas. A gate's key is its operands in sorted order, and its threshold.
 */
#include "core/logic/formula.h"

#include "core/base/bits.h"
#include "core/base/limits.h"
#include "core/base/sort.h"

void check_formula_size(Host *host, int64_t operand_count)
{
    if (operand_count > MAX_FORMULA_SIZE)
        host_fail(host, FAIL_LIMIT, "Clauses have no such limit; wc_models() and wc_dimacs() read them.",
                  "a formula of more than %d operands is past the limit", MAX_FORMULA_SIZE);
}

FormulaBuilder *formula_builder_new(Host *host)
{
    FormulaBuilder *self = NEW(host, FormulaBuilder);

    self->host = host;
    RESERVE(host, self->formula.gates, 1);
    RESERVE(host, self->formula.operands, 1);
    RESERVE(host, self->key, 1);
    intern_reserve(host, &self->known);
    return self;
}

void formula_builder_clear(FormulaBuilder *builder)
{
    builder->formula.gates.count = builder->formula.operands.count = 0;
    intern_clear(&builder->known);
}

/* Sets the key to the operands that are no constants, and returns how many of the others are true. */
static int sort_operands(FormulaBuilder *self, Span operands)
{
    int sure = 0;

    self->key.count = 0;
    RESERVE(self->host, self->key, operands.count + 1);
    for (int i = 0; i < operands.count; i++) {
        assert(operands.at[i] >= LITERAL_FALSE);
        if (is_constant(operands.at[i]))
            sure += operands.at[i] == LITERAL_TRUE;
        else
            self->key.at[self->key.count++] = operands.at[i];
    }
    sort_ids(self->host, self->key.at, self->key.count);
    return sure;
}

/* Unless some were dropped, the operands keep their order: the author's is a good one for a diagram. */
static Literal gate_of_key(FormulaBuilder *self, Span operands, int least)
{
    Formula *formula = &self->formula;
    int size = self->key.count, first = formula->operands.count;

    if (size == 1)
        return (Literal)self->key.at[0];
    self->key.at[size] = least;
    int gate = intern(self->host, &self->known, self->key.at, (size_t)(size + 1) * sizeof *self->key.at);

    if (gate < formula->gates.count)
        return gate_literal(gate);
    for (int i = 0; i < size; i++)
        PUSH(self->host, formula->operands,
             size == operands.count ? operands.at[i] : (Literal)self->key.at[i]);
    PUSH(self->host, formula->gates, (Gate){first, size, least});
    return gate_literal(gate);
}

Literal build_at_least(FormulaBuilder *builder, Span operands, int least)
{
    Ids *key = &builder->key;

    least -= sort_operands(builder, operands);
    if (least <= 0 || least > key->count)
        return least <= 0 ? LITERAL_TRUE : LITERAL_FALSE;
    if (least > 1 && least < key->count)
        return gate_of_key(builder, operands, least);
    /* In "and" and "or" a repeat means nothing, and two opposites settle the gate. */
    key->count = sort_distinct_ids(builder->host, key->at, key->count);
    for (int i = 1; i < key->count; i++)
        if (key->at[i] == negated((Literal)key->at[i - 1]))
            return least == 1 ? LITERAL_TRUE : LITERAL_FALSE;
    return gate_of_key(builder, operands, MIN(least, key->count));
}

Literal build_parity(FormulaBuilder *builder, Span operands)
{
    Ids *key = &builder->key;
    bool is_odd = sort_operands(builder, operands) % 2;
    int kept = 0;

    /* Equal operands cancel, and two opposites are one that is true. */
    for (int i = 0; i < key->count; i++) {
        if (kept > 0 && key->at[kept - 1] / 2 == key->at[i] / 2)
            is_odd ^= key->at[--kept] != key->at[i];
        else
            key->at[kept++] = key->at[i];
    }
    key->count = kept;
    return negated_if(kept ? gate_of_key(builder, operands, PARITY) : LITERAL_FALSE, is_odd);
}

Literal build_like(FormulaBuilder *builder, Gate model, Span operands)
{
    return model.least == PARITY ? build_parity(builder, operands)
                                 : build_at_least(builder, operands, model.least);
}

Literal build_copy(FormulaBuilder *builder, const Formula *finished, const Literal *by_input)
{
    Host *host = builder->host;
    Literal *by_gate = NEW_ARRAY(host, Literal, finished->gates.count), top = NO_LITERAL;
    Ints operands = {0};

    for (int gate = 0; gate < finished->gates.count; gate++) {
        Span own = gate_operands(finished, gate);

        operands.count = 0;
        for (int i = 0; i < own.count; i++)
            PUSH(host, operands,
                 by_input && !is_gate(own.at[i])
                     ? negated_if(by_input[index_of(own.at[i])], is_negated(own.at[i]))
                     : literal_image(finished, by_gate, own.at[i]));
        top = by_gate[gate] = build_like(builder, finished->gates.at[gate], span_of(&operands));
    }
    host_release(host, by_gate);
    host_release(host, operands.at);
    return top;
}

typedef struct Finishing {
    Host *host;
    Formula formula;
    Interner inputs;
    int *number; /* by gate of the draft */
} Finishing;

static void add_finished_gate(Finishing *self, Span operands, int least)
{
    PUSH(self->host, self->formula.gates, (Gate){self->formula.operands.count, operands.count, least});
    for (int i = 0; i < operands.count; i++, host_tick(self->host, 3)) {
        int index = index_of(operands.at[i]);
        int input = is_gate(operands.at[i]) ? -1 : intern(self->host, &self->inputs, &index, sizeof index);

        if (input == self->formula.inputs.count)
            PUSH(self->host, self->formula.inputs, index);
        PUSH(self->host, self->formula.operands,
             negated_if(input < 0 ? gate_literal(self->number[index]) : input_literal(input),
                        is_negated(operands.at[i])));
    }
}

Formula formula_finish(Host *host, const Formula *draft, Literal top)
{
    int count = is_gate(top) ? index_of(top) + 1 : 0;
    Finishing self = {host, .number = NEW_ZEROED(host, int, count)};

    /* At first `number` only flags the gates below the top. */
    for (int gate = count - 1; gate >= 0; gate--, host_tick(host, 3)) {
        Span operands = gate_operands(draft, gate);

        self.number[gate] |= gate == count - 1;
        for (int i = 0; i < operands.count && self.number[gate]; i++)
            if (is_gate(operands.at[i]))
                self.number[index_of(operands.at[i])] = true;
    }
    for (int gate = 0; gate < count; gate++) {
        if (self.number[gate]) {
            self.number[gate] = self.formula.gates.count;
            add_finished_gate(&self, gate_operands(draft, gate), draft->gates.at[gate].least);
        }
    }
    if (is_constant(top))
        add_finished_gate(&self, (Span){(Literal[]){input_literal(0), negated(input_literal(0))}, 2},
                          top == LITERAL_TRUE ? 1 : 2);
    else if (!is_gate(top) || is_negated(top))
        add_finished_gate(&self, (Span){&top, 1}, 1);
    host_release(host, self.number);
    intern_release(host, &self.inputs);
    return self.formula;
}

bool formula_is_monotone(Host *host, const Formula *formula, bool upward)
{
    /* By gate: bit 0 if it is reached through an even number of negations, and bit 1 through an odd one. */
    char *signs = NEW_ZEROED(host, char, formula->gates.count);
    bool is_monotone = true;

    signs[formula->gates.count - 1] = 1;
    for (int gate = formula->gates.count - 1; gate >= 0 && is_monotone; gate--) {
        Span operands = gate_operands(formula, gate);

        is_monotone = formula->gates.at[gate].least != PARITY;
        for (int i = 0; i < operands.count; i++, host_tick(host, 2)) {
            int own = is_negated(operands.at[i]) ? (signs[gate] >> 1 | signs[gate] << 1) & 3 : signs[gate];

            if (is_gate(operands.at[i]))
                signs[index_of(operands.at[i])] = (char)(signs[index_of(operands.at[i])] | own);
            else
                is_monotone &= !(own & (upward ? 2 : 1));
        }
    }
    host_release(host, signs);
    return is_monotone;
}

Ints formula_conjuncts(Host *host, const Formula *formula, Literal top)
{
    Ints conjuncts = {0}, waiting = {0};
    bool *is_seen = NEW_ZEROED(host, bool, 2 * (size_t)formula->gates.count);

    for (PUSH(host, waiting, top); waiting.count; host_tick(host, 5)) {
        Literal literal = POP(waiting);
        bool *seen = is_gate(literal) ? &is_seen[2 * index_of(literal) + is_negated(literal)] : NULL;

        if (literal == LITERAL_TRUE || (seen && *seen))
            continue;
        if (seen)
            *seen = true;
        if (!is_conjunction(formula, literal)) {
            PUSH(host, conjuncts, literal);
            continue;
        }
        Span operands = gate_operands(formula, index_of(literal));

        for (int i = operands.count - 1; i >= 0; i--)
            PUSH(host, waiting, negated_if(operands.at[i], is_negated(literal)));
    }
    host_release(host, is_seen);
    host_release(host, waiting.at);
    return conjuncts;
}
