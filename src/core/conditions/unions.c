/*
 * A union is a node of a Boolean expression tree, whose operands are whole families and may have unions of
 * their own. Here are its text, bytes, closure and penalty. unions_propagator.c and unions_tracker.c enforce
 * it.
 */
#include "core/conditions/unions.h"

#include "core/base/limits.h"
#include "core/estimate/penalty.h"
#include "core/family/closure.h"
#include "core/family/family_io.h"
#include "core/logic/translation.h"

static Union *first_union(const Family *family, bool is_negated)
{
    for (int i = 0; i < family_unions(family).count; i++)
        if (family_unions(family).at[i].is_negated == is_negated)
            return &family_unions(family).at[i];
    return NULL;
}

const Union *family_plain_union(const Family *family)
{
    return first_union(family, false);
}

Family *family_without_union(Host *host, const Family *family, const Union *dropped)
{
    Family rest = *family;

    rest.restrictions[PLACE_OF_UNIONS] = (RestrictionList){0};
    for (int i = 0; i < family_unions(family).count; i++)
        if (&family_unions(family).at[i] != dropped)
            family_restrict(host, &rest, PLACE_OF_UNIONS, &family_unions(family).at[i]);
    assert(family_unions(&rest).count == family_unions(family).count - 1);
    return family_copy(host, &rest);
}

Union *union_to_fill(Host *host, Family *family, bool is_negated)
{
    Union *known = is_negated ? first_union(family, true) : NULL;

    return known ? known : family_restrict(host, family, PLACE_OF_UNIONS, &(Union){is_negated});
}

void union_add_operand(Host *host, const Family *family, Union *to, const Family *operand)
{
    PUSH(host, to->operands, family_of_same_elements(host, family));
    family_impose(host, LAST(to->operands), operand);
}

/* The families that enclose an operand, from the innermost outward. */
typedef struct Surroundings {
    const Family *family;
    const struct Surroundings *outer;
} Surroundings;

static bool is_asked_around(const Surroundings *around, const Term *term)
{
    return around && (family_has_term(around->family, term) || is_asked_around(around->outer, term));
}

static Union without_repeats(Host *host, const Union *asked, const Surroundings *around)
{
    Union lean = {asked->is_negated};

    for (int i = 0; i < asked->operands.count; i++) {
        const Family *operand = asked->operands.at[i];
        Family *copy = NEW(host, Family);

        *copy = *operand;
        memset(&copy->terms, 0, sizeof copy->terms);
        copy->restrictions[PLACE_OF_UNIONS] = (RestrictionList){0};
        for (int j = 0; j < operand->terms.count; j++)
            if (!is_asked_around(around, &operand->terms.at[j]))
                PUSH(host, copy->terms, operand->terms.at[j]);
        for (int j = 0; j < family_unions(operand).count; j++) {
            Union inner =
                without_repeats(host, &family_unions(operand).at[j], &(Surroundings){operand, around});

            family_restrict(host, copy, PLACE_OF_UNIONS, &inner);
        }
        PUSH(host, lean.operands, copy);
    }
    return lean;
}

Union union_without_repeats(Host *host, const Family *family, const Union *asked)
{
    return without_repeats(host, asked, &(Surroundings){family});
}

static void print(FamilyPrinter *printer, const Family *family, const void *own)
{
    const Union *self = own;
    Text *text = print_next_item(printer);

    (void)family;
    for (int i = 0; i < self->operands.count; i++) {
        text_add(text, i ? " | " : self->is_negated ? "not(" : "(");
        print_operand(printer, self->operands.at[i]);
    }
    text_add(text, ")");
}

static bool scan(FamilyParser *parser, Family *family)
{
    Scanner *scanner = &parser->scanner;
    Union scanned = {scan_word(scanner, "not")};

    if (!scanned.is_negated && scan_peek(scanner) != '(')
        return false;
    scan_expect(scanner, '(');
    do
        PUSH(scanner->host, scanned.operands, scan_operand(parser));
    while (scan_symbol(scanner, '|'));
    scan_expect(scanner, ')');
    family_restrict(scanner->host, family, PLACE_OF_UNIONS, &scanned);
    return true;
}

static void write_bytes(FamilyWriter *writer, const Family *family, const void *own)
{
    const Union *self = own;

    (void)family;
    assert(self->operands.count > 0); /* or the reader would refuse it */
    write_unsigned(writer->bytes, self->is_negated);
    write_unsigned(writer->bytes, (uint64_t)self->operands.count);
    for (int i = 0; i < self->operands.count; i++)
        write_operand(writer, self->operands.at[i]);
}

