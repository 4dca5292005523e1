/* Adding to and copying lists of rules. rules_close() brings each new rule into its normal form. */
#include "core/family/rules.h"

#include "core/base/sort.h"

int rules_find_repeat(Host *host, const Rules *rules, int first)
{
    enum {
        FEW = 32
    };
    int count = rules->elements.count - first, repeated = -1;
    int64_t few[FEW], *sorted = count <= FEW ? few : NEW_ARRAY(host, int64_t, count);

    for (int i = 0; i < count; i++)
        sorted[i] = rules->elements.at[first + i];
    sort_ids(host, sorted, count);
    for (int i = count - 1; i > 0; i--)
        repeated = sorted[i - 1] == sorted[i] ? (int)sorted[i] : repeated;
    if (sorted != few)
        host_release(host, sorted);
    return repeated;
}

void rules_add(Host *host, Rules *rules, Span premise, Span list, Quota quota)
{
    int first = rules->elements.count;

    APPEND(host, rules->elements, premise.at, premise.count);
    APPEND(host, rules->elements, list.at, list.count);
    rules_close(host, rules, first, premise.count, quota);
}

void rules_forbid(Host *host, Rules *rules, Span set)
{
    rules_add(host, rules, set, (Span){0}, quota_between(1, 0));
}

void rules_append(Host *host, Rules *rules, const Rules *more, const int *renaming)
{
    int offset = rules->elements.count;

    RESERVE(host, rules->elements, more->elements.count + 1);
    for (int i = 0; i < more->elements.count; i++) {
        int element = more->elements.at[i];

        rules->elements.at[rules->elements.count++] = renaming ? renaming[element] : element;
        host_tick(host, 1);
    }
    for (int i = 0; i < more->all.count; i++) {
        PUSH(host, rules->all, more->all.at[i]);
        LAST(rules->all).first += offset;
        host_tick(host, 3);
    }
}

void rules_reset(Host *host, Rules *rules)
{
    rules->all.count = rules->elements.count = 0;
    RESERVE(host, rules->all, 1);
    RESERVE(host, rules->elements, 1);
}
