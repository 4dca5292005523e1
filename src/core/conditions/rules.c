/* The rules of family/rules.h, as a condition: clauses, implications, cardinalities and fixed elements. */
#include <inttypes.h>

#include "core/base/marks.h"
#include "core/conditions/registry.h"
#include "core/family/closure.h"
#include "core/family/family_io.h"

/* A rule without elements fixes none, but leaves no member. */
static unsigned trait_of_rule(const Rule *rule)
{
    if (!rule_only_fixes(rule) || rule->premise_size + rule->list_size == 0)
        return HAS_RULES;
    return rule_only_includes(rule) ? HAS_INCLUDED : HAS_EXCLUDED;
}

static unsigned traits(const Family *family)
{
    unsigned bits = 0;

    for (int i = 0; i < family->rules.all.count; i++)
        bits |= trait_of_rule(&family->rules.all.at[i]);
    return bits;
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

static void print(FamilyPrinter *printer, const Family *family, const void *own)
{
    (void)own;
    for (int i = 0; i < family->rules.all.count; i++)
        print_rule(print_next_item(printer), family, &family->rules.all.at[i]);
}

static bool scan(FamilyParser *parser, Family *family)
{
    Scanner *scanner = &parser->scanner;
    Ids *ids = &parser->ids;
    Host *host = scanner->host;
    bool forbids = scan_word(scanner, "never");
    int first = family->rules.elements.count;

    ids->count = 0;
    if (forbids || scan_word(scanner, "if"))
        scan_ids(scanner, ids);

    int premise_size = ids->count;
    Quota quota = forbids ? quota_between(1, 0) : quota_scan(scanner, ids);

    for (int i = 0; i < ids->count; i++)
        PUSH(host, family->rules.elements, scanned_element(scanner, family, ids->at[i]));

    int repeated = rules_find_repeat(host, &family->rules, first);

    if (repeated >= 0)
        scan_fail(scanner, "element %" PRId64 " appears twice in a rule", id_at(family->ids, repeated));
    rules_close(host, &family->rules, first, premise_size, quota);
    return true;
}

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

static void write_bytes(FamilyWriter *writer, const Family *family, const void *own)
{
    (void)own;
    write_unsigned(writer->bytes, (uint64_t)family->rules.all.count);
    for (int i = 0; i < family->rules.all.count; i++)
        write_rule(writer->bytes, &family->rules, &family->rules.all.at[i]);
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

static void read_bytes(FamilyReader *reader, Family *family)
{
    for (int left = read_length(&reader->bytes, INT32_MAX - 1); left > 0; left--)
        read_rule(&reader->bytes, family);
}

static void impose(Host *host, Family *to, const Family *family, const void *own, const Ints *places)
{
    (void)own;
    rules_append(host, &to->rules, &family->rules, places ? places->at : NULL);
}

static void write_rules(Host *host, const Family *family, const void *own, Rules *rules)
{
    (void)own;
    rules_append(host, rules, &family->rules, NULL);
}

typedef struct Rewriting {
    Host *host;
    Rules *to;
    Substitution by;
    Marks in_premise, in_list;
} Rewriting;

static bool is_sure(const Rewriting *self, int image)
{
    return self->by.is_sure && self->by.is_sure[image];
}

/*
 * Adds the rule over the images. An element without an image is absent, and one with a sure image is present.
 * Other elements of a list share an image only if it asks for none, all or at least one of them, so the
 * repeat can be dropped.
 */
static void rewrite_rule(Rewriting *self, Span premise, Span list, Quota quota)
{
    Ints *elements = &self->to->elements;
    int first = elements->count, sure = 0;

    for (int i = 0; i < premise.count; i++)
        if (self->by.image[premise.at[i]] < 0)
            return;
    marks_clear(&self->in_premise);
    marks_clear(&self->in_list);
    for (int i = 0; i < premise.count; i++)
        if (!is_sure(self, self->by.image[premise.at[i]]) &&
            mark_new(&self->in_premise, self->by.image[premise.at[i]]))
            PUSH(self->host, *elements, self->by.image[premise.at[i]]);

    int premise_size = elements->count - first;

    for (int i = 0; i < list.count; i++) {
        int image = self->by.image[list.at[i]];

        if (image < 0)
            continue;
        if (is_sure(self, image) || is_marked(&self->in_premise, image)) {
            sure++;
        } else if (mark_new(&self->in_list, image)) {
            PUSH(self->host, *elements, image);
        } else {
            assert(quota.most == 0 || quota.least == list.count || quota_is(quota, 1, list.count));
            sure += quota.least == list.count;
        }
    }
    rules_close(self->host, self->to, first, premise_size,
                quota_left(quota, sure, elements->count - first - premise_size));
}

static void substitute(Host *host, Family *to, const Family *family, const void *own, Substitution by)
{
    const Rules *rules = &family->rules;
    Rewriting self = {host, &to->rules, by, marks_new(host, by.image_count), marks_new(host, by.image_count)};

    (void)own;
    for (int i = 0; i < rules->all.count; i++, host_tick(host, 5))
        rewrite_rule(&self, rule_premise(rules, &rules->all.at[i]), rule_list(rules, &rules->all.at[i]),
                     rules->all.at[i].quota);
}

static const char *obstacle(Host *host, const Family *family, const void *own, Closure closure)
{
    (void)own;
    for (int i = 0; closure == CLOSED_UNDER_SUPERSETS && i < family->rules.all.count; i++, host_tick(host, 2))
        if (!rule_is_positive(&family->rules.all.at[i]))
            return "this one has a rule that forbids elements";
    return closure_of_rules(host, &family->rules) < closure ? "this one has a rule that requires elements"
                                                            : NULL;
}

const Condition rules_condition = {
    .traits = traits,
    .print = print,
    .scan = scan,
    .format = 1,
    .write = write_bytes,
    .read = read_bytes,
    .impose = impose,
    .write_rules = write_rules,
    .substitute = substitute,
    .obstacle_to_closure = obstacle,
};
