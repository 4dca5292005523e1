/* Union-find over the elements that occur in a rule. Components are numbered by their least elements. */
#include "core/search/components.h"

#include "core/base/sort.h"
#include "core/base/union_find.h"

Components components_new(Host *host, int element_count)
{
    return (Components){
        .is_ruled = marks_new(host, element_count),
        .parent = NEW_ARRAY(host, int, element_count),
        .number = NEW_ARRAY(host, int, element_count),
    };
}

bool components_find(Host *host, Components *components, const Rules *rules)
{
    Ids *ruled = &components->ruled;

    marks_clear(&components->is_ruled);
    ruled->count = components->count = 0;
    for (int number = 0; number < rules->all.count; number++) {
        Span elements = rule_elements(rules, &rules->all.at[number]);

        if (elements.count == 0)
            return false;
        for (int i = 0; i < elements.count; i++) {
            if (mark_new(&components->is_ruled, elements.at[i])) {
                components->parent[elements.at[i]] = elements.at[i];
                PUSH(host, *ruled, elements.at[i]);
            }
            unite(components->parent, elements.at[0], elements.at[i]);
        }
        host_tick(host, 4 * (int64_t)elements.count);
    }
    sort_distinct_ids(host, ruled->at, ruled->count);
    groups_reset(host, &components->elements, ruled->count);
    for (int i = 0; i < ruled->count; i++) {
        int element = (int)ruled->at[i], root = find_root(components->parent, element);

        components->number[element] = root == element ? components->count++ : components->number[root];
        groups_add(host, &components->elements, components->number[element], element);
    }
    groups_seal(host, &components->elements);
    groups_reset(host, &components->rules, components->count);
    for (int number = 0; number < rules->all.count; number++)
        groups_add(host, &components->rules,
                   components->number[rules->elements.at[rules->all.at[number].first]], number);
    groups_seal(host, &components->rules);
    return true;
}
