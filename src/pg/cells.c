/*
 * Converts a cell by its type to a key, a number or a set; through its text form where there is no direct
 * way.
 */
#include "pg/cells.h"

#include <math.h>

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/float.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/numeric.h"

#include "core/base/sort.h"
#include "core/base/text.h"
#include "pg/datums.h"

Column column_at(TupleDesc columns, int number)
{
    return (Column){number, number < 0 ? InvalidOid : getBaseType(TupleDescAttr(columns, number)->atttypid)};
}

/*
 * Whatever the session's settings, no two values print alike: floats have all their digits, and times their
 * offset.
 */
char *output_of(Datum value, Oid type)
{
    int float_digits = extra_float_digits, date_style = DateStyle;
    char *volatile text = NULL;
    Oid function;
    bool is_varlena;

    getTypeOutputInfo(type, &function, &is_varlena);
    PG_TRY();
    {
        extra_float_digits = 1;
        DateStyle = type == DATEOID || type == TIMESTAMPOID ? date_style : USE_ISO_DATES;
        text = OidOutputFunctionCall(function, value);
    }
    PG_FINALLY();
    {
        extra_float_digits = float_digits;
        DateStyle = date_style;
    }
    PG_END_TRY();
    return text;
}

static Key key_of_number(const char *digits)
{
    int64_t whole;

    if (strpbrk(digits, "NI"))
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("%s cannot be a key or a weight", digits),
                errhint("Use NULL for a value that is missing."));
    return text_to_integer(digits, &whole) ? key_integer(whole) : key_text(digits);
}

static Key key_of_float(double number, Datum value, Oid type)
{
    if (number == floor(number) && number >= -0x1p63 && number < 0x1p63)
        return key_integer((int64)number);
    return key_of_number(output_of(value, type));
}

bool has_fixed_spelling(Oid base_type)
{
    static const Oid types[] = {INT2OID,    INT4OID,   INT8OID, FLOAT4OID,  FLOAT8OID,
                                NUMERICOID, BPCHAROID, TEXTOID, VARCHAROID, UUIDOID};

    for (size_t i = 0; i < lengthof(types); i++)
        if (base_type == types[i])
            return true;
    return false;
}

Key key_of_cell(Cell cell)
{
    Datum value = cell.value;

    if (cell.is_null)
        return (Key){0};
    switch (cell.type) {
    case INT2OID:
        return key_integer(DatumGetInt16(value));
    case INT4OID:
        return key_integer(DatumGetInt32(value));
    case INT8OID:
        return key_integer(DatumGetInt64(value));
    case FLOAT4OID:
        return key_of_float(DatumGetFloat4(value), value, cell.type);
    case FLOAT8OID:
        return key_of_float(DatumGetFloat8(value), value, cell.type);
    case NUMERICOID:
        return key_of_number(numeric_normalize(DatumGetNumeric(value)));
    case BPCHAROID: /* its padding means nothing */
        return key_text(to_utf8(TextDatumGetCString(DirectFunctionCall1(rtrim1, value))));
    case TEXTOID:
    case VARCHAROID:
        return key_text(to_utf8(TextDatumGetCString(value)));
    default:
        return key_text(to_utf8(output_of(value, cell.type)));
    }
}

const char *key_spelled(Key key)
{
    return key.type == KEY_INTEGER ? psprintf("%lld", (long long)key.integer)
           : key.type == KEY_TEXT  ? key.text
                                   : NULL;
}

const char *key_shown(Key key)
{
    if (key.type == KEY_TEXT)
        return psprintf("\"%s\"", from_utf8(key.text));
    return key.type == KEY_NULL ? "NULL" : psprintf("%lld", (long long)key.integer);
}

char *text_of_number(Cell cell)
{
    char *text = cell.is_null ? NULL : output_of(cell.value, cell.type), *end;

    if (!text || key_text(text).type == KEY_NULL)
        return NULL;
    (void)strtod(text, &end);
    if (key_text(end).type != KEY_NULL)
        ereport(
            ERROR, errcode(ERRCODE_INVALID_TEXT_REPRESENTATION),
            errmsg("the value \"%s\" is not a number", text),
            errhint(
                "Write numbers as -1234.5, with no unit and no commas. to_number() reads other spellings."));
    return text;
}

