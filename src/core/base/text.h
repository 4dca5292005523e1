/* Writing and scanning the text forms. Text is UTF-8. */
#ifndef WCENUM_TEXT_H
#define WCENUM_TEXT_H

#include "core/base/vector.h"

typedef struct Text {
    Host *host;
    Bytes bytes;
    /* If this is set, nothing is kept, and `length` is what the text would take in a dump. */
    bool only_measures;
    int64_t length;
} Text;

void text_add(Text *text, const char *string);
void text_add_integer(Text *text, int64_t value);
/* As `{1,2,3}`. */
void text_add_ids(Text *text, const int64_t *ids, int count);
/* In double quotes, with a backslash before each quote and backslash. */
void text_add_quoted(Text *text, const char *string);
/* The text so far, with a zero byte behind it. */
char *text_string(Text *text);
char *text_printf(Host *host, const char *format, ...) PRINTF_LIKE(2);
/* The string, or its start and "...", short enough for a message. */
char *text_excerpt(Host *host, const char *string);

/* Whether all of `string` spells a bigint, white space around it aside. */
bool text_to_integer(const char *string, int64_t *value);

static inline bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline char to_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

static inline const char *after_byte_order_mark(const char *text)
{
    return strncmp(text, BYTE_ORDER_MARK, 3) == 0 ? text + 3 : text;
}

/* Every scan skips white space first, and reads words in any letter case. */
typedef struct Scanner {
    Host *host;
    const char *start, *at;
    const char *type_name, *hint; /* for errors */
    const char *language;         /* likewise, for text that is no value of a type */
} Scanner;

/* Fails with the cause and the position of `scanner->at`. */
_Noreturn void scan_fail(Scanner *scanner, const char *format, ...) PRINTF_LIKE(2);
char scan_peek(Scanner *scanner);
/* Takes `symbol` if it comes next. */
bool scan_symbol(Scanner *scanner, char symbol);
void scan_expect(Scanner *scanner, char symbol);
/* Takes `word` if it comes next, whole. */
bool scan_word(Scanner *scanner, const char *word);
/* Any run of letters and underscores. */
char *scan_name(Scanner *scanner);
int64_t scan_integer(Scanner *scanner);
/* An integer from 0 to INT32_MAX. */
int scan_count(Scanner *scanner);
char *scan_quoted(Scanner *scanner);
/* Drives a list in braces: `for (int i = 0; scan_item(scanner, i); i++)` visits each item. */
bool scan_item(Scanner *scanner, int index);
/* Appends the integers of `{1,2,3}`. */
void scan_ids(Scanner *scanner, Ids *ids);
void scan_end(Scanner *scanner);

#endif