static void read_bytes(FamilyReader *from, Family *family)
{
    Reader *reader = &from->bytes;
    Union read = {read_below(reader, 2)};

    for (int left = read_length(reader, MAX_OPERANDS); left > 0; left--)
        PUSH(reader->host, read.operands, read_operand(from));
    if (read.operands.count == 0)
        read_fail(reader, "a union has no operand");
    family_restrict(reader->host, family, PLACE_OF_UNIONS, &read);
}

static void impose(Host *host, Family *to, const Family *family, const void *own, const Ints *places)
{
    const Union *self = own;
    Union *filled = union_to_fill(host, to, self->is_negated);

    (void)family;
    for (int i = 0; i < self->operands.count; i++) {
        PUSH(host, filled->operands, family_of_same_elements(host, to));
        family_impose_at(host, LAST(filled->operands), self->operands.at[i], places);
    }
}

static Literal as_formula(FormulaBuilder *builder, const Family *family, const void *own)
{
    Union lean = union_without_repeats(builder->host, family, own);
    Ints each = {0};

    for (int i = 0; i < lean.operands.count; i++) {
        PUSH(builder->host, each, build_family(builder, lean.operands.at[i]));
        if (LAST(each) == NO_LITERAL)
            return NO_LITERAL;
    }
    return negated_if(build_any(builder, span_of(&each)), lean.is_negated);
}

/* The penalty of a negated operand: 1 while the set is a member of it, and otherwise 0. */

typedef struct Exclusion {
    Penalty penalty;
    Penalties inner;
} Exclusion;

static void judge_exclusion(Exclusion *self)
{
    self->penalty.value = 1;
    for (int i = 0; i < self->inner.count; i++)
        self->penalty.value &= self->inner.at[i]->value == 0;
}

static void flip_in_exclusion(Penalty *penalty, const bool *is_present, int element)
{
    Exclusion *self = (Exclusion *)penalty;

    for (int i = 0; i < self->inner.count; i++)
        self->inner.at[i]->flip(self->inner.at[i], is_present, element);
    judge_exclusion(self);
}

/* NULL if the operand has a constraint without a penalty, or one that the chain must never break. */
static Penalty *exclusion_new(Host *host, const Family *excluded)
{
    Exclusion *self = NEW(host, Exclusion);

    self->penalty.flip = flip_in_exclusion;
    if (!penalties_of(host, excluded, &self->inner))
        return NULL;
    for (int i = 0; i < self->inner.count; i++)
        if (self->inner.at[i]->must_be_wall)
            return NULL;
    judge_exclusion(self);
    return &self->penalty;
}

/* A plain union has none: single steps would settle in the nearest operand, which need not be the largest. */
static bool add_penalties(Host *host, const Family *family, const void *own, Penalties *penalties)
{
    const Union *self = own;

    (void)family;
    for (int i = 0; i < self->operands.count && self->is_negated; i++)
        PUSH(host, *penalties, exclusion_new(host, self->operands.at[i]));
    return self->is_negated;
}

static Families operands(const void *own)
{
    return ((const Union *)own)->operands;
}

/* A union is closed if all its operands are. The operands of a negated one must be closed the other way. */
static const char *obstacle(Host *host, const Family *family, const void *own, Closure closure)
{
    Union lean = union_without_repeats(host, family, own);
    bool is_upward = (closure == CLOSED_UNDER_SUPERSETS) != lean.is_negated;

    for (int i = 0; i < lean.operands.count; i++)
        if (obstacle_to_closure(host, lean.operands.at[i],
                                is_upward ? CLOSED_UNDER_SUPERSETS : CLOSED_UNDER_SUBSETS))
            return lean.is_negated ? "this difference is not known to be" : "this union is not known to be";
    return NULL;
}

const Condition unions_condition = {
    .size = sizeof(Union),
    .print = print,
    .scan = scan,
    .format = 2,
    .write = write_bytes,
    .read = read_bytes,
    .impose = impose,
    .new_propagator = union_propagator_new,
    .as_formula = as_formula,
    .new_tracker = union_tracker_new,
    .add_penalties = add_penalties,
    .operands = operands,
    .obstacle_to_closure = obstacle,
};
