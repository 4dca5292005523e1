/* The connected components of a list of rules. They share no element, and so are factors of their family. */
#ifndef WCENUM_COMPONENTS_H
#define WCENUM_COMPONENTS_H

#include "core/base/groups.h"
#include "core/base/marks.h"
#include "core/family/rules.h"

typedef struct Components {
    int count;
    Groups rules;    /* their numbers, ascending */
    Groups elements; /* ascending */
    Marks is_ruled;  /* the elements that are in some rule */
    int *parent, *number;
    Ids ruled;
} Components;

Components components_new(Host *host, int element_count);
/*
 * Costs the size of the rules, not the number of elements. False if a rule has no element, and so is broken.
 */
bool components_find(Host *host, Components *components, const Rules *rules);

static inline Span component_elements(const Components *components, int component)
{
    return (Span){group_items(&components->elements, component),
                  group_size(&components->elements, component)};
}

static inline Span component_rules(const Components *components, int component)
{
    return (Span){group_items(&components->rules, component), group_size(&components->rules, component)};
}

#endif
