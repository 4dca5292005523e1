/* Variables get their levels as a depth-first search meets them, which keeps those of one subformula
 * together. */
#include "core/diagram/layout.h"

#include "core/base/bits.h"
#include "core/base/sort.h"

#define MOST_LEAVES (INT64_C(1) << 60)

static bool is_variable(const Modular *modular, int node)
{
    return node < modular->formula.inputs.count || modular->is_module[node - modular->formula.inputs.count];
}

static int64_t *turns_of_nodes(Host *host, const Formula *formula, const int *by_element)
{
    int64_t *turns = NEW_ARRAY(host, int64_t, formula_node_count(formula));

    for (int input = 0; input < formula->inputs.count; input++)
        turns[input] = by_element[formula->inputs.at[input]];
    for (int gate = 0; gate < formula->gates.count; gate++) {
        Span operands = gate_operands(formula, gate);
        int64_t *own = &turns[formula_node(formula, gate_literal(gate))];

        *own = INT64_MAX;
        for (int i = 0; i < operands.count; i++, host_tick(host, 2))
            *own = MIN(*own, turns[formula_node(formula, operands.at[i])]);
    }
    return turns;
}

/* The size of a gate is the number of variables below it, if the formula were a tree. */
Layout layout_new(Host *host, const Modular *modular, LayoutStyle style, const int *turns)
{
    const Formula *formula = &modular->formula;
    int count = formula_node_count(formula);
    int64_t *sizes = NEW_ZEROED(host, int64_t, count);
    Layout self = {host,
                   modular,
                   sizes,
                   NEW_ZEROED(host, int, count),
                   marks_new(host, count),
                   turns ? turns_of_nodes(host, formula, turns) : NULL};

    for (int node = 0; node < count; node++) {
        Span operands =
            node < formula->inputs.count ? (Span){0} : gate_operands(formula, node - formula->inputs.count);

        for (int i = 0; i < operands.count; i++, host_tick(host, 3)) {
            sizes[node] = MIN(sizes[node] + sizes[formula_node(formula, operands.at[i])], MOST_LEAVES);
            self.uses[formula_node(formula, operands.at[i])]++;
        }
        sizes[node] = is_variable(modular, node) ? 1 : sizes[node];
    }
    for (int node = 0; node < count; node++)
        self.keys[node] = style == GATES_FIRST                                ? is_variable(modular, node)
                          : style == LARGE_FIRST                              ? -sizes[node]
                          : is_variable(modular, node) && self.uses[node] > 1 ? MOST_LEAVES
                                                                              : sizes[node];
    return self;
}

/* A gate waits a second time, as its negated number, to be listed after its operands. */
void lay_out(Layout *self, int module)
{
    Host *host = self->host;
    const Formula *formula = &self->modular->formula;
    int top = formula_node(formula, gate_literal(module));
    Ints waiting = {0};

    self->variables = self->gates = (Ints){0};
    marks_clear(&self->is_met);
    for (PUSH(host, waiting, top); waiting.count; host_tick(host, 5)) {
        int node = POP(waiting), gate = node - formula->inputs.count;

        if (node < 0) {
            PUSH(host, self->gates, ~node);
        } else if (node != top && is_variable(self->modular, node)) {
            if (mark_new(&self->is_met, node))
                PUSH(host, self->variables, node);
        } else if (mark_new(&self->is_met, node)) {
            Span operands = gate_operands(formula, gate);

            PUSH(host, waiting, ~gate);
            for (int i = 0; i < operands.count; i++)
                PUSH(host, waiting, formula_node(formula, operands.at[i]));
            sort_by_key(host, waiting.at + waiting.count - operands.count, operands.count, self->keys);
            ints_reverse_from(&waiting, waiting.count - operands.count);
        }
    }
    if (self->turns)
        sort_by_key(host, self->variables.at, self->variables.count, self->turns);
}
