/*
 * Key normalization, as in record linkage: two labels look alike if they have the same normal form. That form
 * only serves warnings, and never merges vertices.
 */
#include "core/graph/keys.h"

#include <math.h>
#include <stdlib.h>

const char *const usual_end_names[][2] = {
    {"source", "target"},
    {"src", "dst"},
    {"from", "to"},
    {"source_id", "target_id"},
    {"src_id", "dst_id"},
    {"from_id", "to_id"},
    {"src", "dest"},
    {"src", "tgt"},
    {"source", "destination"},
    {"origin", "destination"},
    {"from_node", "to_node"},
    {"start_id", "end_id"},
    {"node1", "node2"},
    {"u", "v"},
    {"parent", "child"},
    {NULL, NULL},
};

const char *const other_key_names[] = {"gid", "fid", "ogc_fid", "objectid", "osm_id", NULL};

const char UNUSED_KEY_HINT[] = "To have the edges go by that column, call it id where the graph is read: "
                               "'SELECT ... AS id, source, target FROM t'.";

#define DIGITS "0123456789"

static const struct {
    const char *bytes, *name;
} blemishes[] = {
    {"\xef\xbb\xbf", "a byte-order mark"},
    {"\xe2\x80\x8b", "a zero-width space"},
    {"\xef\xbf\xbd", "the mark of a character that was lost"},
    {"\x1a", "an end-of-file mark"},
    {"\x1b", "a terminal's escape code"},
    {"\r", "a line end"},
    {"\n", "a line end"},
    {"\t", "a tab"},
};

Key key_text(const char *text)
{
    const char *first = text;

    while (is_space(*first))
        first++;
    return (Key){.type = *first ? KEY_TEXT : KEY_NULL, .text = text};
}

bool key_to_integer(Key key, int64_t *value)
{
    *value = key.integer;
    return key.type == KEY_TEXT ? text_to_integer(key.text, value) : key.type == KEY_INTEGER;
}

/* The character at `*at`, which it passes. A byte that is not UTF-8 stands for itself. */
static int take_character(const char **at)
{
    const unsigned char *bytes = (const unsigned char *)*at;
    int more = (*bytes >= 0xc0) + (*bytes >= 0xe0) + (*bytes >= 0xf0), code = *bytes & (0x3f >> more);
    int read = 0;

    while (read < more && (bytes[read + 1] & 0xc0) == 0x80)
        code = code << 6 | (bytes[++read] & 0x3f);
    *at += more > 0 && read == more ? more + 1 : 1;
    return more > 0 && read == more ? code : *bytes;
}

static bool is_invisible(int code)
{
    return code == 0xad || (code >= 0x200b && code <= 0x200f) || (code >= 0x202a && code <= 0x202e) ||
           code == 0x2060 || code == 0xfeff || (code < ' ' && !is_space((char)code));
}

static void add_visible(Text *text, const char *folded)
{
    bool owes_space = false;

    for (const char *at = folded; *at;) {
        const char *start = at;
        int code = take_character(&at);

        if (is_space(*start)) {
            owes_space = text->bytes.count > 0;
        } else if (!is_invisible(code)) {
            if (owes_space)
                PUSH(text->host, text->bytes, ' ');
            APPEND(text->host, text->bytes, start, at - start);
            owes_space = false;
        }
    }
    host_tick(text->host, 20 + 3 * (int64_t)text->bytes.count);
}

/* Spreadsheets guard text as '007 or ="007". */
static char *unquoted(char *text)
{
    text += text[0] == '=' && text[1] == '"';

    size_t length = strlen(text);

    if (length < 2 || (text[0] != '"' && text[0] != '\''))
        return text;
    if (text[length - 1] == text[0])
        text[length - 1] = '\0';
    return text + 1;
}

/* Turns 1,234,567 into 1234567, and likewise with spaces or apostrophes. */
static void drop_digit_groups(char *number)
{
    char *digits = number + (*number == '-'), *end = digits + strspn(digits, DIGITS), *to = end;
    char separator = *end;
    const char *at = end;

    if (end == digits || end > digits + 3 || *digits == '0' || !separator || !strchr(", '", separator))
        return;
    while (*at == separator && strspn(at + 1, DIGITS) == 3)
        at += 4;
    if (*at && *at != '.')
        return;
    for (at = end; *at; at++)
        if (*at != separator)
            *to++ = *at;
    *to = '\0';
}

/*
 * Whether the text spells a whole number, also as 1.0, 1,0 or 1e3. Drops the zeros that end other decimals.
 */
static bool spells_whole_number(char *number, int64_t *value)
{
    char *digits = number + (*number == '-' || *number == '+'), *point = digits + strspn(digits, DIGITS);

    if (point == digits)
        return false;
    if ((*point == '.' || *point == ',') && point[1] == '0' && !point[1 + strspn(point + 1, "0")])
        *point = '\0';
    if (*point == '.' && point[1] && !point[1 + strspn(point + 1, DIGITS)])
        for (char *last = point + strlen(point) - 1; *last == '0'; last--)
            *last = '\0';
    if (!strchr(point, 'e') || point[strspn(point, DIGITS ".e+")])
        return text_to_integer(number, value);

    char *end;
    double real = strtod(number, &end);

    if (*end || real != floor(real) || !(fabs(real) < 0x1p53))
        return false;
    *value = (int64_t)real;
    return true;
}

enum {
    LONGEST_TYPED = 10000
};

const char *label_likeness(Text *likeness, const char *label)
{
    Host *host = likeness->host;
    int64_t value;

    /* Nobody typed so long a key, and folding it would take far longer than reading it. */
    if (strnlen(label, LONGEST_TYPED) == LONGEST_TYPED)
        return label;
    likeness->bytes.count = 0;
    add_visible(likeness, host->methods->fold(host, label));

    if (likeness->bytes.count > 1 && strchr(".,;", LAST(likeness->bytes)))
        likeness->bytes.count--;

    char *plain = unquoted(text_string(likeness));

    drop_digit_groups(plain);
    if (!spells_whole_number(plain, &value))
        return plain;
    likeness->bytes.count = 0;
    text_add_integer(likeness, value);
    return text_string(likeness);
}

const char *label_blemish(const char *label)
{
    static const char no_break_space[] = "\xc2\xa0";
    size_t length = strlen(label);

    for (size_t i = 0; i < sizeof blemishes / sizeof *blemishes; i++)
        if (strstr(label, blemishes[i].bytes))
            return blemishes[i].name;
    if (length >= 2 && (!strncmp(label, no_break_space, 2) || !strcmp(label + length - 2, no_break_space)))
        return "a no-break space at one end";
    return NULL;
}

const char *label_shown(Host *host, const char *label)
{
    Text shown = {.host = host};

    for (const char *at = text_excerpt(host, label); *at;) {
        const char *start = at;
        int code = take_character(&at);
        bool is_odd_space = code == 0xa0 || (code >= 0x2000 && code <= 0x200a) || code == 0x202f;

        if (is_invisible(code) || code < ' ' || is_odd_space || (code >= 0x300 && code <= 0x36f))
            text_add(&shown, text_printf(host, "<U+%04X>", code));
        else
            APPEND(host, shown.bytes, start, at - start);
    }
    return text_string(&shown);
}
