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

/* How the weights of parts follow their bounds. */
enum {
    EACH_WEIGHS_ONE,
    NARROW_WEIGHTS,
    WIDE_WEIGHTS, /* from format 3 on; they come with bounds of their own */
};

static void write_sum(Writer *writer, const Sum *sum, int count)
{
    write_amount(writer, sum->least);
    write_amount(writer, sum->most);
    for (int i = 0; i < count; i++)
        write_amount(writer, sum->weights[i]);
}

static void write_part_bounds(Writer *writer, const PartBounds *bounds, int vertex_count)
{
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

typedef VECTOR(const Graph *) Graphs;

/* `graphs` has that of every term so far. */
static void write_term(Writer *writer, const Term *term, Graphs *graphs)
{
    int sharing = 0;

    while (sharing < graphs->count && graphs->at[sharing] != term->given &&
           !graph_same_edges(graphs->at[sharing], term->given))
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
        write_unsigned(writer, (uint64_t)(term->terminals.at[i] - (i ? term->terminals.at[i - 1] + 1 : 0)));
}

static void write_family(Writer *writer, const Family *family, Graphs *graphs, bool is_operand)
{
    write_unsigned(writer, (uint64_t)family->terms.count);
    if (family->terms.count == 0 && !is_operand)
        write_ids(writer, family->ids, family->element_count);
    for (int i = 0; i < family->terms.count; i++)
        write_term(writer, &family->terms.at[i], graphs);
    write_unsigned(writer, (uint64_t)family->rules.all.count);
    for (int i = 0; i < family->rules.all.count; i++)
        write_rule(writer, &family->rules, &family->rules.all.at[i]);
    write_unsigned(writer, (uint64_t)family->part_bounds.count);
    for (int i = 0; i < family->part_bounds.count; i++)
        write_part_bounds(writer, &family->part_bounds.at[i], family_given(family)->vertex_count);
    write_unsigned(writer, (uint64_t)family->min_size);
    write_unsigned(writer, (uint64_t)family->max_size);
    if (family->sums.count || family->unions.count)
        writer_needs_format(writer, 2);
    if (writer_format(writer) < 2)
        return;
    write_unsigned(writer, (uint64_t)family->sums.count);
    for (int i = 0; i < family->sums.count; i++)
        write_sum(writer, &family->sums.at[i], family->element_count);
    write_unsigned(writer, (uint64_t)family->unions.count);
    for (int i = 0; i < family->unions.count; i++) {
        write_unsigned(writer, family->unions.at[i].is_negated);
        write_unsigned(writer, (uint64_t)family->unions.at[i].operands.count);
        for (int j = 0; j < family->unions.at[i].operands.count; j++)
            write_family(writer, family->unions.at[i].operands.at[j], graphs, true);
    }
}

void family_write(Writer *writer, const Family *family)
{
    Graphs graphs = {0};

    write_family(writer, family, &graphs, false);
    host_release(writer->host, graphs.at);
}

typedef struct FamilyReader {
    Reader bytes;
    Graphs graphs;
    Family *root;
    int operands, depth;
} FamilyReader;

static Family *read_term(FamilyReader *self)
{
    Reader *reader = &self->bytes;
    Bytes name = {0};
    Ints terminals = {0};

    read_string(reader, &name);

    const Kind *kind = kind_find_stored(name.at);

    if (!kind)
        read_fail(reader, "a kind is unknown to this release");

    int sharing = read_below(reader, self->graphs.count + 1);
    const Graph *graph = sharing < self->graphs.count ? self->graphs.at[sharing] : graph_read(reader);

    PUSH(reader->host, self->graphs, graph);
    for (int left = kind->most_terminals ? read_length(reader, graph->vertex_count) : 0, next = 0; left > 0;
         left--) {
        next += read_below(reader, graph->vertex_count - next);
        PUSH(reader->host, terminals, next++);
    }
    return family_of_term(reader->host, (Term){kind, graph, NULL, span_of(&terminals)});
}

static Family *read_terms(FamilyReader *self)
{
    Reader *reader = &self->bytes;
    int count = read_length(reader, MAX_TERMS);
    Family *family = self->root ? family_of_same_elements(reader->host, self->root) : NULL;
    Ids ids = {0};

    if (!family && count == 0) {
        read_ids(reader, &ids, MAX_ELEMENTS);
        return self->root = family_of_ids(reader->host, ids.at, ids.count);
    }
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

/* Its weights are the caller's to release. */
static Sum read_sum(Reader *reader, int count)
{
    Sum sum = {.least = read_amount(reader)};
    Amounts weights = {0};

    sum.most = read_amount(reader);
    for (int i = 0; i < count; i++)
        PUSH(reader->host, weights, read_amount(reader));
    sum.weights = weights.at;
    return sum;
}

static void read_part_bounds(Reader *reader, Family *family)
{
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
    family_append_parts(reader->host, family,
                        (PartBounds){min_parts, max_parts, each.least, each.most, each.weights});
}

static void read_total(Reader *reader, Family *family)
{
    Sum sum = read_sum(reader, family->element_count);

    family_bound_sum(reader->host, family, sum);
    host_release(reader->host, (Amount *)sum.weights);
}

static Family *read_family(FamilyReader *self)
{
    Reader *reader = &self->bytes;
    Family *family = read_terms(self);

    for (int left = read_length(reader, INT32_MAX - 1); left > 0; left--)
        read_rule(reader, family);
    for (int left = read_length(reader, MAX_TERMS); left > 0; left--)
        read_part_bounds(reader, family);
    family->min_size = read_below(reader, UNBOUNDED);
    family->max_size = read_below(reader, (int64_t)UNBOUNDED + 1);
    for (int left = reader_format(reader) < 2 ? 0 : read_length(reader, MAX_TERMS); left > 0; left--)
        read_total(reader, family);
    self->depth++;
    for (int left = reader_format(reader) < 2 ? 0 : read_length(reader, MAX_TERMS); left > 0; left--) {
        Union read = {read_below(reader, 2)};

        for (int operands = read_length(reader, MAX_OPERANDS); operands > 0; operands--) {
            check_nesting(reader->host, ++self->operands, self->depth);
            PUSH(reader->host, read.operands, read_family(self));
        }
        if (read.operands.count == 0)
            read_fail(reader, "a union has no operand");
        PUSH(reader->host, family->unions, read);
        family_check_terms(reader->host, family);
    }
    self->depth--;
    return family;
}

Family *family_unpack(Host *host, const void *bytes, size_t size)
{
    FamilyReader reader = {reader_open(host, bytes, size, "wcfamily")};
    Family *family = read_family(&reader);

    reader_close(&reader.bytes);
    return family;
}
