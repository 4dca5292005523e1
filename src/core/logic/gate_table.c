/* Checks a table of gates, and builds its formula by a depth-first search on an explicit stack. */
#include <inttypes.h>

#include "core/base/bits.h"
#include "core/base/groups.h"
#include "core/base/marks.h"
#include "core/graph/keys.h"
#include "core/graph/lookalikes.h"
#include "core/logic/readers.h"

typedef enum GateType {
    NO_GATE,
    AND_GATE,
    OR_GATE,
    NOT_GATE,
    XOR_GATE,
    ATLEAST_GATE,
} GateType;

static const char *const type_names[] = {NULL, "and", "or", "not", "xor", "atleast"};

/* A gate or an input. */
typedef struct Named {
    GateType type;
    bool has_k, is_operand, is_on_path;
    int64_t k;
    Literal literal; /* NO_LITERAL until it is built */
    int next;        /* the operand that the search is at */
} Named;

struct GateTable {
    Host *host;
    Interner names;
    VECTOR(Named) named;
    Ints rows; /* pairs of a gate and an operand */
};

GateTable *gate_table_new(Host *host)
{
    GateTable *self = NEW(host, GateTable);

    self->host = host;
    return self;
}

static const char *shown(const GateTable *self, int name)
{
    return label_shown(self->host, interned_key(&self->names, name));
}

static int number_of(GateTable *self, const char *name)
{
    int number = intern_string(self->host, &self->names, name);

    if (number == self->named.count)
        PUSH(self->host, self->named, (Named){.literal = NO_LITERAL});
    return number;
}

static GateType type_of(const GateTable *self, GateRow row)
{
    for (GateType type = AND_GATE; type <= ATLEAST_GATE; type++) {
        Scanner scanner = {self->host, row.type, row.type};

        if (scan_word(&scanner, type_names[type]) && !scan_peek(&scanner))
            return type;
    }
    host_fail(self->host, FAIL_ARGUMENT,
              strcmp(label_likeness(&(Text){.host = self->host}, row.type), "type") == 0
                  ? "This looks like a line of headings. COPY skips it with the option HEADER."
                  : "The types are and, or, not, xor and atleast.",
              "the gate \"%s\" has the unknown type \"%s\"", label_shown(self->host, row.gate),
              label_shown(self->host, row.type));
}

void gate_table_add(GateTable *table, GateRow row)
{
    static const char hint[] = "All the rows of a gate have the same type and k, and each names one input.";
    GateType type = type_of(table, row);
    int ends[2] = {number_of(table, row.gate)};

    ends[1] = number_of(table, row.input);
    Named *gate = &table->named.at[ends[0]];

    if (gate->type && gate->type != type)
        host_fail(table->host, FAIL_ARGUMENT, hint, "the gate \"%s\" has two types, %s and %s",
                  shown(table, ends[0]), type_names[gate->type], type_names[type]);
    if (type == ATLEAST_GATE && row.has_k && gate->has_k && gate->k != row.k)
        host_fail(table->host, FAIL_ARGUMENT, hint,
                  "the gate \"%s\" has two values of k, %" PRId64 " and %" PRId64, shown(table, ends[0]),
                  gate->k, row.k);
    gate->type = type;
    gate->k = row.has_k ? row.k : gate->k;
    gate->has_k |= row.has_k;
    table->named.at[ends[1]].is_operand = true;
    APPEND(table->host, table->rows, ends, 2);
    check_formula_size(table->host, table->rows.count / 2);
}

/* -1 if every gate is an input. */
static int find_top(const GateTable *self, const char *name)
{
    int top = name ? intern_find(&self->names, name, strlen(name)) : -1;

    if (name && (top < 0 || !self->named.at[top].type))
        host_fail(self->host, FAIL_ARGUMENT,
                  top < 0 ? hint_at_nearest(self->host, &self->names, name, "Letter case and spaces count.")
                          : "It is only an input. The top is one of the column gate.",
                  "there is no gate \"%s\"", label_shown(self->host, name));
    for (int gate = 0; gate < self->named.count && !name; gate++) {
        if (self->named.at[gate].is_operand)
            continue;
        if (top >= 0)
            host_fail(
                self->host, FAIL_ARGUMENT,
                "Choose one with the argument top. If one should be an input, look for a slip in its name.",
                "there are several top gates, such as \"%s\" and \"%s\"", shown(self, top),
                shown(self, gate));
        top = gate;
    }
    if (self->named.count == 0)
        host_fail(self->host, FAIL_ARGUMENT, "Each row is (gate, type, k, input).", "there are no gates");
    return top;
}

