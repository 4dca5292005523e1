/*
 * Noncovers, implications and clauses all become rules "if the premise, then at least so many of the
 * conclusion". A clause's negative literals are its premise. Ids are numbered at the end, once the universe
 * is known.
 */
#include "core/family/horn.h"

#include <inttypes.h>

#include "core/base/sort.h"
#include "core/family/names.h"
#include "core/graph/keys.h"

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

static void check_horn_clause(Host *host, const Ids *literals, const Family *named)
{
    int first = 0;
    const char *shown[2];

    while (first < literals->count && literals->at[first] <= 0)
        first++;
    if (literals->count - first < 2)
        return;
    for (int i = 0; i < 2; i++)
        shown[i] =
            named ? label_shown(host,
                                family_label(host, named,
                                             family_require_element(host, named, literals->at[first + i])))
                  : text_printf(host, "%" PRId64, literals->at[first + i]);
    host_fail(host, FAIL_ARGUMENT,
              "A Horn clause has at most one positive literal; wc_models() takes any clause.",
              "a clause with the positive literals %s and %s is not a Horn clause", shown[0], shown[1]);
}

void horn_add_clause(Host *host, HornDraft *draft, const Ids *literals)
{
    horn_add_any_clause(host, draft, literals);
    check_horn_clause(host, literals, draft->named);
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

    family->labels = draft->named ? draft->named->labels : NULL;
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
