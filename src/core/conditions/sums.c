/*
 * A sum is kept in a normal form: weights in lowest terms, and bounds that are rounded inward and lie within
 * the totals that sets can have. So equal sums are found by comparing them, and one that asks nothing is
 * dropped. sums_propagator.c enforces it in the search; the other engines take it through as_sum().
 */
#include "core/conditions/sums.h"

#include "core/family/family_io.h"

Amount sum_check_weights(Host *host, const Sum *sum, int count)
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
    Sums sums = family_sums(family);

    for (int i = 0; i < sums.count; i++)
        if (sums.at[i].least == sum->least && sums.at[i].most == sum->most &&
            memcmp(sums.at[i].weights, sum->weights, (size_t)family->element_count * sizeof(Amount)) == 0)
            return true;
    return false;
}

void family_bound_sum(Host *host, Family *family, Sum sum)
{
    Amount unit = sum_check_weights(host, &sum, family->element_count),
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
        family_restrict(host, family, PLACE_OF_SUMS, &sum);
    host_release(host, ones.at);
}

static void print(FamilyPrinter *printer, const Family *family, const void *own)
{
    const Sum *sum = own;
    Extent extent = sum_extent(sum, family->element_count);

    print_range(print_next_item(printer), "total", sum->least, extent.lightest, sum->most, extent.heaviest);
    print_weights(printer->text, sum->weights, family->element_count);
}

/* The family keeps a copy of the weights. */
static void bound_and_release(Host *host, Family *family, Sum sum)
{
    family_bound_sum(host, family, sum);
    host_release(host, (Amount *)sum.weights);
}

static bool scan(FamilyParser *parser, Family *family)
{
    Sum sum = {NULL, -AMOUNT_LIMIT, AMOUNT_LIMIT};

    if (!scan_word(&parser->scanner, "total"))
        return false;
    scan_weight_range(&parser->scanner, &sum.least, &sum.most);
    sum.weights = scan_weights(&parser->scanner, family->element_count, "element");
    bound_and_release(parser->scanner.host, family, sum);
    return true;
}

static void write_bytes(FamilyWriter *writer, const Family *family, const void *own)
{
    write_sum(writer->bytes, own, family->element_count);
}

static void read_bytes(FamilyReader *reader, Family *family)
{
    bound_and_release(reader->bytes.host, family, read_sum(&reader->bytes, family->element_count));
}

/* Elements that share an image add up their weights. Without `by.image`, each element is its own. */
static void substitute(Host *host, Family *to, const Family *family, const void *own, Substitution by)
{
    const Sum *sum = own;
    Amount *weights = NEW_ZEROED(host, Amount, to->element_count);

    for (int element = 0; element < family->element_count; element++)
        if (!by.image || by.image[element] >= 0)
            weights[by.image ? by.image[element] : element] += sum->weights[element];
    bound_and_release(host, to, (Sum){weights, sum->least, sum->most});
}

static void impose(Host *host, Family *to, const Family *family, const void *own, const Ints *places)
{
    substitute(host, to, family, own, (Substitution){.image = places ? places->at : NULL});
}

static bool as_sum(const Family *family, const void *own, Sum *sum)
{
    (void)family;
    *sum = *(const Sum *)own;
    assert(sum->weights && sum->least <= sum->most);
    return true;
}

static const char *obstacle(Host *host, const Family *family, const void *own, Closure closure)
{
    const Sum *sum = own;
    bool to_subsets = closure != CLOSED_UNDER_SUPERSETS;
    Extent extent = sum_extent(sum, family->element_count);

    (void)host;
    if (sum->most < extent.heaviest && (to_subsets ? extent.lightest < 0 : extent.heaviest > 0))
        return to_subsets ? "a family with a max_weight and negative weights is not"
                          : "a family with a max_weight is not";
    if (sum->least > extent.lightest && (to_subsets ? extent.heaviest > 0 : extent.lightest < 0))
        return to_subsets ? "a family with a min_weight is not"
                          : "a family with a min_weight and negative weights is not";
    return NULL;
}

const Condition sums_condition = {
    .size = sizeof(Sum),
    .print = print,
    .scan = scan,
    .format = 2,
    .write = write_bytes,
    .read = read_bytes,
    .impose = impose,
    .as_sum = as_sum,
    .new_propagator = sum_propagator_new,
    .substitute = substitute,
    .obstacle_to_closure = obstacle,
};