/* For the types that need no way round through text. */
static bool binary_number(Cell cell, double *number)
{
    switch (cell.is_null ? InvalidOid : cell.type) {
    case INT2OID:
    case INT4OID:
    case INT8OID:
        *number = (double)key_of_cell(cell).integer;
        return true;
    case FLOAT4OID:
        *number = DatumGetFloat4(cell.value);
        return true;
    case FLOAT8OID:
        *number = DatumGetFloat8(cell.value);
        return true;
    default:
        return false;
    }
}

bool number_of_cell(Cell cell, double *number)
{
    if (binary_number(cell, number))
        return true;

    char *text = text_of_number(cell);

    if (text)
        *number = float8_of_text(text);
    return text != NULL;
}

double float8_of_text(const char *text)
{
    errno = 0;

    double number = strtod(text, NULL);

    if (errno == ERANGE && (number == 0 || isinf(number)))
        ereport(
            ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
            errmsg("the value \"%s\" is too %s for type double precision", text,
                   number == 0 ? "small" : "large"),
            errhint("The weights of best sets, and probabilities, are 0 or from 1e-323 to 1e308 in size."));
    return number;
}

bool is_negative(Cell cell)
{
    double number = 0;

    if (!cell.is_null && !binary_number(cell, &number))
        number = strtod(output_of(cell.value, cell.type), NULL);
    return number < 0;
}

static void add_array(Host *host, ArrayType *array, const char *what, KeyList *keys)
{
    Oid type = getBaseType(ARR_ELEMTYPE(array));
    bool holds_numbers = type == FLOAT4OID || type == FLOAT8OID || type == NUMERICOID;
    ArrayIterator items = array_create_iterator(array, 0, NULL);
    Datum item;
    bool is_null;

    check_array(array, what);
    while (array_iterate(items, &item, &is_null)) {
        Key key = key_of_cell((Cell){item, is_null, type});

        if (key.type == KEY_NULL || (holds_numbers && key.type == KEY_TEXT))
            ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
                    errmsg("%s must hold integers or names, but has %s", what,
                           key.type == KEY_NULL ? "a blank" : key_shown(key)),
                    errhint("%s", key.type == KEY_NULL
                                      ? "array_remove() takes it out."
                                      : "To use such numbers as names, cast the array to text[]."));
        key_list_add(host, keys, key);
        host_tick(host, 20);
    }
}

/* A table that was loaded from a file has its arrays as text. */
static ArrayType *array_of_text(Host *host, const char *text)
{
    Scanner scanner = {host, text, text, "bigint[]", "Each set is an array, such as {1,2,3} or {a,b}."};

    scan_expect(&scanner, '{');
    return DatumGetArrayTypeP(OidInputFunctionCall(F_ARRAY_IN, (char *)from_utf8(text), TEXTOID, -1));
}

bool set_in(Host *host, const TupleTableSlot *row, Column column, const char *what, KeyedSets *sets)
{
    if (type_is_array(column.type) && !row->tts_isnull[column.number]) {
        add_array(host, DatumGetArrayTypeP(row->tts_values[column.number]), what, &sets->keys);
    } else {
        Key key = key_in(row, column);

        if (key.type == KEY_NULL)
            return false;
        add_array(host, array_of_text(host, key.type == KEY_TEXT ? key.text : key_shown(key)), what,
                  &sets->keys);
    }
    PUSH(host, sets->ends, sets->keys.values.count);
    return true;
}

Key key_of_reverse_arc(Key key)
{
    int64_t id;

    if (!key_to_integer(key, &id))
        return key.type == KEY_NULL ? key : key_text(psprintf("-%s", key.text));
    if (id == 0 || id == PG_INT64_MIN)
        ereport(
            ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
            errmsg("the arc against the row with id %lld can have no id of its own", (long long)id),
            errhint("It gets the negated id. Number the rows from 1, as with 'SELECT id + 1 AS id, ...'."));
    return key_integer(-id);
}
