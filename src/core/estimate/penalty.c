/*
 * The general penalties: for rules, with a counter for each as in WalkSAT; for sums; and for a kind that has
 * only a propagator. A kind may bring its own instead.
 */
#include "core/estimate/penalty.h"

#include <math.h>

#include "core/base/groups.h"
#include "core/search/search.h"

enum {
    FAR_DIVISOR = 4
};

/*
 * A constraint that most sets come near to is best approached from all sets. So an anchor is given only to
 * one that a random set misses by far.
 */
static void anchor_if_far(Host *host, Penalty *penalty, int element_count, Anchor anchor)
{
    bool *is_present = NEW_ZEROED(host, bool, element_count);

    for (int present = 1; present >= 0 && anchor != ANCHOR_NONE; present--) {
        for (int element = 0; element < element_count; element++, host_tick(host, 5)) {
            if (hash_word(1, (uint64_t)element) & 1) {
                is_present[element] = present;
                penalty->flip(penalty, is_present, element);
            }
        }
        if (present && penalty->value > element_count / FAR_DIVISOR)
            penalty->anchor = anchor;
    }
    host_release(host, is_present);
}

/* A rule whose premise is present costs the number of elements by which its list misses the quota. */

typedef struct RuleTally {
    int missing, present; /* of the premise, and of the list */
    Quota quota;
} RuleTally;

typedef struct RulesPenalty {
    Penalty penalty;
    Host *host;
    RuleTally *tallies;
    Groups by_element; /* twice the number of a rule, plus 1 if the element is in its list */
} RulesPenalty;

static inline int cost_of_rule(const RuleTally *tally)
{
    int miss = MAX(tally->quota.least - tally->present, tally->present - tally->quota.most);

    return tally->missing ? 0 : MAX(miss, tally->present == tally->quota.gap);
}

static void flip_in_rules(Penalty *penalty, const bool *is_present, int element)
{
    RulesPenalty *self = (RulesPenalty *)penalty;
    const int *uses = group_items(&self->by_element, element);
    int count = group_size(&self->by_element, element), step = is_present[element] ? 1 : -1;
    int64_t change = 0;

    for (int i = 0; i < count; i++) {
        RuleTally *tally = &self->tallies[uses[i] >> 1];

        change -= cost_of_rule(tally);
        tally->present += uses[i] & 1 ? step : 0;
        tally->missing -= uses[i] & 1 ? 0 : step;
        assert(tally->present >= 0 && tally->missing >= 0);
        change += cost_of_rule(tally);
    }
    penalty->value += change;
    host_tick(self->host, 2 * (int64_t)count);
}

static Penalty *rules_penalty_new(Host *host, const Rules *rules, int element_count)
{
    RulesPenalty *self = NEW(host, RulesPenalty);
    bool all_negative = true, all_positive = true;

    *self = (RulesPenalty){{flip_in_rules}, host, NEW_ARRAY(host, RuleTally, rules->all.count)};
    groups_reset(host, &self->by_element, element_count);
    for (int number = 0; number < rules->all.count; number++) {
        const Rule *rule = &rules->all.at[number];
        Span elements = rule_elements(rules, rule);

        self->tallies[number] = (RuleTally){rule->premise_size, 0, rule->quota};
        self->penalty.value += cost_of_rule(&self->tallies[number]);
        all_negative &= rule_is_negative(rule) || rule_only_fixes(rule);
        all_positive &= rule_is_positive(rule) || rule_only_fixes(rule);
        for (int i = 0; i < elements.count; i++)
            groups_add(host, &self->by_element, elements.at[i], 2 * number + (i >= rule->premise_size));
    }
    groups_seal(host, &self->by_element);
    anchor_if_far(host, &self->penalty, element_count,
                  all_negative   ? ANCHOR_EMPTY
                  : all_positive ? ANCHOR_FULL
                                 : ANCHOR_NONE);
    return &self->penalty;
}

/* A total costs its distance from the bounds, in units of the mean absolute weight. */

typedef struct SumPenalty {
    Penalty penalty;
    Sum sum;
    Amount total;
    double unit;
} SumPenalty;

static void weigh(SumPenalty *self)
{
    Amount excess = MAX(self->sum.least - self->total, self->total - self->sum.most);

    self->penalty.value = excess > 0 ? (int64_t)ceil((double)excess / self->unit) : 0;
}

static void flip_in_sum(Penalty *penalty, const bool *is_present, int element)
{
    SumPenalty *self = (SumPenalty *)penalty;

    self->total += is_present[element] ? sum_weight(&self->sum, element) : -sum_weight(&self->sum, element);
    weigh(self);
}

