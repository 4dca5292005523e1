/*
 * A formula as a condition. Its text and bytes list the gates one after another, so no depth is too great for
 * them. A family has one formula, into which further ones are merged.
 */
#include "core/conditions/gates.h"

#include <inttypes.h>

#include "core/base/limits.h"
#include "core/family/family_io.h"
#include "core/family/names.h"
#include "core/logic/translation.h"

static void add_gates(Host *host, Family *family, FormulaBuilder *builder, Literal top)
{
    RestrictionList *known = &family->restrictions[PLACE_OF_GATES];

    if (known->count)
        top = build_and(builder, build_copy(builder, (Formula *)known->at + --known->count, NULL), top);
    if (top == LITERAL_FALSE)
        family_make_empty(host, family);
    if (is_constant(top))
        return;
    Formula formula = formula_finish(host, &builder->formula, top);

    check_formula_size(host, formula.operands.count);
    family_restrict(host, family, PLACE_OF_GATES, &formula);
}

void family_add_formula(Host *host, Family *family, FormulaBuilder *builder, Literal top)
{
    add_gates(host, family, builder, take_rules(builder, top, &family->rules));
}

Family *family_of_formula(Host *host, NamedFormula formula)
{
    int *elements = NEW_ARRAY(host, int, formula.names.entries.count);
    Family *family = family_of_names(host, &formula.names, elements);
    Formula finished = formula_finish(host, &formula.builder->formula, formula.top);

    for (int input = 0; input < finished.inputs.count; input++)
        finished.inputs.at[input] = elements[finished.inputs.at[input]];
    formula_builder_clear(formula.builder);
    family_add_formula(host, family, formula.builder, build_copy(formula.builder, &finished, NULL));
    return family;
}

static void print_gate(Text *text, const Family *family, const Formula *formula, int number)
{
    Gate gate = formula->gates.at[number];
    Span operands = gate_operands(formula, number);

    text_add(text, gate.least == PARITY      ? "xor"
                   : gate.least == gate.size ? "and"
                   : gate.least == 1         ? "or"
                                             : "atleast(");
    if (gate.least > 1 && gate.least < gate.size) {
        text_add_integer(text, gate.least);
        text_add(text, ")");
    }
    for (int i = 0; i < operands.count; i++) {
        int index = index_of(operands.at[i]);

        text_add(text, i ? "," : "{");
        text_add(text, is_negated(operands.at[i]) ? "!" : "");
        text_add(text, is_gate(operands.at[i]) ? "@" : "");
        text_add_integer(text,
                         is_gate(operands.at[i]) ? index + 1 : id_at(family->ids, formula->inputs.at[index]));
    }
    text_add(text, "}");
}

static void print(FamilyPrinter *printer, const Family *family, const void *own)
{
    const Formula *formula = own;
    Text *text = print_next_item(printer);

    for (int gate = 0; gate < formula->gates.count; gate++) {
        text_add(text, gate ? " " : "gates(");
        print_gate(text, family, formula, gate);
    }
    text_add(text, ")");
}

/* `draft` has at least one gate, and its inputs are elements. */
static void restrict_by_draft(Host *host, Family *family, const Formula *draft)
{
    check_formula_size(host, draft->operands.count);
    Formula formula = formula_finish(host, draft, formula_top(draft));

    family_restrict(host, family, PLACE_OF_GATES, &formula);
    host_release(host, draft->gates.at);
    host_release(host, draft->operands.at);
}

static Literal scan_literal(Scanner *scanner, const Family *family, int gates_before)
{
    bool negates = scan_symbol(scanner, '!'), names_gate = scan_symbol(scanner, '@');
    int64_t id = scan_integer(scanner);

    if (names_gate && (id < 1 || id > gates_before))
        scan_fail(scanner, "there is no earlier gate %" PRId64, id);
    return negated_if(names_gate ? gate_literal((int)id - 1)
                                 : input_literal(scanned_element(scanner, family, id)),
                      negates);
}

static void scan_gate(Scanner *scanner, const Family *family, Formula *draft)
{
    Gate gate = {draft->operands.count, .least = PARITY};
    bool needs_all = scan_word(scanner, "and"), is_parity = !needs_all && scan_word(scanner, "xor");

    if (!needs_all && !is_parity && scan_word(scanner, "or")) {
        gate.least = 1;
    } else if (!needs_all && !is_parity) {
        if (!scan_word(scanner, "atleast"))
            scan_fail(scanner, "expected \"and\", \"or\", \"xor\" or \"atleast\"");
        scan_expect(scanner, '(');
        gate.least = scan_count(scanner);
        scan_expect(scanner, ')');
    }
    for (; scan_item(scanner, gate.size); gate.size++)
        PUSH(scanner->host, draft->operands, scan_literal(scanner, family, draft->gates.count));
    gate.least = needs_all ? gate.size : gate.least;
    if (gate.size < MAX(gate.least, 1) || (gate.least == PARITY && !is_parity))
        scan_fail(scanner, "the gate can have only one value");
    PUSH(scanner->host, draft->gates, gate);
}

