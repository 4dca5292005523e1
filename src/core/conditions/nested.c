/*
 * The text and bytes of a nested family. After the family comes the list of its elements that are not hidden,
 * each with the outer one that stands for it. The text leaves out what is the same on both sides.
 */
#include "core/conditions/nested.h"
#include "core/family/names.h"

Nested nested_whole(Host *host, const Family *family)
{
    int count = family->element_count;

    return (Nested){family_without_names(host, family), {ints_ascending(host, count), count, count}};
}

bool nested_covers(const Nested *nested, const Family *family)
{
    int next = 0;

    for (int i = 0; i < nested->elements.count; i++)
        if (nested->elements.at[i] >= 0 && nested->elements.at[i] != next++)
            return false;
    for (const Term *term = family->terms.at; term && term < family->terms.at + family->terms.count; term++)
        if (!kind_asks_nothing(term->kind) &&
            !(next == nested->elements.count && family_has_term(nested->family, term)))
            return false;
    return next == family->element_count;
}

const Nested *family_as_nested(const Family *family)
{
    const Nested *nested = NULL;

    for_each_restriction (each, family) {
        if (each.condition->traits ? each.condition->traits(family) != 0 : nested || !each.condition->nests)
            return NULL;
        nested = each.condition->nests ? each.own : nested;
    }
    return nested && !family->restrictions[PLACE_OF_COMPILED].count && nested_covers(nested, family) ? nested
                                                                                                     : NULL;
}

void nested_print(FamilyPrinter *printer, const Family *family, const Nested *nested, const char *word)
{
    Text *text = print_next_item(printer);
    const int *elements = nested->elements.at;
    bool is_plain = true;

    text_add(text, word);
    text_add(text, "(");
    print_nested(printer, nested->family);
    text_add(text, ")");
    for (int i = 0; i < nested->elements.count; i++)
        is_plain &= elements[i] >= 0 && id_at(family->ids, elements[i]) == id_at(nested->family->ids, i);
    text_add(text, is_plain ? "" : "on{");
    for (int i = 0, listed = 0; i < nested->elements.count && !is_plain; i++) {
        if (elements[i] < 0)
            continue;
        text_add(text, listed++ ? "," : "");
        text_add_integer(text, id_at(nested->family->ids, i));
        if (id_at(family->ids, elements[i]) != id_at(nested->family->ids, i)) {
            text_add(text, ":");
            text_add_integer(text, id_at(family->ids, elements[i]));
        }
    }
    text_add(text, is_plain ? "" : "}");
}

static Nested nested_with_all_hidden(Host *host, Family *family)
{
    return (Nested){
        family, {ints_filled(host, family->element_count, -1), family->element_count, family->element_count}};
}

/* What is wrong with its list of elements, or NULL. */
static const char *fault_of(Host *host, const Nested *nested, const Family *family, bool may_hide)
{
    bool *is_taken = NEW_ZEROED(host, bool, family->element_count);
    const char *fault = NULL;

    for (int i = 0; i < nested->elements.count && !fault; i++, host_tick(host, 1)) {
        if (nested->elements.at[i] < 0)
            fault = may_hide ? NULL : "an element of a nested family is left out";
        else if (is_taken[nested->elements.at[i]])
            fault = "an element stands for two of a nested family";
        else
            is_taken[nested->elements.at[i]] = true;
    }
    host_release(host, is_taken);
    return fault;
}

Nested nested_scan(FamilyParser *parser, const Family *family, bool may_hide)
{
    Scanner *scanner = &parser->scanner;

    scan_expect(scanner, '(');
    Nested nested = nested_with_all_hidden(scanner->host, scan_nested(parser));

    scan_expect(scanner, ')');
    bool has_list = scan_word(scanner, "on");

    for (int i = 0; has_list ? scan_item(scanner, i) : i < nested.elements.count; i++) {
        int64_t id = has_list ? scan_integer(scanner) : id_at(nested.family->ids, i);
        int *element = &nested.elements.at[scanned_element(scanner, nested.family, id)];

        if (*element >= 0)
            scan_fail(scanner, "an element is listed twice");
        *element = scanned_element(scanner, family,
                                   has_list && scan_symbol(scanner, ':') ? scan_integer(scanner) : id);
    }
    const char *fault = fault_of(scanner->host, &nested, family, may_hide);

    if (fault)
        scan_fail(scanner, "%s", fault);
    return nested;
}

void nested_write(FamilyWriter *writer, const Family *family, const void *own)
{
    const Nested *nested = own;

    (void)family;
    write_nested(writer, nested->family);
    for (int i = 0; i < nested->elements.count; i++)
        write_unsigned(writer->bytes, (uint64_t)nested->elements.at[i] + 1);
}

Nested nested_read(FamilyReader *reader, const Family *family, bool may_hide)
{
    Nested nested = {read_nested(reader)};

    for (int i = 0; i < nested.family->element_count; i++)
        PUSH(reader->bytes.host, nested.elements, read_below(&reader->bytes, family->element_count + 1) - 1);
    const char *fault = fault_of(reader->bytes.host, &nested, family, may_hide);

    if (fault)
        read_fail(&reader->bytes, fault);
    return nested;
}

/* The nested family never changes, so copies share it. */
void nested_impose(Host *host, Family *to, int place, const Nested *nested, const Ints *places)
{
    family_restrict(
        host, to, place,
        &(Nested){nested->family,
                  places ? elements_at(host, span_of(&nested->elements), places) : nested->elements,
                  nested->is_maximal});
}

Families nested_operands(const void *own)
{
    return (Families){&((Nested *)own)->family, 1, 1};
}
