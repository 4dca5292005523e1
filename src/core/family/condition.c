/*
 * A family's restrictions are kept as one untyped array for each condition. These functions go through them.
 */
#include "core/family/condition.h"

Groups substitution_groups(Host *host, Substitution by)
{
    Groups groups = {0};

    groups_reset(host, &groups, by.image_count);
    for (int i = 0; i < by.kept.count; i++)
        groups_add(host, &groups, by.image[by.kept.at[i]], by.kept.at[i]);
    groups_seal(host, &groups);
    return groups;
}

Ints elements_at(Host *host, Span elements, const Ints *places)
{
    Ints moved = {NEW_ARRAY(host, int, elements.count), elements.count, elements.count};

    for (int i = 0; i < elements.count; i++, host_tick(host, 1))
        moved.at[i] = places && elements.at[i] >= 0 ? places->at[elements.at[i]] : elements.at[i];
    return moved;
}

bool family_next_restriction(const Family *family, Restriction *restriction)
{
    for (; (restriction->condition = all_conditions[restriction->place]);
         restriction->place++, restriction->next = 0) {
        const RestrictionList *list = &family->restrictions[restriction->place];
        size_t size = restriction->condition->size;

        if (restriction->next < (size ? list->count : 1)) {
            restriction->own = size ? (const char *)list->at + (size_t)restriction->next * size : NULL;
            restriction->next++;
            return true;
        }
    }
    return false;
}

void *family_restrict(Host *host, Family *family, int place, const void *own)
{
    RestrictionList *list = &family->restrictions[place];
    size_t size = all_conditions[place]->size;

    assert(size > 0); /* the rules and the sizes have no list */
    if (list->count == list->capacity)
        list->at = vector_grow(host, list->at, &list->capacity, list->count + 1, size);

    void *copy = memcpy((char *)list->at + (size_t)list->count++ * size, own, size);

    family_check_terms(host, family);
    return copy;
}

void family_write_rules(Host *host, const Family *family, Rules *rules)
{
    for_each_restriction (each, family)
        if (each.condition->write_rules)
            each.condition->write_rules(host, family, each.own, rules);
}

Sums family_sums_and_sizes(Host *host, const Family *family)
{
    Sums sums = {0};
    Sum sum;

    for (int weighted = 0; weighted <= 1; weighted++)
        for_each_restriction (each, family)
            if (each.condition->as_sum && each.condition->as_sum(family, each.own, &sum) &&
                (sum.weights != NULL) == weighted)
                PUSH(host, sums, sum);
    return sums;
}

Family *family_without_sums_and_sizes(Host *host, const Family *family)
{
    Family *larger = family_copy(host, family);

    larger->min_size = 0;
    larger->max_size = UNBOUNDED;
    for (int place = 0; all_conditions[place]; place++)
        if (all_conditions[place]->as_sum)
            larger->restrictions[place].count = 0;
    return larger;
}
