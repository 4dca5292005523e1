/* Memoization with a single entry for each call site (FmgrInfo). */
#include "pg/remember.h"

#include "access/transam.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"

#include "pg/stored.h"

enum {
    /* A larger one is kept only when it is asked for again, so that a single call copies nothing. */
    SMALL_RESULT = 8192
};

/* What is not passed by value is a varlena. */
typedef struct Remembered {
    Oid *argument_types;
    bool *is_by_value, result_is_by_value;
    StringInfoData key;
    bool has_result;
    Datum result;
} Remembered;

static Remembered *remembered_for(FmgrInfo *function)
{
    if (function->fn_extra)
        return function->fn_extra;

    MemoryContext caller = MemoryContextSwitchTo(function->fn_mcxt);
    Remembered *last = palloc0(sizeof *last);
    int count;

    last->result_is_by_value =
        get_typbyval(get_func_signature(function->fn_oid, &last->argument_types, &count));
    last->is_by_value = palloc((Size)count * sizeof(bool));
    for (int i = 0; i < count; i++)
        last->is_by_value[i] = get_typbyval(last->argument_types[i]);
    initStringInfo(&last->key);
    MemoryContextSwitchTo(caller);
    return function->fn_extra = last;
}

static bool has_key(const Remembered *last, const StringInfoData *key)
{
    return key->len == last->key.len && memcmp(key->data, last->key.data, (size_t)key->len) == 0;
}

bool recall(FunctionCallInfo fcinfo, const StringInfoData *key, Datum *result)
{
    const Remembered *last = remembered_for(fcinfo->flinfo);

    if (!last->has_result || !has_key(last, key))
        return false;
    *result = datumCopy(last->result, last->result_is_by_value, -1);
    return true;
}

static bool is_worth_keeping(const Remembered *last, const StringInfoData *key, Datum result)
{
    if (last->result_is_by_value)
        return true;
    /* An argument that was passed on as it came may only point to its value. */
    return !VARATT_IS_EXTERNAL(DatumGetPointer(result)) &&
           (VARSIZE_ANY(DatumGetPointer(result)) <= SMALL_RESULT || has_key(last, key));
}

Datum remember(FunctionCallInfo fcinfo, const StringInfoData *key, Datum result)
{
    Remembered *last = remembered_for(fcinfo->flinfo);
    bool keeps = !fcinfo->isnull && is_worth_keeping(last, key, result);
    MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);

    if (last->has_result && !last->result_is_by_value)
        pfree(DatumGetPointer(last->result));
    last->has_result = false;
    resetStringInfo(&last->key);
    appendBinaryStringInfo(&last->key, key->data, key->len);
    last->result = keeps ? datumCopy(result, last->result_is_by_value, -1) : 0;
    last->has_result = keeps;
    MemoryContextSwitchTo(caller);
    return result;
}

static Bytes key_of_argument(FunctionCallInfo fcinfo, int number)
{
    const Remembered *last = remembered_for(fcinfo->flinfo);

    if (PG_ARGISNULL(number))
        return (Bytes){"", 0, 0};
    if (last->is_by_value[number])
        return (Bytes){(char *)&fcinfo->args[number].value, sizeof(Datum), 0};
    /* A type that is not built in is a graph or a family. */
    if (last->argument_types[number] >= FirstNormalObjectId)
        return stored_key(PG_GETARG_DATUM(number));

    struct varlena *value = PG_DETOAST_DATUM_PACKED(PG_GETARG_DATUM(number));

    return (Bytes){(char *)value, (int)VARSIZE_ANY(value), 0};
}

Datum remembered_call(FunctionCallInfo fcinfo, PGFunction compute)
{
    StringInfoData key;
    Datum result;

    initStringInfo(&key);
    for (int i = 0; i < PG_NARGS(); i++) {
        Bytes own = key_of_argument(fcinfo, i);

        appendBinaryStringInfo(&key, (const char *)&own.count, sizeof own.count);
        appendBinaryStringInfo(&key, own.at, own.count);
    }
    if (!recall(fcinfo, &key, &result))
        result = remember(fcinfo, &key, compute(fcinfo));
    pfree(key.data);
    return result;
}
