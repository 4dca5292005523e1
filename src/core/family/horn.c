#include "core/family/horn.h"

#include <inttypes.h>

#include "core/base/sort.h"

static void add_list(Host *host, HornDraft *draft, const int64_t *ids, int count)
{
    APPEND(host, draft->ids, ids, MAX(count, 0));
    PUSH(host, draft->sizes, count);
}

void horn_add_noncover(Host *host, HornDraft *draft, const Ids *set)
{
    add_list(host, draft, set->at, set->count);
    add_list(host, draft, NULL, -1);
}

void horn_add_implication(Host *host, HornDraft *draft, const Ids *premise, const Ids *conclusion)
{
    add_list(host, draft, premise->at, premise->count);
    add_list(host, draft, conclusion->at, conclusion->count);
}

void horn_add_clause(Host *host, HornDraft *draft, const Ids *literals)
{
    int negatives = 0;

    while (negatives < literals->count && literals->at[negatives] < 0)
        negatives++;

    int positives = literals->count - negatives;

    if ((positives && literals->at[negatives] == 0) || (negatives && literals->at[0] == INT64_MIN))
        host_fail(host, FAIL_ARGUMENT, "Number the variables from 1, and end no clause with 0.",
                  "literal %" PRId64 " has no negation", literals->at[0] == INT64_MIN ? INT64_MIN : 0);
    if (positives > 1)
        host_fail(host, FAIL_ARGUMENT, "A Horn clause has at most one positive literal.",
                  "a clause with the positive literals %" PRId64 " and %" PRId64 " is not a Horn clause",
                  literals->at[negatives], literals->at[negatives + 1]);
    for (int i = negatives - 1; i >= 0; i--)
        PUSH(host, draft->ids, -literals->at[i]);
    PUSH(host, draft->sizes, negatives);
    add_list(host, draft, positives ? &LAST(*literals) : NULL, positives ? 1 : -1);
}

static void push_element(Host *host, Family *family, int64_t id)
{
    int element = ids_find(family->ids, family->element_count, id);

    if (element < 0)
        host_fail(host, FAIL_ARGUMENT, "Add it to the universe, or leave the universe out.",
                  "element %" PRId64 " of a rule is not in the universe", id);
    PUSH(host, family->rules.elements, element);
    host_tick(host, 10);
}

Family *horn_finish(Host *host, const HornDraft *draft, const Ids *universe)
{
    Ids mentioned = {0};

    if (!universe) {
        APPEND(host, mentioned, draft->ids.at, draft->ids.count);
        mentioned.count = sort_distinct_ids(host, mentioned.at, mentioned.count);
        universe = &mentioned;
    }

    Family *family = family_of_ids(host, universe->at, universe->count);
    const int64_t *premise = draft->ids.at;

    for (int i = 0; i < draft->sizes.count; i += 2) {
        int premise_size = draft->sizes.at[i], conclusion_size = draft->sizes.at[i + 1];
        int first = family->rules.elements.count, implied = 0;

        for (int j = 0; j < premise_size + MAX(conclusion_size, 0); j++) {
            if (j < premise_size || ids_find(premise, premise_size, premise[j]) < 0) {
                push_element(host, family, premise[j]);
                implied += j >= premise_size;
            }
        }
        rules_close(host, &family->rules, first, premise_size,
                    conclusion_size < 0 ? quota_between(1, 0) : quota_between(implied, implied));
        premise += premise_size + MAX(conclusion_size, 0);
    }
    return family;
}
