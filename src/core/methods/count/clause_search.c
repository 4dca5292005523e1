/* The counter of clauses (clauses/counter.h) as a method: for rules alone, and for the projection of a
 * formula. */
#include <math.h>

#include "core/clauses/counter.h"
#include "core/conditions/nested.h"
#include "core/logic/unfolding.h"
#include "core/methods/count/cached_search.h"
#include "core/methods/registry.h"
#include "core/plan/planner.h"
#include "core/questions/circuit.h"
#include "core/questions/registry.h"

typedef struct Prepared {
    Unfolded clauses;
    int *elements; /* by variable */
} Prepared;

static bool suits(const Task *task)
{
    return task->traits.conditions & HAS_PROJECTION ? family_as_nested(task->family) != NULL
                                                    : task->family->terms.count == 0;
}

static Estimate estimate(const Task *task, double rival)
{
    Host *host = task->host;
    const Nested *nested = task->traits.conditions & HAS_PROJECTION ? family_as_nested(task->family) : NULL;
    const Family *family = nested ? nested->family : family_without_sums_and_sizes(host, task->family);
    Prepared *self = NEW(host, Prepared);

    (void)rival;
    if (!unfold_family(host, family, &self->clauses) || !unfold_into_clauses(host, &self->clauses))
        return DECLINED;
    self->elements = ints_filled(host, self->clauses.variable_count, DEFINED);
    for (int element = 0; element < family->element_count; element++)
        self->elements[element] = !nested                            ? element
                                  : nested->elements.at[element] < 0 ? HIDDEN
                                                                     : nested->elements.at[element];
    Estimate estimate = estimate_cached_search(task, nested || is_for_clause_search(family) ? 0.5 : 0.03);

    estimate.is_promising &= nested || is_for_clause_search(family);
    estimate.prepared = self;
    return estimate;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Prepared *self = estimated->prepared;

    answer_within_bounds(task,
                         compile_clauses(task->host, &self->clauses.rules,
                                         (Span){self->elements, self->clauses.variable_count},
                                         task->family->element_count),
                         answer);
}

const Method clause_search_method = {
    .name = "clause_search",
    .title = "search with clause learning, component splitting and a cache",
    .questions = {&rows_question},
    .builds_circuit = true,
    .knows = HAS_FIXED | HAS_RULES | HAS_SIZES | HAS_SUMS | HAS_PROJECTION,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
