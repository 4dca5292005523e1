/* The conditions that narrow a family in place. */
#include <inttypes.h>

#include "core/base/limits.h"
#include "core/family/family.h"

static void check_order(Host *host, const char *min_name, Amount min, const char *max_name, Amount max)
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

/* Returns the greatest common divisor. */
static Amount check_weights(Host *host, const Sum *sum, int count)
{
    Amount total = 0, unit = 0;

    for (int element = 0; element < count; element++, host_tick(host, 10)) {
        total += amount_size(sum_weight(sum, element));
        if (total >= AMOUNT_LIMIT)
            host_fail(host, FAIL_LIMIT,
                      "Divide the weights and their bounds by a common unit. Rounding them gives an "
                      "approximate answer.",
                      "the weights sum to more than the limit of 36 digits, decimals included");
        unit = unit == 1 ? 1 : common_divisor(sum_weight(sum, element), unit);
    }
    return unit;
}

static bool has_sum(const Family *family, const Sum *sum)
{
    for (int i = 0; i < family->sums.count; i++)
        if (family->sums.at[i].least == sum->least && family->sums.at[i].most == sum->most &&
            memcmp(family->sums.at[i].weights, sum->weights,
                   (size_t)family->element_count * sizeof(Amount)) == 0)
            return true;
    return false;
}

void family_bound_sum(Host *host, Family *family, Sum sum)
{
    Amount unit = check_weights(host, &sum, family->element_count),
           *weights = NEW_ARRAY(host, Amount, family->element_count);
    Ints ones = {0};

    unit = MAX(unit, 1);
    for (int element = 0; element < family->element_count; element++, host_tick(host, 10))
        if ((weights[element] = sum_weight(&sum, element) / unit) == 1)
            PUSH(host, ones, element);

    Extent extent = sum_extent(&(Sum){weights}, family->element_count);

    sum = (Sum){weights, MAX(divide_up(sum.least, unit), extent.lightest),
                MIN(divide_down(sum.most, unit), extent.heaviest)};
    if (sum.least > sum.most)
        family_make_empty(host, family);
    else if (ones.count == family->element_count)
        family_bound_size(host, family, (int64_t)sum.least,
                          sum.most < ones.count ? (int64_t)sum.most : INT64_MAX);
    else if (extent.lightest == 0 && extent.heaviest == ones.count)
        rules_add(host, &family->rules, (Span){0}, span_of(&ones),
                  quota_between((int)sum.least, (int)sum.most));
    else if ((sum.least > extent.lightest || sum.most < extent.heaviest) && !has_sum(family, &sum))
        PUSH(host, family->sums, sum);
    family_check_terms(host, family);
    host_release(host, ones.at);
}

static bool has_part_bounds(const Family *family, const PartBounds *bounds)
{
    size_t size = (size_t)family_given(family)->vertex_count * sizeof *bounds->weights;

    for (int i = 0; i < family->part_bounds.count; i++) {
        const PartBounds *known = &family->part_bounds.at[i];

        if (known->min_parts == bounds->min_parts && known->max_parts == bounds->max_parts &&
            known->min_weight == bounds->min_weight && known->max_weight == bounds->max_weight &&
            (known->weights && bounds->weights ? memcmp(known->weights, bounds->weights, size) == 0
                                               : known->weights == bounds->weights))
            return true;
    }
    return false;
}

const Amount *part_weights_of(Host *host, const Amount *amounts, int count, Amount *total)
{
    Amount unit = check_weights(host, &(Sum){amounts}, count), *weights = NEW_ZEROED(host, Amount, count);
    bool are_ones = unit > 0;

    *total = 0;
    for (int i = 0; i < count && unit > 0; i++, host_tick(host, 10)) {
        *total += weights[i] = amounts[i] / unit;
        are_ones &= weights[i] == 1;
    }
    return are_ones ? NULL : weights;
}

bool has_narrow_weights(const PartBounds *bounds, int vertex_count)
{
    Extent extent = sum_extent(&(Sum){bounds->weights}, vertex_count);

    return extent.heaviest - extent.lightest <= NARROW_TOTAL_WEIGHT;
}

static PartBounds checked_part_bounds(Host *host, const Family *family, PartBounds bounds)
{
    family_require_packings(host, family, "wc_restrict_parts");
    check_bounds(host, "min_parts", bounds.min_parts, "max_parts", bounds.max_parts);
    check_order(host, "min_weight", bounds.min_weight, "max_weight", bounds.max_weight);

    int vertex_count = family_given(family)->vertex_count;

    check_weights(host, &(Sum){bounds.weights}, vertex_count);
    /* No part comes near the ends of bigint then, and those stand for no bound. */
    if (has_narrow_weights(&bounds, vertex_count)) {
        bounds.min_weight =
            bounds.min_weight <= INT64_MIN ? NO_MIN_WEIGHT : MIN(bounds.min_weight, INT64_MAX);
        bounds.max_weight =
            bounds.max_weight >= INT64_MAX ? NO_MAX_WEIGHT : MAX(bounds.max_weight, INT64_MIN);
    }
    if (!weighs_parts(&bounds) || vertex_count == 0)
        bounds.weights = NULL;
    return bounds;
}

void family_bound_parts(Host *host, Family *family, PartBounds bounds)
{
    bounds = checked_part_bounds(host, family, bounds);
    if (!has_part_bounds(family, &bounds))
        PUSH(host, family->part_bounds, bounds);
    family_check_terms(host, family);
}

void family_append_parts(Host *host, Family *family, PartBounds bounds)
{
    PUSH(host, family->part_bounds, checked_part_bounds(host, family, bounds));
    family_check_terms(host, family);
}

/* Each weighs 1. To be together, the first outweighs the others and every part must come to 0. */
void family_group(Host *host, Family *family, Span vertices, bool together)
{
    Amount *weights = NEW_ZEROED(host, Amount, family_given(family)->vertex_count);

    for (int i = 0; i < vertices.count; i++)
        weights[vertices.at[i]] = together && i == 0 ? 1 - vertices.count : 1;
    if (vertices.count > 1)
        family_bound_parts(
            host, family,
            (PartBounds){0, UNBOUNDED, together ? 0 : NO_MIN_WEIGHT, together ? 0 : 1, weights});
}

bool weights_only_add(const PartBounds *bounds, int vertex_count)
{
    for (int vertex = 0; vertex < vertex_count; vertex++)
        if (part_weight(bounds, vertex) < 0)
            return false;
    return true;
}

Quota parts_for_weight(const PartBounds *bounds, Amount weight, int pieces)
{
    Amount min = bounds->min_weight, max = bounds->max_weight, fewest = 1, most = pieces;

    if (pieces == 1)
        return quota_between(1, weight >= min && weight <= max);
    if ((min >= 0 && weight < 0) || (max <= 0 && weight > 0))
        most = 0;
    if (max > 0 && weight > 0)
        fewest = (weight - 1) / max + 1;
    if (min > 0)
        most = MIN(most, MAX(weight, 0) / min);
    return quota_between((int)MIN(fewest, UNBOUNDED), (int)most);
}

Quota family_part_counts(const Family *family)
{
    Quota parts = quota_between(0, family->graph->vertex_count);

    for (int i = 0; i < family->part_bounds.count; i++)
        parts = quota_between(MAX(parts.least, family->part_bounds.at[i].min_parts),
                              MIN(parts.most, family->part_bounds.at[i].max_parts));
    return parts;
}
