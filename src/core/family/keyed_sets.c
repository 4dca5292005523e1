/* Turns the keys of rules into ids. One key that is no integer makes names of them all. */
#include "core/family/keyed_sets.h"

#include "core/base/sort.h"
#include "core/family/names.h"
#include "core/graph/lookalikes.h"

static const char *name_of_literal(Host *host, const char *literal)
{
    const char *name = literal + (*literal == '-');

    if (*name == '-' || key_text(name).type == KEY_NULL)
        host_fail(host, FAIL_ARGUMENT,
                  "A literal is a name, such as sunroof, or its negation, such as -sunroof.",
                  "\"%s\" is not a literal", label_shown(host, literal));
    if (*name == '!' || *name == '~' || is_space(*name))
        host->methods->warn(
            host,
            text_printf(host, "\"%s\" is read as a name, with its first character", label_shown(host, name)),
            "A literal is a name, such as sunroof, or its negation, such as -sunroof.");
    return name;
}

/* As {1 2} and {1.0,2.0} are, which were most likely meant as integers. */
static void warn_of_mangled_numbers(Host *host, const Interner *names)
{
    for (int i = 0; i < names->entries.count; i++, host_tick(host, 10)) {
        const char *name = interned_key(names, i);
        int64_t value;

        if (!name[strspn(name, "0123456789 ;.-")] && !text_to_integer(name, &value)) {
            host->methods->warn(host,
                                text_printf(host,
                                            "\"%s\" is no integer, so all the elements are read as names",
                                            label_shown(host, name)),
                                "An array of integers is written as {1,-2,3}.");
            return;
        }
    }
}

static Family *names_to_ids(Host *host, KeyList *keys, bool are_literals)
{
    Interner names = {0};
    SortedLabels texts = key_list_to_labels(host, keys);
    int count = texts.texts->entries.count, *name = NEW_ARRAY(host, int, count),
        *elements = NEW_ARRAY(host, int, count);

    for (int i = 0; i < count; i++)
        name[i] = intern_string(host, &names,
                                are_literals ? name_of_literal(host, label_in_place(texts, i + 1))
                                             : label_in_place(texts, i + 1));
    warn_of_odd_names(host, &names);
    warn_of_mangled_numbers(host, &names);
    Family *family = family_of_names(host, &names, elements);

    for (int i = 0; i < keys->values.count; i++, host_tick(host, 3)) {
        int64_t place = keys->values.at[i], id = family->ids[elements[name[place - 1]]];

        keys->values.at[i] = are_literals && *label_in_place(texts, place) == '-' ? -id : id;
    }
    return family;
}

Family *keyed_sets_to_ids(Host *host, KeyedSets *sets, bool are_literals)
{
    const int64_t *spelled = key_list_spelled(host, &sets->keys);

    if (!spelled)
        return names_to_ids(host, &sets->keys, are_literals);
    key_list_to_integers(host, &sets->keys, spelled);
    return NULL;
}

/* It sorts in place. What the repeats leave at the end is filled with the last id, so that it may be asked
 * again. */
Ids keyed_set(Host *host, const KeyedSets *sets, int number)
{
    int first = number ? sets->ends.at[number - 1] : 0, size = sets->ends.at[number] - first;
    Ids set = {size ? sets->keys.values.at + first : NULL};

    set.count = sort_distinct_ids(host, set.at, size);
    for (int i = set.count; i < size; i++)
        set.at[i] = LAST(set);
    return set;
}

Family *keyed_sets_universe(Host *host, KeyedSets *sets)
{
    Family *named = sets->keys.texts.entries.count ? names_to_ids(host, &sets->keys, false) : NULL;
    Ids ids = {0};

    if (named)
        return named;
    APPEND(host, ids, sets->keys.values.at, sets->keys.values.count);
    return family_of_ids(host, ids.at, sort_distinct_ids(host, ids.at, ids.count));
}
