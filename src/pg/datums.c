/* Reads arguments, and builds arrays, text and numerics as Datums. */
#include "pg/datums.h"

#include "catalog/pg_type.h"
#include "utils/memutils.h"
#include "utils/numeric.h"

#include "core/base/sort.h"
#include "utils/timestamp.h"

enum {
    NUMERIC_DIGITS = 131072,
    NUMERIC_LIMBS = NUMERIC_DIGITS / 19, /* a limb has more than 19 digits */
};

void check_array(ArrayType *array, const char *what)
{
    if (ARR_NDIM(array) > 1)
        ereport(ERROR, errcode(ERRCODE_ARRAY_SUBSCRIPT_ERROR),
                errmsg("%s must be a one-dimensional array, but has %d dimensions", what, ARR_NDIM(array)),
                errhint("ARRAY(SELECT unnest(a)) flattens an array."));
    if (array_contains_nulls(array))
        ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED), errmsg("%s must not contain NULL", what),
                errhint("array_remove(a, NULL) drops the NULLs."));
}

Ids list_argument(FunctionCallInfo fcinfo, int number, const char *name)
{
    ArrayType *array = PG_GETARG_ARRAYTYPE_P(number);
    int count = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));

    check_array(array, name);
    return (Ids){(int64_t *)ARR_DATA_PTR(array), count, count};
}

Ids set_argument(Host *host, FunctionCallInfo fcinfo, int number, const char *name)
{
    Ids list = list_argument(fcinfo, number, name), set = {0};

    APPEND(host, set, list.at, list.count);
    set.count = sort_distinct_ids(host, set.at, set.count);
    return set;
}

const char *text_argument(FunctionCallInfo fcinfo, int number)
{
    return to_utf8(text_to_cstring(PG_GETARG_TEXT_PP(number)));
}

/* Laid out by hand: construct_array() would be most of the cost of listing a set. */
Datum array_datum(const int64_t *values, int count, const int64_t *ids)
{
    Size size = ARR_OVERHEAD_NONULLS(1) + (Size)count * sizeof(int64);

    if (count == 0)
        return PointerGetDatum(construct_empty_array(INT8OID));
    if (!AllocSizeIsValid(size))
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                errmsg("a set of %d elements is too large for an array", count),
                errhint("An array holds at most 1 GB."));

    ArrayType *array = palloc(size);

    SET_VARSIZE(array, size);
    array->ndim = 1;
    array->dataoffset = 0;
    array->elemtype = INT8OID;
    ARR_DIMS(array)[0] = count;
    ARR_LBOUND(array)[0] = 1;

    int64 *items = (int64 *)ARR_DATA_PTR(array);

    for (int i = 0; i < count; i++)
        items[i] = ids ? ids[values[i]] : values[i];
    return PointerGetDatum(array);
}

static const char *checked_text(const char *utf8)
{
    size_t length = strlen(utf8);

    if (!AllocSizeIsValid(length + VARHDRSZ))
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                errmsg("a text of %zu bytes is past the limit of 1 GB", length),
                errhint("Use fewer elements. A stored value can still be saved with binary COPY."));
    return from_utf8(utf8);
}

Datum text_datum(const char *utf8)
{
    return CStringGetTextDatum(checked_text(utf8));
}

Datum cstring_datum(const char *utf8)
{
    return CStringGetDatum(pstrdup(checked_text(utf8)));
}

void fail_on_digits(const char *relation, int64 bits)
{
    ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
            errmsg("the count, %s 2^%lld, has more than the %d digits that type numeric holds", relation,
                   (long long)bits, NUMERIC_DIGITS),
            errhint("The sets up to some max_size can still be counted."));
}

Datum numeric_datum(Host *host, Limbs count)
{
    if (count.count == 0 || (count.count == 1 && count.at[0] <= PG_INT64_MAX))
        return NumericGetDatum(int64_to_numeric(count.count ? (int64)count.at[0] : 0));

    char *digits = count.count <= NUMERIC_LIMBS ? natural_to_decimal(host, count) : NULL;

    if (!digits || strlen(digits) > NUMERIC_DIGITS)
        fail_on_digits("about", (count.count - 1) * 64LL + highest_bit(count.at[count.count - 1]));

    Datum result = DirectFunctionCall3(numeric_in, CStringGetDatum(digits), ObjectIdGetDatum(InvalidOid),
                                       Int32GetDatum(-1));

    host_release(host, digits);
    return result;
}

double seconds_argument(Host *host, FunctionCallInfo fcinfo, int number, double if_null)
{
    if (PG_ARGISNULL(number))
        return if_null;

    const Interval *limit = PG_GETARG_INTERVAL_P(number);
    double seconds = (double)limit->time / USECS_PER_SEC +
                     ((double)limit->month * DAYS_PER_MONTH + limit->day) * SECS_PER_DAY;

    if (seconds <= 0)
        host_fail(host, FAIL_ARGUMENT, "Give an interval, such as '2 s' or '500 ms'.",
                  "time_limit must be positive, but is %g s", seconds);
    return seconds;
}

uint64 seed_argument(FunctionCallInfo fcinfo, int number)
{
    return PG_ARGISNULL(number) ? (uint64)(DatumGetFloat8(drandom(fcinfo)) * 0x1p53)
                                : (uint64)PG_GETARG_INT64(number);
}

int how_many(Host *host, FunctionCallInfo fcinfo, int number, const char *name)
{
    int count = PG_ARGISNULL(number) ? 1 : PG_GETARG_INT32(number);

    if (count < 0)
        host_fail(host, FAIL_ARGUMENT, "It is the number of rows to return.",
                  "%s must not be negative, but is %d", name, count);
    return count;
}
