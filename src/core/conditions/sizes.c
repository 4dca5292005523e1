/*
 * Bounds on the number of elements: a cardinality constraint on the whole set. It needs no propagator, since
 * the search checks it directly.
 */
#include "core/conditions/registry.h"
#include "core/family/family_io.h"
#include "core/logic/translation.h"

static unsigned traits(const Family *family)
{
    return (family->min_size > 0 ? HAS_MIN_SIZE : 0) |
           (family->max_size < family->element_count ? HAS_MAX_SIZE : 0);
}

/* It is printed last, and so can stand for an operand that asks nothing. */
static void print(FamilyPrinter *printer, const Family *family, const void *own)
{
    (void)own;
    if (family->min_size > 0 || family->max_size != UNBOUNDED || printer->items == 0)
        print_range(print_next_item(printer), "size", family->min_size, 0, family->max_size, UNBOUNDED);
}

static bool scan(FamilyParser *parser, Family *family)
{
    if (!scan_word(&parser->scanner, "size"))
        return false;

    Quota sizes = scan_count_range(&parser->scanner);

    /* Two restrictions may have crossed the bounds, so they are set one at a time. */
    family_bound_size(parser->scanner.host, family, sizes.least, INT64_MAX);
    family_bound_size(parser->scanner.host, family, 0, sizes.most);
    return true;
}

static void write_bytes(FamilyWriter *writer, const Family *family, const void *own)
{
    (void)own;
    write_unsigned(writer->bytes, (uint64_t)family->min_size);
    write_unsigned(writer->bytes, (uint64_t)family->max_size);
}

static void read_bytes(FamilyReader *reader, Family *family)
{
    family->min_size = read_below(&reader->bytes, UNBOUNDED);
    family->max_size = read_below(&reader->bytes, (int64_t)UNBOUNDED + 1);
}

/* Among more elements, the bounds count only the family's own, and so become a rule. */
static void impose(Host *host, Family *to, const Family *family, const void *own, const Ints *places)
{
    (void)own;
    if (family->element_count < to->element_count) {
        assert(places && places->count == family->element_count);
        rules_add(host, &to->rules, (Span){0}, span_of(places),
                  quota_between(family->min_size, family->max_size));
        return;
    }
    to->min_size = MAX(to->min_size, family->min_size);
    to->max_size = MIN(to->max_size, family->max_size);
}

static bool as_sum(const Family *family, const void *own, Sum *sum)
{
    (void)own;
    *sum = (Sum){NULL, family->min_size, family->max_size};
    return family_has_size_bounds(family);
}

static Literal as_formula(FormulaBuilder *builder, const Family *family, const void *own)
{
    Ints inputs = {0};

    (void)own;
    if (!family_has_size_bounds(family))
        return LITERAL_TRUE;
    for (int element = 0; element < family->element_count; element++)
        PUSH(builder->host, inputs, input_literal(element));
    return build_quota(builder, span_of(&inputs), quota_between(family->min_size, family->max_size));
}

/* Elements are merged only where there is no bound. */
static void substitute(Host *host, Family *to, const Family *family, const void *own, Substitution by)
{
    (void)host, (void)own, (void)by;
    assert(by.image_count == by.kept.count || !family_has_size_bounds(family));
    to->min_size = MAX(to->min_size, family->min_size);
    to->max_size = MIN(to->max_size, family->max_size);
}

static const char *obstacle(Host *host, const Family *family, const void *own, Closure closure)
{
    (void)host, (void)own;
    if (closure == CLOSED_UNDER_SUPERSETS)
        return family->max_size < family->element_count ? "a family with such bounds is not" : NULL;
    return family->min_size > 0 ? "a family with a min_size is not" : NULL;
}

const Condition sizes_condition = {
    .traits = traits,
    .print = print,
    .scan = scan,
    .format = 1,
    .write = write_bytes,
    .read = read_bytes,
    .impose = impose,
    .as_sum = as_sum,
    .as_formula = as_formula,
    .substitute = substitute,
    .obstacle_to_closure = obstacle,
};
