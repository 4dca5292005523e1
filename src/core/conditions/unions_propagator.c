/*
 * The propagator for a disjunction of families, or for its negation. Each operand has a search of its own, in
 * which the decisions are replayed at each call. Unlike constructive disjunction, it forces elements only
 * once a single operand is left. A negation is mostly checked only when all is decided.
 */
#include "core/conditions/unions.h"
#include "core/search/search.h"

typedef struct Operand {
    Search *search;
    SearchMark start;
} Operand;

typedef struct Either {
    Propagator propagator;
    bool is_negated;
    VECTOR(Operand) operands;
    Rules left;     /* what an operand still asks */
    Ints forced[2]; /* open elements that operands force to be absent, and to be present */
} Either;

/* False if the operand has no member under the decisions. */
static bool catch_up(const Operand *operand, const Search *leader)
{
    Search *search = operand->search;

    search_undo(search, operand->start);
    host_tick(search->host, 10 + search->present_count + 2 * (int64_t)leader->present_count);
    for (int i = 0; i < search->present_count; i++)
        if (is_absent(leader, search->present[i]))
            return false;
    for (int i = 0; i < leader->present_count; i++)
        if (!search_decide(search, leader->present[i], true))
            return false;
    search_keep_only(search, (Span){leader->order, leader->open_count});
    return search_propagate(search, operand->start);
}

/*
 * Appends to `forced` the open elements that an operand has decided in catching up, and returns their number.
 */
static int add_forced(Either *self, const Search *own, const Search *leader)
{
    assert(own->open_count <= leader->open_count);
    for (int i = 0; i < leader->open_count && own->open_count < leader->open_count; i++)
        if (!is_open(own, leader->order[i]))
            PUSH(leader->host, self->forced[is_present(own, leader->order[i])], leader->order[i]);
    host_tick(leader->host, leader->open_count);
    return leader->open_count - own->open_count;
}

static void clear_forced(Either *self)
{
    self->forced[false].count = self->forced[true].count = 0;
}

static bool propagate_opposite(Either *self, Search *search)
{
    for (int i = 0; i < self->operands.count; i++) {
        const Search *own = self->operands.at[i].search;

        /* While elements are open, only an operand that merely fixes elements can be known to hold. */
        if ((search->open_count > 0 && own->propagators.count > 0) ||
            !catch_up(&self->operands.at[i], search))
            continue;
        clear_forced(self);

        int forced = add_forced(self, own, search);

        if (forced == 0)
            return false;
        if (forced == 1)
            search_decide(search, self->forced[self->forced[true].count].at[0], !self->forced[true].count);
    }
    return true;
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Either *self = (Either *)propagator;
    const Search *only = NULL;

    (void)since;
    if (self->is_negated)
        return propagate_opposite(self, search);
    for (int i = 0; i < self->operands.count; i++) {
        if (!catch_up(&self->operands.at[i], search))
            continue;
        if (only || search->open_count == 0)
            return true;
        only = self->operands.at[i].search;
    }
    for (int i = search->open_count - 1; only && i >= 0; i--)
        if (!is_open(only, search->order[i]))
            search_decide(search, search->order[i], is_present(only, search->order[i]));
    return only != NULL;
}

static bool describe_operand(Either *self, Search *own, const Search *leader)
{
    return search_describe(own, &self->left, leader->deadline - host_ticks(leader->host));
}

/* Adds the negation of the one rule in `left`. False if that is not a single rule. */
static bool add_opposite(Search *search, Rules *rules, const Rules *left)
{
    const Rule *rule = &left->all.at[0];
    Span elements = rule_elements(left, rule);
    Quota quota = rule->list_size ? rule->quota : quota_between(0, elements.count - 1);

    assert(left->all.count == 1);
    if ((rule->premise_size && rule->list_size) ||
        (quota.least > 0 && quota.most < elements.count && quota.least < quota.most))
        return false;
    search_add_rule(search, rules, (Span){0}, elements,
                    quota.gap >= 0              ? quota_between(quota.gap, quota.gap)
                    : quota.least == quota.most ? quota_except(quota.least, elements.count)
                    : quota.least > 0           ? quota_between(0, quota.least - 1)
                                                : quota_between(quota.most + 1, UNBOUNDED));
    return true;
}

