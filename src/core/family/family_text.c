/*
 * A family as text: its terms or its elements, then its restrictions, all joined by "&". The parser is
 * recursive descent. Each condition prints and scans its own restrictions, and calls back for its operands.
 */
#include <inttypes.h>

#include "core/base/sort.h"
#include "core/family/family_io.h"
#include "core/graph/graph_io.h"

void print_range(Text *text, const char *name, Amount min, Amount no_min, Amount max, Amount no_max)
{
    text_add(text, name);
    text_add(text, "(");
    if (min != no_min)
        text_add_amount(text, min);
    text_add(text, "..");
    if (max != no_max)
        text_add_amount(text, max);
    text_add(text, ")");
}

static void print_term(Text *text, const Term *term, const Graph *outermost)
{
    text_add(text, term->kind->name);
    text_add(text, "(");
    if (outermost && graph_equals(term->given, outermost))
        text_add(text, "same");
    else
        graph_print(text, term->given);
    text_add(text, ")");
    for (int i = 0; i < term->terminals.count; i++) {
        text_add(text, i ? "," : "terminals{");
        text_add_integer(text, term->given->vertex_ids[term->terminals.at[i]]);
    }
    text_add(text, term->terminals.count ? "}" : "");
}

void print_elements(Text *text, const Family *family, Span elements)
{
    text_add(text, "{");
    for (int i = 0; i < elements.count; i++) {
        text_add(text, i ? "," : "");
        text_add_integer(text, id_at(family->ids, elements.at[i]));
    }
    text_add(text, "}");
}

void print_weights(Text *text, const Amount *weights, int count)
{
    for (int i = 0; i < count; i++) {
        text_add(text, i ? "," : "{");
        text_add_amount(text, weights[i]);
    }
    text_add(text, "}");
}

Text *print_next_item(FamilyPrinter *printer)
{
    text_add(printer->text, printer->items++ ? " & " : "");
    return printer->text;
}

/* `same` is the graph that its first term may call so. */
static void print_items(FamilyPrinter printer, const Family *family, const Graph *same)
{
    bool is_root = family == printer.root;

    if (family->terms.count == 0 && is_root) {
        text_add(print_next_item(&printer), "subsets");
        print_labelled_ids(printer.text, family->ids, family->element_count, family->labels);
    }
    for (int i = 0; i < family->terms.count; i++)
        print_term(print_next_item(&printer), &family->terms.at[i], is_root && i > 0 ? NULL : same);
    for_each_restriction (each, family)
        each.condition->print(&printer, family, each.own);
}

void print_operand(const FamilyPrinter *outer, const Family *family)
{
    print_items((FamilyPrinter){outer->text, outer->root}, family, family_given(outer->root));
}

void print_nested(const FamilyPrinter *outer, const Family *family)
{
    print_items((FamilyPrinter){outer->text, family}, family, family_given(outer->root));
}

void family_print(Text *text, const Family *family)
{
    print_items((FamilyPrinter){text, family}, family, NULL);
}

int scanned_element(Scanner *scanner, const Family *family, int64_t id)
{
    int element = ids_find(family->ids, family->element_count, id);

    if (element < 0)
        scan_fail(scanner, "the family has no element %" PRId64, id);
    return element;
}

static void scan_dots(Scanner *scanner)
{
    scan_expect(scanner, '.');
    scan_expect(scanner, '.');
}

Quota scan_count_range(Scanner *scanner)
{
    Quota range = quota_between(0, UNBOUNDED);

    scan_expect(scanner, '(');
    if (scan_peek(scanner) != '.')
        range.least = scan_count(scanner);
    scan_dots(scanner);
    if (scan_peek(scanner) != ')')
        range.most = scan_count(scanner);
    scan_expect(scanner, ')');
    return range;
}

