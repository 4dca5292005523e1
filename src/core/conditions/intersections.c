/* Making, printing and storing the sets. intersections_propagator.c has what they mean. */
#include "core/conditions/intersections.h"

#include "core/base/marks.h"
#include "core/family/family_io.h"

Family *family_of_intersections(Host *host, KeyedSets *sets, int min_support)
{
    Family *family = keyed_sets_universe(host, sets);
    Intersections self = {.min_support = min_support};

    for (int number = 0; number < sets->ends.count; number++) {
        Ids set = keyed_set(host, sets, number);

        for (int i = 0; i < set.count; i++, host_tick(host, 10))
            PUSH(host, self.sets.elements, family_require_element(host, family, set.at[i]));
        PUSH(host, self.sets.ends, self.sets.elements.count);
    }
    RESERVE(host, self.sets.elements, 1);
    family_restrict(host, family, PLACE_OF_INTERSECTIONS, &self);
    return family;
}

static void print(FamilyPrinter *printer, const Family *family, const void *own)
{
    const Intersections *self = own;
    Text *text = print_next_item(printer);

    text_add(text, "intersections(");
    text_add_integer(text, self->min_support);
    text_add(text, "){");
    for (int number = 0; number < self->sets.ends.count; number++) {
        text_add(text, number ? "," : "");
        print_elements(text, family, set_list_at(&self->sets, number));
    }
    text_add(text, "}");
}

static bool scan(FamilyParser *parser, Family *family)
{
    Scanner *scanner = &parser->scanner;

    if (!scan_word(scanner, "intersections"))
        return false;
    scan_expect(scanner, '(');
    Intersections self = {.min_support = scan_count(scanner)};
    Marks is_listed = marks_new(scanner->host, family->element_count);

    scan_expect(scanner, ')');
    RESERVE(scanner->host, self.sets.elements, 1);
    for (int number = 0; scan_item(scanner, number); number++, marks_clear(&is_listed)) {
        for (int i = 0; scan_item(scanner, i); i++) {
            PUSH(scanner->host, self.sets.elements, scanned_element(scanner, family, scan_integer(scanner)));
            if (!mark_new(&is_listed, LAST(self.sets.elements)))
                scan_fail(scanner, "an element appears twice in a set");
        }
        PUSH(scanner->host, self.sets.ends, self.sets.elements.count);
    }
    host_release(scanner->host, is_listed.stamps);
    family_restrict(scanner->host, family, PLACE_OF_INTERSECTIONS, &self);
    return true;
}

static void write_bytes(FamilyWriter *writer, const Family *family, const void *own)
{
    const Intersections *self = own;

    (void)family;
    write_unsigned(writer->bytes, (uint64_t)self->min_support);
    write_unsigned(writer->bytes, (uint64_t)self->sets.ends.count);
    for (int number = 0; number < self->sets.ends.count; number++) {
        Span set = set_list_at(&self->sets, number);

        write_unsigned(writer->bytes, (uint64_t)set.count);
        for (int i = 0; i < set.count; i++)
            write_unsigned(writer->bytes, (uint64_t)set.at[i]);
    }
}

static void read_bytes(FamilyReader *from, Family *family)
{
    Reader *reader = &from->bytes;
    Intersections self = {.min_support = read_below(reader, (int64_t)INT32_MAX + 1)};
    Marks is_listed = marks_new(reader->host, family->element_count);

    RESERVE(reader->host, self.sets.elements, 1);
    for (int sets = read_length(reader, INT32_MAX - 1); sets > 0; sets--, marks_clear(&is_listed)) {
        for (int left = read_length(reader, family->element_count); left > 0; left--) {
            PUSH(reader->host, self.sets.elements, read_below(reader, family->element_count));
            if (!mark_new(&is_listed, LAST(self.sets.elements)))
                read_fail(reader, "an element appears twice in a set");
        }
        PUSH(reader->host, self.sets.ends, self.sets.elements.count);
    }
    host_release(reader->host, is_listed.stamps);
    family_restrict(reader->host, family, PLACE_OF_INTERSECTIONS, &self);
}

static void impose(Host *host, Family *to, const Family *family, const void *own, const Ints *places)
{
    Intersections self = *(const Intersections *)own;

    (void)family;
    if (places)
        self.sets.elements = elements_at(host, span_of(&self.sets.elements), places);
    family_restrict(host, to, PLACE_OF_INTERSECTIONS, &self);
}

static const char *obstacle(Host *host, const Family *family, const void *own, Closure closure)
{
    (void)host, (void)family, (void)own;
    return closure == CLOSED_UNDER_INTERSECTION ? NULL : "a family of intersections is not";
}

const Condition intersections_condition = {
    .size = sizeof(Intersections),
    .print = print,
    .scan = scan,
    .format = 4,
    .write = write_bytes,
    .read = read_bytes,
    .impose = impose,
    .new_propagator = intersections_propagator_new,
    .obstacle_to_closure = obstacle,
};
