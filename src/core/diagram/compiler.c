/*
 * Modules are solved from the leaves up. Each has a *base*, which is the empty set, or for maximal models the
 * full one; and its variable in the diagram above says whether its value differs from that of the base. So
 * the models nearest to the base are those of that diagram, with each variable replaced by its module's own
 * nearest ones.
 */
#include "core/diagram/compiler.h"

#include "core/diagram/conversion.h"
#include "core/diagram/module_bdd.h"

typedef struct Compiler {
    CircuitDraft *draft;
    Models models;
    Modular modular;
    bool is_monotone;
    Meaning *meanings; /* by node, of inputs and modules */
    bool *base_values; /* likewise */
    ModuleBuilder *builder;
} Compiler;

/* The top has no diagram above it, so there the variable is its value itself. */
static void solve_module(Compiler *self, int module)
{
    Host *host = self->draft->host;
    MemoryMark mark = host_mark(host);
    int node = formula_node(&self->modular.formula, gate_literal(module));
    bool is_top = module == self->modular.formula.gates.count - 1;
    ModuleBdd bdd = build_module(self->builder, module);
    Meaning *by_level = NEW_ARRAY(host, Meaning, bdd.variables.count), *own = &self->meanings[node];
    Ref roots[2] = {is_top ? REF_FALSE : bdd.root | 1, is_top ? bdd.root : bdd.root & ~1};

    for (int level = 0; level < bdd.variables.count; level++)
        by_level[level] = self->meanings[bdd.variables.at[level]];
    self->base_values[node] = bdd.root & 1;
    if (self->models != ALL_MODELS) {
        roots[false] = REF_TRUE;
        roots[true] = diagram_extremes(bdd.diagrams, BDD, roots[true], false, self->is_monotone);
    }
    own->if_skipped = diagrams_to_circuit(bdd.diagrams, self->models == ALL_MODELS ? BDD : ZDD, roots, 2,
                                          by_level, bdd.variables.count, self->draft, own->if_value);
    host_release_since(host, mark);
}

static Meaning meaning_of_element(CircuitDraft *draft, int element, Models models)
{
    int alone = element_node(element);

    return models == MAXIMAL_MODELS
               ? (Meaning){{alone, NODE_UNIT}, alone}
               : (Meaning){{NODE_UNIT, alone},
                           models == ALL_MODELS ? circuit_either(draft, element) : NODE_UNIT};
}

/* Sets `is_used` for the elements that the result is about. */
static int solve_modules(CircuitDraft *draft, const Formula *given, Models models, const int *turns,
                         bool *is_used)
{
    Host *host = draft->host;
    Compiler self = {draft, models, formula_in_modules(host, given)};
    const Formula *formula = &self.modular.formula;

    self.is_monotone = formula_is_monotone(host, formula, models != MAXIMAL_MODELS);
    self.meanings = NEW_ARRAY(host, Meaning, formula_node_count(formula));
    self.base_values = NEW_ARRAY(host, bool, formula_node_count(formula));
    self.builder = module_builder_new(host, &self.modular, self.base_values, turns);
    for (int input = 0; input < formula->inputs.count; input++) {
        self.meanings[input] = meaning_of_element(draft, formula->inputs.at[input], models);
        self.base_values[input] = models == MAXIMAL_MODELS;
        is_used[formula->inputs.at[input]] = true;
    }
    host_begin(host, "building a decision diagram", formula->gates.count);
    for (int gate = 0; gate < formula->gates.count; host->steps_done = ++gate)
        if (self.modular.is_module[gate])
            solve_module(&self, gate);
    return self.meanings[formula_node(formula, formula_top(formula))].if_value[true];
}

Circuit *compile_formula(FormulaBuilder *builder, Literal top, int element_count, Models models,
                         const int *turns)
{
    Host *host = builder->host;
    CircuitDraft draft = circuit_draft(host, element_count);

    RESERVE(host, draft.arcs, 1);
    MemoryMark mark = host_mark(host);
    bool *is_used = NEW_ZEROED(host, bool, element_count);
    Formula formula = formula_finish(host, &builder->formula, top);
    Ints factors = {0};

    PUSH(host, factors,
         !is_constant(top)     ? solve_modules(&draft, &formula, models, turns, is_used)
         : top == LITERAL_TRUE ? NODE_UNIT
                               : NODE_EMPTY);
    for (int element = 0; element < element_count; element++, host_tick(host, 2))
        if (!is_used[element])
            PUSH(host, factors, meaning_of_element(&draft, element, models).if_skipped);
    int root = circuit_product(&draft, factors.at, factors.count);

    host_release_since(host, mark);
    return circuit_finish(&draft, root);
}