void scan_weight_range(Scanner *scanner, Amount *least, Amount *most)
{
    scan_expect(scanner, '(');
    if (scan_peek(scanner) != '.')
        *least = scan_amount(scanner);
    scan_dots(scanner);
    if (scan_peek(scanner) != ')')
        *most = scan_amount(scanner);
    scan_expect(scanner, ')');
}

Amount *scan_weights(Scanner *scanner, int count, const char *owner)
{
    Amounts weights = {0};

    for (int i = 0; scan_item(scanner, i); i++)
        PUSH(scanner->host, weights, scan_amount(scanner));
    if (weights.count != count)
        scan_fail(scanner, "expected %d weights, one for each %s", count, owner);
    return weights.at;
}

/* A kind with its graph; NULL, having taken nothing, if no kind comes next. */
static Family *scan_term(FamilyParser *parser)
{
    Scanner *scanner = &parser->scanner;
    const char *start = scanner->at;
    char *name = scan_name(scanner);
    Term term = {kind_find_stored(name)};

    host_release(scanner->host, name);
    if (!term.kind) {
        scanner->at = start;
        return NULL;
    }
    scan_expect(scanner, '(');
    term.given = parser->root && family_given(parser->root) && scan_word(scanner, "same")
                     ? family_given(parser->root)
                     : graph_scan(scanner);
    scan_expect(scanner, ')');
    parser->ids.count = 0;
    if (scan_word(scanner, "terminals"))
        scan_ids(scanner, &parser->ids);
    term.kind = kind_on_graph(scanner->host, term.kind, term.given);
    term_set_terminals(scanner->host, &term, parser->ids.at, parser->ids.count);
    return family_of_term(scanner->host, term);
}

static Family *scan_first(FamilyParser *parser)
{
    Scanner *scanner = &parser->scanner;
    Family *family = scan_term(parser);
    Ids ids = {0};

    if (family)
        return family;
    if (!scan_word(scanner, "subsets"))
        scan_fail(scanner, "expected a kind, or \"subsets\"");
    const Interner *labels = scan_labelled_ids(scanner, &ids);

    family = family_of_ids(scanner->host, ids.at, ids.count);
    family->labels = labels;
    return family;
}

/* The rules are asked last, since they take whatever comes, or fail. */
static void scan_restriction(FamilyParser *parser, Family *family)
{
    for (const Condition *const *condition = all_conditions + 1; *condition; condition++)
        if ((*condition)->scan(parser, family))
            return;
    all_conditions[0]->scan(parser, family);
}

/* Terms, and then restrictions. A family of rules alone has no terms, even in its operands. */
static void scan_items(FamilyParser *parser, Family *family)
{
    bool more = true;

    for (const Family *term; more && parser->root->terms.count && (term = scan_term(parser));
         more = scan_symbol(&parser->scanner, '&'))
        family_add_term(parser->scanner.host, parser->root, family, term);
    for (; more; more = scan_symbol(&parser->scanner, '&'))
        scan_restriction(parser, family);
}

Family *scan_operand(FamilyParser *parser)
{
    Family *operand = family_of_same_elements(parser->scanner.host, parser->root);

    check_nesting(parser->scanner.host, ++parser->operands, ++parser->depth);
    scan_items(parser, operand);
    parser->depth--;
    return operand;
}

static Family *scan_whole(FamilyParser *parser)
{
    parser->root = scan_first(parser);
    if (scan_symbol(&parser->scanner, '&'))
        scan_items(parser, parser->root);
    return parser->root;
}

Family *scan_nested(FamilyParser *parser)
{
    Family *outer = parser->root;

    check_nesting(parser->scanner.host, ++parser->operands, ++parser->depth);
    Family *family = scan_whole(parser);

    parser->depth--;
    parser->root = outer;
    return family;
}

Family *family_parse(Host *host, const char *text)
{
    FamilyParser parser = {
        {host, text, text, "wcfamily",
         "A family looks like forest(edges{(1,2),(2,3)}) & size(1..2); wc_family() makes one."}};

    scan_whole(&parser);
    scan_end(&parser.scanner);
    return parser.root;
}
