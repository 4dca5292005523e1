/*
 * Connected sets by growing a frontier, with flood fills on bitsets. A present element of the front brings
 * its neighbors into the front. What still lies beyond falls into components, and one that no longer touches
 * the front is absent.
 */
#include "core/search/reach.h"

static Mask neighbors_of(const Mask *adjacent, Mask elements)
{
    Mask neighbors = 0;

    for_each_bit (element, elements)
        neighbors |= adjacent[element];
    return neighbors;
}

/* With no edge among them, each element just needs a neighbor. Plain rules have more ways to split. */
static void push_plain_rules(Host *host, MaskRules *stack, const Mask *adjacent, Mask beyond, Mask front)
{
    for_each_bit (element, beyond)
        PUSH(host, *stack,
             (MaskRule){bit_at(element), adjacent[element] & front,
                        every_count(adjacent[element] & front) - 1});
}

void reach_reduce(Host *host, MaskRules *stack, MaskRule rule, const Mask *adjacent, Decided *decided)
{
    assert(is_reach_rule(rule) && !((decided->present | decided->absent) & rule.list));

    Mask opened = neighbors_of(adjacent, decided->present) & rule.list;
    Mask front = (mask_rule_elements(rule) & ~rule.list & ~(decided->present | decided->absent)) | opened;

    host_tick(host, 20 + 4 * (int64_t)count_bits(rule.list));
    for (Mask left = rule.list & ~opened; left;) {
        Mask component = bit_at(lowest_bit(left));

        /* An edge between two elements of the front ties nothing together. */
        for (Mask newest = component; newest; component |= newest) {
            newest = (neighbors_of(adjacent, newest & left) & (left | front)) |
                     (neighbors_of(adjacent, newest & front) & left);
            newest &= ~component;
        }
        Mask touched = component & front;
        component &= left;
        left &= ~component;
        if (!touched)
            decided->absent |= component;
        else if (neighbors_of(adjacent, component) & component)
            PUSH(host, *stack, reach_rule(touched, component, (int)rule.counts));
        else
            push_plain_rules(host, stack, adjacent, component, touched);
    }
}

/* How much lies within two steps beyond an element of the front. */
static int score(const Mask *adjacent, MaskRule rule, int element)
{
    Mask opened = adjacent[element] & rule.list;

    return count_bits((opened | neighbors_of(adjacent, opened)) & rule.list);
}

int reach_splits(Host *host, MaskRule rule, const Mask *adjacent, Split *splits, int most)
{
    Mask left = mask_rule_elements(rule) & ~rule.list;
    int count = 0, scores[64];

    for_each_bit (element, left)
        scores[element] = score(adjacent, rule, element);
    for (; count < most && left; count++) {
        int best = lowest_bit(left);

        for_each_bit (element, left)
            best = scores[element] > scores[best] ? element : best;
        splits[count] = (Split){SPLIT_BY_COUNT, bit_at(best)};
        left &= ~bit_at(best);
        host_tick(host, 40);
    }
    return count;
}
