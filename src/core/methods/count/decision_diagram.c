/*
 * Binary decision diagrams (diagram/compiler.h) as a method: for gates, for unions of rules, and for the
 * minimal or maximal members of whatever has a formula.
 */
#include <math.h>

#include "core/conditions/nested.h"
#include "core/diagram/compiler.h"
#include "core/logic/translation.h"
#include "core/methods/registry.h"
#include "core/plan/planner.h"
#include "core/questions/circuit.h"
#include "core/questions/registry.h"

typedef struct Prepared {
    FormulaBuilder *builder;
    Literal top;
    Models models;
    Quota sizes; /* for the finished circuit */
} Prepared;

static bool suits(const Task *task)
{
    if (task->traits.conditions & HAS_EXTREMES)
        return family_as_nested(task->family) != NULL;
    return task->family->terms.count == 0 && (task->traits.conditions & (HAS_GATES | HAS_UNIONS));
}

/* A bound on the size would tie all modules together. One that no step toward the extreme can break comes
 * after. */
static Prepared prepare_extremes(Host *host, const Nested *nested)
{
    Family inner = *nested->family;
    Prepared self = {
        formula_builder_new(host), .models = nested->is_maximal ? MAXIMAL_MODELS : MINIMAL_MODELS,
        nested->is_maximal ? quota_between(inner.min_size, UNBOUNDED) : quota_between(0, inner.max_size)};

    *(nested->is_maximal ? &inner.min_size : &inner.max_size) = nested->is_maximal ? 0 : UNBOUNDED;
    self.top = build_family(self.builder, &inner);
    return self;
}

static Estimate estimate(const Task *task, double rival)
{
    const Nested *nested = task->traits.conditions & HAS_EXTREMES ? family_as_nested(task->family) : NULL;
    Prepared *self = NEW(task->host, Prepared);

    (void)rival;
    if (nested) {
        *self = prepare_extremes(task->host, nested);
    } else {
        *self = (Prepared){formula_builder_new(task->host), .sizes = quota_between(0, UNBOUNDED)};
        self->top = build_family(self->builder, family_without_sums_and_sizes(task->host, task->family));
    }
    if (self->top == NO_LITERAL)
        return DECLINED;
    /* The nesting of gates gives an order of the variables, and a list of rules gives none. */
    bool has_gates =
        family_traits(nested ? nested->family : task->family).conditions & (HAS_GATES | HAS_UNIONS);

    return (Estimate){.ticks = INFINITY,
                      .hope = has_gates ? 0.6 : 0.1,
                      .is_promising = has_gates,
                      .perseveres = true,
                      .cause = "the decision diagram of the formula is large",
                      .advice = ADVICE_ON_FORMULAS,
                      .prepared = self};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Prepared *self = estimated->prepared;
    Circuit *circuit = compile_formula(self->builder, self->top, task->family->element_count, self->models);

    if (!quota_is_free(self->sizes, task->family->element_count))
        circuit = circuit_within(task->host, circuit, (Sum){NULL, self->sizes.least, self->sizes.most});
    answer_within_bounds(task, circuit, answer);
}

const Method decision_diagram_method = {
    .name = "decision_diagram",
    .title = "a binary decision diagram for each module",
    .questions = {&rows_question},
    .builds_circuit = true,
    .knows = HAS_FIXED | HAS_RULES | HAS_SIZES | HAS_SUMS | HAS_UNIONS | HAS_GATES | HAS_EXTREMES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
