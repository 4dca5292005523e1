/*
 * Minimal hitting sets (search/transversals.h) as a method: for the minimal members where each rule asks for
 * one of its elements, and for the maximal ones where each forbids a set. It lists those of the family
 * itself, or answers any question about the family that they form.
 */
#include <math.h>

#include "core/conditions/nested.h"
#include "core/logic/translation.h"
#include "core/methods/count/row_sum.h"
#include "core/methods/registry.h"
#include "core/plan/planner.h"
#include "core/questions/circuit.h"
#include "core/questions/registry.h"
#include "core/search/transversals.h"

#define MOST_CELLS 2e8 /* elements times edges */
#define FEW_CELLS 1e6
#define LEAST_DENSITY 0.01
#define PRICE_OF_BITSETS 5e4

typedef struct Prepared {
    Hypergraph hypergraph;
    bool is_maximal;
} Prepared;

static bool lists_own(const Task *task)
{
    return task->question == &minimal_question || task->question == &maximal_question;
}

static Nested source_of(const Task *task)
{
    const Nested *nested = task->traits.conditions & HAS_EXTREMES ? family_as_nested(task->family) : NULL;

    return lists_own(task)
               ? (Nested){(Family *)task->family, .is_maximal = task->question == &maximal_question}
           : nested ? *nested
                    : (Nested){0};
}

/* A kind that has a propagator as well has a great many rules. */
static bool suits(const Task *task)
{
    Nested source = source_of(task);

    if (!source.family ||
        !has_only(family_traits(source.family),
                  HAS_FIXED | HAS_RULES | (source.is_maximal ? HAS_MIN_SIZE : HAS_MAX_SIZE)))
        return false;
    for (int i = 0; i < source.family->terms.count; i++)
        if (source.family->terms.at[i].kind->new_propagator)
            return false;
    return true;
}

/* An element that is fixed on the far side can hit nothing. */
static void add_edge(Host *host, Prepared *self, Span elements, const char *fixings)
{
    SetList *edges = &self->hypergraph.edges;

    for (int i = 0; i < elements.count; i++, host_tick(host, 1))
        if (!(fixings[elements.at[i]] & (self->is_maximal ? FIXED_PRESENT : FIXED_ABSENT)))
            PUSH(host, edges->elements, elements.at[i]);
    PUSH(host, edges->ends, edges->elements.count);
}

static bool add_edges(Host *host, Prepared *self, const Family *family)
{
    Family spelled = {.element_count = family->element_count};

    if (!family_write_all_rules(host, family, &spelled.rules))
        return false;
    const char *fixings = family_fixings(host, &spelled);

    RESERVE(host, self->hypergraph.edges.elements, 1);
    for (int number = 0; number < spelled.rules.all.count; number++) {
        const Rule *rule = &spelled.rules.all.at[number];
        Span elements = rule_elements(&spelled.rules, rule);

        if (self->is_maximal ? rule->list_size == 0 : rule->premise_size == 0 && rule_is_clause(rule))
            add_edge(host, self, elements, fixings);
        else if (!rule_only_fixes(rule))
            return false;
        else if (rule_only_includes(rule) != self->is_maximal)
            for (int i = 0; i < elements.count; i++)
                add_edge(host, self, (Span){elements.at + i, 1}, fixings);
    }
    return true;
}

/* In a large sparse hypergraph the sets are long, and a step on bitsets costs far more than one on lists. */
static bool fits_bitsets(const Host *host, const Hypergraph *hypergraph)
{
    double cells = (double)hypergraph->element_count * hypergraph->edges.ends.count;

    return cells <= MIN(MOST_CELLS, (double)host->memory_limit) &&
           (cells <= FEW_CELLS || hypergraph->edges.elements.count >= LEAST_DENSITY * cells);
}

static Estimate estimate(const Task *task, double rival)
{
    Nested source = source_of(task);
    const Family *family = source.family;
    Prepared *self = NEW(task->host, Prepared);

    (void)rival;
    *self = (Prepared){{family->element_count, .max_size = source.is_maximal
                                                               ? family->element_count - family->min_size
                                                               : family->max_size},
                       source.is_maximal};
    if (!add_edges(task->host, self, family) || !fits_bitsets(task->host, &self->hypergraph))
        return DECLINED;
    bool is_favorite = task->question->is_listing || family->terms.count == 0;

    return (Estimate){.ticks = task->question->is_listing ? PRICE_OF_BITSETS : INFINITY,
                      .hope = is_favorite ? 0.5 : 0.1,
                      .is_promising = is_favorite,
                      .perseveres = true,
                      .cause = "the number of sets",
                      .advice = ADVICE_ON_SIZE,
                      .prepared = self};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Prepared *self = estimated->prepared;
    RowStream *rows = minimal_hitting_sets(task->host, &self->hypergraph, self->is_maximal);

    if (lists_own(task))
        answer->sets = rows_expand(task->host, rows);
    else
        answer_by_rows(task, rows, answer);
}

const Method hitting_sets_method = {
    .name = "hitting_sets",
    .title = "a search for minimal hitting sets, which keeps a critical set for each element",
    .questions = {&minimal_question, &maximal_question, &rows_question},
    .builds_circuit = true,
    .knows = HAS_FIXED | HAS_RULES | HAS_SIZES | HAS_EXTREMES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
