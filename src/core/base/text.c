/*
 * A string builder, and the tokenizer for the recursive-descent parsers. Character classes are ASCII's, so
 * the text forms do not depend on the locale.
 */
#include "core/base/text.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    EXCERPT_BYTES = 60
};

void text_add(Text *text, const char *string)
{
    size_t length = strlen(string);

    if (text->only_measures)
        text->length += (int64_t)length;
    else
        APPEND(text->host, text->bytes, string, length);
    host_tick(text->host, 10 + (int64_t)length);
}

void text_add_integer(Text *text, int64_t value)
{
    char digits[24], *first = digits + sizeof digits - 1;
    uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;

    *first = '\0';
    do {
        *--first = (char)('0' + magnitude % 10);
        magnitude /= 10;
    } while (magnitude);
    if (value < 0)
        *--first = '-';
    text_add(text, first);
}

void text_add_ids(Text *text, const int64_t *ids, int count)
{
    text_add(text, "{");
    for (int i = 0; i < count; i++) {
        if (i)
            text_add(text, ",");
        text_add_integer(text, ids[i]);
    }
    text_add(text, "}");
}

void text_add_quoted(Text *text, const char *string)
{
    text_add(text, "\"");
    for (; *string; string++, host_tick(text->host, 1)) {
        bool is_escaped = *string == '"' || *string == '\\';

        /* A dump escapes these once more, and some others too. */
        if (text->only_measures) {
            text->length += is_escaped ? 4 : *string == '\'' || (unsigned char)*string < ' ' ? 2 : 1;
            continue;
        }
        if (is_escaped)
            PUSH(text->host, text->bytes, '\\');
        PUSH(text->host, text->bytes, *string);
    }
    text_add(text, "\"");
}

char *text_string(Text *text)
{
    RESERVE(text->host, text->bytes, 1);
    text->bytes.at[text->bytes.count] = '\0';
    return text->bytes.at;
}

char *text_printf(Host *host, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);

    char *string = NEW_ARRAY(host, char, size);

    va_start(arguments, format);
    (void)vsnprintf(string, size, format, arguments);
    va_end(arguments);
    return string;
}

static bool continues_character(char c)
{
    return ((unsigned char)c & 0xc0) == 0x80;
}

char *text_excerpt(Host *host, const char *string)
{
    int length = 0;

    while (string[length] && length < EXCERPT_BYTES)
        length++;
    while (length > 0 && continues_character(string[length]))
        length--;
    return text_printf(host, "%.*s%s", length, string, string[length] ? "..." : "");
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
    return (to_lower(c) >= 'a' && to_lower(c) <= 'z') || c == '_';
}

static const char *skip_spaces(const char *at)
{
    while (is_space(*at))
        at++;
    return at;
}

/* Returns the end of the integer; `at` if there is none; NULL if it does not fit. */
static const char *read_integer(const char *at, int64_t *value)
{
    int sign = *at == '-' ? -1 : 1;
    const char *digit = at + (*at == '-' || *at == '+');

    if (!is_digit(*digit))
        return at;
    for (*value = 0; is_digit(*digit); digit++)
        if (__builtin_mul_overflow(*value, 10, value) ||
            __builtin_add_overflow(*value, sign * (*digit - '0'), value))
            return NULL;
    return digit;
}

bool text_to_integer(const char *string, int64_t *value)
{
    const char *start = skip_spaces(string), *end = read_integer(start, value);

    return end && end != start && *skip_spaces(end) == '\0';
}

void scan_fail(Scanner *scanner, const char *format, ...)
{
    char cause[256];
    va_list arguments;
    long position = 1;

    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    for (const char *c = scanner->start; c < scanner->at; c++)
        position += !continues_character(*c);
    host_fail(scanner->host, FAIL_SYNTAX, scanner->hint, "invalid input syntax for %s %s at position %ld: %s",
              scanner->language ? "a" : "type", scanner->language ? scanner->language : scanner->type_name,
              position, cause);
}

char scan_peek(Scanner *scanner)
{
    scanner->at = skip_spaces(scanner->at);
    host_tick(scanner->host, 10);
    return *scanner->at;
}

bool scan_symbol(Scanner *scanner, char symbol)
{
    if (scan_peek(scanner) != symbol)
        return false;
    scanner->at++;
    return true;
}

void scan_expect(Scanner *scanner, char symbol)
{
    if (!scan_symbol(scanner, symbol))
        scan_fail(scanner, "expected \"%c\"%s", symbol, *scanner->at ? "" : ", but the text ends");
}

bool scan_word(Scanner *scanner, const char *word)
{
    size_t length = 0;

    scan_peek(scanner);
    while (word[length] && to_lower(scanner->at[length]) == word[length])
        length++;
    if (word[length] || is_letter(scanner->at[length]))
        return false;
    scanner->at += length;
    return true;
}

char *scan_name(Scanner *scanner)
{
    Text name = {.host = scanner->host};

    for (scan_peek(scanner); is_letter(*scanner->at); scanner->at++)
        PUSH(name.host, name.bytes, *scanner->at);
    return text_string(&name);
}

int64_t scan_integer(Scanner *scanner)
{
    int64_t value = 0;

    scan_peek(scanner);

    const char *end = read_integer(scanner->at, &value);

    if (!end)
        scan_fail(scanner, "the number is out of range for type bigint");
    if (end == scanner->at)
        scan_fail(scanner, "expected an integer%s", *end ? "" : ", but the text ends");
    scanner->at = end;
    return value;
}

int scan_count(Scanner *scanner)
{
    const char *start = skip_spaces(scanner->at);
    int64_t value = scan_integer(scanner);

    if (value < 0 || value > INT32_MAX) {
        scanner->at = start;
        scan_fail(scanner, "a count must be from 0 to %d", INT32_MAX);
    }
    return (int)value;
}

char *scan_quoted(Scanner *scanner)
{
    Text string = {.host = scanner->host};

    for (scan_expect(scanner, '"'); *scanner->at != '"'; scanner->at++) {
        scanner->at += *scanner->at == '\\';
        if (*scanner->at == '\0')
            scan_fail(scanner, "the text ends inside quotes");
        PUSH(string.host, string.bytes, *scanner->at);
        host_tick(string.host, 1);
    }
    scanner->at++;
    return text_string(&string);
}

bool scan_item(Scanner *scanner, int index)
{
    if (index == 0)
        scan_expect(scanner, '{');
    if (scan_symbol(scanner, '}'))
        return false;
    if (index > 0 && !scan_symbol(scanner, ','))
        scan_fail(scanner, "expected \",\" or \"}\"%s", *scanner->at ? "" : ", but the text ends");
    return true;
}

void scan_ids(Scanner *scanner, Ids *ids)
{
    for (int i = 0; scan_item(scanner, i); i++)
        PUSH(scanner->host, *ids, scan_integer(scanner));
}

void scan_end(Scanner *scanner)
{
    if (scan_peek(scanner))
        scan_fail(scanner, "unexpected text after the value");
}
