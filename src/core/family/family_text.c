/* A family as text: its terms or its elements, then its rules and bounds, all joined by "&". */
#include <inttypes.h>

#include "core/base/limits.h"
#include "core/base/sort.h"
#include "core/family/family_io.h"
#include "core/graph/graph_io.h"

static void print_elements(Text *text, const Family *family, Span elements)
{
    text_add(text, "{");
    for (int i = 0; i < elements.count; i++) {
        text_add(text, i ? "," : "");
        text_add_integer(text, id_at(family->ids, elements.at[i]));
    }
    text_add(text, "}");
}

static void print_rule(Text *text, const Family *family, const Rule *rule)
{
    if (rule->premise_size || rule->list_size == 0) {
        text_add(text, rule->list_size ? "if" : "never");
        print_elements(text, family, rule_premise(&family->rules, rule));
    }
    if (rule->list_size) {
        quota_print(text, rule->quota, rule->list_size);
        print_elements(text, family, rule_list(&family->rules, rule));
    }
}

/* As `name(1..4)`, without an end that is `no_min` or `no_max`. */
static void print_range(Text *text, const char *name, Amount min, Amount no_min, Amount max, Amount no_max)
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
    if (outermost && (term->given == outermost || graph_same_edges(term->given, outermost)))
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

static void print_weights(Text *text, const Amount *weights, int count)
{
    for (int i = 0; i < count; i++) {
        text_add(text, i ? "," : "{");
        text_add_amount(text, weights[i]);
    }
    text_add(text, "}");
}

static void print_part_bounds(Text *text, const PartBounds *bounds, int vertex_count)
{
    print_range(text, "parts", bounds->min_parts, 0, bounds->max_parts, UNBOUNDED);
    if (weighs_parts(bounds))
        print_range(text, "weight", bounds->min_weight, NO_MIN_WEIGHT, bounds->max_weight, NO_MAX_WEIGHT);
    if (bounds->weights)
        print_weights(text, bounds->weights, vertex_count);
}

static void print_sum(Text *text, const Sum *sum, int element_count)
{
    Extent extent = sum_extent(sum, element_count);

    print_range(text, "total", sum->least, extent.lightest, sum->most, extent.heaviest);
    print_weights(text, sum->weights, element_count);
}

static void begin_item(Text *text, int *items)
{
    text_add(text, (*items)++ ? " & " : "");
}

static void print_family(Text *text, const Family *family, const Family *root)
{
    int items = 0;

    if (family->terms.count == 0 && family == root) {
        begin_item(text, &items);
        text_add(text, "subsets");
        text_add_ids(text, family->ids, family->element_count);
    }
    for (int i = 0; i < family->terms.count; i++) {
        begin_item(text, &items);
        print_term(text, &family->terms.at[i], family == root ? NULL : family_given(root));
    }
    for (int i = 0; i < family->rules.all.count; i++) {
        begin_item(text, &items);
        print_rule(text, family, &family->rules.all.at[i]);
    }
    for (int i = 0; i < family->part_bounds.count; i++) {
        begin_item(text, &items);
        print_part_bounds(text, &family->part_bounds.at[i], family_given(family)->vertex_count);
    }
    for (int i = 0; i < family->sums.count; i++) {
        begin_item(text, &items);
        print_sum(text, &family->sums.at[i], family->element_count);
    }
    for (int i = 0; i < family->unions.count; i++) {
        begin_item(text, &items);
        for (int j = 0; j < family->unions.at[i].operands.count; j++) {
            text_add(text, j ? " | " : family->unions.at[i].is_negated ? "not(" : "(");
            print_family(text, family->unions.at[i].operands.at[j], root);
        }
        text_add(text, ")");
    }
    if (family->min_size > 0 || family->max_size != UNBOUNDED || items == 0) {
        begin_item(text, &items);
        print_range(text, "size", family->min_size, 0, family->max_size, UNBOUNDED);
    }
}

void family_print(Text *text, const Family *family)
{
    print_family(text, family, family);
}

static void scan_dots(Scanner *scanner)
{
    scan_expect(scanner, '.');
    scan_expect(scanner, '.');
}

static Quota scan_count_range(Scanner *scanner)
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

/* An end that is left out stays as it is. */
static void scan_weight_range(Scanner *scanner, Amount *least, Amount *most)
{
    scan_expect(scanner, '(');
    if (scan_peek(scanner) != '.')
        *least = scan_amount(scanner);
    scan_dots(scanner);
    if (scan_peek(scanner) != ')')
        *most = scan_amount(scanner);
    scan_expect(scanner, ')');
}

static Amount *scan_weights(Scanner *scanner, int count, const char *owner)
{
    Amounts weights = {0};

    for (int i = 0; scan_item(scanner, i); i++)
        PUSH(scanner->host, weights, scan_amount(scanner));
    if (weights.count != count)
        scan_fail(scanner, "expected %d weights, one for each %s", count, owner);
    return weights.at;
}

static void scan_part_bounds(Scanner *scanner, Family *family)
{
    Quota parts = scan_count_range(scanner);
    PartBounds bounds = {parts.least, parts.most, NO_MIN_WEIGHT, NO_MAX_WEIGHT, NULL};

    if (!family_has_packings(family))
        scan_fail(scanner, "only packings have parts");
    if (scan_word(scanner, "weight"))
        scan_weight_range(scanner, &bounds.min_weight, &bounds.max_weight);
    if (scan_peek(scanner) == '{')
        bounds.weights = scan_weights(scanner, family_given(family)->vertex_count, "vertex");
    family_append_parts(scanner->host, family, bounds);
}

