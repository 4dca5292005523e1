/*
 * Preprocessing as for fault trees: fixed inputs are put in, nested gates of one type are merged
 * (coalescing), and operands that always come together get a gate of their own. Modules are found by the
 * dates of one depth-first search (Dutuit and Rauzy).
 */
#include "core/logic/modules.h"

#include "core/base/bits.h"
#include "core/base/groups.h"

static Formula finish(FormulaBuilder *builder, Literal top)
{
    Formula formula = formula_finish(builder->host, &builder->formula, top);

    formula_builder_clear(builder);
    return formula;
}

/* An input that the top asks for stays there, and is a constant everywhere else. */
static Formula with_fixed_inputs_put_in(FormulaBuilder *builder, const Formula *formula)
{
    Host *host = builder->host;
    Ints conjuncts = formula_conjuncts(host, formula, formula_top(formula)), kept = {0};
    Literal *images = NEW_ARRAY(host, Literal, formula->inputs.count);

    for (int input = 0; input < formula->inputs.count; input++)
        images[input] = input_literal(formula->inputs.at[input]);
    for (int i = 0; i < conjuncts.count; i++) {
        if (!is_gate(conjuncts.at[i])) {
            images[index_of(conjuncts.at[i])] = negated_if(LITERAL_TRUE, is_negated(conjuncts.at[i]));
            PUSH(host, kept, literal_image(formula, NULL, conjuncts.at[i]));
        }
    }
    if (kept.count == 0)
        return *formula;
    PUSH(host, kept, build_copy(builder, formula, images));
    return finish(builder, build_all(builder, span_of(&kept)));
}

static bool are_of_one_type(const Formula *formula, Literal a, Literal b)
{
    return (is_conjunction(formula, a) && is_conjunction(formula, b)) ||
           (is_disjunction(formula, a) && is_disjunction(formula, b));
}

static Formula coalesced(FormulaBuilder *builder, const Formula *formula)
{
    Host *host = builder->host;
    int count = formula->gates.count, *uses = NEW_ZEROED(host, int, count);
    bool *is_merged = NEW_ZEROED(host, bool, count);
    Literal *by_gate = NEW_ARRAY(host, Literal, count);
    Ints waiting = {0}, operands = {0};

    for (int gate = 0; gate < count; gate++) {
        Span own = gate_operands(formula, gate);

        for (int i = 0; i < own.count; i++, host_tick(host, 3))
            if (is_gate(own.at[i]))
                is_merged[index_of(own.at[i])] = ++uses[index_of(own.at[i])] == 1 && own.count > 1 &&
                                                 are_of_one_type(formula, gate_literal(gate), own.at[i]);
    }
    for (int gate = 0; gate < count; gate++) {
        Gate model = formula->gates.at[gate];

        if (is_merged[gate])
            continue;
        operands.count = 0;
        for (PUSH(host, waiting, gate_literal(gate)); waiting.count; host_tick(host, 3)) {
            Literal literal = POP(waiting);
            bool is_opened =
                literal == gate_literal(gate) || (is_gate(literal) && is_merged[index_of(literal)]);
            Span own = is_opened ? gate_operands(formula, index_of(literal)) : (Span){0};

            if (!is_opened)
                PUSH(host, operands, literal_image(formula, by_gate, literal));
            for (int i = own.count - 1; i >= 0; i--)
                PUSH(host, waiting, negated_if(own.at[i], is_negated(literal)));
        }
        model.least = model.least == model.size ? operands.count : model.least;
        by_gate[gate] = build_like(builder, model, span_of(&operands));
    }
    return finish(builder, by_gate[count - 1]);
}

typedef struct Dates {
    int entered, left;    /* by its first visit */
    int earliest, latest; /* of all visits to it; later, to it and to all below it */
    int next;             /* operand, in the search */
} Dates;

static bool *find_modules(Host *host, const Formula *formula)
{
    Dates *dates = NEW_ZEROED(host, Dates, formula_node_count(formula));
    bool *is_module = NEW_ARRAY(host, bool, formula->gates.count);
    Ints path = {0};
    int now = 0;

    for (PUSH(host, path, formula_top(formula)); path.count; host_tick(host, 4)) {
        Dates *own = &dates[formula_node(formula, LAST(path))];
        Span operands = is_gate(LAST(path)) ? gate_operands(formula, index_of(LAST(path))) : (Span){0};

        own->latest = ++now;
        own->earliest = own->entered = own->entered ? own->entered : now;
        if (own->next < operands.count) {
            PUSH(host, path, operands.at[own->next++]);
        } else {
            own->left = own->left ? own->left : now;
            path.count--;
        }
    }
    for (int gate = 0; gate < formula->gates.count; gate++) {
        Dates *own = &dates[formula_node(formula, gate_literal(gate))];
        Span operands = gate_operands(formula, gate);

        is_module[gate] = true;
        for (int i = 0; i < operands.count; i++, host_tick(host, 3)) {
            const Dates *below = &dates[formula_node(formula, operands.at[i])];

            is_module[gate] &= below->earliest > own->entered && below->latest < own->left;
            own->earliest = MIN(own->earliest, below->earliest);
            own->latest = MAX(own->latest, below->latest);
        }
    }
    host_release(host, dates);
    return is_module;
}

