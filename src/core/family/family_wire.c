/* A family as bytes. Rules name elements by number, and kinds go by name. */
#include "core/base/limits.h"
#include "core/family/family_io.h"
#include "core/graph/graph_io.h"

static void write_rule(Writer *writer, const Rules *rules, const Rule *rule)
{
    Span elements = rule_elements(rules, rule);

    write_unsigned(writer, (uint64_t)rule->premise_size);
    write_unsigned(writer, (uint64_t)rule->list_size);
    for (int i = 0; i < elements.count; i++)
        write_unsigned(writer, (uint64_t)elements.at[i]);
    if (rule->list_size)
        writer_advance(writer, quota_put(writer_room(writer, 3), rule->quota, rule->list_size));
}

static void write_part_bounds(Writer *writer, const PartBounds *bounds, int vertex_count)
{
    write_unsigned(writer, (uint64_t)bounds->min_parts);
    write_unsigned(writer, (uint64_t)bounds->max_parts);
    write_signed(writer, bounds->min_weight);
    write_signed(writer, bounds->max_weight);
    write_unsigned(writer, bounds->weights != NULL);
    for (int vertex = 0; bounds->weights && vertex < vertex_count; vertex++)
        write_signed(writer, bounds->weights[vertex]);
}

void family_write(Writer *writer, const Family *family)
{
    write_unsigned(writer, (uint64_t)family->terms.count);
    if (family->terms.count == 0)
        write_ids(writer, family->ids, family->element_count);
    for (int i = 0; i < family->terms.count; i++) {
        const Term *term = &family->terms.at[i];
        int sharing = 0;

        while (family->terms.at[sharing].given != term->given)
            sharing++;
        write_string(writer, term->kind->name);
        write_unsigned(writer, (uint64_t)sharing);
        if (sharing == i)
            edge_list_write(writer, edge_list_of_graph(writer->host, term->given));
    }
    write_unsigned(writer, (uint64_t)family->rules.all.count);
    for (int i = 0; i < family->rules.all.count; i++)
        write_rule(writer, &family->rules, &family->rules.all.at[i]);
    write_unsigned(writer, (uint64_t)family->part_bounds.count);
    for (int i = 0; i < family->part_bounds.count; i++)
        write_part_bounds(writer, &family->part_bounds.at[i], family_given(family)->vertex_count);
    write_unsigned(writer, (uint64_t)family->min_size);
    write_unsigned(writer, (uint64_t)family->max_size);
}

static Family *read_terms(Reader *reader)
{
    Host *host = reader->host;
    int count = read_length(reader, MAX_TERMS);
    const Graph *graphs[MAX_TERMS];
    Family *family = NULL;
    Bytes name = {0};
    Ids ids = {0};

    for (int i = 0; i < count; i++) {
        name.count = 0;
        read_string(reader, &name);

        const Kind *kind = kind_find(name.at);

        if (!kind)
            read_fail(reader, "a kind is unknown to this release");

        int sharing = read_below(reader, i + 1);

        graphs[i] = sharing < i ? graphs[sharing] : graph_read(reader);

        Family *term = family_unopened(host, graphs[i], kind);

        family = family ? family_intersect(host, family, term) : term;
    }
    if (family)
        return family;
    read_ids(reader, &ids, MAX_ELEMENTS);
    return family_of_ids(host, ids.at, ids.count);
}

static void read_rule(Reader *reader, Family *family)
{
    int premise_size = read_length(reader, family->element_count);
    int list_size = read_length(reader, family->element_count), first = family->rules.elements.count;

    for (int i = 0; i < premise_size + list_size; i++)
        PUSH(reader->host, family->rules.elements, read_below(reader, family->element_count));
    if (rules_find_repeat(reader->host, &family->rules, first) >= 0)
        read_fail(reader, "an element appears twice in a rule");
    rules_close(reader->host, &family->rules, first, premise_size,
                list_size ? quota_read(reader, list_size) : quota_between(1, 0));
}

static void read_part_bounds(Reader *reader, Family *family)
{
    PartBounds bounds = {0};

    if (family->elements != ELEMENTS_EDGES)
        read_fail(reader, "only packings have parts");
    bounds.min_parts = read_below(reader, (int64_t)UNBOUNDED + 1);
    bounds.max_parts = read_below(reader, (int64_t)UNBOUNDED + 1);
    bounds.min_weight = read_signed(reader);
    bounds.max_weight = read_signed(reader);
    if (read_below(reader, 2)) {
        int64_t *weights = NEW_ARRAY(reader->host, int64_t, family_given(family)->vertex_count);

        for (int vertex = 0; vertex < family_given(family)->vertex_count; vertex++)
            weights[vertex] = read_signed(reader);
        bounds.weights = weights;
    }
    family_append_parts(reader->host, family, bounds);
}

Family *family_unpack(Host *host, const void *bytes, size_t size)
{
    Reader reader = reader_open(host, bytes, size, "wcfamily");
    Family *family = read_terms(&reader);
    for (int left = read_length(&reader, INT32_MAX - 1); left > 0; left--)
        read_rule(&reader, family);
    for (int left = read_length(&reader, MAX_TERMS); left > 0; left--)
        read_part_bounds(&reader, family);
    family->min_size = read_below(&reader, UNBOUNDED);
    family->max_size = read_below(&reader, (int64_t)UNBOUNDED + 1);
    reader_close(&reader);
    return family;
}
