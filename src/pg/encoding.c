/* Converts between the database's encoding and UTF-8 without loss, and folds text for comparing names. */
#include "pg/compat.h"

#include "common/string.h"
#include "common/unicode_norm.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"

#include "core/base/text.h"
#include "pg/encoding.h"

/*
 * Some encodings, such as EUC_JP, have two characters for one of Unicode. The one that would not come back is
 * followed by its own bytes, each as a private character from U+F0000 on, which no such encoding has.
 */
enum {
    FIRST_BYTE_MARK = 0xf0000,
    MARK_LENGTH = 4,
};

/* SQL_ASCII has no encoding to convert from, so its bytes pass as they are. */
static bool needs_conversion(void)
{
    return GetDatabaseEncoding() != PG_SQL_ASCII && GetDatabaseEncoding() != PG_UTF8;
}

static bool comes_back(const char *text, int length, const char *utf8)
{
    const char *back = pg_any_to_server(utf8, (int)strlen(utf8), PG_UTF8);

    return strncmp(back, text, (size_t)length) == 0 && back[length] == '\0';
}

static void append_character(StringInfo text, pg_wchar code)
{
    unsigned char bytes[MARK_LENGTH + 1] = {0};

    unicode_to_utf8(code, bytes);
    appendStringInfoString(text, (const char *)bytes);
}

const char *to_utf8(const char *text)
{
    if (!needs_conversion() || pg_is_ascii(text))
        return text;

    const char *utf8 = pg_server_to_any(text, (int)strlen(text), PG_UTF8);
    StringInfoData marked;

    if (pg_database_encoding_max_length() == 1 || comes_back(text, (int)strlen(text), utf8))
        return utf8;
    initStringInfo(&marked);
    for (int length; *text; text += length) {
        length = pg_encoding_mblen(GetDatabaseEncoding(), text);
        CHECK_FOR_INTERRUPTS();
        if (length == 1) {
            appendStringInfoChar(&marked, *text);
            continue;
        }
        utf8 = pg_server_to_any(text, length, PG_UTF8);
        appendStringInfoString(&marked, utf8);
        for (int i = comes_back(text, length, utf8) ? length : 0; i < length; i++)
            append_character(&marked, FIRST_BYTE_MARK + (unsigned char)text[i]);
    }
    return marked.data;
}

static bool is_mark(const char *text)
{
    return strncmp(text, "\xf3\xb0", 2) == 0 && ((unsigned char)text[2] | 1) == 0x83 && text[3];
}

const char *from_utf8(const char *text)
{
    StringInfoData own;

    if (GetDatabaseEncoding() == PG_SQL_ASCII)
        return text;
    if (!needs_conversion() || !strstr(text, "\xf3\xb0"))
        return pg_any_to_server(text, (int)strlen(text), PG_UTF8);
    pg_verify_mbstr(PG_UTF8, text, (int)strlen(text), false);
    initStringInfo(&own);
    while (*text) {
        int length = pg_utf_mblen((const unsigned char *)text);

        if (!is_mark(text + length))
            appendStringInfoString(&own, pg_any_to_server(pnstrdup(text, (Size)length), length, PG_UTF8));
        for (text += length; is_mark(text); text += MARK_LENGTH)
            appendStringInfoChar(&own, (char)utf8_to_unicode((const unsigned char *)text));
        CHECK_FOR_INTERRUPTS();
    }
    pg_verifymbstr(own.data, own.len, false);
    return own.data;
}

/* For the letters that decomposing does not take back to ASCII. */
static pg_wchar lower_case(pg_wchar code)
{
    static const struct {
        pg_wchar first, last, shift; /* with a shift of 1, capitals and small letters alternate */
    } capitals[] = {
        {'A', 'Z', 32},    {0xc0, 0xd6, 32},   {0xd8, 0xde, 32},  {0x100, 0x137, 1},  {0x139, 0x148, 1},
        {0x14a, 0x177, 1}, {0x391, 0x3a9, 32}, {0x3c2, 0x3c2, 1}, {0x400, 0x40f, 80}, {0x410, 0x42f, 32},
        {0x460, 0x481, 1}, {0x48a, 0x4bf, 1},  {0x4d0, 0x52f, 1}, {0x531, 0x556, 48},
    };

    for (size_t i = 0; i < lengthof(capitals); i++)
        if (code >= capitals[i].first && code <= capitals[i].last &&
            (capitals[i].shift > 1 || (code - capitals[i].first) % 2 == 0))
            return code + capitals[i].shift;
    return code;
}

char *fold_utf8(const char *text)
{
    int length = (int)strlen(text);

    if (pg_is_ascii(text) || !pg_verify_mbstr(PG_UTF8, text, length, true)) {
        char *lowered = pstrdup(text);

        for (char *c = lowered; *c; c++)
            *c = to_lower(*c);
        return lowered;
    }

    pg_wchar *codes = palloc(((Size)length + 1) * sizeof *codes);
    StringInfoData folded;

    pg_encoding_mb2wchar_with_len(PG_UTF8, text, codes, length);

    pg_wchar *decomposed = unicode_normalize(UNICODE_NFKD, codes);

    initStringInfo(&folded);
    for (const pg_wchar *code = decomposed; *code; code++)
        append_character(&folded, lower_case(*code));
    pfree(codes);
    pfree(decomposed);
    return folded.data;
}
