/*
 * Stratified estimation (estimate/cases.h) of connected sets, each of which lies in one component of the
 * graph. There is a case for each component, the largest first.
 */
#include "core/methods/registry.h"

#include "core/base/sort.h"
#include "core/estimate/cases.h"
#include "core/graph/partitions.h"
#include "core/questions/estimate.h"

typedef struct ComponentCases {
    Cases cases;
    const Family *family;
    int *case_of; /* by vertex */
} ComponentCases;

/* The empty set goes with the first. */
static const Family *make_case(Host *host, const Cases *cases, int number)
{
    const ComponentCases *self = (const ComponentCases *)cases;
    Family *family = family_copy(host, self->family);
    Ints others = {0};

    for (int vertex = 0; vertex < family->element_count; vertex++, host_tick(host, 1))
        if (self->case_of[vertex] != number)
            PUSH(host, others, vertex);
    family_fix(host, family, span_of(&others), false);
    family->min_size = MAX(family->min_size, number > 0);
    return family;
}

static bool suits(const Task *task)
{
    return task->family->elements == ELEMENTS_VERTICES && !(task->traits.conditions & HAS_INCLUDED) &&
           (task->traits.demands & (ASKS_CONNECTED | ASKS_COMPLETE)) == ASKS_CONNECTED;
}

static SetList components_left(Host *host, const Family *family)
{
    const char *fixings = family_fixings(host, family);
    bool *is_kept = NEW_ARRAY(host, bool, family->element_count);
    SetList list = {0};

    for (int vertex = 0; vertex < family->element_count; vertex++)
        is_kept[vertex] = !(fixings[vertex] & FIXED_ABSENT);

    Stream *components = components_of(host, family->graph, is_kept);

    for (const Ids *component; (component = components->next(components));)
        set_list_add_ids(host, &list, component);
    return list;
}

static bool is_larger(const void *components, int a, int b)
{
    return set_list_at(components, a).count > set_list_at(components, b).count;
}

static Estimate estimate(const Task *task, double rival)
{
    Host *host = task->host;
    SetList components = components_left(host, task->family);
    int count = components.ends.count;

    (void)rival;
    if (count < 2)
        return DECLINED;

    ComponentCases *self = NEW(host, ComponentCases);
    int *order = ints_ascending(host, count), *sizes = NEW_ARRAY(host, int, count);

    *self = (ComponentCases){
        {count, sizes, make_case}, task->family, ints_filled(host, task->family->element_count, -1)};
    sort_by_test(host, order, count, is_larger, &components);
    for (int number = 0; number < count; number++, host_tick(host, sizes[number - 1])) {
        Span component = set_list_at(&components, order[number]);

        sizes[number] = component.count;
        for (int i = 0; i < component.count; i++)
            self->case_of[component.at[i]] = number;
    }
    return (Estimate){.ticks = INFINITY, .prepared = self};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    (void)answer;
    add_up_cases(task->host, estimated->prepared, evidence_of(task));
}

const Method component_cases_method = {
    .name = "component_cases",
    .title = "an estimate for each component",
    .questions = {&estimate_question},
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = estimate,
    .run = run,
    .simplifies = true,
};
