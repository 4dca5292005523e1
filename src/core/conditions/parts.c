/*
 * The condition's checks, normal form, text and bytes. It is enforced elsewhere: in the search by
 * parts_propagator.c, in tables by parts_tracker.c, and on drawn samples by parts_judge.c.
 */
#include "core/conditions/parts.h"

#include "core/base/limits.h"
#include "core/conditions/sums.h"
#include "core/family/family_io.h"

static bool has_part_bounds(const Family *family, const PartBounds *bounds)
{
    size_t size = (size_t)family_given(family)->vertex_count * sizeof *bounds->weights;

    for (int i = 0; i < family_part_bounds(family).count; i++) {
        const PartBounds *known = &family_part_bounds(family).at[i];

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
    Amount unit = sum_check_weights(host, &(Sum){amounts}, count), *weights = NEW_ZEROED(host, Amount, count);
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

    sum_check_weights(host, &(Sum){bounds.weights}, vertex_count);
    /* With narrow weights no part comes near the ends of bigint, so those stand for no bound. */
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
        family_restrict(host, family, PLACE_OF_PART_BOUNDS, &bounds);
}

/* The readers keep a repeated bound as they find it. */
static void append_parts(Host *host, Family *family, PartBounds bounds)
{
    bounds = checked_part_bounds(host, family, bounds);
    family_restrict(host, family, PLACE_OF_PART_BOUNDS, &bounds);
}

/*
 * A bound on weights, in which only these vertices weigh anything. To be apart, each weighs 1 and no part may
 * weigh more. To be together, the first weighs minus the total of the others, and every part must weigh 0.
 */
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

    for (int i = 0; i < family_part_bounds(family).count; i++)
        parts = quota_between(MAX(parts.least, family_part_bounds(family).at[i].min_parts),
                              MIN(parts.most, family_part_bounds(family).at[i].max_parts));
    return parts;
}

bool family_weighs_parts(const Family *family)
{
    for (int i = 0; i < family_part_bounds(family).count; i++)
        if (weighs_parts(&family_part_bounds(family).at[i]))
            return true;
    return false;
}

bool family_has_loose_parts(const Family *family)
{
    for (int i = 0; i < family_part_bounds(family).count; i++)
        if (family_part_bounds(family).at[i].is_loose)
            return true;
    return false;
}

static void print(FamilyPrinter *printer, const Family *family, const void *own)
{
    const PartBounds *bounds = own;
    Text *text = print_next_item(printer);

    print_range(text, "parts", bounds->min_parts, 0, bounds->max_parts, UNBOUNDED);
    if (weighs_parts(bounds))
        print_range(text, "weight", bounds->min_weight, NO_MIN_WEIGHT, bounds->max_weight, NO_MAX_WEIGHT);
    if (bounds->weights)
        print_weights(text, bounds->weights, family_given(family)->vertex_count);
}

static bool scan(FamilyParser *parser, Family *family)
{
    Scanner *scanner = &parser->scanner;

    if (!scan_word(scanner, "parts"))
        return false;

    Quota parts = scan_count_range(scanner);
    PartBounds bounds = {parts.least, parts.most, NO_MIN_WEIGHT, NO_MAX_WEIGHT, NULL};

    if (!family_has_packings(family))
        scan_fail(scanner, "only packings have parts");
    if (scan_word(scanner, "weight"))
        scan_weight_range(scanner, &bounds.min_weight, &bounds.max_weight);
    if (scan_peek(scanner) == '{')
        bounds.weights = scan_weights(scanner, family_given(family)->vertex_count, "vertex");
    append_parts(scanner->host, family, bounds);
    return true;
}

/* In the stored form, which weights come after the bounds. */
enum {
    EACH_WEIGHS_ONE,
    NARROW_WEIGHTS,
    WIDE_WEIGHTS, /* from format 3 on; they come with bounds of their own */
};

static void write_bytes(FamilyWriter *to, const Family *family, const void *own)
{
    Writer *writer = to->bytes;
    const PartBounds *bounds = own;
    int vertex_count = family_given(family)->vertex_count;
    bool is_narrow = has_narrow_weights(bounds, vertex_count);

    write_unsigned(writer, (uint64_t)bounds->min_parts);
    write_unsigned(writer, (uint64_t)bounds->max_parts);
    write_signed(writer, is_narrow ? (int64_t)MAX(bounds->min_weight, INT64_MIN) : 0);
    write_signed(writer, is_narrow ? (int64_t)MIN(bounds->max_weight, INT64_MAX) : 0);
    write_unsigned(writer, !bounds->weights ? EACH_WEIGHS_ONE : is_narrow ? NARROW_WEIGHTS : WIDE_WEIGHTS);
    for (int vertex = 0; is_narrow && bounds->weights && vertex < vertex_count; vertex++)
        write_signed(writer, (int64_t)bounds->weights[vertex]);
    if (!is_narrow) {
        writer_needs_format(writer, 3);
        write_sum(writer, &(Sum){bounds->weights, bounds->min_weight, bounds->max_weight}, vertex_count);
    }
}

static void read_bytes(FamilyReader *from, Family *family)
{
    Reader *reader = &from->bytes;

    if (!family_has_packings(family))
        read_fail(reader, "only packings have parts");

    int vertex_count = family_given(family)->vertex_count;
    int min_parts = read_below(reader, (int64_t)UNBOUNDED + 1),
        max_parts = read_below(reader, (int64_t)UNBOUNDED + 1);
    Sum each = {.least = read_signed(reader)};
    Amounts narrow = {0};

    each.most = read_signed(reader);

    int form = read_below(reader, 1 + (reader_format(reader) < 3 ? NARROW_WEIGHTS : WIDE_WEIGHTS));

    for (int vertex = 0; form == NARROW_WEIGHTS && vertex < vertex_count; vertex++)
        PUSH(reader->host, narrow, read_signed(reader));
    each.weights = narrow.at;
    if (form == WIDE_WEIGHTS)
        each = read_sum(reader, vertex_count);
    append_parts(reader->host, family,
                 (PartBounds){min_parts, max_parts, each.least, each.most, each.weights});
}

/* Packings are only ever combined with families on the same edges. */
static void impose(Host *host, Family *to, const Family *family, const void *own, const Ints *places)
{
    (void)family, (void)places;
    family_bound_parts(host, to, *(const PartBounds *)own);
}

/*
 * Dropping edges splits parts. A least number of parts survives that, and so does a greatest weight if no
 * weight is negative. The other bounds survive only if they ask nothing.
 */
static bool survives_splitting(const PartBounds *bounds, int vertex_count)
{
    for (int vertex = 0; vertex < vertex_count; vertex++)
        if (part_weight(bounds, vertex) < bounds->min_weight ||
            (part_weight(bounds, vertex) < 0 && weighs_parts(bounds)))
            return false;
    return bounds->max_parts >= vertex_count;
}

static const char *obstacle(Host *host, const Family *family, const void *own, Closure closure)
{
    (void)host;
    if (closure == CLOSED_UNDER_SUPERSETS)
        return "a family with such bounds is not";
    return survives_splitting(own, family->graph->vertex_count)
               ? NULL
               : "a family with max_parts, min_weight or negative weights is not";
}

const Condition parts_condition = {
    .size = sizeof(PartBounds),
    .print = print,
    .scan = scan,
    .format = 1,
    .write = write_bytes,
    .read = read_bytes,
    .impose = impose,
    .new_propagator = parts_propagator_new,
    .new_tracker = parts_tracker_new,
    .obstacle_to_closure = obstacle,
};
