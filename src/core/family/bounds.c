/* Narrowing a family in place, by its sizes and by fixed elements; and the checks on a user's bounds. */
#include <inttypes.h>

#include "core/family/family.h"

void check_order(Host *host, const char *min_name, Amount min, const char *max_name, Amount max)
{
    if (min <= max)
        return;

    Text shown[2] = {{.host = host}, {.host = host}};

    text_add_amount(&shown[0], min);
    text_add_amount(&shown[1], max);
    host_fail(host, FAIL_ARGUMENT, "Swap the bounds, or leave one out.", "%s (%s) is greater than %s (%s)",
              min_name, text_string(&shown[0]), max_name, text_string(&shown[1]));
}

Quota check_bounds(Host *host, const char *min_name, int64_t min, const char *max_name, int64_t max)
{
    if (min < 0 || max < 0)
        host_fail(host, FAIL_ARGUMENT, "Leave the argument out, or pass NULL, for no bound.",
                  "%s must not be negative, but is %" PRId64, min < 0 ? min_name : max_name,
                  min < 0 ? min : max);
    check_order(host, min_name, min, max_name, max);
    return quota_between((int)MIN(min, UNBOUNDED - 1), (int)MIN(max, UNBOUNDED));
}

void family_bound_size(Host *host, Family *family, int64_t min_size, int64_t max_size)
{
    Quota sizes = check_bounds(host, "min_size", min_size, "max_size", max_size);

    family->min_size = MAX(family->min_size, sizes.least);
    family->max_size = MIN(family->max_size, sizes.most);
}

void family_fix(Host *host, Family *family, Span elements, bool present)
{
    int count = present ? elements.count : 0;

    rules_add(host, &family->rules, (Span){0}, elements, quota_between(count, count));
}

void family_make_empty(Host *host, Family *family)
{
    rules_forbid(host, &family->rules, (Span){0});
}
