/*
 * Constraint propagation to a fixed point. Propagators run round-robin and not from a queue of events: each
 * is given the mark of its last run, and reads from the trail what was decided since. The size bounds are
 * enforced here, between rounds.
 */
#include "core/search/search.h"

#include "core/base/limits.h"
#include "core/family/condition.h"
#include "core/search/explicit.h"

static void add_propagator(Search *search, Propagator *propagator)
{
    PUSH(search->host, search->propagators, propagator);
}

/*
 * A relaxation of the sum's upper bound, with the weights rounded down to fit a double exactly. It has no
 * costs if a weight is negative or there is no upper bound.
 */
static Budget budget_of_sum(Host *host, const Sum *sum, int element_count)
{
    Extent extent = sum_extent(sum, element_count);
    int shift = 0;

    if (extent.lightest < 0 || sum->most >= extent.heaviest)
        return (Budget){0};

    double *costs = NEW_ARRAY(host, double, element_count);

    while (extent.heaviest >> shift >> 52)
        shift++;
    for (int element = 0; element < element_count; element++)
        costs[element] = (double)(sum->weights[element] >> shift);
    return (Budget){costs, (double)(sum->most >> shift)};
}

static void add_propagators(Search *search)
{
    Host *host = search->host;
    const Family *family = search->family;
    Rules *rules = NEW(host, Rules);

    family_write_rules(host, family, rules);
    for (int i = 0; i < family->terms.count; i++) {
        const Term *term = &family->terms.at[i];

        if (!term->kind->write_rules || !term->kind->write_rules(host, term, rules))
            add_propagator(search, term->kind->new_propagator(host, term));
    }
    for (int i = 0; i < rules->all.count; i++)
        search->is_empty |= !rule_enforce(search, rules, &rules->all.at[i]);
    search->explicit_rules = explicit_rules_new(host, rules, family->element_count);
    if (search->explicit_rules)
        add_propagator(search, search->explicit_rules);
    for_each_restriction (each, family) {
        Sum sum;

        if (each.condition->new_propagator)
            add_propagator(search, each.condition->new_propagator(host, family, each.own));
        if (!search->budget.costs && each.condition->as_sum &&
            each.condition->as_sum(family, each.own, &sum) && sum.weights)
            search->budget = budget_of_sum(host, &sum, family->element_count);
    }
}

Budget search_budget_left(const Search *search)
{
    Budget left = search->budget.costs ? search->budget : (Budget){NULL, search_slack(search)};

    for (int i = 0; left.costs && i < search->present_count; i++)
        left.most -= left.costs[search->present[i]];
    host_tick(search->host, search->present_count);
    return left;
}

/* Every propagator runs at least once if `all_once`; otherwise only when something was decided. */
static bool propagate(Search *search, SearchMark since, bool all_once)
{
    SearchMark seen[MAX_TERMS + 1];
    int count = search->propagators.count;

    assert(count <= MAX_TERMS + 1);
    for (int i = 0; i < count; i++)
        seen[i] = since;
    for (bool busy = true; busy; all_once = false) {
        busy = false;
        host_tick(search->host, 10);
        if (search_slack(search) < 0 || search->present_count + search->open_count < search->family->min_size)
            return false;
        if (search_slack(search) == 0)
            search->open_count = 0;
        for (int i = 0; i < count; i++) {
            Propagator *propagator = search->propagators.at[i];
            SearchMark before = seen[i];

            if (before.open_count == search->open_count && !all_once)
                continue;
            seen[i] = search_mark(search);
            if (!propagator->propagate(propagator, search, before))
                return false;
            assert(search->open_count <= seen[i].open_count); /* a propagator undoes nothing */
            busy |= seen[i].open_count != search->open_count;
        }
    }
    return true;
}

bool search_propagate(Search *search, SearchMark since)
{
    return propagate(search, since, false);
}

Search *search_new(Host *host, const Family *family)
{
    Search *search = NEW(host, Search);
    int count = family->element_count;

    host_begin(host, "preparing the search", 0);
    *search = (Search){
        .host = host,
        .family = family,
        .order = ints_ascending(host, count),
        .place = ints_ascending(host, count),
        .open_count = count,
        .is_present = NEW_ZEROED(host, bool, count),
        .present = NEW_ARRAY(host, int, count),
    };
    add_propagators(search);
    search->is_empty = search->is_empty || family->min_size > family->max_size ||
                       !propagate(search, (SearchMark){count, 0}, true);
    host_begin(host, "the search", 0);
    return search;
}

