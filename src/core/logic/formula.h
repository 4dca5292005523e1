/*
 * A Boolean formula as a network of gates, in which a subformula is stored once however often it is used. A
 * gate is true if at least so many of its operands are, which covers "and" and "or"; or if an odd number are.
 * Negation is a flag on the operand. Gates come after their operands, so no pass needs recursion.
 */
#ifndef WCENUM_FORMULA_H
#define WCENUM_FORMULA_H

#include "core/base/intern.h"

/* An input or a gate, perhaps negated; or a constant. */
typedef int Literal;

enum {
    NO_LITERAL = -4, /* for what cannot be written as a formula */
    LITERAL_FALSE = -2,
    LITERAL_TRUE = -1,
};

static inline Literal input_literal(int input)
{
    return 4 * input;
}

static inline Literal gate_literal(int gate)
{
    return 4 * gate + 2;
}

static inline Literal negated_if(Literal literal, bool negates)
{
    return literal ^ (int)negates;
}

static inline Literal negated(Literal literal)
{
    return negated_if(literal, true);
}

static inline bool is_negated(Literal literal)
{
    return literal & 1;
}

static inline bool is_constant(Literal literal)
{
    return literal < 0;
}

static inline bool is_gate(Literal literal)
{
    return literal >= 0 && (literal & 2);
}

/* The number of its input or gate. */
static inline int index_of(Literal literal)
{
    assert(!is_constant(literal));
    return literal / 4;
}

enum {
    PARITY = 0
};

typedef struct Gate {
    int first, size; /* in Formula.operands; none of those is a constant */
    int least;       /* from 1 to `size`, or PARITY */
} Gate;

typedef struct Formula {
    VECTOR(Gate) gates;
    Ints operands;
    /* Once it is finished: its last gate is its value, and its inputs are numbered from 0. What each stands
     * for. */
    Ints inputs;
} Formula;

static inline Span gate_operands(const Formula *formula, int gate)
{
    return (Span){formula->operands.at + formula->gates.at[gate].first, formula->gates.at[gate].size};
}

/* For the gate of a literal: how many operands must hold, if they are negated whenever the literal is. */
static inline int least_through(const Formula *formula, Literal literal)
{
    Gate gate = formula->gates.at[index_of(literal)];

    return is_negated(literal) && gate.least != PARITY ? gate.size + 1 - gate.least : gate.least;
}

static inline bool is_conjunction(const Formula *formula, Literal literal)
{
    return is_gate(literal) && least_through(formula, literal) == formula->gates.at[index_of(literal)].size;
}

static inline bool is_disjunction(const Formula *formula, Literal literal)
{
    return is_gate(literal) && least_through(formula, literal) == 1;
}

static inline Literal formula_top(const Formula *formula)
{
    return gate_literal(formula->gates.count - 1);
}

/* The inputs and then the gates of a finished formula, in one range of numbers. */
static inline int formula_node(const Formula *formula, Literal literal)
{
    return index_of(literal) + (is_gate(literal) ? formula->inputs.count : 0);
}

static inline int formula_node_count(const Formula *formula)
{
    return formula->inputs.count + formula->gates.count;
}

/* For rebuilding a finished formula gate by gate: an operand, given what the earlier gates have become. */
static inline Literal literal_image(const Formula *formula, const Literal *by_gate, Literal literal)
{
    return negated_if(is_gate(literal) ? by_gate[index_of(literal)]
                                       : input_literal(formula->inputs.at[index_of(literal)]),
                      is_negated(literal));
}

/* A value of three-valued logic. */
typedef enum Truth {
    UNKNOWN,
    KNOWN_FALSE,
    KNOWN_TRUE,
} Truth;

static inline Truth truth_of(bool value)
{
    return value ? KNOWN_TRUE : KNOWN_FALSE;
}

static inline Truth truth_through(Literal literal, Truth truth)
{
    return is_negated(literal) && truth ? KNOWN_FALSE + KNOWN_TRUE - truth : truth;
}

/* `tally` has the number of operands with each truth. */
static inline Truth gate_truth(Gate gate, const int tally[3])
{
    if (gate.least == PARITY)
        return tally[UNKNOWN] ? UNKNOWN : truth_of(tally[KNOWN_TRUE] % 2);
    return tally[KNOWN_TRUE] >= gate.least               ? KNOWN_TRUE
           : gate.size - tally[KNOWN_FALSE] < gate.least ? KNOWN_FALSE
                                                         : UNKNOWN;
}

/* Whether its form shows that making an input true (or false, if not `upward`) can never make it false. */
bool formula_is_monotone(Host *host, const Formula *formula, bool upward);
/* The literals that a conjunction of conjunctions asks for. No gate is among them twice. */
Ints formula_conjuncts(Host *host, const Formula *formula, Literal top);

/* Adds gates to a formula. It folds constants, and gives equal gates one number (structural hashing). */
typedef struct FormulaBuilder {
    Host *host;
    Formula formula;
    Interner known;
    Ids key;
} FormulaBuilder;

/* It has memory of its own from the start, so it may grow inside a scope that is released. */
FormulaBuilder *formula_builder_new(Host *host);
void formula_builder_clear(FormulaBuilder *builder);

/* `operands` must not lie in the builder's formula. `least` may be any number. */
Literal build_at_least(FormulaBuilder *builder, Span operands, int least);
Literal build_parity(FormulaBuilder *builder, Span operands);
/* A gate that does what `model` does. */
Literal build_like(FormulaBuilder *builder, Gate model, Span operands);

static inline Literal build_all(FormulaBuilder *builder, Span operands)
{
    return build_at_least(builder, operands, operands.count);
}

static inline Literal build_any(FormulaBuilder *builder, Span operands)
{
    return build_at_least(builder, operands, 1);
}

static inline Literal build_and(FormulaBuilder *builder, Literal a, Literal b)
{
    return build_all(builder, (Span){(Literal[]){a, b}, 2});
}

static inline Literal build_or(FormulaBuilder *builder, Literal a, Literal b)
{
    return build_any(builder, (Span){(Literal[]){a, b}, 2});
}

/* A finished formula with by_input[i] in place of its input i; without those, the input that it stands for.
 */
Literal build_copy(FormulaBuilder *builder, const Formula *finished, const Literal *by_input);

/* What lies below `top`, as a finished formula. A constant is a contradiction or a tautology on input 0. */
Formula formula_finish(Host *host, const Formula *draft, Literal top);
void check_formula_size(Host *host, int64_t operand_count);

#endif
