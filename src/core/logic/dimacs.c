/*
 * The DIMACS CNF format, as files really have it: a header "p cnf VARIABLES CLAUSES", comments that start
 * with "c", and clauses that end with 0, whatever the lines. What would change the question is never passed
 * over in silence.
 */
#include <inttypes.h>

#include "core/base/limits.h"
#include "core/base/sort.h"
#include "core/base/text.h"
#include "core/graph/keys.h"
#include "core/logic/readers.h"

typedef struct NameLine {
    int64_t variable;
    const char *name;
    int length;
} NameLine;

typedef struct Dimacs {
    Host *host;
    const char *at;
    int line;
    Family *family; /* from the header on */
    int64_t declared_clauses, clauses;
    Ids literals;
    VECTOR(NameLine) names;
} Dimacs;

static _Noreturn void fail_in_line(const Dimacs *self, const char *cause)
{
    host_fail(self->host, FAIL_SYNTAX,
              "The contents are a line such as \"p cnf 3 2\", and then clauses such as \"1 -3 0\". "
              "pg_read_file() reads a file.",
              "invalid DIMACS in line %d: %s", self->line, cause);
}

static bool ends_line(char c)
{
    return c == '\0' || c == '\n' || c == '\r';
}

/* Returns whether the line goes on. */
static bool skip_blanks(Dimacs *self)
{
    while (is_space(*self->at) && !ends_line(*self->at))
        self->at++;
    return !ends_line(*self->at);
}

static bool take_word(Dimacs *self, const char *word)
{
    size_t length = 0;

    skip_blanks(self);
    while (word[length] && to_lower(self->at[length]) == word[length])
        length++;
    if (word[length] || (self->at[length] && !is_space(self->at[length])))
        return false;
    self->at += length;
    return true;
}

/* One that is too large for any header is taken for INT32_MAX. Some tools put a "$" behind a variable of
 * their own. */
static bool take_integer(Dimacs *self, int64_t *value, bool may_be_marked)
{
    skip_blanks(self);
    const char *first = self->at + (*self->at == '-' || *self->at == '+'), *end = first;

    for (*value = 0; *end >= '0' && *end <= '9'; end++)
        *value = MIN(10 * *value + (*end - '0'), INT32_MAX);
    *value *= *self->at == '-' ? -1 : 1;
    host_tick(self->host, 3 + (end - first));
    end += end > first && may_be_marked && *end == '$';
    if (end == first || (*end && !is_space(*end) && *end != '\x1a'))
        return false;
    self->at = end;
    return true;
}

static void warn_of_weights(Host *host)
{
    host->methods->warn(host, "the file has weights, which are left out",
                        "wc_probability() takes them from a table.");
}

static void read_comment(Dimacs *self)
{
    NameLine line;

    if (take_word(self, "ind") || (take_word(self, "p") && take_word(self, "show")))
        self->host->methods->warn(self->host,
                                  "the file names variables to project on, but the family has them all",
                                  "wc_project() keeps only some.");
    else if (take_word(self, "weight") || take_word(self, "weights"))
        warn_of_weights(self->host);
    else if (take_integer(self, &line.variable, true) && skip_blanks(self)) {
        line.name = self->at;
        for (line.length = (int)strcspn(line.name, "\r\n"); is_space(line.name[line.length - 1]);)
            line.length--;
        PUSH(self->host, self->names, line);
    }
}

static void read_header(Dimacs *self)
{
    int64_t variables;

    if (self->family)
        fail_in_line(self, "there is a second header");
    if (!take_word(self, "cnf") || !take_integer(self, &variables, false) ||
        !take_integer(self, &self->declared_clauses, false) || variables < 0 || self->declared_clauses < 0 ||
        skip_blanks(self))
        fail_in_line(self, "the header is not \"p cnf\" and two numbers");
    self->family = family_of_ids(self->host, NULL, (int)variables);
}