static bool scan(FamilyParser *parser, Family *family)
{
    Scanner *scanner = &parser->scanner;
    Formula draft = {0};

    if (!scan_word(scanner, "gates"))
        return false;
    scan_expect(scanner, '(');
    do
        scan_gate(scanner, family, &draft);
    while (!scan_symbol(scanner, ')'));
    restrict_by_draft(scanner->host, family, &draft);
    return true;
}

static void write_bytes(FamilyWriter *writer, const Family *family, const void *own)
{
    const Formula *formula = own;

    (void)family;
    write_unsigned(writer->bytes, (uint64_t)formula->gates.count);
    for (int gate = 0; gate < formula->gates.count; gate++) {
        Span operands = gate_operands(formula, gate);

        write_unsigned(writer->bytes, (uint64_t)operands.count);
        write_unsigned(writer->bytes, (uint64_t)formula->gates.at[gate].least);
        for (int i = 0; i < operands.count; i++) {
            Literal literal = operands.at[i];

            if (!is_gate(literal))
                literal =
                    negated_if(input_literal(formula->inputs.at[index_of(literal)]), is_negated(literal));
            write_unsigned(writer->bytes, (uint64_t)literal);
        }
    }
}

static void read_bytes(FamilyReader *from, Family *family)
{
    Reader *reader = &from->bytes;
    Formula draft = {0};

    for (int left = read_length(reader, MAX_FORMULA_SIZE); left > 0; left--) {
        Gate gate = {draft.operands.count, read_length(reader, MAX_FORMULA_SIZE)};

        gate.least = read_below(reader, gate.size ? gate.size + 1 : 0);
        for (int i = 0; i < gate.size; i++) {
            Literal literal = read_below(reader, INT32_MAX);

            if (index_of(literal) >= (is_gate(literal) ? draft.gates.count : family->element_count))
                read_fail(reader, "a gate has an operand that is no element and no earlier gate");
            PUSH(reader->host, draft.operands, literal);
        }
        PUSH(reader->host, draft.gates, gate);
    }
    if (draft.gates.count == 0)
        read_fail(reader, "a formula has no gate");
    restrict_by_draft(reader->host, family, &draft);
}

static void impose(Host *host, Family *to, const Family *family, const void *own, const Ints *places)
{
    Formula formula = *(const Formula *)own;

    (void)family;
    if (places)
        formula.inputs = elements_at(host, span_of(&formula.inputs), places);
    if (to->restrictions[PLACE_OF_GATES].count == 0) {
        family_restrict(host, to, PLACE_OF_GATES, &formula);
        return;
    }
    FormulaBuilder *builder = formula_builder_new(host);

    add_gates(host, to, builder, build_copy(builder, &formula, NULL));
}

static Literal as_formula(FormulaBuilder *builder, const Family *family, const void *own)
{
    (void)family;
    return build_copy(builder, own, NULL);
}

static void substitute(Host *host, Family *to, const Family *family, const void *own, Substitution by)
{
    const Formula *formula = own;
    FormulaBuilder *builder = formula_builder_new(host);
    Literal *images = NEW_ARRAY(host, Literal, formula->inputs.count);

    (void)family;
    for (int input = 0; input < formula->inputs.count; input++) {
        int image = by.image[formula->inputs.at[input]];

        images[input] = image < 0                         ? LITERAL_FALSE
                        : by.is_sure && by.is_sure[image] ? LITERAL_TRUE
                                                          : input_literal(image);
    }
    family_add_formula(host, to, builder, build_copy(builder, formula, images));
}

static const char *obstacle(Host *host, const Family *family, const void *own, Closure closure)
{
    (void)family;
    return formula_is_monotone(host, own, closure == CLOSED_UNDER_SUPERSETS)
               ? NULL
               : "this formula is not known to be";
}

const Condition gates_condition = {
    .size = sizeof(Formula),
    .print = print,
    .scan = scan,
    .format = 4,
    .write = write_bytes,
    .read = read_bytes,
    .impose = impose,
    .new_propagator = gates_propagator_new,
    .as_formula = as_formula,
    .new_tracker = gates_tracker_new,
    .substitute = substitute,
    .obstacle_to_closure = obstacle,
};
