/*
 * A family with a nested one, as two circuits: that of the nested one alone, and that of all else that is
 * asked. Fixed elements and bounds need no circuit of their own, and are cut into the first.
 */
#include <math.h>

#include "core/conditions/nested.h"
#include "core/diagram/algebra.h"
#include "core/methods/registry.h"
#include "core/plan/planner.h"
#include "core/questions/circuit.h"
#include "core/questions/registry.h"

static bool suits(const Task *task)
{
    return (task->traits.conditions & HAS_NESTED) && !(task->traits.conditions & HAS_COMPILED) &&
           !family_as_nested(task->family);
}

static Estimate estimate(const Task *task, double rival)
{
    (void)task, (void)rival;
    return (Estimate){.ticks = INFINITY,
                      .hope = 0.55,
                      .is_promising = true,
                      .perseveres = true,
                      .cause =
                          "a projection, or minimal or maximal sets, are worked out before they are narrowed",
                      .advice = "Narrow the family first, where that means the same."};
}

static Restriction first_nested(const Family *family)
{
    Restriction each = {0};

    while (family_next_restriction(family, &each) && !each.condition->nests)
        ;
    return each;
}

/* Minimal sets within a max_size are the minimal ones of a smaller family; and likewise maximal ones. */
static Family *narrowed(const Task *task, const Nested *nested)
{
    Family *inner = family_copy(task->host, nested->family);

    if (nested->is_maximal)
        family_bound_size(
            task->host, inner,
            MAX(task->family->min_size - (task->family->element_count - inner->element_count), 0), INT64_MAX);
    else
        family_bound_size(task->host, inner, 0, task->family->max_size);
    return inner;
}

static Circuit *circuit_of_nested(const Task *task, Restriction restriction)
{
    Host *host = task->host;
    Nested nested = *(const Nested *)restriction.own;
    const int *outer = nested.elements.at;
    int count = task->family->element_count;
    CircuitDraft draft = circuit_draft(host, count);
    bool *is_judged = NEW_ZEROED(host, bool, count);
    Ints nodes = {0}, factors = {0};

    nested.elements.at = NEW_ARRAY(host, int, nested.elements.count);
    for (int i = 0; i < nested.elements.count; i++) {
        nested.elements.at[i] = outer[i] < 0 ? -1 : nodes.count;
        if (outer[i] >= 0) {
            is_judged[outer[i]] = true;
            PUSH(host, nodes, element_node(outer[i]));
        }
    }
    if (restriction.place == PLACE_OF_EXTREMES)
        nested.family = narrowed(task, &nested);
    Family *alone = family_of_ids(host, NULL, nodes.count);

    family_restrict(host, alone, restriction.place, &nested);
    Circuit *circuit = circuit_of(task, alone);

    PUSH(host, factors, circuit_import(&draft, circuit, nodes.at));
    circuit_release(host, circuit);
    for (int element = 0; element < count; element++)
        if (!is_judged[element])
            PUSH(host, factors, circuit_either(&draft, element));
    return circuit_finish(&draft, circuit_product(&draft, factors.at, factors.count));
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Restriction first = first_nested(task->family);
    Circuit *circuit = circuit_of_nested(task, first);
    Family *rest = family_without_sums_and_sizes(task->host, task->family);
    RestrictionList *list = &rest->restrictions[first.place];

    (void)estimated;
    memmove(list->at, (Nested *)list->at + 1, (size_t)--list->count * sizeof(Nested));
    if (has_only(family_traits(rest), HAS_FIXED) &&
        (rest->terms.count == 0 || nested_covers(first.own, rest)))
        circuit = circuit_as_fixed(task, circuit);
    else if (circuit->root != NODE_EMPTY)
        circuit = circuit_intersection(task->host, circuit, circuit_of(task, rest));
    answer_within_bounds(task, circuit, answer);
}

const Method conjunction_method = {
    .name = "conjunction",
    .title = "the nested family first, and then the other conditions",
    .questions = {&rows_question},
    .builds_circuit = true,
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