/* A clause with a variable both ways always holds. */
static void end_clause(Dimacs *self)
{
    Rules *rules = &self->family->rules;
    Ids *literals = &self->literals;
    int first = rules->elements.count, negatives = 0;
    bool holds = false;

    literals->count = sort_distinct_ids(self->host, literals->at, literals->count);
    for (; negatives < literals->count && literals->at[negatives] < 0; negatives++)
        holds |= ids_find(literals->at, literals->count, -literals->at[negatives]) >= 0;
    for (int i = 0; i < literals->count && !holds; i++)
        PUSH(self->host, rules->elements,
             (int)(i < negatives ? -literals->at[negatives - 1 - i] : literals->at[i]) - 1);
    if (!holds)
        rules_close(self->host, rules, first, negatives, quota_between(1, UNBOUNDED));
    literals->count = 0;
    self->clauses++;
}

static void read_literals(Dimacs *self)
{
    for (int64_t literal; skip_blanks(self) && *self->at != '\x1a' && !take_word(self, "c");) {
        if (!take_integer(self, &literal, false)) {
            const char *word =
                text_printf(self->host, "%.*s", (int)MIN(strcspn(self->at, " \t\r\n"), 200), self->at);

            fail_in_line(self, text_printf(self->host, "\"%s\" is not %s", label_shown(self->host, word),
                                           self->family ? "a literal" : "a header or a comment"));
        }
        if (!self->family)
            fail_in_line(self, "a clause comes before the header");
        if (MAX(literal, -literal) > self->family->element_count)
            fail_in_line(self, text_printf(self->host,
                                           "the header declares %d variables, but a clause has %s%" PRId64,
                                           self->family->element_count,
                                           MAX(literal, -literal) == INT32_MAX ? "one past " : "", literal));
        if (literal)
            PUSH(self->host, self->literals, literal);
        else
            end_clause(self);
    }
}

/* A variable without a name goes by its number, and one whose name is taken gets that number behind it. */
static const Interner *labels_of(const Dimacs *self)
{
    Host *host = self->host;
    int count = self->family->element_count, *line = NULL;
    Text label = {.host = host};

    for (int i = self->names.count - 1; i >= 0; i--) {
        if (self->names.at[i].variable >= 1 && self->names.at[i].variable <= count) {
            line = line ? line : ints_filled(host, count, -1);
            line[self->names.at[i].variable - 1] = i;
        }
    }
    Interner *labels = line ? NEW(host, Interner) : NULL;

    for (int element = 0; labels && element < count; element++) {
        label.bytes.count = 0;
        if (line[element] >= 0)
            APPEND(host, label.bytes, self->names.at[line[element]].name,
                   self->names.at[line[element]].length);
        else
            text_add_integer(&label, element + 1);
        while (intern_string(host, labels, text_string(&label)) != element) {
            text_add(&label, text_printf(host, " (%d)", element + 1));
            host->methods->warn(host,
                                text_printf(host,
                                            "two variables have one name, so the later is called \"%s\"",
                                            label_shown(host, text_string(&label))),
                                "The ids are the numbers of the variables, whatever their names.");
        }
    }
    return labels;
}

Family *dimacs_parse(Host *host, const char *text)
{
    Dimacs self = {host, after_byte_order_mark(text), 1};

    for (skip_blanks(&self); *self.at && *self.at != '%' && *self.at != '\x1a';
         self.line++, skip_blanks(&self)) {
        if (take_word(&self, "p"))
            read_header(&self);
        else if (take_word(&self, "w"))
            warn_of_weights(host);
        else if (to_lower(*self.at) != 'c')
            read_literals(&self);
        else if (take_word(&self, "c"))
            read_comment(&self);
        size_t rest = strcspn(self.at, "\r\n");

        self.at += rest + (self.at[rest] != '\0') + (self.at[rest] == '\r' && self.at[rest + 1] == '\n');
        host_tick(host, 10 + (int64_t)rest);
    }
    if (!self.family) {
        self.line = 1;
        fail_in_line(&self, "there is no header");
    }
    if (self.literals.count) {
        host->methods->warn(host, "the last clause has no closing 0", "Check that the file is whole.");
        end_clause(&self);
    }
    if (self.clauses != self.declared_clauses)
        host->methods->warn(host,
                            text_printf(host,
                                        "the header declares %" PRId64 " clauses, but there are %" PRId64,
                                        self.declared_clauses, self.clauses),
                            "The family has the clauses that are there. Check that the file is whole.");
    self.family->labels = labels_of(&self);
    return self.family;
}