static bool describe_opposite(Either *self, Search *search, Rules *rules)
{
    for (int i = 0; i < self->operands.count; i++) {
        Search *own = self->operands.at[i].search;

        if (!catch_up(&self->operands.at[i], search))
            continue;
        clear_forced(self);

        int forced = add_forced(self, own, search);

        if (!describe_operand(self, own, search) || self->left.all.count > (forced == 0) ||
            (self->left.all.count && !add_opposite(search, rules, &self->left)))
            return false;
        if (self->left.all.count == 0)
            search_add_rule(search, rules, span_of(&self->forced[true]), span_of(&self->forced[false]),
                            quota_between(1, UNBOUNDED));
    }
    return true;
}

/*
 * A union can be described if an operand holds whatever happens, if only one is left, or if each forces just
 * one element, which makes a clause.
 */
static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Either *self = (Either *)propagator;
    int alive = 0;
    bool is_clause = true, is_described = false;

    if (self->is_negated)
        return describe_opposite(self, search, rules);
    clear_forced(self);
    for (int i = 0; i < self->operands.count; i++) {
        if (!catch_up(&self->operands.at[i], search))
            continue;

        int forced = add_forced(self, self->operands.at[i].search, search);

        alive++;
        is_described = forced <= 1 && describe_operand(self, self->operands.at[i].search, search);
        is_clause &= is_described && self->left.all.count == 0;
        if (is_described && forced == 0 && self->left.all.count == 0)
            return true;
        is_described &= forced == 0;
    }
    if (alive == 1 && is_described) {
        rules_append(search->host, rules, &self->left, NULL);
        return true;
    }

    int first = rules->elements.count;

    for (int present = 0; present <= 1 && is_clause; present++)
        APPEND(search->host, rules->elements, self->forced[present].at, self->forced[present].count);
    if (!is_clause || rules_find_repeat(search->host, rules, first) >= 0)
        return false;
    rules_close(search->host, rules, first, self->forced[false].count, quota_between(1, UNBOUNDED));
    return true;
}

/* Follows the first operand that is neither refuted nor sure to hold. */
static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    Either *self = (Either *)propagator;

    for (int i = 0; i < self->operands.count && advice->elements.count == 0; i++) {
        Search *own = self->operands.at[i].search;

        if (!catch_up(&self->operands.at[i], search))
            continue;
        clear_forced(self);
        if (add_forced(self, own, search))
            PUSH(search->host, advice->elements, self->forced[self->forced[true].count > 0].at[0]);
        else
            search_advise(own, advice);
        if (advice->elements.count == 0 && search_describe(own, &self->left, 100000) &&
            self->left.elements.count)
            PUSH(search->host, advice->elements, self->left.elements.at[0]);
    }
}

/* Descriptions leave out the size bounds, so here those become a rule. */
static const Family *with_sizes_as_rule(Host *host, const Family *operand)
{
    if (!family_has_size_bounds(operand))
        return operand;

    Family *family = NEW(host, Family);

    *family = *operand;
    family->rules = (Rules){0};
    family->min_size = 0;
    family->max_size = UNBOUNDED;
    rules_append(host, &family->rules, &operand->rules, NULL);
    rules_add(host, &family->rules, (Span){0},
              (Span){ints_ascending(host, family->element_count), family->element_count},
              quota_between(operand->min_size, operand->max_size));
    return family;
}

Propagator *union_propagator_new(Host *host, const Family *family, const void *own)
{
    Union asked = union_without_repeats(host, family, own);
    Either *self = NEW(host, Either);

    *self = (Either){{propagate, describe, advise}, asked.is_negated};
    for (int i = 0; i < asked.operands.count; i++) {
        Search *search = search_new(host, with_sizes_as_rule(host, asked.operands.at[i]));

        if (!search->is_empty)
            PUSH(host, self->operands, (Operand){search, search_mark(search)});
    }
    rules_reset(host, &self->left);
    RESERVE(host, self->forced[false], 1);
    RESERVE(host, self->forced[true], 1);
    return &self->propagator;
}