/*
 * *Twins* are inputs or modules that are operands of the same gates, each of which needs only to know whether
 * one of them is true; or else each, whether all are. By node, the number of its class, or -1.
 */
static int *find_twins(Host *host, const Modular *modular)
{
    const Formula *formula = &modular->formula;
    int *classes = ints_filled(host, formula_node_count(formula), 0);
    Groups uses = {0};
    Interner known = {0};

    groups_reset(host, &uses, formula_node_count(formula));
    for (int gate = 0; gate < formula->gates.count; gate++)
        for (int i = 0; i < gate_operands(formula, gate).count; i++)
            groups_add(host, &uses, formula_node(formula, gate_operands(formula, gate).at[i]),
                       negated_if(gate_literal(gate), is_negated(gate_operands(formula, gate).at[i])));
    groups_seal(host, &uses);
    for (int node = 0; node < formula_node_count(formula); node++) {
        const Literal *own = group_items(&uses, node);
        bool fits = group_size(&uses, node) > 0 &&
                    (node < formula->inputs.count || modular->is_module[node - formula->inputs.count]);

        for (int i = 0; i < group_size(&uses, node) && fits; i++)
            fits = are_of_one_type(formula, own[0], own[i]);
        classes[node] = fits ? intern(host, &known, own, (size_t)group_size(&uses, node) * sizeof *own) : -1;
    }
    return classes;
}

static Formula with_twins_grouped(FormulaBuilder *builder, const Modular *modular)
{
    Host *host = builder->host;
    const Formula *formula = &modular->formula;
    const int *classes = find_twins(host, modular);
    Literal *by_gate = NEW_ARRAY(host, Literal, formula->gates.count);
    int *first =
        ints_filled(host, formula_node_count(formula), -1); /* by class: its first operand in this gate */
    int *next_twin = NEW_ARRAY(host, int, formula->operands.count); /* by operand: the next of its class */
    Ints operands = {0}, twins = {0};

    for (int gate = 0; gate < formula->gates.count; gate++) {
        Gate model = formula->gates.at[gate];
        bool needs_all = model.least == model.size;

        operands.count = 0;
        for (int at = model.first + model.size - 1; at >= model.first; at--) {
            int class = classes[formula_node(formula, formula->operands.at[at])];

            next_twin[at] = class < 0 ? -1 : first[class];
            if (class >= 0)
                first[class] = at;
        }
        for (int at = model.first; at < model.first + model.size; at++) {
            int class = classes[formula_node(formula, formula->operands.at[at])];

            if (class >= 0 && first[class] != at)
                continue;
            twins.count = 0;
            for (int twin = at; twin >= 0; twin = next_twin[twin])
                PUSH(host, twins, literal_image(formula, by_gate, formula->operands.at[twin]));
            if (class >= 0)
                first[class] = -1;
            /* In one sign, so that each of their gates finds the same new one. */
            bool negates = is_negated(formula->operands.at[at]);

            for (int i = 0; i < twins.count; i++)
                twins.at[i] = negated_if(twins.at[i], negates);
            PUSH(host, operands,
                 negated_if(build_at_least(builder, span_of(&twins), needs_all != negates ? twins.count : 1),
                            negates));
        }
        model.least = needs_all ? operands.count : model.least;
        by_gate[gate] = build_like(builder, model, span_of(&operands));
    }
    return finish(builder, by_gate[formula->gates.count - 1]);
}

Modular formula_in_modules(Host *host, const Formula *formula)
{
    FormulaBuilder *builder = formula_builder_new(host);
    Modular self = {with_fixed_inputs_put_in(builder, formula)};

    self.formula = coalesced(builder, &self.formula);
    self.is_module = find_modules(host, &self.formula);
    self.formula = with_twins_grouped(builder, &self);
    self.is_module = find_modules(host, &self.formula);
    return self;
}
