/*
 * Unit propagation, extended to cardinality constraints with a premise. It goes through occurrence lists and
 * reads each rule whole, without watched literals or counters, so backtracking has nothing to undo. The
 * advice is an occurrence count that favors short premises, in the manner of MOMS and Jeroslow-Wang.
 */
#include "core/search/explicit.h"

#include "core/base/groups.h"
#include "core/base/marks.h"

typedef struct ExplicitRules {
    Propagator propagator;
    const Rules *rules;
    Groups by_element;
    bool all_negative;      /* then an absent element forces nothing */
    bool all_allow_nothing; /* then only a rule that holds a present element can be broken */
    Marks visited, taken;
    Rules left;
    int64_t *scores;
} ExplicitRules;

static bool decide_open(Search *search, Span elements, bool present)
{
    for (int i = 0; i < elements.count; i++)
        if (is_open(search, elements.at[i]))
            search_decide(search, elements.at[i], present);
    return true;
}

bool rule_enforce(Search *search, const Rules *rules, const Rule *rule)
{
    Span premise = rule_premise(rules, rule), list = rule_list(rules, rule);
    int open_premise = -1, present = 0, open = 0;

    host_tick(search->host, 4 + premise.count + list.count);
    for (int i = 0; i < premise.count; i++) {
        if (is_present(search, premise.at[i]))
            continue;
        if (open_premise >= 0 || !is_open(search, premise.at[i]))
            return true;
        open_premise = premise.at[i];
    }
    for (int i = 0; i < list.count; i++) {
        present += is_present(search, list.at[i]);
        open += is_open(search, list.at[i]);
    }

    Quota left = quota_left(rule->quota, present, open);

    if (quota_is_empty(left))
        return open_premise >= 0 && search_decide(search, open_premise, false);
    if (open_premise < 0 && (left.most == 0 || left.least == open))
        return decide_open(search, list, left.most > 0);
    return true;
}

static bool enforce_around(ExplicitRules *self, Search *search, int element)
{
    const int *numbers = group_items(&self->by_element, element);

    for (int i = 0; i < group_size(&self->by_element, element); i++)
        if (mark_new(&self->visited, numbers[i]) &&
            !rule_enforce(search, self->rules, &self->rules->all.at[numbers[i]]))
            return false;
    host_tick(search->host, 2 + group_size(&self->by_element, element));
    return true;
}

/* What this call decides is handled by the next one, so each rule needs one visit. */
static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    ExplicitRules *self = (ExplicitRules *)propagator;
    SearchMark now = search_mark(search);
    bool absent_matter = !self->all_negative;
    int first_present = since.present_count;

    /*
     * If the empty set meets every rule, a broken rule has a present element. So once nothing is open it is
     * enough to look around the present elements, where those are fewer than the ones just decided.
     */
    if (absent_matter && self->all_allow_nothing && now.open_count == 0 &&
        now.present_count < since.open_count) {
        absent_matter = false;
        first_present = 0;
    }
    marks_clear(&self->visited);
    for (int i = first_present; i < now.present_count; i++)
        if (!enforce_around(self, search, search->present[i]))
            return false;
    for (int i = now.open_count; absent_matter && i < since.open_count; i++)
        if (!enforce_around(self, search, search->order[i]))
            return false;
    return true;
}

static void add_left(Search *search, const Rules *rules, int number, Rules *left)
{
    const Rule *rule = &rules->all.at[number];

    search_add_rule(search, left, rule_premise(rules, rule), rule_list(rules, rule), rule->quota);
}

static bool describe(Propagator *propagator, Search *search, Rules *left)
{
    ExplicitRules *self = (ExplicitRules *)propagator;

    /* In their own order if that costs little more, so that equal remainders look equal to a cache. */
    if (search->open_count >= search->family->element_count / 8) {
        for (int number = 0; number < self->rules->all.count; number++)
            add_left(search, self->rules, number, left);
        return true;
    }
    marks_clear(&self->visited);
    for (int i = 0; i < search->open_count; i++) {
        const int *numbers = group_items(&self->by_element, search->order[i]);

        for (int j = 0; j < group_size(&self->by_element, search->order[i]); j++)
            if (mark_new(&self->visited, numbers[j]))
                add_left(search, self->rules, numbers[j], left);
        host_tick(search->host, 2);
    }
    return true;
}

static const Rules *rules_left(ExplicitRules *self, Search *search)
{
    rules_reset(search->host, &self->left);
    describe(&self->propagator, search, &self->left);
    return &self->left;
}

