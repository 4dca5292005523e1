/*
 * A family as bytes. Rules name elements by number, and kinds go by name. A graph is stored once, and later
 * terms refer back to it. A value is written in the oldest format that can hold it, so older releases can
 * read as much as possible.
 */
#include "core/base/limits.h"
#include "core/family/family_io.h"
#include "core/graph/graph_io.h"

enum {
    FORMAT_OF_NAMES = 4
};

void write_sum(Writer *writer, const Sum *sum, int count)
{
    write_amount(writer, sum->least);
    write_amount(writer, sum->most);
    for (int i = 0; i < count; i++)
        write_amount(writer, sum->weights[i]);
}

/*
 * `sharing` is the number of an earlier term with the same graph, or else this term's own. Terminals are
 * gaps, which in a digraph start anew after the first.
 */
static void write_term(Writer *writer, const Term *term, Graphs *graphs)
{
    int sharing = 0;

    while (sharing < graphs->count && !graph_equals(graphs->at[sharing], term->given))
        host_tick(writer->host, 10 + graphs->at[sharing++]->vertex_count);
    write_string(writer, term->kind->name);
    write_unsigned(writer, (uint64_t)sharing);
    if (sharing == graphs->count)
        edge_list_write(writer, edge_list_of_graph(writer->host, term->given));
    PUSH(writer->host, *graphs, term->given);
    if (term->kind->most_terminals == 0)
        return;
    writer_needs_format(writer, 2);
    write_unsigned(writer, (uint64_t)term->terminals.count);
    for (int i = 0; i < term->terminals.count; i++)
        write_unsigned(writer, (uint64_t)(term->terminals.at[i] -
                                          (i > term->kind->is_directed ? term->terminals.at[i - 1] + 1 : 0)));
}

static void write_restrictions(FamilyWriter *self, const Family *family, int place)
{
    if (all_conditions[place]->size)
        write_unsigned(self->bytes, (uint64_t)family->restrictions[place].count);
    for_each_restriction (each, family)
        if (each.place == place)
            each.condition->write(self, family, each.own);
}

static void write_universe(FamilyWriter *self, const Family *family)
{
    write_ids(self->bytes, family->ids, family->element_count);
    if (family->labels)
        writer_needs_format(self->bytes, FORMAT_OF_NAMES);
    if (writer_format(self->bytes) < FORMAT_OF_NAMES) {
        self->lacking_format = MIN(self->lacking_format, FORMAT_OF_NAMES);
        return;
    }
    write_unsigned(self->bytes, family->labels != NULL);
    write_labels(self->bytes, family->labels);
}

/* The conditions of each format follow those of the one before. */
static void write_family(FamilyWriter *self, const Family *family, bool is_operand)
{
    Writer *writer = self->bytes;

    write_unsigned(writer, (uint64_t)family->terms.count);
    if (family->terms.count == 0 && !is_operand)
        write_universe(self, family);
    for (int i = 0; i < family->terms.count; i++)
        write_term(writer, &family->terms.at[i], &self->graphs);
    for_each_restriction (each, family)
        writer_needs_format(writer, (char)each.condition->format);
    for (int format = FIRST_FORMAT; format <= NEWEST_FORMAT; format++) {
        for (int place = 0; all_conditions[place]; place++) {
            if (all_conditions[place]->format == format && format <= writer_format(writer))
                write_restrictions(self, family, place);
            else if (all_conditions[place]->format == format)
                self->lacking_format = MIN(self->lacking_format, format);
        }
    }
}

void write_operand(FamilyWriter *writer, const Family *operand)
{
    write_family(writer, operand, true);
}

void write_nested(FamilyWriter *writer, const Family *family)
{
    write_family(writer, family, false);
}

