/*
 * The closure of the present elements is what all the sets around them have in common. With the search's
 * branching that is Kuznetsov's Close-by-One, and each element's support is counted by occurrence deliver, as
 * in LCM (Uno and others). The sets around each prefix of the present elements are cached, so a step down
 * costs only those.
 */
#include "core/base/groups.h"
#include "core/conditions/intersections.h"
#include "core/search/search.h"

/* For a prefix of the present elements. */
typedef struct Prefix {
    int element;    /* its last */
    int first, end; /* the sets around it, in Closer.around */
    bool is_closed;
} Prefix;

typedef struct Closer {
    Propagator propagator;
    const Intersections *given;
    Groups sets_with;        /* by element */
    Ints judged;             /* the elements that are in some set */
    VECTOR(Prefix) prefixes; /* from the empty one on */
    Ints around, counted;
    int *supports; /* by element; zero between calls */
} Closer;

static bool has_element(Span set, int element)
{
    for (int i = 0; i < set.count; i++)
        if (set.at[i] == element)
            return true;
    return false;
}

static void extend_prefix(Closer *self, Host *host, int element)
{
    Prefix before = LAST(self->prefixes), prefix = {element, before.end, before.end};
    int holders = group_size(&self->sets_with, element);

    self->around.count = before.end;
    if (before.first == 0)
        APPEND(host, self->around, group_items(&self->sets_with, element), holders);
    for (int i = before.first; i < before.end && before.first > 0 && holders; i++) {
        Span set = set_list_at(&self->given->sets, self->around.at[i]);

        if (has_element(set, element))
            PUSH(host, self->around, self->around.at[i]);
        host_tick(host, 2 + set.count / 4);
    }
    prefix.end = self->around.count;
    if (holders == 0)
        prefix = (Prefix){element, before.first, before.end, before.is_closed};
    PUSH(host, self->prefixes, prefix);
}

static void count_supports(Closer *self, Host *host, Prefix prefix)
{
    self->counted.count = 0;
    for (int i = prefix.first; i < prefix.end; i++) {
        Span set = set_list_at(&self->given->sets, self->around.at[i]);

        for (int j = 0; j < set.count; j++)
            if (self->supports[set.at[j]]++ == 0)
                self->counted.at[self->counted.count++] = set.at[j];
        host_tick(host, 2 + set.count / 2);
    }
}

/* Makes the closure present, and absent what would leave too few sets. */
static bool close_up(Closer *self, Search *search, Prefix prefix)
{
    int support = prefix.end - prefix.first;
    Span touched = support ? span_of(&self->counted) : span_of(&self->judged);
    bool holds = true;

    for (int i = 0; i < touched.count && holds; i++) {
        if (self->supports[touched.at[i]] < support || is_present(search, touched.at[i]))
            continue;
        if ((holds = search_decide(search, touched.at[i], true)))
            PUSH(search->host, self->prefixes, (Prefix){touched.at[i], prefix.first, prefix.end});
    }
    LAST(self->prefixes).is_closed = holds;
    for (int i = search->open_count - 1; i >= 0 && holds && self->given->min_support > 0; i--)
        if (self->supports[search->order[i]] < self->given->min_support &&
            group_size(&self->sets_with, search->order[i]))
            search_decide(search, search->order[i], false);
    host_tick(search->host, 10 + touched.count + search->open_count);
    return holds;
}

/* A set that is closed stays so whatever becomes absent, so only present elements call for work. */
static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Closer *self = (Closer *)propagator;
    int shared = 0;

    (void)since;
    while (shared < MIN(search->present_count, self->prefixes.count - 1) &&
           self->prefixes.at[shared + 1].element == search->present[shared])
        shared++;
    host_tick(search->host, 2 + shared / 2);
    self->prefixes.count = shared + 1;
    for (; shared < search->present_count; shared++)
        extend_prefix(self, search->host, search->present[shared]);
    Prefix prefix = LAST(self->prefixes);

    if (prefix.is_closed || prefix.end - prefix.first < self->given->min_support)
        return prefix.is_closed;
    count_supports(self, search->host, prefix);
    bool holds = close_up(self, search, prefix);

    for (int i = 0; i < self->counted.count; i++)
        self->supports[self->counted.at[i]] = 0;
    return holds;
}

/* The rarest first, which keeps the lists of sets short. -1 if none of its elements is open. */
static int rarest_open(const Closer *self, const Search *search)
{
    int rarest = -1, fewest = INT32_MAX;

    for (int i = 0; i < search->open_count; i++) {
        int holders = group_size(&self->sets_with, search->order[i]);

        if (holders > 0 && holders < fewest) {
            fewest = holders;
            rarest = search->order[i];
        }
    }
    host_tick(search->host, search->open_count);
    return rarest;
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    (void)rules;
    for (int i = 0; i < search->open_count; i++, host_tick(search->host, 1))
        if (group_size(&((Closer *)propagator)->sets_with, search->order[i]))
            return false;
    return true;
}

static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    int element = rarest_open((Closer *)propagator, search);

    if (element >= 0)
        PUSH(search->host, advice->elements, element);
}

Propagator *intersections_propagator_new(Host *host, const Family *family, const void *own)
{
    const Intersections *given = own;
    Closer *self = NEW(host, Closer);

    *self = (Closer){
        {propagate, describe, advise}, given, .supports = NEW_ZEROED(host, int, family->element_count)};
    groups_reset(host, &self->sets_with, family->element_count);
    RESERVE(host, self->around, 1);
    RESERVE(host, self->counted, family->element_count);
    for (int number = 0; number < given->sets.ends.count; number++) {
        for (int i = 0; i < set_list_at(&given->sets, number).count; i++)
            groups_add(host, &self->sets_with, set_list_at(&given->sets, number).at[i], number);
        PUSH(host, self->around, number);
    }
    groups_seal(host, &self->sets_with);
    for (int element = 0; element < family->element_count; element++)
        if (group_size(&self->sets_with, element))
            PUSH(host, self->judged, element);
    PUSH(host, self->prefixes, (Prefix){-1, 0, self->around.count});
    return &self->propagator;
}
