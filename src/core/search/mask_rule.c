/*
 * Unit propagation to a fixed point and then backward subsumption, bit-parallel. The allowed counts of a list
 * are a bitset too, so making one of its elements present is a shift.
 */
#include "core/search/mask_rule.h"

Mask counts_of_quota(Quota quota)
{
    if (quota_is_empty(quota))
        return 0;
    return bits_through(quota.most) & ~bits_through(quota.least - 1) &
           ~(quota.gap < 0 ? 0 : bit_at(quota.gap));
}

bool quota_of_counts(Mask counts, int size, Quota *quota)
{
    assert(counts != 0 && is_subset(counts, bits_through(size)));

    Mask missing = bits_through(size) & ~counts;

    *quota = quota_between(lowest_bit(counts), highest_bit(counts));
    if (counts_of_quota(*quota) == counts)
        return true;
    *quota = quota_except(lowest_bit(missing), size);
    return !has_several_bits(missing);
}

/* Marks a rule that has changed, in the one bit that no element uses. */
#define CHANGED bit_at(MASK_ELEMENTS)

/* Applies the decisions to a rule. Returns false if it is met whatever comes. */
static inline bool narrow(MaskRule *rule, Decided decided)
{
    if (rule->premise & decided.absent)
        return false;
    rule->premise &= ~decided.present;
    if (!rule->list)
        return true;

    int present = count_bits(rule->list & decided.present);

    rule->list &= ~(decided.present | decided.absent);

    Mask every = every_count(rule->list);

    rule->counts = (rule->counts >> present) & every;
    if (rule->counts == every)
        return false;
    if (rule->counts == 0 || rule->counts == every >> 1)
        *rule = (MaskRule){rule->premise | (rule->counts ? rule->list : 0), 0, 0};
    return true;
}

/* Adds to the decisions if that is all the rule says. Returns whether it did. */
static inline bool take_unit(MaskRule rule, Decided *decided)
{
    if (!rule.list && !has_several_bits(rule.premise))
        decided->absent |= rule.premise;
    else if (!rule.premise && rule.counts == 1)
        decided->absent |= rule.list;
    else if (!rule.premise && rule.counts == bit_at(count_bits(rule.list)))
        decided->present |= rule.list;
    else
        return false;
    return true;
}

static inline bool is_at_most(MaskRule rule)
{
    return (rule.counts & (rule.counts + 1)) == 0;
}

/* Whether `strong`, whose premise lies in that of `weak`, implies it. May shorten `weak`'s conclusion. */
static bool implies(MaskRule strong, MaskRule *weak)
{
    if (!strong.list)
        return true;
    if (is_at_most(strong) && is_at_most(*weak)) {
        /* The fewest of the strong list that a set must hold to break the weak rule. */
        int inside = count_bits(weak->counts) - count_bits(weak->list & ~strong.list);

        return count_bits(weak->premise & strong.list) + MAX(inside, 0) >= count_bits(strong.counts);
    }
    if (!weak->list)
        return false;
    if (strong.list == weak->list && is_subset(strong.counts, weak->counts))
        return true;

    bool strong_is_all = strong.counts == bit_at(count_bits(strong.list));

    if (weak->counts == every_count(weak->list) - 1)
        return strong_is_all ? (strong.list & weak->list) != 0
                             : !(strong.counts & 1) && is_subset(strong.list, weak->list);
    if (!strong_is_all || weak->counts != bit_at(count_bits(weak->list)))
        return false;
    weak->list &= ~strong.list;
    weak->counts = bit_at(count_bits(weak->list));
    return !weak->list;
}

/* The first rule from here on whose premise holds `elements`. There must be one. */
static inline MaskRule *next_holder(MaskRule *rule, Mask elements)
{
#pragma GCC unroll 4
    while (!is_subset(elements, rule->premise))
        rule++;
    return rule;
}

/* Only a rule that has changed can have come to imply another. Needs room for one more rule. */
static int drop_implied(Host *host, MaskRule *rules, int count)
{
    MaskRule *end = rules + count;
    int kept = 0;

    end->premise = ~(Mask)0; /* a sentinel for next_holder() */
    for (int i = 0; i < count; i++) {
        MaskRule strong = rules[i];

        if (!(strong.premise & CHANGED))
            continue;
        strong.premise &= ~CHANGED;
        rules[i] = (MaskRule){0};
        for (MaskRule *weak = rules; (weak = next_holder(weak, strong.premise)) < end; weak++)
            if (mask_rule_elements(*weak) && implies(strong, weak))
                *weak = (MaskRule){0};
        rules[i] = strong;
        host_tick(host, count / 2);
    }
    for (int i = 0; i < count; i++) {
        rules[kept] = rules[i];
        kept += mask_rule_elements(rules[i]) != 0;
    }
    return kept;
}

/*
 * Rewrites "none of these" as a noncover for each element, so that if(a)none{b} and if(b)none{a} become the
 * same rule.
 */
static void spell_out_none(Host *host, MaskRules *stack, int first)
{
    for (int i = first; i < stack->count; i++) {
        MaskRule rule = stack->at[i];

        if (!rule.list || rule.counts != 1)
            continue;
        stack->at[i] = (MaskRule){rule.premise | CHANGED | bit_at(lowest_bit(rule.list)), 0, 0};
        for_each_bit (element, rule.list & (rule.list - 1))
            PUSH(host, *stack, (MaskRule){rule.premise | CHANGED | bit_at(element), 0, 0});
    }
}

bool mask_rules_reduce(Host *host, MaskRules *stack, Range source, int known_reduced, Decided *decided)
{
    assert(source.first + source.count <= stack->count && known_reduced <= source.count);
    RESERVE(host, *stack, source.count + 1);

    int first = stack->count, count = source.count;
    const MaskRule *from = stack->at + source.first;
    MaskRule *to = stack->at + first;

    for (bool again = true; again; from = to, known_reduced = count) {
        Decided known = *decided;
        int kept = 0;

        for (int i = 0; i < count; i++) {
            MaskRule rule = from[i];

            if (i >= known_reduced || (mask_rule_elements(rule) & (known.present | known.absent))) {
                rule.premise &= ~CHANGED;
                if (!narrow(&rule, known))
                    continue;
                if (!mask_rule_elements(rule))
                    return false;
                if (take_unit(rule, decided))
                    continue;
                rule.premise |= CHANGED;
            }
            to[kept++] = rule;
        }
        host_tick(host, 10 + 3 * (int64_t)count);
        if (decided->present & decided->absent)
            return false;
        again = known.present != decided->present || known.absent != decided->absent;
        count = kept;
    }
    stack->count = first + count;
    spell_out_none(host, stack, first);
    RESERVE(host, *stack, 1);
    stack->count = first + drop_implied(host, stack->at + first, stack->count - first);
    return true;
}