/* If a late operand needs a newer format than an early one was written in, everything is written again. */
void family_write(Writer *writer, const Family *family)
{
    FamilyWriter self = {writer};

    for (int start = writer->bytes.count; self.lacking_format <= writer_format(writer);) {
        writer->bytes.count = start;
        self.graphs.count = 0;
        self.lacking_format = NEWEST_FORMAT + 1;
        write_family(&self, family, false);
    }
    host_release(writer->host, self.graphs.at);
}

static Family *read_term(FamilyReader *self)
{
    Reader *reader = &self->bytes;
    Bytes name = {0};
    Ids terminals = {0};

    read_string(reader, &name);

    const Kind *kind = kind_find_stored(name.at);

    if (!kind)
        read_fail(reader, "a kind is unknown to this release");

    int sharing = read_below(reader, self->graphs.count + 1);
    const Graph *graph = sharing < self->graphs.count ? self->graphs.at[sharing] : graph_read(reader);
    Term term = {kind_on_graph(reader->host, kind, graph), graph};

    PUSH(reader->host, self->graphs, graph);
    for (int left = term.kind->most_terminals ? read_length(reader, graph->vertex_count + 1) : 0, next = 0;
         left > 0; left--) {
        next += read_below(reader, graph->vertex_count - next);
        PUSH(reader->host, terminals, graph->vertex_ids[next]);
        next = terminals.count > term.kind->is_directed ? next + 1 : 0;
    }
    term_set_terminals(reader->host, &term, terminals.at, terminals.count);
    return family_of_term(reader->host, term);
}

static Family *read_universe(Reader *reader)
{
    Ids ids = {0};

    read_ids(reader, &ids, MAX_ELEMENTS);
    Family *family = family_of_ids(reader->host, ids.at, ids.count);

    if (reader_format(reader) >= FORMAT_OF_NAMES && read_below(reader, 1 + (ids.count > 0)))
        family->labels = read_labels(reader, ids.count);
    return family;
}

static Family *read_terms(FamilyReader *self)
{
    Reader *reader = &self->bytes;
    int count = read_length(reader, MAX_TERMS);
    Family *family = self->root ? family_of_same_elements(reader->host, self->root) : NULL;
    if (!family && count == 0)
        return self->root = read_universe(reader);
    for (int i = 0; i < count; i++) {
        if (self->root && self->root->terms.count == 0)
            read_fail(reader, "a family of rules has a kind in a union");
        if (family)
            family_add_term(reader->host, self->root, family, read_term(self));
        else
            family = self->root = read_term(self);
    }
    return family;
}

Sum read_sum(Reader *reader, int count)
{
    Sum sum = {.least = read_amount(reader)};
    Amounts weights = {0};

    sum.most = read_amount(reader);
    for (int i = 0; i < count; i++)
        PUSH(reader->host, weights, read_amount(reader));
    sum.weights = weights.at;
    return sum;
}

static Family *read_family(FamilyReader *self)
{
    Reader *reader = &self->bytes;
    Family *family = read_terms(self);

    for (int format = FIRST_FORMAT; format <= reader_format(reader); format++)
        for (const Condition *const *condition = all_conditions; *condition; condition++)
            if ((*condition)->format == format)
                for (int left = (*condition)->size ? read_length(reader, MAX_TERMS) : 1; left > 0; left--)
                    (*condition)->read(self, family);
    return family;
}

Family *read_operand(FamilyReader *reader)
{
    check_nesting(reader->bytes.host, ++reader->operands, ++reader->depth);

    Family *operand = read_family(reader);

    reader->depth--;
    return operand;
}

Family *read_nested(FamilyReader *reader)
{
    Family *outer = reader->root;

    reader->root = NULL;
    Family *family = read_operand(reader);

    reader->root = outer;
    return family;
}

Family *family_unpack(Host *host, const void *bytes, size_t size)
{
    FamilyReader reader = {reader_open(host, bytes, size, "wcfamily")};
    Family *family = read_family(&reader);

    reader_close(&reader.bytes);
    return family;
}
