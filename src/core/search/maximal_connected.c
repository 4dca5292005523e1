/* A connected set is maximal if it is a whole component, or has the greatest size allowed. */
#include "core/search/queries.h"

#include "core/graph/partitions.h"
#include "core/search/rows.h"

typedef struct MaximalConnected {
    Stream stream;
    Search *search;
    Stream *components, *largest;
    bool may_be_empty;
    Ids empty;
} MaximalConnected;

bool is_plain_connectivity(const Family *family)
{
    for (int i = 0; i < family->rules.all.count; i++)
        if (!rule_only_fixes(&family->rules.all.at[i]))
            return false;
    return family->terms.count == 1 && family->terms.at[0].kind->is_connectivity;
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

Stream *maximal_connected_sets(Host *host, const Family *family)
{
    MaximalConnected *list = NEW(host, MaximalConnected);
    Search *search = search_new(host, family);
    bool *kept = NEW_ARRAY(host, bool, family->element_count);

    *list = (MaximalConnected){.stream = {next_set}, .search = search};
    if (search->is_empty)
        return &list->stream;
    for (int vertex = 0; vertex < family->element_count; vertex++)
        kept[vertex] = !is_absent(search, vertex);
    list->components = components_of(host, family->graph, kept);
    list->may_be_empty = search->open_count + search->present_count == 0 && family->max_size > 0;
    if (family->max_size <= family->element_count) {
        Family *largest = family_copy(host, family);

        largest->min_size = family->max_size;
        list->largest = rows_expand(host, family_rows(host, largest, ROWS_SOON));
    }
    return &list->stream;
}