static void scan_rule(Scanner *scanner, Family *family, Ids *ids)
{
    Host *host = scanner->host;
    bool forbids = scan_word(scanner, "never");
    int first = family->rules.elements.count;

    ids->count = 0;
    if (forbids || scan_word(scanner, "if"))
        scan_ids(scanner, ids);

    int premise_size = ids->count;
    Quota quota = forbids ? quota_between(1, 0) : quota_scan(scanner, ids);

    for (int i = 0; i < ids->count; i++) {
        int element = ids_find(family->ids, family->element_count, ids->at[i]);

        if (element < 0)
            scan_fail(scanner, "the family has no element %" PRId64, ids->at[i]);
        PUSH(host, family->rules.elements, element);
    }

    int repeated = rules_find_repeat(host, &family->rules, first);

    if (repeated >= 0)
        scan_fail(scanner, "element %" PRId64 " appears twice in a rule", id_at(family->ids, repeated));
    rules_close(host, &family->rules, first, premise_size, quota);
}

static void scan_sum(Scanner *scanner, Family *family)
{
    Sum sum = {NULL, -AMOUNT_LIMIT, AMOUNT_LIMIT};

    scan_weight_range(scanner, &sum.least, &sum.most);

    Amount *weights = scan_weights(scanner, family->element_count, "element");

    sum.weights = weights;
    family_bound_sum(scanner->host, family, sum);
    host_release(scanner->host, weights);
}

typedef struct Parser {
    Scanner scanner;
    Family *root;
    int operands, depth;
    Ids ids;
} Parser;

/* A kind with its graph; NULL, having taken nothing, if no kind comes next. */
static Family *scan_term(Parser *parser)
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
    term.given =
        parser->root && scan_word(scanner, "same") ? family_given(parser->root) : graph_scan(scanner);
    scan_expect(scanner, ')');
    parser->ids.count = 0;
    if (scan_word(scanner, "terminals"))
        scan_ids(scanner, &parser->ids);

    Ints terminals = graph_require_vertices(scanner->host, term.given, parser->ids.at, parser->ids.count);

    term.terminals = span_of(&terminals);
    return family_of_term(scanner->host, term);
}

static Family *scan_first(Parser *parser)
{
    Scanner *scanner = &parser->scanner;
    Family *family = scan_term(parser);
    Ids ids = {0};

    if (family)
        return family;
    if (!scan_word(scanner, "subsets"))
        scan_fail(scanner, "expected a kind, or \"subsets\"");
    scan_ids(scanner, &ids);
    return family_of_ids(scanner->host, ids.at, sort_distinct_ids(scanner->host, ids.at, ids.count));
}

static void scan_items(Parser *parser, Family *family);

static void scan_union(Parser *parser, Family *family)
{
    Scanner *scanner = &parser->scanner;
    Union scanned = {scan_word(scanner, "not")};

    scan_expect(scanner, '(');
    parser->depth++;
    do {
        check_nesting(scanner->host, ++parser->operands, parser->depth);
        PUSH(scanner->host, scanned.operands, family_of_same_elements(scanner->host, family));
        scan_items(parser, LAST(scanned.operands));
    } while (scan_symbol(scanner, '|'));
    parser->depth--;
    scan_expect(scanner, ')');
    PUSH(scanner->host, family->unions, scanned);
    family_check_terms(scanner->host, family);
}

static void scan_condition(Parser *parser, Family *family)
{
    Scanner *scanner = &parser->scanner, ahead = *scanner;

    if (scan_word(scanner, "size")) {
        Quota sizes = scan_count_range(scanner);

        /* Two restrictions may have crossed the bounds, so they are set one at a time. */
        family_bound_size(scanner->host, family, sizes.least, INT64_MAX);
        family_bound_size(scanner->host, family, 0, sizes.most);
    } else if (scan_word(scanner, "parts")) {
        scan_part_bounds(scanner, family);
    } else if (scan_word(scanner, "total")) {
        scan_sum(scanner, family);
    } else if (scan_peek(scanner) == '(' || scan_word(&ahead, "not")) {
        scan_union(parser, family);
    } else {
        scan_rule(scanner, family, &parser->ids);
    }
}

/* Terms, and then conditions. */
static void scan_items(Parser *parser, Family *family)
{
    bool more = true;

    for (const Family *term; more && parser->root->terms.count && (term = scan_term(parser));
         more = scan_symbol(&parser->scanner, '&'))
        family_add_term(parser->scanner.host, parser->root, family, term);
    for (; more; more = scan_symbol(&parser->scanner, '&'))
        scan_condition(parser, family);
}

Family *family_parse(Host *host, const char *text)
{
    Parser parser = {{host, text, text, "wcfamily",
                      "A family looks like forest(edges{(1,2),(2,3)}) & size(1..2); wc_family() makes one."}};

    parser.root = scan_first(&parser);
    if (scan_symbol(&parser.scanner, '&'))
        scan_items(&parser, parser.root);
    scan_end(&parser.scanner);
    return parser.root;
}
