/* A family as text: its terms or its elements, then its rules and bounds, all joined by "&". */
#include <inttypes.h>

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
    text_add(text, " & ");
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
static void print_range(Text *text, const char *name, int64_t min, int64_t no_min, int64_t max,
                        int64_t no_max)
{
    text_add(text, name);
    text_add(text, "(");
    if (min != no_min)
        text_add_integer(text, min);
    text_add(text, "..");
    if (max != no_max)
        text_add_integer(text, max);
    text_add(text, ")");
}

void family_print(Text *text, const Family *family)
{
    if (family->terms.count == 0) {
        text_add(text, "subsets");
        text_add_ids(text, family->ids, family->element_count);
    }
    for (int i = 0; i < family->terms.count; i++) {
        text_add(text, i ? " & " : "");
        text_add(text, family->terms.at[i].kind->name);
        text_add(text, "(");
        graph_print(text, family->terms.at[i].given);
        text_add(text, ")");
    }
    for (int i = 0; i < family->rules.all.count; i++)
        print_rule(text, family, &family->rules.all.at[i]);
    for (int i = 0; i < family->part_bounds.count; i++) {
        const PartBounds *bounds = &family->part_bounds.at[i];

        print_range(text, " & parts", bounds->min_parts, 0, bounds->max_parts, UNBOUNDED);
        if (bounds->min_weight != INT64_MIN || bounds->max_weight != INT64_MAX)
            print_range(text, "weight", bounds->min_weight, INT64_MIN, bounds->max_weight, INT64_MAX);
        if (bounds->weights)
            text_add_ids(text, bounds->weights, family_given(family)->vertex_count);
    }
    if (family->min_size > 0 || family->max_size != UNBOUNDED)
        print_range(text, " & size", family->min_size, 0, family->max_size, UNBOUNDED);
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

static void scan_part_bounds(Scanner *scanner, Family *family)
{
    Quota parts = scan_count_range(scanner);
    PartBounds bounds = {parts.least, parts.most, INT64_MIN, INT64_MAX, NULL};
    Ids weights = {0};

    if (family->elements != ELEMENTS_EDGES)
        scan_fail(scanner, "only packings have parts");
    if (scan_word(scanner, "weight")) {
        scan_expect(scanner, '(');
        if (scan_peek(scanner) != '.')
            bounds.min_weight = scan_integer(scanner);
        scan_dots(scanner);
        if (scan_peek(scanner) != ')')
            bounds.max_weight = scan_integer(scanner);
        scan_expect(scanner, ')');
    }
    if (scan_peek(scanner) == '{') {
        scan_ids(scanner, &weights);
        if (weights.count != family_given(family)->vertex_count)
            scan_fail(scanner, "expected %d weights, one for each vertex",
                      family_given(family)->vertex_count);
        bounds.weights = weights.at;
    }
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

/* A kind with its graph; NULL, having taken nothing, if no kind comes next. */
static Family *scan_term(Scanner *scanner)
{
    const char *start = scanner->at;
    char *name = scan_name(scanner);
    const Kind *kind = kind_find(name);

    host_release(scanner->host, name);
    if (!kind) {
        scanner->at = start;
        return NULL;
    }
    scan_expect(scanner, '(');

    const Graph *graph = graph_scan(scanner);

    scan_expect(scanner, ')');
    return family_unopened(scanner->host, graph, kind);
}

static Family *scan_first(Scanner *scanner)
{
    Family *family = scan_term(scanner);
    Ids ids = {0};

    if (family)
        return family;
    if (!scan_word(scanner, "subsets"))
        scan_fail(scanner, "expected a kind, or \"subsets\"");
    scan_ids(scanner, &ids);
    return family_of_ids(scanner->host, ids.at, sort_distinct_ids(scanner->host, ids.at, ids.count));
}

Family *family_parse(Host *host, const char *text)
{
    Scanner scanner = {host, text, text, "wcfamily",
                       "A family looks like forest(edges{(1,2),(2,3)}) & size(1..2); wc_family() makes one."};
    Family *family = scan_first(&scanner), *term;
    bool more = scan_symbol(&scanner, '&');

    for (; more && family->terms.count && (term = scan_term(&scanner)); more = scan_symbol(&scanner, '&'))
        family = family_intersect(host, family, term);

    Ids ids = {0};

    for (; more; more = scan_symbol(&scanner, '&')) {
        if (scan_word(&scanner, "size")) {
            Quota sizes = scan_count_range(&scanner);

            /* Two restrictions may have crossed the bounds, so they are set one at a time. */
            family_bound_size(host, family, sizes.least, INT64_MAX);
            family_bound_size(host, family, 0, sizes.most);
        } else if (scan_word(&scanner, "parts")) {
            scan_part_bounds(&scanner, family);
        } else {
            scan_rule(&scanner, family, &ids);
        }
    }
    scan_end(&scanner);
    return family;
}
