/*
 * The binomial encoding of cardinality constraints, which needs no auxiliary variables: "at most k" is a
 * clause for each k + 1 elements of the list, and "at least" likewise. A quota with a gap is refused.
 */
#include "core/search/clause_set.h"

enum {
    MOST_CLAUSES = 1 << 20,
    MOST_PER_RULE = 2000,
};

static int number_of(ClauseSet *set, const Mask *masks)
{
    int words = 2 * set->words,
        number = intern(set->host, &set->numbers, masks, (size_t)words * sizeof *masks);

    if (number == set->clauses.count) {
        int size = bitset_count_common(masks, masks, words);

        PUSH(set->host, set->clauses, (Clause){size, set->shorter.count});
        APPEND(set->host, set->masks, masks, words);
        for (int i = 0; i < size; i++)
            PUSH(set->host, set->shorter, -1);
    }
    return number;
}

__attribute__((noinline)) int clause_set_shorten(ClauseSet *set, int clause, int element, int place)
{
    Mask masks[2 * CLAUSE_WORDS];

    memcpy(masks, clause_masks(set, clause, set->words), 2 * (size_t)set->words * sizeof *masks);
    bitset_remove(masks, element);
    bitset_remove(masks + set->words, element);

    int number = number_of(set, masks);

    return set->shorter.at[set->clauses.at[clause].first_shorter + place] = number;
}

static void add_given(ClauseSet *set, const Mask *masks)
{
    int number = number_of(set, masks), words = set->words, side = 64 * words;
    Clause *clause = &set->clauses.at[number];

    if (clause->size != 2 && !clause->is_given)
        PUSH(set->host, set->given, number);
    clause->is_given = true;
    if (clause->size != 2)
        return;

    int first = bitset_next(masks, 2 * words, 0), ends[2] = {first, bitset_next(masks, 2 * words, first + 1)};

    for (int i = 0; i < 2; i++) {
        int element = ends[i] % side, failing = ends[i] < side;

        bitset_add(set->implied + (size_t)(2 * element + failing) * 2 * (size_t)words, ends[!i]);
        bitset_add(set->neighbors + (size_t)element * (size_t)words, ends[!i] % side);
    }
}

/* A clause for each way to add `more` of the list to `masks`, on that side. It recurses `more` deep. */
static bool add_subsets(ClauseSet *set, Mask *masks, Span list, int more, bool present, const int *number,
                        int *allowed)
{
    if (more == 0) {
        add_given(set, masks);
        return --*allowed >= 0;
    }
    for (int i = 0; i + more <= list.count; i++) {
        bitset_add(masks + (present ? set->words : 0), number[list.at[i]]);
        if (!add_subsets(set, masks, (Span){list.at + i + 1, list.count - i - 1}, more - 1, present, number,
                         allowed))
            return false;
        bitset_remove(masks + (present ? set->words : 0), number[list.at[i]]);
    }
    return true;
}

static bool add_rule(ClauseSet *set, Span premise, Span list, Quota quota, const int *number)
{
    Mask masks[2 * CLAUSE_WORDS] = {0};
    int allowed = MOST_PER_RULE;

    for (int i = 0; i < premise.count; i++)
        bitset_add(masks, number[premise.at[i]]);
    if (list.count == 0) {
        add_given(set, masks);
        return true;
    }
    return quota.gap < 0 && add_subsets(set, masks, list, quota.most + 1, false, number, &allowed) &&
           add_subsets(set, masks, list, list.count - quota.least + 1, true, number, &allowed);
}

bool clause_set_of_rules(Host *host, ClauseSet *set, const Rules *rules, const int *number, int count)
{
    assert(count <= MOST_IN_CLAUSES);

    int words = bitset_words(MAX(count, 1));

    *set = (ClauseSet){host, words, .implied = NEW_ZEROED(host, Mask, 4 * count * words),
                       .neighbors = NEW_ZEROED(host, Mask, count * words)};
    for (const Rule *rule = rules->all.at; rule && rule < rules->all.at + rules->all.count; rule++)
        if (!add_rule(set, rule_premise(rules, rule), rule_list(rules, rule), rule->quota, number) ||
            set->clauses.count > MOST_CLAUSES)
            return false;
    return true;
}