void search_keep_only(Search *search, Span kept)
{
    int count = 0;

    for (int i = 0; i < kept.count; i++) {
        assert(search->place[kept.at[i]] >= count); /* or it is listed twice */
        if (is_open(search, kept.at[i]))
            search_move(search, kept.at[i], count++);
    }
    search->open_count = count;
    host_tick(search->host, 3 * (int64_t)kept.count);
}

bool search_accepts(Search *search, Span extra)
{
    SearchMark mark = search_mark(search);
    bool accepted = !search->is_empty;

    for (int i = 0; i < extra.count; i++)
        accepted = accepted && search_decide(search, extra.at[i], true);
    search->open_count = 0;
    accepted = accepted && search_propagate(search, mark);
    search_undo(search, mark);
    return accepted;
}

bool search_accepts_exactly(Search *search, Span set)
{
    int present = 0;

    for (int i = 0; i < set.count; i++)
        present += is_present(search, set.at[i]);
    return present == search->present_count && search_accepts(search, set);
}

void search_add_rule(Search *search, Rules *rules, Span premise, Span list, Quota quota)
{
    Ints *elements = &rules->elements;
    int first = elements->count, present = 0;

    host_tick(search->host, 2 + premise.count);
    RESERVE(search->host, *elements, premise.count + list.count + 1);
    for (int i = 0; i < premise.count; i++) {
        if (is_open(search, premise.at[i])) {
            elements->at[elements->count++] = premise.at[i];
        } else if (!is_present(search, premise.at[i])) {
            elements->count = first;
            return;
        }
    }

    int premise_size = elements->count - first;

    for (int i = 0; i < list.count; i++) {
        present += is_present(search, list.at[i]);
        if (is_open(search, list.at[i]))
            elements->at[elements->count++] = list.at[i];
    }

    int list_size = elements->count - first - premise_size;

    quota = quota_left(quota, present, list_size);

    /* A rule that only too large a set could break is left to the size bound. */
    bool is_negative = quota_is_empty(quota) || (quota.least == 0 && quota.gap < 0);
    int fewest_to_break = premise_size + (is_negative && !quota_is_empty(quota) ? quota.most + 1 : 0);

    if (fewest_to_break > search_slack(search))
        elements->count = first;
    else
        rules_close(search->host, rules, first, premise_size, quota);
}

void search_forbid(Search *search, Rules *rules, Span set)
{
    search_add_rule(search, rules, set, (Span){0}, quota_between(1, 0));
}

bool search_describe(Search *search, Rules *rules, int64_t ticks)
{
    rules_reset(search->host, rules);
    search->reach_graph = NULL;
    search->deadline = host_ticks(search->host) + ticks;
    /* The propagators that lead go first, since they decline most often, and soonest. */
    for (int leading = 1; leading >= 0 && search->open_count > 0; leading--) {
        for (int i = 0; i < search->propagators.count; i++) {
            Propagator *propagator = search->propagators.at[i];

            if (propagator->leads == leading && !propagator->describe(propagator, search, rules))
                return false;
        }
    }
    return true;
}

void search_advise(Search *search, Advice *advice)
{
    advice->elements.count = advice->choice_count = 0;
    advice->following = FOLLOW_FIRST_SHARE;
    advice->present_first = search->present_count < search->family->min_size;
    RESERVE(search->host, advice->elements, 1);
    for (int leading = 1; leading >= 0 && search->open_count > 0; leading--) {
        for (int i = 0; i < search->propagators.count && advice->elements.count == 0; i++) {
            Propagator *propagator = search->propagators.at[i];

            if (propagator->leads == leading)
                propagator->advise(propagator, search, advice);
        }
    }
}

int search_next_open(const Search *search, const int *order, int *cursor)
{
    assert(search->open_count > 0);
    if (search->open_count == search->family->element_count)
        *cursor = 0;
    while (!is_open(search, order[*cursor])) {
        *cursor = (*cursor + 1) % search->family->element_count;
        host_tick(search->host, 2);
    }
    return order[*cursor];
}