void advise_most_shared(Host *host, const Rules *rules, int64_t *scores, Advice *advice)
{
    Ints *found = &advice->elements;
    int best = 0;

    found->count = 0;
    for (int number = 0; number < rules->all.count; number++) {
        const Rule *rule = &rules->all.at[number];
        Span elements = rule_elements(rules, rule);

        for (int i = 0; i < elements.count; i++) {
            /* A short premise governs its whole list. */
            int reach = i < rule->premise_size ? 1 + rule->list_size : 2;

            if (scores[elements.at[i]] == 0)
                PUSH(host, *found, elements.at[i]);
            scores[elements.at[i]] += 1 + 64 * (int64_t)reach / (1 + MAX(rule->premise_size, 1));
        }
        host_tick(host, 4 * (int64_t)elements.count);
    }
    for (int i = 1; i < found->count; i++)
        if (scores[found->at[i]] > scores[found->at[best]])
            best = i;
    for (int i = 0; i < found->count; i++)
        scores[found->at[i]] = 0;
    if (best) {
        int element = found->at[best];

        found->at[best] = found->at[0];
        found->at[0] = element;
    }
}

bool advise_demanded(Host *host, const Rules *rules, Advice *advice)
{
    const Rule *tightest = NULL;

    for (int number = 0; number < rules->all.count; number++, host_tick(host, 2)) {
        const Rule *rule = &rules->all.at[number];

        if (rule->premise_size == 0 && rule->list_size > 0 && rule->quota.least > 0 &&
            (!tightest || rule->list_size < tightest->list_size))
            tightest = rule;
    }
    if (!tightest)
        return false;
    advice->elements.count = 0;
    PUSH(host, advice->elements, rule_list(rules, tightest).at[0]);
    advice->present_first = true;
    return true;
}

static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    ExplicitRules *self = (ExplicitRules *)propagator;

    advise_most_shared(search->host, rules_left(self, search), self->scores, advice);
}

static bool may_block(Propagator *propagator, Search *search, int element)
{
    ExplicitRules *self = (ExplicitRules *)propagator;
    const int *numbers = group_items(&self->by_element, element);

    for (int i = 0; i < group_size(&self->by_element, element); i++) {
        const Rule *rule = &self->rules->all.at[numbers[i]];
        Span elements = rule_elements(self->rules, rule);
        int place = 0, possible = 0;

        for (; place < elements.count; place++) {
            bool is_possible = elements.at[place] == element || !is_absent(search, elements.at[place]);

            if (place < rule->premise_size && !is_possible)
                break;
            possible += place >= rule->premise_size && is_possible;
        }
        host_tick(search->host, 4 + place);
        if (place == elements.count && !quota_allows(rule->quota, possible))
            return true;
    }
    return false;
}

/*
 * A step of a greedy packing of disjoint rules. Returns how many of the rule's untaken elements must be
 * absent, and takes the elements that show it.
 */
static int take_loss(ExplicitRules *self, const Rules *rules, const Rule *rule)
{
    Span elements = rule_elements(rules, rule);
    int listed = 0;

    for (int i = 0; i < elements.count; i++) {
        if (i < rule->premise_size && is_marked(&self->taken, elements.at[i]))
            return 0;
        listed += i >= rule->premise_size && !is_marked(&self->taken, elements.at[i]);
    }

    int excess = rule->list_size ? listed - rule->quota.most : 1;
    int wanted = rule->premise_size ? rule->quota.most + 1 : listed;

    if (excess <= 0)
        return 0;
    for (int i = 0; i < elements.count; i++)
        if (i < rule->premise_size || wanted > 0)
            wanted -= mark_new(&self->taken, elements.at[i]) && i >= rule->premise_size;
    return rule->premise_size ? 1 : excess;
}

int explicit_rules_size_bound(Propagator *propagator, Search *search)
{
    ExplicitRules *self = (ExplicitRules *)propagator;
    const Rules *rules = rules_left(self, search);
    int bound = search->present_count + search->open_count;

    marks_clear(&self->taken);
    for (int i = 0; i < rules->all.count; i++) {
        bound -= take_loss(self, rules, &rules->all.at[i]);
        host_tick(search->host, 10);
    }
    return bound;
}

Propagator *explicit_rules_new(Host *host, const Rules *rules, int element_count)
{
    int first = 0;

    while (first < rules->all.count && rule_only_fixes(&rules->all.at[first]))
        first++;
    if (first == rules->all.count)
        return NULL;

    ExplicitRules *self = NEW(host, ExplicitRules);

    *self = (ExplicitRules){
        .propagator = {propagate, describe, advise, may_block},
        .rules = rules,
        .all_negative = true,
        .all_allow_nothing = true,
        .visited = marks_new(host, rules->all.count),
        .taken = marks_new(host, element_count),
        .scores = NEW_ZEROED(host, int64_t, element_count),
    };
    groups_reset(host, &self->by_element, element_count);
    for (int number = 0; number < rules->all.count; number++) {
        const Rule *rule = &rules->all.at[number];
        Span elements = rule_elements(rules, rule);

        if (rule_only_fixes(rule))
            continue;
        self->all_negative &= rule_is_negative(rule);
        self->all_allow_nothing &= rule->premise_size > 0 || quota_allows(rule->quota, 0);
        for (int i = 0; i < elements.count; i++)
            groups_add(host, &self->by_element, elements.at[i], number);
    }
    groups_seal(host, &self->by_element);
    self->propagator.fits_each_open = self->all_negative;
    return &self->propagator;
}
