/*
 * Branching heuristics for the kernel. Elements are scored by their occurrences, in the manner of
 * Jeroslow-Wang, but a rule weighs 1 / size and not 2^-size. The best is then widened to its twins, or to the
 * premise that its rules share.
 */
#include "core/search/kernel_splits.h"

/* Returns the elements. An element scores by the rules it is in, short ones counting for more. */
static Mask score_elements(Host *host, const MaskRule *rules, int count, int scores[64])
{
    Mask elements = 0;

    memset(scores, 0, 64 * sizeof *scores);
    for (int i = 0; i < count; i++) {
        Mask all = mask_rule_elements(rules[i]);
        int size = count_bits(all), weight = 1024 / size;

        for_each_bit (element, all)
            scores[element] += weight;
        if (rules[i].list)
            for_each_bit (element, rules[i].premise)
                scores[element] += weight;
        elements |= all;
        host_tick(host, 4 + 2 * (int64_t)size);
    }
    return elements;
}

static int top_scorer(const int scores[64], Mask among)
{
    int best = lowest_bit(among);

    for_each_bit (element, among)
        if (scores[element] > scores[best])
            best = element;
    return best;
}

static Mask twins_of(const MaskRule *rules, int count, int element, Mask twins)
{
    for (int i = 0; i < count && has_several_bits(twins); i++) {
        twins &= rules[i].premise & bit_at(element) ? rules[i].premise : ~rules[i].premise;
        twins &= rules[i].list & bit_at(element) ? rules[i].list : ~rules[i].list;
    }
    return twins;
}

/* The common part of all premises that hold `elements`, if a split on it would do away with two rules. */
static Mask shared_premise(const MaskRule *rules, int count, Mask elements)
{
    Mask shared = ~(Mask)0;
    int holders = 0;

    for (int i = 0; i < count; i++) {
        if (is_subset(elements, rules[i].premise)) {
            shared &= rules[i].premise;
            holders++;
        }
    }
    return holders > 1 && has_several_bits(shared) ? shared : 0;
}

Mask split_boundaries(const MaskRule *rules, int count, Mask elements)
{
    int size = count_bits(elements);
    Mask boundaries = 0;

    for (int i = 0; i < count && size > 1; i++) {
        Mask rest = every_count(rules[i].list & ~elements), steps = rules[i].counts ^ (rules[i].counts >> 1);

        if (rules[i].premise & elements)
            boundaries |= bit_at(size - 1);
        for (int present = 0; (rules[i].list & elements) && present < size; present++)
            if ((steps >> present) & rest)
                boundaries |= bit_at(present);
    }
    return size > 1 ? boundaries : 1;
}

Split best_looking_split(Host *host, const MaskRule *rules, int count)
{
    int scores[64];
    Mask elements = score_elements(host, rules, count, scores);
    int best = top_scorer(scores, elements);
    Mask twins = twins_of(rules, count, best, elements), shared = shared_premise(rules, count, bit_at(best));

    if (shared & ~twins)
        return (Split){SPLIT_ALL_OR_NOT, shared};
    /* Twins that give a son for each count do no better than single elements. */
    if (count_bits(split_boundaries(rules, count, twins)) == count_bits(twins))
        twins = bit_at(best);
    return (Split){SPLIT_BY_COUNT, twins};
}

static void offer(Split *splits, int *count, SplitShape shape, Mask elements)
{
    for (int i = 0; i < *count; i++)
        if (splits[i].elements == elements)
            return;
    if (elements && *count < MOST_SPLITS)
        splits[(*count)++] = (Split){shape, elements};
}

int promising_splits(Host *host, const MaskRule *rules, int count, Split *splits)
{
    enum {
        LEADING_ELEMENTS = 8,
        PAIRED_ELEMENTS = 5
    };
    int scores[64], leaders[LEADING_ELEMENTS], found = 0;
    Mask elements = score_elements(host, rules, count, scores), left = elements;

    for (int rank = 0; rank < LEADING_ELEMENTS && left; rank++) {
        int element = leaders[rank] = top_scorer(scores, left);
        Mask twins = twins_of(rules, count, element, elements);

        left &= ~twins;
        offer(splits, &found, SPLIT_BY_COUNT, twins);
        offer(splits, &found, SPLIT_BY_COUNT, bit_at(element));
        offer(splits, &found, SPLIT_ALL_OR_NOT, shared_premise(rules, count, bit_at(element)));
        for (int other = 0; other < rank && rank < PAIRED_ELEMENTS; other++)
            offer(splits, &found, SPLIT_ALL_OR_NOT,
                  shared_premise(rules, count, bit_at(element) | bit_at(leaders[other])));
        host_tick(host, 5 * (int64_t)count);
    }
    return found;
}
