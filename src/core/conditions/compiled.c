/* A compiled family is a nested one that hides no element, with a circuit after it. */
#include "core/conditions/compiled.h"

#include "core/circuit/circuit_io.h"
#include "core/family/names.h"

/* Each can double the circuit. */
enum {
    MOST_RULES_AS_SUMS = 4
};

static const Compiled *compiled_at(const Family *family, int number)
{
    return (const Compiled *)family->restrictions[PLACE_OF_COMPILED].at + number;
}

Family *family_with_circuit(Host *host, const Family *family, const Circuit *circuit)
{
    Family *compiled = family_of_same_terms(host, family);

    family_restrict(host, compiled, PLACE_OF_COMPILED, &(Compiled){nested_whole(host, family), circuit});
    return family_finish(host, compiled);
}

void family_impose_compiled(Host *host, Family *to, const Family *family, bool compiled)
{
    for_each_restriction (each, family)
        if ((each.place == PLACE_OF_COMPILED) == compiled)
            each.condition->impose(host, to, family, each.own, NULL);
}

static bool is_in_order(const Nested *nested, const Family *family)
{
    for (int i = 0; i < nested->elements.count; i++)
        if (nested->elements.at[i] != i)
            return false;
    return nested->elements.count == family->element_count;
}

Family *family_described(Host *host, Family *family)
{
    if (family->restrictions[PLACE_OF_COMPILED].count == 0)
        return family;

    Family *described = family_of_same_terms(host, family);

    for (int i = 0; i < family->restrictions[PLACE_OF_COMPILED].count; i++) {
        const Nested *nested = &compiled_at(family, i)->description;

        family_impose_at(host, described, family_described(host, nested->family),
                         is_in_order(nested, family) ? NULL : &nested->elements);
    }
    family_impose_compiled(host, described, family, false);
    return family_finish(host, described);
}

static bool rule_is_sum(const Rule *rule)
{
    return rule->list_size == 0 || (rule->premise_size == 0 && rule->quota.gap < 0);
}

const Compiled *family_as_compiled(const Family *family)
{
    int sums = 0;

    if (family->restrictions[PLACE_OF_COMPILED].count != 1)
        return NULL;
    for_each_restriction (each, family)
        if (each.place != PLACE_OF_RULES && each.place != PLACE_OF_COMPILED && !each.condition->as_sum)
            return NULL;
    for (int i = 0; i < family->rules.all.count; i++)
        if (!rule_only_fixes(&family->rules.all.at[i]) &&
            (!rule_is_sum(&family->rules.all.at[i]) || ++sums > MOST_RULES_AS_SUMS))
            return NULL;
    return nested_covers(&compiled_at(family, 0)->description, family) ? compiled_at(family, 0) : NULL;
}

typedef struct Preparation {
    Host *host;
    Compiled *compiled;
} Preparation;

static void make_recounter(void *argument)
{
    Preparation *self = argument;

    self->compiled->recounter = recounter_new(self->host, self->compiled->circuit);
}

void family_expect_what_ifs(Host *host, Family *family)
{
    Preparation self = {host, (Compiled *)family_as_compiled(family)};
    size_t limit = host->memory_limit;

    /* Half of it is left for the questions. */
    host->memory_limit = MAX(limit / 2, host->memory_used);
    if (self.compiled)
        host_attempt(host, UNLIMITED_TICKS, make_recounter, &self);
    host->memory_limit = limit;
}

Sums narrowing_sums(Host *host, const Family *family)
{
    Sums sums = family_sums_and_sizes(host, family);

    for (int i = 0; i < family->rules.all.count; i++) {
        const Rule *rule = &family->rules.all.at[i];
        Span elements = rule_elements(&family->rules, rule);

        if (rule_only_fixes(rule) && elements.count > 0)
            continue;

        Amount *weights = NEW_ZEROED(host, Amount, family->element_count);
        Quota quota = rule->list_size ? rule->quota : quota_between(0, elements.count - 1);

        for (int j = 0; j < elements.count; j++)
            weights[elements.at[j]] = 1;
        PUSH(host, sums, (Sum){weights, quota.least, quota.most});
    }
    return sums;
}

void family_check_circuits(Host *host, const Family *family)
{
    for_each_restriction (each, family) {
        const char *fault = each.place == PLACE_OF_COMPILED
                                ? circuit_fault(host, ((const Compiled *)each.own)->circuit)
                                : NULL;

        if (fault)
            host_fail(host, FAIL_BINARY, "Compile the family again.", "invalid binary wcfamily: %s", fault);
        for (int i = 0; i < restriction_operands(each).count; i++)
            family_check_circuits(host, restriction_operands(each).at[i]);
    }
}

static void print(FamilyPrinter *printer, const Family *family, const void *own)
{
    const Compiled *compiled = own;

    nested_print(printer, family, &compiled->description, "compiled");
    circuit_print(printer->text, compiled->circuit);
}

/* A description with kinds is imposed as it is, so its kinds must be among the family's own. */
static const char *fault_of_kinds(const Nested *nested, const Family *family)
{
    for (int i = 0; i < nested->family->terms.count; i++)
        if (!is_in_order(nested, family) || family->terms.count == 0 ||
            (!kind_asks_nothing(nested->family->terms.at[i].kind) &&
             !family_has_term(family, &nested->family->terms.at[i])))
            return "a compiled family is on another graph";
    return NULL;
}

static void add_compiled(Host *host, const Family *root, Family *family, const Compiled *compiled)
{
    if (compiled->description.family->terms.count > 0)
        family_add_term(host, root, family, compiled->description.family);
    family_restrict(host, family, PLACE_OF_COMPILED, compiled);
}

static bool scan(FamilyParser *parser, Family *family)
{
    Scanner *scanner = &parser->scanner;

    if (!scan_word(scanner, "compiled"))
        return false;

    Compiled compiled = {nested_scan(parser, family, false)};
    const char *fault = fault_of_kinds(&compiled.description, family);

    compiled.circuit = circuit_scan(scanner, compiled.description.elements.count);
    if (fault || (fault = circuit_fault(scanner->host, compiled.circuit)))
        scan_fail(scanner, "%s", fault);
    add_compiled(scanner->host, parser->root, family, &compiled);
    return true;
}

static void write_bytes(FamilyWriter *writer, const Family *family, const void *own)
{
    const Compiled *compiled = own;

    nested_write(writer, family, &compiled->description);
    circuit_write(writer->bytes, compiled->circuit);
}

static void read_bytes(FamilyReader *reader, Family *family)
{
    Compiled compiled = {nested_read(reader, family, false)};
    const char *fault = fault_of_kinds(&compiled.description, family);

    if (fault)
        read_fail(&reader->bytes, fault);
    compiled.circuit = circuit_read(&reader->bytes, compiled.description.elements.count);
    add_compiled(reader->bytes.host, reader->root, family, &compiled);
}

static void impose(Host *host, Family *to, const Family *family, const void *own, const Ints *places)
{
    Compiled compiled = *(const Compiled *)own;

    (void)family;
    if (places)
        compiled.description.elements = elements_at(host, span_of(&compiled.description.elements), places);
    family_restrict(host, to, PLACE_OF_COMPILED, &compiled);
}

const Condition compiled_condition = {
    .size = sizeof(Compiled),
    .print = print,
    .scan = scan,
    .format = FORMAT_OF_CIRCUITS,
    .write = write_bytes,
    .read = read_bytes,
    .impose = impose,
    .new_propagator = follower_new,
    .operands = nested_operands,
    .nests = true,
};