static Penalty *sum_penalty_new(Host *host, Sum sum, int element_count)
{
    SumPenalty *self = NEW(host, SumPenalty);
    Extent extent = sum_extent(&sum, element_count);
    int weighing = 0;

    for (int element = 0; element < element_count; element++)
        weighing += sum_weight(&sum, element) != 0;
    *self = (SumPenalty){
        {flip_in_sum}, sum, 0, weighing ? (double)(extent.heaviest - extent.lightest) / weighing : 1};
    weigh(self);
    anchor_if_far(host, &self->penalty, element_count,
                  extent.lightest < 0           ? ANCHOR_NONE
                  : sum.least <= 0              ? ANCHOR_EMPTY
                  : sum.most >= extent.heaviest ? ANCHOR_FULL
                                                : ANCHOR_NONE);
    return &self->penalty;
}

/* Each bound on the size gets its own, since only one that is alone can have an anchor. */
static void add_sum_penalties(Host *host, Sum sum, int element_count, Penalties *penalties)
{
    if (sum.weights)
        PUSH(host, *penalties, sum_penalty_new(host, sum, element_count));
    if (!sum.weights && sum.least > 0)
        PUSH(host, *penalties, sum_penalty_new(host, (Sum){NULL, sum.least, element_count}, element_count));
    if (!sum.weights && sum.most < element_count)
        PUSH(host, *penalties, sum_penalty_new(host, (Sum){NULL, 0, sum.most}, element_count));
}

/*
 * A kind that is closed under subsets can be a wall through its propagator alone: in a search with nothing
 * open, may_block() tells exactly whether an element can be added.
 */

typedef struct SearchPenalty {
    Penalty penalty;
    Search *search;
    Propagator *propagator;
    int *place; /* by element: in the search's list of the present ones */
} SearchPenalty;

static void flip_in_search(Penalty *penalty, const bool *is_present, int element)
{
    SearchPenalty *self = (SearchPenalty *)penalty;
    Search *search = self->search;

    assert(search->is_present[element] != is_present[element]);
    penalty->value = is_present[element] && self->propagator->may_block(self->propagator, search, element);
    search->is_present[element] = is_present[element];
    if (is_present[element]) {
        search->present[self->place[element] = search->present_count++] = element;
    } else {
        int last = search->present[--search->present_count];

        search->present[self->place[last] = self->place[element]] = last;
    }
}

/* A set that grows from a root, as a clique does, cannot wander far from it by single steps. */
static Penalty *search_penalty_new(Host *host, const Family *family, const Term *term)
{
    if (term->kind->closure != CLOSED_UNDER_SUBSETS || term->terminals.count || !term->kind->new_propagator)
        return NULL;

    SearchPenalty *self = NEW(host, SearchPenalty);

    *self = (SearchPenalty){{flip_in_search, 0, ANCHOR_EMPTY, .must_be_wall = true},
                            search_new(host, family_of_ids(host, family->ids, family->element_count)),
                            term->kind->new_propagator(host, term),
                            NEW_ARRAY(host, int, family->element_count)};
    self->search->open_count = 0;
    return self->propagator->may_block && !self->propagator->leads ? &self->penalty : NULL;
}

bool kinds_may_have_penalties(const Family *family)
{
    for (int i = 0; i < family->terms.count; i++) {
        const Kind *kind = family->terms.at[i].kind;

        if (!kind->new_penalty && !kind->write_rules && kind->closure != CLOSED_UNDER_SUBSETS)
            return false;
    }
    return true;
}

bool penalties_of(Host *host, const Family *family, Penalties *penalties)
{
    Rules rules = {0};
    Sums sums = family_sums_and_sizes(host, family);
    int count = family->element_count;

    if (!kinds_may_have_penalties(family))
        return false;
    family_write_rules(host, family, &rules);
    for (int i = 0; i < family->terms.count; i++) {
        const Term *term = &family->terms.at[i];

        if (term->kind->new_penalty)
            PUSH(host, *penalties, term->kind->new_penalty(host, term));
        else if (!term->kind->write_rules || !term->kind->write_rules(host, term, &rules))
            PUSH(host, *penalties, search_penalty_new(host, family, term));
    }
    if (rules.all.count)
        PUSH(host, *penalties, rules_penalty_new(host, &rules, count));
    for (int i = 0; i < sums.count; i++)
        add_sum_penalties(host, sums.at[i], count, penalties);
    for_each_restriction (each, family)
        if (!condition_is_linear(each.condition) &&
            (!each.condition->add_penalties ||
             !each.condition->add_penalties(host, family, each.own, penalties)))
            return false;
    for (int i = 0; i < penalties->count; i++)
        if (!penalties->at[i])
            return false;
    return true;
}
