/*
 * Maximal connected sets need no search of their own. They are the connected components that are smaller than
 * max_size, and all the connected sets of just that size.
 */
#include "core/methods/registry.h"

#include "core/graph/partitions.h"
#include "core/kinds/registry.h"
#include "core/search/search.h"

typedef struct MaximalConnected {
    Stream stream;
    Search *search;
    Stream *components, *largest;
    bool may_be_empty;
    Ids empty;
} MaximalConnected;

static bool suits(const Task *task)
{
    return task->traits.kind == &connected_kind;
}

static Estimate estimate(const Task *task, double rival)
{
    (void)task;
    (void)rival;
    return (Estimate){.perseveres = true, .cause = "the size of the graph", .advice = ADVICE_ON_SIZE};
}

static const Ids *next_set(Stream *stream)
{
    MaximalConnected *list = (MaximalConnected *)stream;
    const Family *family = list->search->family;

    if (list->may_be_empty) {
        list->may_be_empty = false;
        return &list->empty;
    }
    /* Once a vertex is present, propagation has left just its component. */
    for (const Ids *set; list->components && (set = list->components->next(list->components));)
        if (set->count >= family->min_size && set->count < family->max_size)
            return set;
    list->components = NULL;
    return list->largest ? list->largest->next(list->largest) : NULL;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const Family *family = task->family;
    MaximalConnected *list = NEW(host, MaximalConnected);
    Search *search = search_new(host, family);
    bool *kept = NEW_ARRAY(host, bool, family->element_count);

    *list = (MaximalConnected){.stream = {next_set}, .search = search};
    (void)estimated;
    answer->sets = &list->stream;
    if (search->is_empty)
        return;
    for (int vertex = 0; vertex < family->element_count; vertex++)
        kept[vertex] = !is_absent(search, vertex);
    list->components = components_of(host, family->graph, kept);
    list->may_be_empty = search->open_count + search->present_count == 0 && family->max_size > 0;
    if (family->max_size <= family->element_count) {
        Family *largest = family_copy(host, family);

        largest->min_size = family->max_size;
        list->largest = rows_expand(host, family_rows(host, largest, ROWS_SOON));
    }
}

const Method maximal_connected_method = {
    .name = "maximal_connected",
    .title = "the components of the graph",
    .questions = {&maximal_question},
    .knows = HAS_FIXED | HAS_SIZES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
