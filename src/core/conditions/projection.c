/* The projection of a family on some of its elements: the others are existentially quantified. */
#include "core/conditions/nested.h"
#include "core/family/closure.h"
#include "core/family/names.h"

/* NULL unless they have names of their own. */
static const Interner *labels_of(Host *host, const Family *family, Span elements)
{
    const Interner *all = family_own_labels(host, family);
    Interner *labels = all && elements.count ? NEW(host, Interner) : NULL;

    for (int i = 0; labels && i < elements.count; i++)
        intern_string(host, labels, interned_key(all, elements.at[i]));
    return labels;
}

/* `elements` are ascending and distinct. */
Family *family_projected(Host *host, const Family *family, Span elements)
{
    int count = family->element_count;
    int64_t *ids = NEW_ARRAY(host, int64_t, elements.count);
    Nested nested = {family_without_names(host, family), {ints_filled(host, count, -1), count, count}};

    for (int i = 0; i < elements.count; i++) {
        ids[i] = id_at(family->ids, elements.at[i]);
        nested.elements.at[elements.at[i]] = i;
    }
    Family *projected = family_of_ids(host, ids, elements.count);

    projected->labels = labels_of(host, family, elements);
    family_restrict(host, projected, PLACE_OF_PROJECTION, &nested);
    return family_finish(host, projected);
}

static void print(FamilyPrinter *printer, const Family *family, const void *own)
{
    nested_print(printer, family, own, "project");
}

static bool scan(FamilyParser *parser, Family *family)
{
    if (!scan_word(&parser->scanner, "project"))
        return false;
    Nested nested = nested_scan(parser, family, true);

    family_restrict(parser->scanner.host, family, PLACE_OF_PROJECTION, &nested);
    return true;
}

static void read_bytes(FamilyReader *reader, Family *family)
{
    Nested nested = nested_read(reader, family, true);

    family_restrict(reader->bytes.host, family, PLACE_OF_PROJECTION, &nested);
}

static void impose(Host *host, Family *to, const Family *family, const void *own, const Ints *places)
{
    (void)family;
    nested_impose(host, to, PLACE_OF_PROJECTION, own, places);
}

static const char *obstacle(Host *host, const Family *family, const void *own, Closure closure)
{
    (void)family;
    return obstacle_to_closure(host, ((const Nested *)own)->family,
                               closure == CLOSED_UNDER_SUPERSETS ? closure : CLOSED_UNDER_SUBSETS)
               ? "this projection is not known to be"
               : NULL;
}

const Condition projection_condition = {
    .size = sizeof(Nested),
    .print = print,
    .scan = scan,
    .format = 4,
    .write = nested_write,
    .read = read_bytes,
    .impose = impose,
    .new_propagator = follower_new,
    .operands = nested_operands,
    .nests = true,
    .obstacle_to_closure = obstacle,
};
