/*
 * Binary decision diagrams (diagram/compiler.h) as a method: for gates, for unions of rules, and for the
 * minimal or maximal members of whatever has a formula.
 */
#include <math.h>

#include "core/conditions/nested.h"
#include "core/decompose/orders.h"
#include "core/diagram/compiler.h"
#include "core/logic/translation.h"
#include "core/methods/registry.h"
#include "core/plan/planner.h"
#include "core/questions/circuit.h"
#include "core/questions/registry.h"

#define WIDEST_GOOD_FRONT 22

typedef struct Prepared {
    FormulaBuilder *builder;
    Literal top;
    Models models;
    Quota sizes; /* for the finished circuit */
    const int *turns;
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

/* An edge has its turn with its later end. */
static const int *turns_of_edges(Host *host, const Graph *graph, const int *of_vertices)
{
    int *turns = NEW_ARRAY(host, int, graph->edge_count);

    for (int edge = 0; edge < graph->edge_count; edge++, host_tick(host, 2))
        turns[edge] = MAX(of_vertices[graph->edges[edge].source], of_vertices[graph->edges[edge].target]);
    return turns;
}

/* The nesting of gates gives a good order, and so does a narrow sweep of a graph whose kinds have short
 * rules. */
static bool find_good_order(Host *host, const Family *family, Prepared *self)
{
    if (!family->graph)
        return family_traits(family).conditions & (HAS_GATES | HAS_UNIONS);
    Turns sweep = narrowest_sweep(host, family->graph->simple);

    self->turns = family->elements == ELEMENTS_EDGES ? turns_of_edges(host, family->graph, sweep.by_vertex)
                                                     : sweep.by_vertex;
    for (int i = 0; i < family->terms.count; i++)
        if (family->terms.at[i].kind->new_propagator)
            return false;
    return sweep.bits <= WIDEST_GOOD_FRONT;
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
    bool is_ordered = find_good_order(task->host, nested ? nested->family : task->family, self);

    return (Estimate){.ticks = INFINITY,
                      .hope = is_ordered ? 0.5 : 0.05,
                      .is_promising = is_ordered,
                      .perseveres = true,
                      .cause = "the decision diagram of the formula is large",
                      .advice = ADVICE_ON_FORMULAS,
                      .prepared = self};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Prepared *self = estimated->prepared;
    Circuit *circuit =
        compile_formula(self->builder, self->top, task->family->element_count, self->models, self->turns);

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
