/*
 * The inclusion-minimal or the inclusion-maximal members of any family. Where the family is monotone, one
 * element less or more is enough of a test; and where it is all rules besides, that test is a formula.
 */
#include "core/conditions/nested.h"
#include "core/family/closure.h"
#include "core/family/names.h"
#include "core/family/traits.h"
#include "core/logic/extremality.h"
#include "core/logic/translation.h"

/* The terms are repeated outside, where they say what the elements are. */
Family *family_extremes(Host *host, const Family *family, bool is_maximal)
{
    Family *extremes = family_of_same_terms(host, family);
    Nested nested = nested_whole(host, family);

    nested.is_maximal = is_maximal;
    family_restrict(host, extremes, PLACE_OF_EXTREMES, &nested);
    return family_finish(host, extremes);
}

static void print(FamilyPrinter *printer, const Family *family, const void *own)
{
    nested_print(printer, family, own, ((const Nested *)own)->is_maximal ? "maximal" : "minimal");
}

static bool scan(FamilyParser *parser, Family *family)
{
    bool is_maximal = scan_word(&parser->scanner, "maximal");

    if (!is_maximal && !scan_word(&parser->scanner, "minimal"))
        return false;
    Nested nested = nested_scan(parser, family, false);

    nested.is_maximal = is_maximal;
    family_restrict(parser->scanner.host, family, PLACE_OF_EXTREMES, &nested);
    return true;
}

static void write_bytes(FamilyWriter *writer, const Family *family, const void *own)
{
    nested_write(writer, family, own);
    write_unsigned(writer->bytes, ((const Nested *)own)->is_maximal);
}

static void read_bytes(FamilyReader *reader, Family *family)
{
    Nested nested = nested_read(reader, family, false);

    nested.is_maximal = read_below(&reader->bytes, 2);
    family_restrict(reader->bytes.host, family, PLACE_OF_EXTREMES, &nested);
}

static void impose(Host *host, Family *to, const Family *family, const void *own, const Ints *places)
{
    (void)family;
    nested_impose(host, to, PLACE_OF_EXTREMES, own, places);
}

typedef struct Extremes {
    Follower follower;
    bool is_monotone; /* but for bounds that a step toward the extreme cannot break */
} Extremes;

/* Whether the set is a member without one of its elements; for maximal ones, with one more. */
static bool has_member_beside(Follower *self)
{
    Search *search = self->search;
    Ints *set = &self->set;
    bool is_found = false;

    for (int i = 0; i < set->count && !is_found && !self->nested->is_maximal; i++) {
        int element = set->at[i];

        set->at[i] = LAST(*set);
        is_found = search_accepts_exactly(search, (Span){set->at, set->count - 1});
        set->at[i] = element;
    }
    if (!self->nested->is_maximal)
        return is_found;
    for (int i = 0; i < set->count; i++)
        search_decide(search, set->at[i], true);
    if (search_propagate(search, self->start))
        for (int element = 0; element < search->family->element_count && !is_found;
             element++, host_tick(search->host, 1))
            is_found = is_open(search, element) && search_accepts(search, (Span){&element, 1});
    search_undo(search, self->start);
    return is_found;
}

/* The set is a member, and is the last that the search comes to. */
static bool has_member_beyond(Follower *self)
{
    Search *search = self->search;
    bool is_maximal = self->nested->is_maximal;

    for (int i = 0; i < self->set.count && is_maximal; i++)
        search_decide(search, self->set.at[i], true);
    if (!is_maximal)
        search_keep_only(search, span_of(&self->set));
    return search_propagate(search, self->start) && follower_find_member(self, is_maximal) &&
           search->present_count != self->set.count;
}

/* A minimal member cannot be around another, which shows as soon as that one's elements are present. */
static bool propagate(Propagator *propagator, Search *outer, SearchMark since)
{
    Follower *self = (Follower *)propagator;
    const Nested *nested = self->nested;

    if (!follower_catch_up(self, outer))
        return false;
    if (self->open_count > 0 && (nested->is_maximal || since.present_count == outer->present_count))
        return true;
    self->set.count = 0;
    APPEND(outer->host, self->set, self->search->present, self->search->present_count);
    search_undo(self->search, self->start);
    if (has_member_beside(self))
        return false;
    if (self->open_count == 0)
        return ((Extremes *)self)->is_monotone || !has_member_beyond(self);
    if (search_accepts_exactly(self->search, span_of(&self->set)))
        for (int i = 0; i < nested->elements.count; i++)
            if (is_open(outer, nested->elements.at[i]))
                search_decide(outer, nested->elements.at[i], false);
    return true;
}

static Propagator *new_propagator(Host *host, const Family *family, const void *own)
{
    const Nested *nested = own;
    Extremes *self = NEW(host, Extremes);

    (void)family;
    follower_init(&self->follower, host, nested);
    self->follower.propagator.propagate = propagate;
    self->is_monotone = !obstacle_to_extremes(host, nested->family, nested->is_maximal);
    return &self->follower.propagator;
}

static Literal as_formula(FormulaBuilder *builder, const Family *family, const void *own)
{
    const Nested *nested = own;
    const Family *inner = nested->family;
    Host *host = builder->host;
    Span all = {ints_ascending(host, inner->element_count), inner->element_count};
    Rules rules = {0}, moved = {0};

    if (!has_only(family_traits(inner), HAS_FIXED | HAS_RULES | HAS_SIZES) ||
        !family_write_all_rules(host, inner, &rules))
        return NO_LITERAL;
    rules_add(host, &rules, (Span){0}, all, quota_between(inner->min_size, UNBOUNDED));
    rules_add(host, &rules, (Span){0}, all, quota_between(0, inner->max_size));
    rules_append(host, &moved, &rules, nested->elements.at);
    return build_extremes(builder, &moved, span_of(&nested->elements), family->element_count,
                          nested->is_maximal);
}

const Condition extremes_condition = {
    .size = sizeof(Nested),
    .print = print,
    .scan = scan,
    .format = 4,
    .write = write_bytes,
    .read = read_bytes,
    .impose = impose,
    .new_propagator = new_propagator,
    .as_formula = as_formula,
    .operands = nested_operands,
    .nests = true,
};