typedef struct Building {
    GateTable *table;
    NamedFormula result;
    Groups operands;
    Marks is_listed;
    Ints path, literals;
} Building;

static void check_operand_count(const GateTable *table, int number, int count)
{
    const Named *gate = &table->named.at[number];

    if (gate->type == NOT_GATE && count > 1)
        host_fail(table->host, FAIL_ARGUMENT, "Put an and gate or an or gate below it.",
                  "the not gate \"%s\" has %d inputs", shown(table, number), count);
    if (gate->type == ATLEAST_GATE && !gate->has_k)
        host_fail(table->host, FAIL_ARGUMENT, "The column k says how many of its inputs make it true.",
                  "the atleast gate \"%s\" has no k", shown(table, number));
    if (gate->type == ATLEAST_GATE && (gate->k < 1 || gate->k > count))
        host_fail(table->host, FAIL_ARGUMENT, "k is from 1 to the number of the gate's inputs.",
                  "the atleast gate \"%s\" has k = %" PRId64 " and %d input%s", shown(table, number), gate->k,
                  count, count == 1 ? "" : "s");
}

static Literal build_gate(Building *self, int number)
{
    GateTable *table = self->table;
    const Named *gate = &table->named.at[number];

    marks_clear(&self->is_listed);
    self->literals.count = 0;
    for (int i = 0; i < group_size(&self->operands, number); i++) {
        int operand = group_items(&self->operands, number)[i];

        if (mark_new(&self->is_listed, operand))
            PUSH(table->host, self->literals, table->named.at[operand].literal);
        else if (gate->type == XOR_GATE || gate->type == ATLEAST_GATE)
            table->host->methods->warn(
                table->host,
                text_printf(table->host, "the gate \"%s\" has the input \"%s\" twice, which counts once",
                            shown(table, number), shown(table, operand)),
                "Leave the repeated row out, as with SELECT DISTINCT.");
    }
    check_operand_count(table, number, self->literals.count);
    if (gate->type == XOR_GATE)
        return build_parity(self->result.builder, span_of(&self->literals));
    return negated_if(build_at_least(self->result.builder, span_of(&self->literals),
                                     gate->type == AND_GATE       ? self->literals.count
                                     : gate->type == ATLEAST_GATE ? (int)gate->k
                                                                  : 1),
                      gate->type == NOT_GATE);
}

static _Noreturn void fail_on_cycle(const Building *self, int start)
{
    enum {
        MOST_SHOWN = 5
    };
    Text cycle = {.host = self->table->host};
    int first = self->path.count - 1;

    while (self->path.at[first] != start)
        first--;
    for (int i = first; i < MIN(self->path.count, first + MOST_SHOWN); i++)
        text_add(&cycle, text_printf(cycle.host, "\"%s\", ", shown(self->table, self->path.at[i])));
    host_fail(cycle.host, FAIL_ARGUMENT, "No gate may be its own input, directly or through others.",
              "the gates form a cycle: %s%s\"%s\"", text_string(&cycle),
              self->path.count > first + MOST_SHOWN ? "..., " : "", shown(self->table, start));
}

static void build_below(Building *self, int top)
{
    Host *host = self->table->host;

    for (PUSH(host, self->path, top); self->path.count; host_tick(host, 10)) {
        int number = LAST(self->path);
        Named *own = &self->table->named.at[number];

        own->is_on_path = own->next < group_size(&self->operands, number);
        if (own->is_on_path) {
            int operand = group_items(&self->operands, number)[own->next++];

            if (self->table->named.at[operand].is_on_path)
                fail_on_cycle(self, operand);
            PUSH(host, self->path, operand);
            continue;
        }
        if (own->literal == NO_LITERAL)
            own->literal = own->type
                               ? build_gate(self, number)
                               : input_literal(intern_string(host, &self->result.names,
                                                             interned_key(&self->table->names, number)));
        self->path.count--;
    }
}

NamedFormula gate_table_finish(GateTable *table, const char *top)
{
    Host *host = table->host;
    Building self = {table, {formula_builder_new(host)}, .is_listed = marks_new(host, table->named.count)};

    warn_of_odd_names(host, &table->names);
    groups_reset(host, &self.operands, table->named.count);
    for (int i = 0; i < table->rows.count; i += 2)
        groups_add(host, &self.operands, table->rows.at[i], table->rows.at[i + 1]);
    groups_seal(host, &self.operands);
    int number = find_top(table, top);

    if (number >= 0)
        build_below(&self, number);
    /* Without a chosen top, a gate that is not below the one that was found is on a cycle, or below one. */
    for (int gate = 0; gate < table->named.count && !top; gate++)
        build_below(&self, gate);
    self.result.top = table->named.at[number].literal;
    return self.result;
}
