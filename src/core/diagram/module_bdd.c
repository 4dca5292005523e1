/*
 * Gates are applied from the leaves up. One order can take a thousand times as long as another, and nothing
 * tells in advance, so they race as the planner's methods do: in the pauses of one, the others get trials.
 */
#include "core/diagram/module_bdd.h"

#include "core/base/sort.h"
#include "core/diagram/layout.h"

#define FIRST_PAUSE_TICKS 1e6
#define PAUSE_FACTOR 3
#define TRIAL_SHARE 0.2

enum {
    FEWEST_TO_COLLECT = 1 << 20
};

/* For one order. */
typedef struct Applier {
    Host *host;
    Layout layout;
    const bool *is_negated;
    int module;
    int *place; /* by node: in `refs` */

    Diagrams *diagrams;
    Ints refs;      /* of the module's variables and gates */
    Ints uses_left; /* likewise */
    Ints operands, order, tallies;
    Ids keys;
} Applier;

struct ModuleBuilder {
    Applier appliers[LAYOUT_STYLES];
    Applier *running, *end;
    double spent;
};

ModuleBuilder *module_builder_new(Host *host, const Modular *modular, const bool *is_negated,
                                  const int *turns)
{
    ModuleBuilder *self = NEW(host, ModuleBuilder);

    self->end = self->appliers + (turns ? 1 : LAYOUT_STYLES);
    for (LayoutStyle style = 0; self->appliers + style < self->end; style++)
        self->appliers[style] =
            (Applier){host, layout_new(host, modular, style, turns), is_negated,
                      .place = NEW_ARRAY(host, int, formula_node_count(&modular->formula))};
    return self;
}

/* The operands whose diagrams start lowest come first, so that each further one is mostly put on top. */
static void gather_operands(Applier *self, int gate)
{
    const Formula *formula = &self->layout.modular->formula;
    Span operands = gate_operands(formula, gate);

    self->operands.count = self->order.count = self->keys.count = 0;
    for (int i = 0; i < operands.count; i++) {
        int place = self->place[formula_node(formula, operands.at[i])];

        PUSH(self->host, self->operands, self->refs.at[place] ^ is_negated(operands.at[i]));
        PUSH(self->host, self->order, i);
        PUSH(self->host, self->keys, -(int64_t)level_of(self->diagrams, self->refs.at[place]));
        if (--self->uses_left.at[place] == 0)
            self->refs.at[place] = REF_FALSE;
    }
    sort_by_key(self->host, self->order.at, operands.count, self->keys.at);
}

/* tallies[k] is "at least k of the operands so far", for the k that can still matter. */
static Ref diagram_of_gate(Applier *self, Gate gate)
{
    Ints *tallies = &self->tallies;

    for (tallies->count = 0; tallies->count <= gate.least;)
        PUSH(self->host, *tallies, tallies->count == 0 && gate.least != PARITY);
    for (int i = 0; i < gate.size; i++) {
        Ref operand = self->operands.at[self->order.at[i]];

        if (gate.least == PARITY)
            *tallies->at = bdd_xor(self->diagrams, *tallies->at, operand);
        for (int k = MIN(gate.least, i + 1); k > 0 && k + gate.size - 1 - i >= gate.least;
             k--, host_tick(self->host, 2))
            tallies->at[k] =
                bdd_or(self->diagrams, tallies->at[k], bdd_and(self->diagrams, tallies->at[k - 1], operand));
    }
    return tallies->at[gate.least];
}

static void add_ref(Applier *self, int node, Ref ref)
{
    self->place[node] = self->refs.count;
    PUSH(self->host, self->refs, ref);
    PUSH(self->host, self->uses_left, self->layout.uses[node]);
}

static void apply_gates(void *argument)
{
    Applier *self = argument;
    const Layout *layout = &self->layout;
    const Formula *formula = &layout->modular->formula;
    int collects_at = FEWEST_TO_COLLECT;

    *self = (Applier){self->host,   self->layout, self->is_negated,
                      self->module, self->place,  diagrams_new(self->host)};
    lay_out(&self->layout, self->module);
    for (int level = 0; level < layout->variables.count; level++)
        add_ref(self, layout->variables.at[level],
                diagram_node(self->diagrams, BDD, level, REF_FALSE, REF_TRUE) ^
                    self->is_negated[layout->variables.at[level]]);
    for (int i = 0; i < layout->gates.count; i++) {
        int gate = layout->gates.at[i];

        gather_operands(self, gate);
        add_ref(self, formula_node(formula, gate_literal(gate)),
                diagram_of_gate(self, formula->gates.at[gate]));
        if (self->diagrams->nodes.count > collects_at) {
            diagrams_collect(self->diagrams, self->refs.at, self->refs.count);
            collects_at = MAX(collects_at, 3 * self->diagrams->nodes.count);
        }
    }
}

static void run_favorite(void *argument)
{
    apply_gates(((ModuleBuilder *)argument)->running);
}

static double try_later_orders(void *argument)
{
    ModuleBuilder *self = argument;
    double spent = self->spent;

    for (Applier *rival = self->running + 1; rival < self->end; rival++) {
        if (host_attempt(rival->host, TRIAL_SHARE * spent, apply_gates, rival) == OUTCOME_DONE) {
            self->running = rival;
            return PAUSE_OVERTAKES;
        }
    }
    self->spent *= PAUSE_FACTOR;
    return self->spent - spent;
}

ModuleBdd build_module(ModuleBuilder *builder, int module)
{
    Host *host = builder->appliers->host;

    for (LayoutStyle style = 0; style < LAYOUT_STYLES; style++)
        builder->appliers[style].module = module;
    for (builder->running = builder->appliers; builder->running < builder->end; builder->running++) {
        builder->spent = FIRST_PAUSE_TICKS;
        if (host_attempt_with_pauses(host, builder->spent, run_favorite, try_later_orders, builder) !=
            OUTCOME_OUT_OF_MEMORY)
            return (ModuleBdd){builder->running->diagrams, LAST(builder->running->refs),
                               span_of(&builder->running->layout.variables)};
    }
    diagrams_give_up(host);
}
