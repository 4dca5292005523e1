/*
 * An operator-precedence parser without recursion. Each open bracket knows where its pending operands start
 * for each operator, so a chain such as a & b & c becomes one gate.
 */
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/logic/readers.h"
#include "core/logic/translation.h"

/* From the tightest. */
typedef enum Operator {
    OPERATOR_AND,
    OPERATOR_OR,
    OPERATOR_IMPLIES,
    OPERATOR_EQUALS,
    OPERATOR_COMMA,
    OPERATOR_COUNT,
} Operator;

static const char *const symbols[OPERATOR_COUNT] = {"&", "|", "=>", "<=>", ","};

typedef struct Bracket {
    int first[OPERATOR_COUNT]; /* in Parser.operands */
    bool is_negated, counts;
    Quota quota; /* if it counts */
} Bracket;

typedef struct Parser {
    Scanner scanner;
    NamedFormula result;
    VECTOR(Bracket) brackets;
    Ints operands;
    Bytes name;
    int64_t size;
} Parser;

/* Other characters than ASCII are letters, but for the blocks of spaces, punctuation, arrows and operators.
 */
static bool is_in_word(const char *text)
{
    const unsigned char *at = (const unsigned char *)text;

    if (*at < 0x80)
        return (to_lower(*text) >= 'a' && to_lower(*text) <= 'z') || (*at >= '0' && *at <= '9') || *at == '_';
    if (*at == 0xc2)
        return at[1] == 0xaa || at[1] == 0xb5 || at[1] == 0xba;
    return !(*at == 0xe2 && at[1] < 0xb0) && !(*at == 0xe3 && at[1] == 0x80) &&
           strncmp(text, BYTE_ORDER_MARK, 3) != 0;
}

/* As in SQL, a quote inside quotes is written twice. */
static void scan_quoted_name(Parser *self)
{
    Scanner *scanner = &self->scanner;
    const char *start = scanner->at;

    for (scanner->at++; *scanner->at != '"' || *++scanner->at == '"';
         scanner->at++, host_tick(scanner->host, 1)) {
        if (*scanner->at == '\0') {
            scanner->at = start;
            scan_fail(scanner, "the quotes are not closed");
        }
        PUSH(scanner->host, self->name, *scanner->at);
    }
    if (self->name.count == 0) {
        scanner->at = start;
        scan_fail(scanner, "a name is empty");
    }
}

static Literal scan_input(Parser *self)
{
    Scanner *scanner = &self->scanner;

    self->name.count = 0;
    if (scan_peek(scanner) == '"')
        scan_quoted_name(self);
    else
        for (; is_in_word(scanner->at); scanner->at++, host_tick(scanner->host, 1))
            PUSH(scanner->host, self->name, *scanner->at);
    if (self->name.count == 0)
        scan_fail(scanner, "expected a name, \"!\" or \"(\"%s", *scanner->at ? "" : ", but the text ends");
    check_formula_size(scanner->host, ++self->size);
    return input_literal(intern(scanner->host, &self->result.names, self->name.at, (size_t)self->name.count));
}

/* Takes "atleast(2," and the like. Without the bracket, these words are names. */
static bool scan_counter(Scanner *scanner, Quota *quota)
{
    static const char *const words[] = {"atleast", "atmost", "exactly"};
    const char *start = scanner->at;

    for (int i = 0; i < 3; i++, scanner->at = start) {
        if (scan_word(scanner, words[i]) && scan_symbol(scanner, '(')) {
            int count = scan_count(scanner);

            scan_expect(scanner, ',');
            *quota = quota_between(i == 1 ? 0 : count, i == 0 ? UNBOUNDED : count);
            return true;
        }
    }
    return false;
}

