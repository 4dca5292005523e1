#include "pg/cells.h"

#include <math.h>

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/float.h"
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

Key key_of_datum(Datum value, bool is_null, Oid base_type)
{
    if (is_null)
        return (Key){0};
    switch (base_type) {
    case INT2OID:
        return key_integer(DatumGetInt16(value));
    case INT4OID:
        return key_integer(DatumGetInt32(value));
    case INT8OID:
        return key_integer(DatumGetInt64(value));
    case FLOAT4OID:
        return key_of_float(DatumGetFloat4(value), value, base_type);
    case FLOAT8OID:
        return key_of_float(DatumGetFloat8(value), value, base_type);
    case NUMERICOID:
        return key_of_number(numeric_normalize(DatumGetNumeric(value)));
    case BPCHAROID: /* its padding means nothing */
        return key_text(to_utf8(TextDatumGetCString(DirectFunctionCall1(rtrim1, value))));
    case TEXTOID:
    case VARCHAROID:
        return key_text(to_utf8(TextDatumGetCString(value)));
    default:
        return key_text(to_utf8(output_of(value, base_type)));
    }
}

const char *key_shown(Key key)
{
    if (key.type == KEY_TEXT)
        return psprintf("\"%s\"", from_utf8(key.text));
    return key.type == KEY_NULL ? "NULL" : psprintf("%lld", (long long)key.integer);
}

bool number_in(const TupleTableSlot *row, Column column, double *number)
{
    Datum value = row->tts_values[column.number];

    if (row->tts_isnull[column.number])
        return false;

    if (column.type == FLOAT4OID || column.type == FLOAT8OID) {
        *number = column.type == FLOAT4OID ? DatumGetFloat4(value) : DatumGetFloat8(value);
        return true;
    }

    char *text = output_of(value, column.type);

    if (key_text(text).type == KEY_NULL)
        return false;
    char *end;

    (void)strtod(text, &end);
    if (key_text(end).type != KEY_NULL)
        ereport(
            ERROR, errcode(ERRCODE_INVALID_TEXT_REPRESENTATION),
            errmsg("the value \"%s\" is not a number", text),
            errhint(
                "Write numbers as -1234.5, with no unit and no commas. to_number() reads other spellings."));
    *number = DatumGetFloat8(DirectFunctionCall1(float8in, CStringGetDatum(text)));
    return true;
}

static void add_array(Host *host, ArrayType *array, const char *what, Ids *set)
{
    Oid type = getBaseType(ARR_ELEMTYPE(array));
    ArrayIterator items = array_create_iterator(array, 0, NULL);
    Datum item;
    bool is_null;

    check_array(array, what);
    while (array_iterate(items, &item, &is_null)) {
        Key key = key_of_datum(item, is_null, type);
        int64_t id;

        if (!key_to_integer(key, &id))
            ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
                    errmsg("%s must hold integers, but has %s", what, key_shown(key)),
                    errhint("Number the elements, or turn a graph's labels into ids with wc_ids()."));
        PUSH(host, *set, id);
        host_tick(host, 20);
    }
}

bool set_in(Host *host, const TupleTableSlot *row, Column column, const char *what, Ids *set)
{
    set->count = 0;
    if (type_is_array(column.type) && !row->tts_isnull[column.number]) {
        add_array(host, DatumGetArrayTypeP(row->tts_values[column.number]), what, set);
    } else {
        Key key = key_in(row, column);

        if (key.type == KEY_NULL)
            return false;

        const char *text = key.type == KEY_TEXT ? key.text : key_shown(key);
        Scanner scanner = {host, text, text, "bigint[]",
                           "Each set is an array of integers, such as {1,2,3}."};

        scan_ids(&scanner, set);
        scan_end(&scanner);
    }
    set->count = sort_distinct_ids(host, set->at, set->count);
    return true;
}
