/*
 * Noncovers, implications and clauses all become rules "if the premise, then at least so many of the
 * conclusion". A clause's negative literals are its premise. Ids are numbered at the end, once the universe
 * is known.
 */
#include "core/family/horn.h"

#include <inttypes.h>

#include "core/base/sort.h"

static void add_rule(Host *host, HornDraft *draft, int premise_size, int conclusion_size, int needed)
{
    APPEND(host, draft->sizes, ((int[]){premise_size, conclusion_size, needed}), 3);
}

void horn_add_noncover(Host *host, HornDraft *draft, const Ids *set)
{
    APPEND(host, draft->ids, set->at, set->count);
    add_rule(host, draft, set->count, 0, 1);
}

void horn_add_implication(Host *host, HornDraft *draft, const Ids *premise, const Ids *conclusion)
{
    APPEND(host, draft->ids, premise->at, premise->count);
    APPEND(host, draft->ids, conclusion->at, conclusion->count);
    add_rule(host, draft, premise->count, conclusion->count, conclusion->count);
}

void horn_add_any_clause(Host *host, HornDraft *draft, const Ids *literals)
{
    int negatives = 0;

    while (negatives < literals->count && literals->at[negatives] < 0)
        negatives++;
    if ((negatives < literals->count && literals->at[negatives] == 0) ||
        (negatives && literals->at[0] == INT64_MIN))
        host_fail(host, FAIL_ARGUMENT, "Number the variables from 1, and end no clause with 0.",
                  "literal %" PRId64 " has no negation", literals->at[0] == INT64_MIN ? INT64_MIN : 0);
    for (int i = 0; i < literals->count; i++)
        PUSH(host, draft->ids, i < negatives ? -literals->at[negatives - 1 - i] : literals->at[i]);
    add_rule(host, draft, negatives, literals->count - negatives, 1);
}

void horn_add_clause(Host *host, HornDraft *draft, const Ids *literals)
{
    horn_add_any_clause(host, draft, literals);

    int positives = draft->sizes.at[draft->sizes.count - 2];

    if (positives > 1)
        host_fail(host, FAIL_ARGUMENT,
                  "A Horn clause has at most one positive literal; wc_models() takes any clause.",
                  "a clause with the positive literals %" PRId64 " and %" PRId64 " is not a Horn clause",
                  literals->at[literals->count - positives], literals->at[literals->count - positives + 1]);
}

static void push_element(Host *host, Family *family, int64_t id)
{
    int element = ids_find(family->ids, family->element_count, id);

    if (element < 0)
        host_fail(host, FAIL_ARGUMENT, "Add it to the universe.",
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

    for (int i = 0; i < draft->sizes.count; i += 3) {
        int premise_size = draft->sizes.at[i], size = premise_size + draft->sizes.at[i + 1],
            needed = draft->sizes.at[i + 2];
        int first = family->rules.elements.count;

        /* An element of the conclusion that is also in the premise holds whenever the rule applies. */
        for (int j = 0; j < size; j++) {
            if (j < premise_size || ids_find(premise, premise_size, premise[j]) < 0)
                push_element(host, family, premise[j]);
            else
                needed--;
        }
        rules_close(host, &family->rules, first, premise_size, quota_between(needed, UNBOUNDED));
        premise += size;
    }
    return family;
}
