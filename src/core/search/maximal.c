/*
 * Maximal sets by backtracking with an excluded set, as in the algorithm of Bron and Kerbosch, but for any
 * family that is closed under subsets, and without a pivot. There is no bound on the delay.
 *
 * Each element is tried present, then absent. One that propagation made absent is blocked by the present ones
 * already. One that was only chosen absent is *owed*, or a *debt*: the final set must block it, or it could
 * be added. Once the present and open elements together cannot block it, no maximal member lies below, and
 * the branch ends.
 */
#include "core/base/sort.h"
#include "core/family/closure.h"
#include "core/search/queries.h"

enum {
    RECENT_DEBTS = 200
};

typedef struct Choice {
    SearchMark before;
    int element;
    int first_owed, owed_count;
} Choice;

typedef struct Maximal {
    Stream stream;
    Search *search, *judge; /* the judge stays at the start, to try out whole sets */
    int *order, cursor;
    VECTOR(Choice) choices;
    Ints owed; /* those from `first_owed` on may not be blocked yet */
    int first_owed;
    const Graph *only_neighbors; /* of some propagator, or NULL */
    bool *is_owed_at_start;      /* chosen absent while nothing was present */
    bool started, needs_trial;
    Ints trial;
    Ids found;
} Maximal;

static bool may_be_blocked(Maximal *list, int element)
{
    Search *search = list->search;

    for (int i = 0; i < search->propagators.count; i++) {
        Propagator *propagator = search->propagators.at[i];

        if (propagator->may_block && propagator->may_block(propagator, search, element))
            return true;
    }
    if (!list->needs_trial || search->open_count > 0)
        return list->needs_trial;
    list->trial.count = 0;
    APPEND(search->host, list->trial, search->present, search->present_count);
    PUSH(search->host, list->trial, element);
    return !search_accepts(list->judge, span_of(&list->trial));
}

/*
 * Drops the debts that the present elements block, since that will not change further down. The open elements
 * are hidden meanwhile, which makes the test exact.
 */
static void settle_debts(Maximal *list)
{
    Search *search = list->search;
    int first = list->first_owed, end = list->owed.count, open_count = search->open_count;

    list->first_owed = end;
    search->open_count = 0;
    /* Going through all the debts for each first vertex would be quadratic. */
    if (list->only_neighbors && search->present_count == 1) {
        for_each_neighbor (neighbor, list->only_neighbors, search->present[0])
            if (list->is_owed_at_start[neighbor] && !may_be_blocked(list, neighbor))
                PUSH(search->host, list->owed, neighbor);
    } else {
        for (int i = first; i < end; i++)
            if (!may_be_blocked(list, list->owed.at[i]))
                PUSH(search->host, list->owed, list->owed.at[i]);
    }
    search->open_count = open_count;
    /* Unless most were settled the old list serves, which keeps the memory linear. */
    if (2 * (list->owed.count - end) > end - first) {
        list->first_owed = first;
        list->owed.count = end;
    }
}

static bool may_be_maximal(Maximal *list)
{
    /* A set of the greatest size allowed is maximal, whatever else it could take. */
    if (list->search->open_count >= search_slack(list->search))
        return true;
    /* While much is open, old debts can nearly always still be blocked, so only recent ones are tested. */
    int first = list->search->open_count > RECENT_DEBTS
                    ? MAX(list->owed.count - RECENT_DEBTS, list->first_owed)
                    : list->first_owed;

    for (int i = list->owed.count - 1; i >= first; i--)
        if (!may_be_blocked(list, list->owed.at[i]))
            return false;
    return true;
}

static bool try_present(Maximal *list, Choice choice)
{
    search_decide(list->search, choice.element, true);
    if (!search_propagate(list->search, choice.before))
        return false;
    settle_debts(list);
    return may_be_maximal(list);
}

static bool backtrack(Maximal *list)
{
    Search *search = list->search;

    while (list->choices.count) {
        Choice choice = POP(list->choices);

        search_undo(search, choice.before);
        list->first_owed = choice.first_owed;
        list->owed.count = choice.owed_count;
        PUSH(search->host, list->owed, choice.element);
        list->is_owed_at_start[choice.element] = search->present_count == 0;
        search_decide(search, choice.element, false);
        if (search_propagate(search, choice.before) && may_be_maximal(list))
            return true;
    }
    return false;
}

/* The first open element in the order, which follows the previous choice there. */
static int next_element(Maximal *list, const int *place)
{
    Search *search = list->search;
    int best = search->order[0], last = list->choices.count ? place[LAST(list->choices).element] : 0;

    if (search->open_count < 32) {
        for (int i = 1; i < search->open_count; i++)
            best = place[search->order[i]] < place[best] ? search->order[i] : best;
        return best;
    }
    list->cursor = MAX(last, list->owed.count ? place[LAST(list->owed)] : 0);
    return search_next_open(search, list->order, &list->cursor);
}

static const Ids *next_maximal_set(Stream *stream)
{
    Maximal *list = (Maximal *)stream;
    Search *search = list->search;

    if (list->started ? !backtrack(list) : search->is_empty)
        return NULL;
    list->started = true;
    while (search->open_count > 0) {
        Choice choice = {search_mark(search), next_element(list, list->order + search->family->element_count),
                         list->first_owed, list->owed.count};

        PUSH(search->host, list->choices, choice);
        if (!try_present(list, choice) && !backtrack(list))
            return NULL;
    }
    list->found.count = 0;
    for (int i = 0; i < search->present_count; i++)
        PUSH(search->host, list->found, search->present[i]);
    sort_distinct_ids(search->host, list->found.at, list->found.count);
    return &list->found;
}

/*
 * A breadth-first order of the vertices, or the elements' own, followed by each element's place in it.
 * Neighbors are decided soon after each other, so a debt that cannot be met shows early.
 */
static int *order_elements(Host *host, const Family *family)
{
    int count = family->element_count, reached = 0;
    int *order = ints_ascending(host, 2 * count), *place = order + count;

    if (family->elements == ELEMENTS_VERTICES) {
        const int *starts = graph_degeneracy_order(host, family->graph);

        memset(place, -1, (size_t)count * sizeof *place);
        for (int i = 0; i < count; i++)
            if (place[starts[i]] < 0)
                reached += graph_search(host, family->graph, starts[i], place, order + reached);
    }
    for (int i = 0; i < count; i++)
        place[order[i]] = i;
    return order;
}

Stream *search_maximal_sets(Host *host, const Family *family)
{
    Maximal *list = NEW(host, Maximal);

    list->stream.next = next_maximal_set;
    list->search = search_new(host, family);
    list->order = order_elements(host, family);
    list->is_owed_at_start = NEW_ZEROED(host, bool, family->element_count);
    for (int i = 0; i < list->search->propagators.count; i++) {
        const Propagator *propagator = list->search->propagators.at[i];

        list->needs_trial |= !propagator->may_block;
        if (propagator->only_neighbors)
            list->only_neighbors = propagator->only_neighbors;
    }
    if (list->needs_trial)
        list->judge = search_new(host, family_without_demands(host, family));
    return &list->stream;
}