static void open_bracket(Parser *self, Bracket bracket)
{
    if (self->brackets.count > MAX_BRACKETS)
        host_fail(self->scanner.host, FAIL_LIMIT,
                  "A chain of one operator needs no brackets, and wc_gates() has no such limit.",
                  "brackets nested more than %d deep are past the limit", MAX_BRACKETS);
    for (int i = 0; i < OPERATOR_COUNT; i++)
        bracket.first[i] = self->operands.count;
    PUSH(self->scanner.host, self->brackets, bracket);
}

/* Negations and open brackets, and then a name. */
static void scan_operand_start(Parser *self)
{
    for (Scanner *scanner = &self->scanner;;) {
        Bracket bracket = {0};

        while (scan_symbol(scanner, '!'))
            bracket.is_negated = !bracket.is_negated;
        bracket.counts = scan_counter(scanner, &bracket.quota);
        if (!bracket.counts && !scan_symbol(scanner, '(')) {
            PUSH(scanner->host, self->operands, negated_if(scan_input(self), bracket.is_negated));
            return;
        }
        open_bracket(self, bracket);
    }
}

/* Makes one operand of each chain of a tighter operator. a => b => c is !a | !b | c, and <=> is associative.
 */
static void reduce_below(Parser *self, Operator looser)
{
    FormulaBuilder *builder = self->result.builder;
    Bracket *bracket = &LAST(self->brackets);

    for (Operator tighter = 0; tighter < looser; tighter++) {
        Literal *first = self->operands.at + bracket->first[tighter];
        Span chain = {first, self->operands.count - bracket->first[tighter]};

        for (int i = 0; i + 1 < chain.count && tighter >= OPERATOR_IMPLIES; i++)
            first[i] = negated(first[i]);
        if (chain.count > 1)
            *first = tighter == OPERATOR_AND      ? build_all(builder, chain)
                     : tighter == OPERATOR_EQUALS ? build_parity(builder, chain)
                                                  : build_any(builder, chain);
        self->operands.count = bracket->first[tighter] + 1;
    }
    for (Operator tighter = 0; tighter < looser; tighter++)
        bracket->first[tighter] = self->operands.count;
}

static void close_bracket(Parser *self)
{
    reduce_below(self, OPERATOR_COMMA);
    Bracket bracket = POP(self->brackets);
    int first = bracket.first[OPERATOR_COMMA];
    Span list = {self->operands.at + first, self->operands.count - first};

    self->operands.at[first] =
        negated_if(bracket.counts ? build_quota(self->result.builder, list, bracket.quota) : *list.at,
                   bracket.is_negated);
    self->operands.count = first + 1;
}

/* False at the end of the text. */
static bool scan_operator(Parser *self)
{
    Scanner *scanner = &self->scanner;

    while (self->brackets.count > 1 && scan_symbol(scanner, ')'))
        close_bracket(self);
    if (!scan_peek(scanner) && self->brackets.count == 1)
        return false;
    for (Operator found = 0; found < (LAST(self->brackets).counts ? OPERATOR_COUNT : OPERATOR_COMMA);
         found++) {
        if (strncmp(scanner->at, symbols[found], strlen(symbols[found])) == 0) {
            scanner->at += strlen(symbols[found]);
            reduce_below(self, found);
            return true;
        }
    }
    scan_fail(scanner, "%s",
              !*scanner->at         ? "expected \")\", but the text ends"
              : *scanner->at == ')' ? "this bracket closes none"
                                    : "expected an operator");
}

NamedFormula formula_parse(Host *host, const char *text)
{
    Parser self = {
        {host, text, after_byte_order_mark(text), NULL,
         "The operators are !, &, |, => and <=>, as in a & !b => atleast(2, c, d, e). A name that is "
         "not one word goes in double quotes.",
         "formula"},
        {formula_builder_new(host)}};

    open_bracket(&self, (Bracket){0});
    do
        scan_operand_start(&self);
    while (scan_operator(&self));
    close_bracket(&self);
    self.result.top = self.operands.at[0];
    return self.result;
}
